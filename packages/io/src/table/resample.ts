/** Samples at uneven times, brought onto an even axis by local interpolation. */
import type { ComplexArray, Warning } from '@nft/core';
import { LIMITS, rounded } from '@nft/core/internal';
import type { Axis } from './time-axis.js';

/** Cubics, since higher degrees swing in a gap. Their error is judged by quintics. */
const [POINTS, POINTS_OF_CHECK] = [4, 6];

/** Keeps a few crowded times from making the result huge. */
const MOST_GROWTH = 4;

/** The times rise. The new axis has the same ends, and about their median step. */
export function resample(
  times: Float64Array,
  signals: ComplexArray[],
): Axis & { signals: ComplexArray[]; warning: Warning } {
  const steps = times.subarray(1).map((time, n) => time - times[n]);
  const span = times[times.length - 1] - times[0];
  const usual = steps.sort()[(steps.length - 1) >> 1];
  const most = Math.min(MOST_GROWTH * times.length, LIMITS.samples);
  const count = Math.min(most, Math.max(times.length, Math.round(span / usual) + 1));
  const dt = span / (count - 1);
  const offsets = times.map((time) => time - times[0]);

  let [peak, error] = [0, 0];
  const move = (plane: Float64Array): Float64Array => {
    let cell = 0;
    return new Float64Array(count).map((_, n) => {
      while (cell < times.length - 2 && offsets[cell + 1] < n * dt) cell++;
      const value = lagrange(offsets, plane, cell, POINTS, n * dt);
      const check = lagrange(offsets, plane, cell, POINTS_OF_CHECK, n * dt);
      peak = Math.max(peak, Math.abs(value));
      error = Math.max(error, Math.abs(value - check));
      return value;
    });
  };
  const moved = signals.map(({ re, im }) => ({ re: move(re), im: move(im) }));
  const size =
    times.length < POINTS_OF_CHECK
      ? 'an unknown share'
      : `about ${rounded(error / (peak || 1), 2)}`;
  const message = `The ${times.length} uneven samples were interpolated onto ${count} even ones; the longest step was ${rounded(steps[steps.length - 1] / dt)} new steps. That may be wrong by ${size} of the peak, which the error estimates do not include.`;
  return { t0: times[0], dt, signals: moved, warning: { code: 'undersampled', message } };
}

/** The polynomial through so many points around a cell, at x. */
function lagrange(
  xs: Float64Array,
  ys: Float64Array,
  cell: number,
  points: number,
  x: number,
): number {
  const first = Math.max(0, Math.min(cell + 1 - points / 2, xs.length - points));
  const end = Math.min(xs.length, first + points);
  let sum = 0;
  for (let j = first; j < end; j++) {
    let term = ys[j];
    for (let k = first; k < end; k++) if (k !== j) term *= (x - xs[k]) / (xs[j] - xs[k]);
    sum += term;
  }
  return sum;
}
