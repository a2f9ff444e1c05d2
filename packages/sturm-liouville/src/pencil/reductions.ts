/** Three problems that are quadratic pencils: sections 4 to 6 of Kravchenko, Torba and Velasco-García. */
import type { Complex, Kappa } from '@nft/core';
import { abs, add, checkKappa, complex, conj, div, mul, scale, sub } from '@nft/core/internal';
import type { Place } from '../problem/problem.js';
import { place, refuse } from '../problem/refuse.js';
import { checkFields, checkPencil, checkPlaces } from './check.js';
import { readComplexCoefficient, readConstant, type ComplexFunction } from './coefficient.js';
import { meshOf } from './mesh.js';
import type { ComplexCoefficient, ComplexConstant, PencilEnd, PencilProblem } from './types.js';

/** Fixed, free, or a ring that slides on a rod, with its own mass, damper and spring. */
export type StringEnd =
  'dirichlet' | 'neumann' | { mass?: number; damper?: number; spring?: number };

export interface DampedString {
  /** By default tension = density = 1 and damping = 0. */
  tension?: ComplexCoefficient;
  density?: ComplexCoefficient;
  damping?: ComplexCoefficient;
  domain: readonly [Place, Place];
  /** Default `dirichlet`. */
  left?: StringEnd;
  right?: StringEnd;
  breakpoints?: readonly Place[];
}

/** `{ y1: α, y2: β }` is α y₁ + β y₂ = 0. */
export interface DiracEnd {
  y1?: ComplexConstant;
  y2?: ComplexConstant;
}

export interface DiracSystem {
  potential: ComplexCoefficient;
  energy: ComplexConstant;
  domain: readonly [Place, Place];
  /** Default y₁ = 0. */
  left?: DiracEnd;
  right?: DiracEnd;
  breakpoints?: readonly Place[];
}

export interface ZakharovShabatSystem {
  /** The pulse, in `t` or in `x`. It is zero outside the window, and nowhere within. */
  q: ComplexCoefficient;
  window: readonly [Place, Place];
  /** Default 1. */
  kappa?: Kappa;
  breakpoints?: readonly Place[];
}

function domainOf(domain: readonly [Place, Place]): [number, number] {
  const [from, to] = checkPlaces(domain, []);
  return [from, to];
}

function breakpointsOf(
  domain: [number, number],
  declared: readonly Place[] | undefined,
  functions: readonly ComplexFunction[],
): number[] {
  const found = functions.flatMap(({ breakpoints }) => breakpoints);
  const inside = found.filter((x) => x > domain[0] && x < domain[1]);
  return checkPlaces(domain, declared).slice(1, -1).concat(inside);
}

/** `change` applied to a coefficient. What it makes of a table is a function, whose values count as exact. */
function mapped(f: ComplexFunction, change: (value: Complex) => Complex): ComplexCoefficient {
  return f.constant ? change(f.constant) : (x: number) => change(f.at(x));
}

/**
 * The modes u = y(x) e^{λt} of density · u_tt + damping · u_t = (tension · u_x)_x, which is (6.1).
 * −Re λ is a mode's rate of decay, and Im λ its angular frequency.
 */
export function dampedString(given: DampedString): PencilProblem {
  const fields = ['tension', 'density', 'damping', 'domain', 'left', 'right', 'breakpoints'];
  checkFields(given, 'A damped string', fields);
  const domain = domainOf(given.domain);
  const weights = [
    readComplexCoefficient(given.damping ?? 0, 'damping', domain),
    readComplexCoefficient(given.density ?? 1, 'density', domain),
  ];
  const endOf = (side: 'left' | 'right'): PencilEnd => {
    const end = given[side] ?? 'dirichlet';
    if (typeof end !== 'object') return end;
    checkFields(end, `The ${side} end of a string`, ['mass', 'damper', 'spring']);
    const y = (['spring', 'damper', 'mass'] as const).map((key) =>
      readConstant(end[key] ?? 0, key),
    );
    return { y, py: side === 'left' ? -1 : 1 };
  };
  return {
    kind: 'pencil',
    p: given.tension ?? 1,
    w: weights.map((weight) => mapped(weight, (value) => scale(value, -1))),
    domain,
    left: endOf('left'),
    right: endOf('right'),
    breakpoints: breakpointsOf(domain, given.breakpoints, weights),
  };
}

/**
 * v₁′ = cλ v₁ + P v₂, v₂′ = −cλ v₂ − Q v₁ as the pencil (4.4) for y = v₂, with P and Q made from `f`.
 * Its term Q′/Q² is the drift's, so Q need not be smooth, and the flux p y′ + λ g y is −v₁.
 */
function firstOrderSystem(
  f: ComplexFunction,
  [P, Q]: ((value: Complex) => Complex)[],
  c: Complex,
  frame: Pick<PencilProblem, 'left' | 'right' | 'breakpoints'> & { domain: [number, number] },
  ifVanishing: (where: string) => string,
): PencilProblem {
  const [from, to] = frame.domain;
  const overQ = (numerator: Complex): ComplexCoefficient =>
    mapped(f, (value) => div(numerator, Q(value)));
  const refuseZero = (x: number): never => refuse(ifVanishing(place(x, to - from)));
  if (f.constant && abs(Q(f.constant)) === 0) refuseZero(from);
  const problem: PencilProblem = {
    kind: 'pencil',
    p: overQ(complex(1)),
    q: mapped(f, (value) => scale(P(value), -1)),
    w: [0, overQ(scale(mul(c, c), -1))],
    drift: overQ(c),
    ...frame,
    breakpoints: breakpointsOf(frame.domain, frame.breakpoints, [f]),
  };
  const pencil = checkPencil(problem);
  meshOf({
    ...pencil,
    refuseSingular: (name, x) =>
      name === pencil.compliance.name && !(abs(Q(f.at(x))) < 1e-300)
        ? pencil.refuseSingular(f.name, x)
        : refuseZero(x),
  });
  return problem;
}

/**
 * The Dirac system y₂′ + (v + λ) y₁ = E y₁, −y₁′ + (v − λ) y₂ = E y₂, for the mass λ at a fixed energy E.
 * The pencil's y is y₁ + y₂. The potential v must nowhere equal E.
 */
export function diracSystem(given: DiracSystem): PencilProblem {
  const fields = ['potential', 'energy', 'domain', 'left', 'right', 'breakpoints'];
  checkFields(given, 'A Dirac system', fields);
  const domain = domainOf(given.domain);
  const energy = readConstant(given.energy, 'energy');
  const [left, right] = (['left', 'right'] as const).map((side): PencilEnd => {
    const end = given[side] ?? { y1: 1 };
    checkFields(end, `The ${side} end of a Dirac system`, ['y1', 'y2']);
    const [alpha, beta] = [readConstant(end.y1 ?? 0, 'y1'), readConstant(end.y2 ?? 0, 'y2')];
    return { y: add(alpha, beta), py: sub(alpha, beta) };
  });
  const gap = (value: Complex): Complex => sub(energy, value);
  return firstOrderSystem(
    readComplexCoefficient(given.potential, 'potential', domain),
    [gap, gap],
    complex(1),
    { domain, left, right, breakpoints: given.breakpoints },
    (where) =>
      `The potential equals the energy near x = ${where}, and the reduction to a pencil divides by their difference. Choose an energy outside the potential's range.`,
  );
}

/**
 * v′ = [[−iλ, q], [−κq*, iλ]] v, with v₂ = 0 at the start of the window and v₁ = 0 at its end.
 * The pencil's eigenvalues are the zeros of a(λ): above the real axis, the bound states. Its y is v₂.
 */
export function zakharovShabat(given: ZakharovShabatSystem): PencilProblem {
  checkFields(given, 'A Zakharov–Shabat system', ['q', 'window', 'kappa', 'breakpoints']);
  const domain = domainOf(given.window);
  const kappa = checkKappa(given.kappa ?? 1);
  const pulse =
    typeof given.q === 'string' ? given.q.replace(/(?<![a-z])t(?![a-z])/gi, 'x') : given.q;
  return firstOrderSystem(
    readComplexCoefficient(pulse, 'q', domain),
    [(value) => value, (value) => scale(conj(value), kappa)],
    complex(0, -1),
    { domain, left: 'dirichlet', right: 'neumann', breakpoints: given.breakpoints },
    (where) =>
      `The pulse vanishes near t = ${where}, and the reduction to a pencil divides by it. Narrow the window, or use forward from @nft/forward, which takes any pulse.`,
  );
}
