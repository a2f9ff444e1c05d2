/** Richardson extrapolation, for symmetric schemes, whose error is a series in the squared step. */
import { NftError } from './errors.js';

/** What a scheme gave with one step size. */
export interface Level {
  step: number;
  values: Float64Array;
}

/** W_j = Π_{i≠j} h_i² / (h_i² − h_j²): the value at 0 of the polynomial in h² through all levels. */
export function extrapolationWeights(steps: readonly number[]): number[] {
  return steps.map((own, j) =>
    steps.reduce((weight, h, i) => (i === j ? weight : (weight * h * h) / (h * h - own * own)), 1),
  );
}

/**
 * The limit for a vanishing step, from two or more levels; n levels give order 2n. `correction` is
 * the largest change that the last level made, which estimates the error without that level.
 */
export function extrapolate(levels: readonly Level[]): {
  values: Float64Array;
  correction: number;
} {
  const steps = new Set(levels.map((level) => level.step).filter((step) => step > 0));
  const ragged = levels.some((level) => level.values.length !== levels[0].values.length);
  if (levels.length < 2 || steps.size < levels.length || ragged) {
    throw new NftError(
      'invalid-option',
      'Extrapolation needs two or more levels of equal length, with different steps above 0.',
    );
  }
  const values = limit(levels);
  const before = limit(levels.slice(0, -1));
  const correction = values.reduce((most, v, i) => Math.max(most, Math.abs(v - before[i])), 0);
  return { values, correction };
}

function limit(levels: readonly Level[]): Float64Array {
  const weights = extrapolationWeights(levels.map((level) => level.step));
  const last = levels[levels.length - 1].values;
  // The weights add up to 1, so they may act on differences, which keeps their rounding out.
  return last.map((value, i) => {
    let change = 0;
    for (let j = 0; j < levels.length - 1; j++)
      change += weights[j] * (levels[j].values[i] - value);
    return value + change;
  });
}
