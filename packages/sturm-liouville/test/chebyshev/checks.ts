import { NftError } from '@nft/core';
import { dd, gaussLegendre, parseDecimal } from '@nft/core/internal';
import { extendedConstant } from '@nft/expression/internal';
import { eigenvalues } from '@nft/sturm-liouville';
import { expect } from 'vitest';

export const beam = (left, right, more = {}) => ({ domain: [0, 1], left, right, ...more });

export const solve = (problem, options = {}) =>
  eigenvalues(problem, { method: 'chebyshev', ...options });

/** The error of an eigenvalue against a constant formula, over max(1, |λ|). */
export function errorOf({ value, digits }, formula) {
  const exact = extendedConstant(formula);
  const error = dd.sub(digits ? parseDecimal(digits) : dd.from(value), exact).hi;
  return Math.abs(error) / Math.max(1, Math.abs(exact.hi));
}

/** Each value is within its estimate of the formula, which is good to `doubt`, and nothing is warned of. */
export function expectValues(problem, formulas, options = {}, doubt = 0) {
  const index = options.index ?? formulas.map((_, n) => n);
  const result = solve(problem, { ...options, index });
  expect(result.warnings).toEqual([]);
  expect(result.eigenvalues.map((each) => each.index)).toEqual(index);
  result.eigenvalues.forEach((each, n) =>
    expect(errorOf(each, formulas[n])).toBeLessThanOrEqual(each.errorEstimate + doubt),
  );
}

export function digitsOf(problem, count) {
  const options = { index: { from: 0, to: count - 1 }, precision: 'extended' };
  return solve(problem, options).eigenvalues.map(({ digits }) => digits);
}

export function refusal(call) {
  try {
    call();
  } catch (error) {
    if (error instanceof NftError) return `${error.code}: ${error.message}`;
    throw error;
  }
  throw new Error('The input was accepted.');
}

/** Gauss's rule on each interval between the edges. */
export function quadrature(edges, count = 60) {
  const { nodes, weights } = gaussLegendre(count);
  const halves = edges.slice(1).map((to, n) => (to - edges[n]) / 2);
  return {
    x: halves.flatMap((half, n) => nodes.map((t) => edges[n] + half * (t + 1))),
    weights: halves.flatMap((half) => weights.map((weight) => weight * half)),
  };
}
