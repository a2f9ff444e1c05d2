/** A case as a problem and the values to expect. */
import { parseExpression } from '@nft/expression';
import type { Eigenproblem } from '@nft/sturm-liouville';
import { EIGEN_CASES, type EigenCase } from './case.js';
import type { Expected } from './verdict.js';

const COEFFICIENTS = ['p', 'q', 'w', 'p2', 'p1', 'p0'];
const DECIMAL = /^-?(\d+)\.(\d+)(?:e([-+]?\d+))?$/;
const FEWEST_ROUNDED_DIGITS = 8;

export function problemNamed(id: string): Eigenproblem {
  const found = EIGEN_CASES.find((data) => data.id === id);
  if (!found) throw new Error(`There is no case ${id}.`);
  return problemOf(found);
}

/** Without its break points. */
export function problemOf({ problem }: EigenCase): Eigenproblem {
  const copy = { ...problem };
  delete copy.breakpoints;
  return copy;
}

/** With functions for formulas, so that nothing but their values betrays a jump. */
export function opaque(problem: Eigenproblem): Eigenproblem {
  const entries = Object.entries(problem).map(([name, value]: [string, unknown]) => [
    name,
    COEFFICIENTS.includes(name) ? functionOf(value as number | string) : value,
  ]);
  return Object.fromEntries(entries) as Eigenproblem;
}

export function functionOf(coefficient: number | string): (x: number) => number {
  const formula = parseExpression(String(coefficient), { variable: 'x' });
  return (x) => formula.real(x);
}

export function expectedOf({ eigenvalues }: EigenCase): Expected[] {
  return Object.entries(eigenvalues).map(([index, text]) => ({
    index: Number(index),
    value: functionOf(text)(0),
    uncertainty: lastUnitOf(text),
  }));
}

function lastUnitOf(text: string): number {
  const [, whole = '', decimals = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
  const isRounded = (whole + decimals).replace(/^0+/, '').length >= FEWEST_ROUNDED_DIGITS;
  return isRounded ? 10 ** (Number(exponent) - decimals.length) : 0;
}
