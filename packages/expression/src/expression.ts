import { NftError, type Complex } from '@nft/core';
import { checkFinite, checkOptionNames, checkWindow, describe } from '@nft/core/internal';
import { findBreakPoints } from './break-points.js';
import { evaluator } from './evaluation/evaluator.js';
import { isNearlyReal } from './functions/elementary.js';
import { isFreeName } from './syntax/names.js';
import { parse } from './syntax/parser.js';

/** A formula in one real variable. */
export interface Expression {
  /** The value at x, or the limit there if the formula reads 0/0. Throws at a pole. */
  complex: (x: number) => Complex;
  /** The same, for a formula with real values. Throws where the value is not real. */
  real: (x: number) => number;
  /** The points strictly between the ends where an argument of step, abs or sign changes sign. */
  breakPoints: (from: number, to: number) => number[];
}

/** Reads a formula such as `2*sech(t)^(1+3i)`. The text is never run as code. */
export function parseExpression(text: string, options: { variable?: string } = {}): Expression {
  checkOptionNames(options, ['variable']);
  const variable = options.variable ?? 't';
  if (typeof variable !== 'string' || !isFreeName(variable)) {
    throw new NftError(
      'invalid-option',
      `variable must be a name that is no function or constant, such as "x", not ${describe(variable)}.`,
    );
  }
  const tree = parse(text, variable);
  const evaluate = evaluator(tree);

  const complex = (x: number): Complex => {
    const value = evaluate(checkFinite(variable, x));
    if (typeof value !== 'string') return { re: value.re, im: value.im };
    const fault =
      value === 'overflow'
        ? `is too large at ${variable} = ${x}: its value is beyond 1e308. Use a narrower range of ${variable}.`
        : `has no finite value at ${variable} = ${x}, and no limit there. Look for a division by zero, or keep ${variable} away from that point.`;
    throw new NftError('invalid-expression', `The formula ${fault}`);
  };

  const real = (x: number): number => {
    const value = complex(x);
    if (isNearlyReal(value)) return value.re;
    throw new NftError(
      'invalid-expression',
      `The formula must be real, but at ${variable} = ${x} its imaginary part is ${value.im}. Look for i, or for a root or logarithm of a negative number.`,
    );
  };

  return {
    complex,
    real,
    breakPoints: (from, to) => findBreakPoints(tree, ...checkWindow([from, to])),
  };
}
