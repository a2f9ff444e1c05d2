/** The even axis behind a column of times, which are rounded when they are stored. */
import { NftError } from '@nft/core';
import { rounded } from '@nft/core/internal';
import { refuseFile } from '../file.js';

export interface Axis {
  t0: number;
  dt: number;
}

/** The refusal of times that rise, but not evenly. */
export class UnevenTimes extends NftError {}

/** Rounding moves a time by half a unit of its last digit. The rest is for the error of the fit. */
const STRAY_IN_DIGITS = 0.75;

/** In steps. Rounding that is coarser than this cannot be told from a missing row. */
const MOST_STRAY = 0.15;

/** In steps. Covers the drift of times that were summed up step by step. */
const HARMLESS_STRAY = 1e-6;

export function evenAxis(times: Float64Array, placeOf: (row: number) => string): Axis {
  const count = times.length;
  if (count < 2) {
    refuseFile('The file has one row of numbers, but it takes two times to give a time step.');
  }
  checkRising(times, placeOf);
  const { t0, dt } = fitLine(times);
  if (!Number.isFinite(dt)) refuseFile('The times span more than 1.8e308. Use a larger unit.');

  let stray = 0;
  for (let n = 0; n < count; n++) stray = Math.max(stray, Math.abs(times[n] - t0 - n * dt));
  const largest = Math.max(-times[0], times[count - 1]);
  const noise = 2 * Number.EPSILON * largest;
  const isEven =
    stray <= MOST_STRAY * dt &&
    (stray <= HARMLESS_STRAY * dt + noise || stray <= roundingOf(times, largest) + noise);
  if (!isEven) refuseUneven(times, placeOf);
  return simplestAxis({ t0, dt }, count, 2 * stray + noise);
}

function checkRising(times: Float64Array, placeOf: (row: number) => string): void {
  const n = times.findIndex((time, row) => row > 0 && time <= times[row - 1]);
  if (n < 0) return;
  const fault =
    times[n] === times[n - 1]
      ? `the time ${times[n]} is repeated`
      : `the time runs backwards, from ${times[n - 1]} to ${times[n]}`;
  refuseFile(
    `${placeOf(n)}: ${fault}. Times must rise in even steps. If the file has no usable times, give the step with --dt.`,
  );
}

/** Least squares, as a correction to the line through the ends, so that no digits cancel. */
function fitLine(times: Float64Array): Axis {
  const count = times.length;
  const middle = (count - 1) / 2;
  const step = (times[count - 1] - times[0]) / (count - 1);
  let sum = 0;
  let moment = 0;
  for (let n = 0; n < count; n++) {
    const residual = times[n] - times[0] - n * step;
    sum += residual;
    moment += residual * (n - middle);
  }
  const tilt = (12 * moment) / (count ** 3 - count);
  return { t0: times[0] + (sum / count - tilt * middle), dt: step + tilt };
}

/** How far rounding, to decimal digits or to single precision, may have moved these times. */
function roundingOf(times: Float64Array, largest: number): number {
  const decade = (x: number): number => 10 ** Math.floor(Math.log10(Math.abs(x)));
  const isWhole = (x: number): boolean => Math.abs(x - Math.round(x)) <= 1e-15 * Math.abs(x);
  let scale = 1;
  for (const time of times) {
    if (time === 0) continue;
    const mantissa = time / decade(time);
    while (scale < 1e16 && !isWhole(mantissa * scale)) scale *= 10;
  }
  const lastDigit = decade(largest) / scale;
  const wereSingle = times.every((time) => Math.abs(Math.fround(time) - time) <= lastDigit);
  return STRAY_IN_DIGITS * lastDigit + (wereSingle ? 2 ** -22 * largest : 0);
}

function refuseUneven(times: Float64Array, placeOf: (row: number) => string): never {
  const steps = times.subarray(1).map((time, n) => time - times[n]);
  const usual = steps.toSorted()[(steps.length - 1) >> 1];
  const oddness = steps.map((step) => Math.abs(step - usual));
  const worst = oddness.reduce((a, b) => Math.max(a, b));
  // One misplaced time spoils two steps, and it ends the first of them.
  const n = oddness.findIndex((value) => value >= 0.9 * worst);
  const digits = Math.min(15, Math.max(6, 2 + Math.ceil(Math.log10(usual / worst))));
  throw new UnevenTimes(
    'invalid-file',
    `${placeOf(n + 1)}: the times are uneven. The step to ${times[n + 1]} is ${rounded(steps[n], digits)}, but the usual step is ${rounded(usual, digits)}. Interpolate with --resample; or, if only the times are inexact, give --dt, --t0 and --value.`,
  );
}

/**
 * Axes are made from round numbers: a step, a rate, or the ends of a window. If one lies within the
 * uncertainty of the fit, it restores the digits that the file has lost.
 */
function simplestAxis(fit: Axis, count: number, uncertainty: number): Axis {
  const stepError = uncertainty / (count - 1);
  const fromSpan = (steps: number): number => roundNear(fit.dt * steps, stepError * steps) / steps;
  const fromRate = 1 / roundNear(1 / fit.dt, stepError / fit.dt / fit.dt);
  const dt = [fromSpan(1), fromSpan(count), fromSpan(count - 1), fromRate].find(Number.isFinite);
  if (dt === undefined) return fit;
  const fromStart = (offset: number): number => roundNear(fit.t0 - offset, uncertainty) + offset;
  const t0 = [fromStart(0), fromStart(dt / 2), fromStart((-count / 2) * dt)].find(Number.isFinite);
  return { t0: t0 ?? fit.t0, dt };
}

/** The number within the uncertainty that is too short to lie there by chance, or else NaN. */
function roundNear(value: number, uncertainty: number): number {
  if (Math.abs(value) <= uncertainty) return 0;
  const lastPlace = Math.ceil(Math.log10(200 * uncertainty));
  const digits = Math.floor(Math.log10(Math.abs(value))) + 1 - lastPlace;
  if (!(digits >= 1 && digits <= 17)) return NaN;
  const short = Number(value.toPrecision(digits));
  return Math.abs(short - value) <= uncertainty ? short : NaN;
}
