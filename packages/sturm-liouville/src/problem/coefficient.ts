/** From a coefficient in any of its forms to a function, with its break points. */
import { NftError } from '@nft/core';
import { describe } from '@nft/core/internal';
import { parseExpression, type Expression } from '@nft/expression';
import { withoutCancellation } from './cancellation.js';
import type { CheckedCoefficient, Coefficient, Place } from './problem.js';
import { place, refuse } from './refuse.js';
import { interpolantOf } from './table.js';

export interface ReadCoefficient {
  coefficient: CheckedCoefficient;
  breakpoints: number[];
  /** Another reading of a table whose interpolation is left open. */
  otherwise?: CheckedCoefficient;
}

type Domain = readonly [number, number];

/** Break points on a long domain are looked for within these distances of its ends and of 0. */
const REACHES = [2 ** -40, 2 ** -28, 2 ** -16, 2 ** -4, 2 ** 5, 2 ** 12, 2 ** 22, 2 ** 34, 2 ** 46];

export function readCoefficient(given: Coefficient, name: string, domain: Domain): ReadCoefficient {
  if (typeof given === 'number') {
    if (!Number.isFinite(given)) refuse(`${name} is ${given}, but must be finite.`);
    return { coefficient: constant(given, String(given)), breakpoints: [] };
  }
  if (typeof given === 'string') return fromFormula(given, name, domain);
  if (typeof given === 'function') {
    const at = (x: number): number => {
      const value: unknown = given(x);
      if (typeof value === 'number') return value;
      refuse(`${name} must return a real number, but gave ${describe(value)} at x = ${place(x)}.`);
    };
    return { coefficient: { at }, breakpoints: [] };
  }
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    refuse(
      `${name} must be a number, a formula in x, a function or a table { x, values }, not ${describe(given)}.`,
    );
  }
  const { x, at, otherwise } = interpolantOf(given, name);
  const [first, last] = [x[0], x[x.length - 1]];
  // The ends of a table are often printed with fewer digits than those of the domain.
  const [before, after] = [x[1] - first, last - x[x.length - 2]].map((width) => width / 100);
  if (domain[0] < first - before || domain[1] > last + after) {
    refuse(
      `The table of ${name} reaches from ${first} to ${last}, but the domain from ${place(domain[0])} to ${place(domain[1])}. Keep the domain within the table.`,
    );
  }
  return {
    coefficient: { at },
    breakpoints: Array.from(x.subarray(1, -1)),
    otherwise: otherwise && { at: otherwise },
  };
}

function constant(value: number, formula: string): CheckedCoefficient {
  return { at: () => value, constant: value, formula };
}

export function parsed(text: string, name: string): Expression {
  try {
    return parseExpression(text, { variable: 'x' });
  } catch (error) {
    if (!(error instanceof NftError)) throw error;
    throw new NftError(error.code, `In ${name}: ${error.message}`);
  }
}

function valueOrNaN({ real }: Expression, x: number): number {
  try {
    return real(x);
  } catch (error) {
    if (error instanceof NftError) return NaN;
    throw error;
  }
}

export function usesX(formula: string): boolean {
  return /(?<![a-z])x(?![a-z])/i.test(formula);
}

function fromFormula(formula: string, name: string, domain: Domain): ReadCoefficient {
  const expression = parsed(formula, name);
  if (isComplex(formula, expression, domain)) {
    refuse(
      `${name} has complex values, but must be real here. Only the method spps takes complex coefficients: state a pencil on a finite domain, with w as a list, and give a region to search.`,
    );
  }
  if (!usesX(formula)) {
    return { coefficient: constant(readPlace(formula, name), formula), breakpoints: [] };
  }
  const at = (x: number): number => valueOrNaN(expression, x);
  if (!/step|abs|sign/i.test(formula)) {
    return {
      coefficient: { at: withoutCancellation(formula, at, domain), formula },
      breakpoints: [],
    };
  }
  const breakpoints = windowsOf(domain).flatMap(([from, to]) => expression.breakPoints(from, to));
  return { coefficient: { at, formula }, breakpoints };
}

/** Whether it is complex by design. A root of a negative number is a fault of the domain instead. */
function isComplex(formula: string, expression: Expression, [from, to]: Domain): boolean {
  if (!/(?<![a-z])[ij](?![a-z])/i.test(formula)) return false;
  const start = from > -Infinity ? from : Math.min(to, 1) - 2;
  const length = to < Infinity ? to - start : 2;
  return [0.13, 0.47, 0.89].some((share) => {
    const x = start + share * length;
    try {
      return expression.complex(x).im !== 0 && Number.isNaN(valueOrNaN(expression, x));
    } catch (error) {
      if (error instanceof NftError) return false;
      throw error;
    }
  });
}

function windowsOf([from, to]: Domain): Domain[] {
  const anchors = [from, to, 0].filter((x) => Number.isFinite(x) && x >= from && x <= to);
  const length = to - from;
  const reaches = REACHES.filter(
    (reach) => length === Infinity || (reach > 1 && reach < length / 64),
  );
  const windows = [...new Set(anchors)].flatMap((anchor) =>
    reaches.map((reach): Domain => [Math.max(from, anchor - reach), Math.min(to, anchor + reach)]),
  );
  return [[from, to] as const, ...windows].filter(([a, b]) => a < b && b - a < Infinity);
}

/** A number or a constant formula. Only with `mayBeInfinite` are ±inf taken. */
export function readPlace(given: Place, name: string, mayBeInfinite: boolean = false): number {
  const infinite = typeof given === 'string' && /^\s*([+-]?)\s*(inf|infinity|∞)\s*$/i.exec(given);
  const value = infinite
    ? Number(`${infinite[1]}Infinity`)
    : typeof given === 'string' && !usesX(given)
      ? valueOrNaN(parsed(given, name), 0)
      : given;
  if (
    typeof value === 'number' &&
    (mayBeInfinite ? !Number.isNaN(value) : Number.isFinite(value))
  ) {
    return value;
  }
  refuse(
    `${name} must be a real ${mayBeInfinite ? '' : 'and finite '}number, not ${describe(given)}.`,
  );
}
