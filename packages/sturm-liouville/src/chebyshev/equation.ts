/**
 * Both kinds of problem under one set of names. A beam has p = p₂ and q = p₀; a second-order problem
 * has p₁ = 0.
 */
import { NftError } from '@nft/core';
import { dd, parseDecimal, type DoubleDouble } from '@nft/core/internal';
import { extendedConstant, extendedFormula } from '@nft/expression/internal';
import type { CheckedCoefficient, CheckedProblem } from '../problem/problem.js';

export const TERMS = ['p', 'p1', 'q', 'w'] as const;
export type Term = (typeof TERMS)[number];
export type Terms<T> = Record<Term, T>;

export interface Equation {
  problem: CheckedProblem;
  order: 2 | 4;
  coefficients: Terms<CheckedCoefficient>;
  length: number;
  /** How far rounding may have put a breakpoint from the jump that it stands for. */
  blur: number;
}

/** The coefficients and the ends, to as many digits as are known. */
export interface Source {
  coefficients: Terms<(x: DoubleDouble) => DoubleDouble>;
  /** The exact place of an end or a breakpoint. Any other number stands for itself. */
  place: (x: number) => DoubleDouble;
  /** Whether all of this is good to double-double. */
  isExact: boolean;
}

const NONE: CheckedCoefficient = { at: () => 0, constant: 0, formula: '0' };

export function mapTerms<T>(make: (term: Term) => T): Terms<T> {
  return { p: make('p'), p1: make('p1'), q: make('q'), w: make('w') };
}

export function equationOf(problem: CheckedProblem): Equation {
  const [a, b] = problem.domain;
  const isBeam = problem.kind === 'fourth-order';
  const equation: Equation = {
    problem,
    order: isBeam ? 4 : 2,
    coefficients: isBeam
      ? { p: problem.p2, p1: problem.p1, q: problem.p0, w: problem.w }
      : { p: problem.p, p1: NONE, q: problem.q, w: problem.w },
    length: b - a,
    blur: 8 * Number.EPSILON * Math.max(Math.abs(a), Math.abs(b)),
  };
  if (!Number.isFinite(b - a))
    throw notRegular(equation, `The domain from ${a} to ${b} is infinite`);
  for (const term of TERMS) for (const x of [a, b]) valueAt(equation, term, x);
  return equation;
}

export function nameOf({ order }: Equation, term: Term): string {
  if (order === 2) return term;
  return { p: 'p2', p1: 'p1', q: 'p0', w: 'w' }[term];
}

/** A coefficient's value, which must be that of a regular problem. */
export function valueAt(equation: Equation, term: Term, x: number): number {
  const value = equation.coefficients[term].at(x);
  const mayVanish = term === 'w' && equation.order === 2;
  const hasSign = term === 'q' || term === 'p1' || value > 0 || (mayVanish && value === 0);
  if (Number.isFinite(value) && hasSign) return value;
  const fault = Number.isFinite(value) ? `is ${value}` : 'has no finite real value';
  throw notRegular(equation, `${nameOf(equation, term)} ${fault} at x = ${x}`);
}

/** Such a beam is ill-posed. Such a second-order problem may only be beyond this method. */
export function notRegular({ order }: Equation, fault: string): NftError {
  return order === 4
    ? new NftError(
        'invalid-problem',
        `${fault}. A fourth-order problem needs a finite domain with finite coefficients, and p2 and w positive all over it. Correct the coefficient, or end the domain short of that place.`,
      )
    : new NftError(
        'invalid-option',
        `${fault}. The method chebyshev needs a finite domain with finite coefficients and p > 0, ends included. Leave the method out: the default one handles singular ends.`,
      );
}

/** A number of a boundary condition, read as the decimal that was typed. */
export function asTyped(x: number): DoubleDouble {
  return parseDecimal(String(x));
}

export function plainSource(equation: Equation): Source {
  return {
    coefficients: mapTerms((term) => (x) => dd.from(valueAt(equation, term, x.hi))),
    place: dd.from,
    isExact: false,
  };
}

/**
 * Formulas are evaluated in extended precision. If that is `required`, a coefficient that does not allow
 * it is refused; if not, it keeps its doubles.
 */
export function extendedSource(equation: Equation, required: boolean): Source {
  const plain = plainSource(equation);
  const source = { ...plain };
  source.isExact = true;
  const giveUp = (term: Term, fault: string): void => {
    source.isExact = false;
    if (!required) return;
    throw new NftError(
      'invalid-option',
      `Extended precision needs ${nameOf(equation, term)} as a number or a real formula, but ${fault}. Write it as one, such as "1+x^2", or ask for double precision.`,
    );
  };
  source.coefficients = mapTerms((term) => {
    const { formula } = equation.coefficients[term];
    if (formula === undefined) {
      giveUp(term, 'it is a function or a table');
      return plain.coefficients[term];
    }
    const evaluate = extendedFormula(formula);
    return (x) => {
      const value = evaluate(x);
      if (Number.isFinite(value.hi)) return value;
      giveUp(term, `a part of it is not real at x = ${x.hi}`);
      return plain.coefficients[term](x);
    };
  });

  const { domain, domainFormulas, breakpoints } = equation.problem;
  const places = new Map(domain.map((x, side) => [x, extendedConstant(domainFormulas[side])]));
  const formulas = TERMS.flatMap((term) => {
    const { formula, constant } = equation.coefficients[term];
    return formula === undefined || constant !== undefined ? [] : [extendedFormula(formula)];
  });
  for (const x of breakpoints) {
    const jump = formulas.map((f) => jumpNear(f, x, equation.blur)).find(Boolean);
    if (jump) places.set(x, jump);
  }
  source.place = (x) => places.get(x) ?? dd.from(x);
  return source;
}

/** Where f jumps within `reach` of x, by bisection. A kink needs no such care: its effect is reach². */
function jumpNear(
  f: (x: DoubleDouble) => DoubleDouble,
  x: number,
  reach: number,
): DoubleDouble | undefined {
  const values = [-3, -1, 1, 3].map((k) => f(dd.sum(x, k * reach)));
  const gap = (u: DoubleDouble, v: DoubleDouble): number => Math.abs(dd.sub(u, v).hi);
  const [before, across, after] = [0, 1, 2].map((k) => gap(values[k], values[k + 1]));
  if (!(across > 4 * (before + after))) return undefined;
  let place = dd.from(x);
  for (let step = reach / 2; step > reach * 2 ** -60; step /= 2) {
    const value = f(place);
    place = dd.add(place, dd.from(gap(value, values[1]) < gap(value, values[2]) ? step : -step));
  }
  return place;
}
