/** Evaluates a tree the fast way, and again with more care where that way is in doubt. */
import type { Complex } from '@nft/core';
import { abs, complex } from '@nft/core/internal';
import { isFiniteComplex } from '../functions/arithmetic.js';
import type { Tree } from '../syntax/tree.js';
import { BOUNDED, type Bounded } from './bounded.js';
import { compile } from './compile.js';
import { limitAt } from './limit.js';
import { PLAIN } from './plain.js';
import { narrow, WIDE, widen } from './wide.js';

export type Outcome = Complex | 'overflow' | 'singular';

/**
 * A divisor this small may be what cancellation has left. One rounding step away from the
 * removable singularity of cos(πt/2)/(1 − t²), the quotient is finite and has no correct digit.
 */
const SMALL_DIVISOR = 1e-3;

/** Errors, over max(1, |value|), at which a direct value is kept and at which a limit is believed. */
const GOOD_VALUE = 1e-12;
const GOOD_LIMIT = 1e-7;

/** A value above this, with no correct digit, is a pole that rounding has just missed. */
const POLE = 1e10;

export function evaluator(tree: Tree): (x: number) => Outcome {
  let smallDivisor = false;
  let infiniteDivisor = false;
  const watchDivisor = (divisor: Complex): void => {
    const size = Math.abs(divisor.re) + Math.abs(divisor.im);
    if (size < SMALL_DIVISOR) smallDivisor = true;
    if (size === Infinity) infiniteDivisor = true;
  };
  const plain = compile(tree, { ...PLAIN, watchDivisor });
  const wide = compile(tree, WIDE);
  const bounded = compile(tree, BOUNDED);
  const withBound = (x: number): Bounded => bounded({ value: complex(x), error: 0 });

  return (x) => {
    smallDivisor = false;
    infiniteDivisor = false;
    const value = plain(complex(x));
    if (infiniteDivisor || !isFiniteComplex(value)) {
      const far = wide(widen(complex(x)));
      if (isFiniteComplex(far.digits) && Number.isFinite(far.exponent)) {
        const near = narrow(far);
        return isFiniteComplex(near) ? near : 'overflow';
      }
    } else if (!smallDivisor) {
      return value;
    }
    return nearSingularity(withBound, x);
  };
}

function nearSingularity(f: (x: number) => Bounded, x: number): Outcome {
  const direct = f(x);
  if (isWithin(direct, GOOD_VALUE)) return direct.value;
  const limit = limitAt(f, x);
  const isDirectBetter = limit !== undefined && direct.error < limit.error;
  if (limit && !isDirectBetter && isWithin(limit, GOOD_LIMIT)) return limit.value;
  const isUsable = abs(direct.value) < POLE || isWithin(direct, 0.1);
  return isUsable ? direct.value : 'singular';
}

function isWithin({ value, error }: Bounded, tolerance: number): boolean {
  return isFiniteComplex(value) && error <= tolerance * Math.max(1, abs(value));
}
