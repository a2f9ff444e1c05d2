/** The integrators with equal steps: the 32 of Ashour's table 1, those of Blanes and Moan, and RK4IP. */
import { equalSteps } from '../stepping/equal-steps.js';
import { composition, type Splitting, type Variant } from '../stepping/pairs.js';
import {
  interactionPictureScheme,
  multiProductScheme,
  splittingScheme,
  type Scheme,
} from '../stepping/schemes.js';
import { outcomeOf } from '../verdict.js';
import * as published from './coefficients.js';
import type { PropagationMethod } from './method.js';

const YOSHIDA = 'Yoshida, Phys. Lett. A 150 (1990) 262';
const FRACTAL = 'Suzuki, Phys. Lett. A 146 (1990) 319';
const KAHAN_LI = 'Kahan and Li, Math. Comp. 66 (1997) 1089';
const CHIN = 'Chin, Celest. Mech. Dyn. Astron. 106 (2010) 391';
const BLANES_MOAN = 'Blanes and Moan, J. Comput. Appl. Math. 142 (2002) 313';

const BOTH: readonly Variant[] = ['a', 'b'];
const ORDERS = [4, 6, 8];

/** The `length` shares that start with `half`, read the same backwards and add up to 1. */
function symmetric(half: readonly number[], length: number = 2 * half.length + 1): number[] {
  const middle = length - 2 * half.length;
  const rest = 1 - 2 * half.reduce((sum, share) => sum + share, 0);
  return [...half, ...Array<number>(middle).fill(rest / middle), ...[...half].reverse()];
}

/** Raises Strang's order by 2 at a time, with `side` equal steps on each side of a backward one. */
function recursive(order: number, side: number): number[] {
  if (order === 2) return [1];
  const share = 1 / (2 * side - (2 * side) ** (1 / (order - 1)));
  const lower = recursive(order - 2, side);
  return symmetric(Array<number>(side).fill(share)).flatMap((x) => lower.map((y) => x * y));
}

function method(name: string, source: string, scheme: Scheme): PropagationMethod {
  return {
    name,
    order: scheme.order,
    source,
    solve: (problem) => outcomeOf(problem, equalSteps(scheme)),
  };
}

function split(
  name: string,
  order: number,
  source: string,
  splitting: Splitting,
  variants: readonly Variant[] = BOTH,
): PropagationMethod[] {
  return variants.map((variant) =>
    method(`${name}-${variant}`, source, splittingScheme(splitting, variant, order)),
  );
}

function composed(
  name: string,
  order: number,
  source: string,
  shares: number[],
): PropagationMethod[] {
  return split(name, order, source, composition(shares));
}

function blanesMoan(
  name: string,
  order: number,
  { stages, outer, inner }: published.Halves,
  variants?: readonly Variant[],
): PropagationMethod[] {
  const splitting = { outer: symmetric(outer, stages + 1), inner: symmetric(inner, stages) };
  return split(`blanes-moan-${name}`, order, BLANES_MOAN, splitting, variants);
}

export function integrators(): PropagationMethod[] {
  const yoshida = symmetric(published.YOSHIDA_6);
  // Ashour's s14 takes each of Yoshida's steps in two halves.
  const halved = yoshida.flatMap((share) => [share / 2, share / 2]);
  return [
    ...split('lie', 1, 'The Lie–Trotter product formula', { outer: [1, 0], inner: [1] }),
    ...composed('strang', 2, 'Strang, SIAM J. Numer. Anal. 5 (1968) 506', [1]),
    ...ORDERS.flatMap((order) =>
      composed(`triple-jump-${order}`, order, YOSHIDA, recursive(order, 1)),
    ),
    ...ORDERS.flatMap((order) =>
      composed(`suzuki-fractal-${order}`, order, FRACTAL, recursive(order, 2)),
    ),
    ...ORDERS.flatMap((order) =>
      BOTH.map((variant) =>
        method(`chin-multi-product-${order}-${variant}`, CHIN, multiProductScheme(order, variant)),
      ),
    ),
    ...composed('yoshida-6-s7', 6, YOSHIDA, yoshida),
    ...composed('kahan-li-6-s9', 6, KAHAN_LI, symmetric(published.KAHAN_LI_6)),
    ...composed('suzuki-6-s14', 6, 'Suzuki, Physica A 205 (1994) 65, as Ashour uses it', halved),
    ...composed(
      'suzuki-8-s15',
      8,
      'Suzuki and Umeno (1993); McLachlan, SIAM J. Sci. Comput. 16 (1995) 151',
      symmetric(published.SUZUKI_8),
    ),
    ...composed('kahan-li-8-s17', 8, KAHAN_LI, symmetric(published.KAHAN_LI_8)),
    ...blanesMoan('4-s6', 4, published.BLANES_MOAN_4),
    ...blanesMoan('6-s10', 6, published.BLANES_MOAN_6),
    ...blanesMoan('rkn-4-s6', 4, published.NYSTROM_4, ['a']),
    ...blanesMoan('rkn-6-s11', 6, published.NYSTROM_6_OUTSIDE, ['a']),
    ...blanesMoan('rkn-6-s14', 6, published.NYSTROM_6_INSIDE, ['b']),
    method('rk4ip', 'Hult, J. Lightwave Technol. 25 (2007) 3770', interactionPictureScheme),
  ];
}
