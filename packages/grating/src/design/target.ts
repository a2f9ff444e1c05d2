/** The response that a grating is to have: as a user gives it, and checked. */
import { NftError, type Warning } from '@nft/core';
import { describe, rounded } from '@nft/core/internal';
import { largest } from '@nft/inverse/internal';
import { checkColumn } from '../columns.js';
import { checkUnits, detuningAt, inNanometres, type Modes } from '../waveguide.js';
import { denoised, noiseOf } from './noise.js';
import { givenPhase, linearPhase, type TablePhase } from './phase.js';

/** A table whose rows may come in any order. What `analyseGrating` returns is one. All units are SI. */
export interface GratingTarget {
  wavelength: ArrayLike<number>;
  /** From 0 to 1. For a coupler, the share of the power that is to cross. */
  reflectance: ArrayLike<number>;
  /** Wrapped or not. A delay makes it rise with frequency. */
  phase?: ArrayLike<number>;
  /** Beside a phase, it serves only to unwrap that. */
  groupDelay?: ArrayLike<number>;
}

export type TargetPhase = 'given' | 'linear' | 'minimum';

export interface TargetOptions {
  length: number;
  tolerance: number;
  phase?: Exclude<TargetPhase, 'given'>;
  peak?: number;
  band?: readonly [number, number];
}

/** By rising detuning. */
export interface Table {
  wavelength: Float64Array;
  detuning: Float64Array;
  /** What a design is judged by. */
  reflectance: Float64Array;
  /** What it aims at: without noise, at least 0 and below 1. */
  aim: Float64Array;
  /** The largest aim. */
  peak: number;
  noise: Float64Array;
  targetPhase: TargetPhase;
  /** Absent for minimum phase. */
  phase?: TablePhase;
  warnings: Warning[];
}

/** So many deviations are put down to noise. */
export const DEVIATIONS = 5;

/** A reflectance nearer to 1 than this stands for a perfect mirror. */
const NEARLY_ONE = 1e-9;

/** The share of the peak above which a target has not decayed at an end of its table. */
const NOT_DECAYED = 0.1;

/** The detuning, times the length, over which noise is averaged. No detail of a response is as fine. */
const AVERAGED = 0.25;

function refuseTarget(message: string): never {
  throw new NftError('invalid-spectrum', message);
}

export function tableOf(target: GratingTarget, modes: Modes, options: TargetOptions): Table {
  const { length, tolerance } = options;
  const { wavelength, column } = sortedRows(target, options.band);
  checkUnits(modes, wavelength);
  const detuning = wavelength.map((lambda) => detuningAt(modes, lambda));
  const given = column('reflectance');
  const givenNoise = noiseOf(given);
  const smooth = denoised(detuning, given, givenNoise, AVERAGED / length);
  if (!(largest(smooth) > 1e-100)) {
    refuseTarget(
      'The target reflects nothing: no reflectance is above 0, or above the noise. If the values are in dB, say so or convert them.',
    );
  }
  const unit = options.peak === undefined ? 1 : options.peak / largest(smooth);
  const [reflectance, noise] = [given, givenNoise].map((values) => values.map((x) => x * unit));
  const clipped = smooth.map((x) => Math.min(1, Math.max(0, x * unit)));
  checkRange(wavelength, reflectance, noise, tolerance * largest(clipped));

  const isMirror = largest(clipped) > 1 - NEARLY_ONE;
  const aim = isMirror ? clipped.map((x) => x * (1 - tolerance / 4)) : clipped;
  const rows = { wavelength, detuning, reflectance, aim, peak: largest(aim), noise };
  const warnings = warningsOf(rows, isMirror && modes.kappa === -1, tolerance);
  if (options.phase === 'minimum') return { ...rows, targetPhase: 'minimum', warnings };
  if (options.phase === 'linear' || !(target.phase ?? target.groupDelay)) {
    return { ...rows, targetPhase: 'linear', phase: linearPhase(rows, length), warnings };
  }
  const phase = target.phase && column('phase');
  const slope = target.groupDelay && column('groupDelay').map((x) => x / modes.delayPerLength);
  return {
    ...rows,
    targetPhase: 'given',
    phase: givenPhase({ detuning, aim, phase, slope }, modes.transit * length),
    warnings,
  };
}

/** The rows within the band, by falling wavelength. */
function sortedRows(
  target: GratingTarget,
  [from, to]: readonly [number, number] = [0, Infinity],
): { wavelength: Float64Array; column: (name: keyof GratingTarget) => Float64Array } {
  if (typeof target !== 'object' || target === null) {
    refuseTarget(`A target is { wavelength, reflectance }, not ${describe(target)}.`);
  }
  const all = checkColumn('invalid-spectrum', 'wavelength', target.wavelength);
  const negative = all.find((lambda) => lambda < 1e-30);
  if (negative !== undefined) refuseTarget(`A wavelength must be above 0, not ${negative}.`);
  const powers = checkColumn('invalid-spectrum', 'reflectance', target.reflectance, all.length);
  const order = Uint32Array.from(all.keys())
    .filter((n) => all[n] >= from && all[n] <= to)
    .sort((m, n) => all[n] - all[m])
    // Scans that were joined may repeat a row.
    .filter((n, k, rows) => all[n] !== all[rows[k - 1]] || powers[n] !== powers[rows[k - 1]]);
  if (order.length < 2) {
    const where = to < Infinity ? ` from ${inNanometres(from)} to ${inNanometres(to)}` : '';
    refuseTarget(`A target needs two or more wavelengths, but has ${order.length}${where}.`);
  }
  const column = (name: keyof GratingTarget): Float64Array => {
    const values = checkColumn('invalid-spectrum', name, target[name], all.length);
    return Float64Array.from(order, (n) => values[n]);
  };
  const wavelength = column('wavelength');
  const repeated = wavelength.find((lambda, n) => lambda > wavelength[n - 1] * (1 - 1e-14));
  if (repeated !== undefined) {
    refuseTarget(
      `The target has two rows for ${inNanometres(repeated)}. Remove one; for a sharp edge, set them a little apart.`,
    );
  }
  return { wavelength, column };
}

function checkRange(
  wavelength: Float64Array,
  reflectance: Float64Array,
  noise: Float64Array,
  slack: number,
): void {
  // The noise is itself a rough estimate, so a refusal needs twice the usual margin.
  const excess = reflectance.map((x, n) => Math.max(x - 1, -x) - 2 * DEVIATIONS * noise[n]);
  if (largest(excess) <= slack) return;
  const n = excess.indexOf(largest(excess));
  const fault = `The target's reflectance is ${rounded(reflectance[n], 6)} at ${inNanometres(wavelength[n])}`;
  refuseTarget(
    reflectance[n] > 1
      ? `${fault}, but no grating gives back more light than it gets. If the values are percentages, or in units of their own, say so or give the peak to scale them to.`
      : `${fault}, but cannot be below 0. If the values are in dB, say so or convert them.`,
  );
}

function warningsOf(
  { wavelength, aim, peak, noise }: Omit<Table, 'targetPhase' | 'warnings'>,
  isLowered: boolean,
  tolerance: number,
): Warning[] {
  const warnings: Warning[] = [];
  if (isLowered) {
    warnings.push({
      code: 'target-lowered',
      message: `The target reaches a reflectance of 1 at ${inNanometres(wavelength[aim.indexOf(peak)])}, which no grating of finite strength has. The design aims at ${rounded(peak, 10)}. For another value, give the peak.`,
    });
  }
  if (DEVIATIONS * largest(noise) > tolerance * peak) {
    warnings.push({
      code: 'noisy-target',
      message: `The target is noisy, by up to ${rounded(largest(noise) / peak)} of its peak (standard deviation). The design follows its mean, and is not blamed for a difference within ${DEVIATIONS} deviations.`,
    });
  }
  const end = aim[0] > aim[aim.length - 1] ? 0 : aim.length - 1;
  if (aim[end] > NOT_DECAYED * peak) {
    warnings.push({
      code: 'not-decayed',
      message: `The table ends at ${inNanometres(wavelength[end])}, where the reflectance is still ${rounded(aim[end])}. Beyond it the design lets the reflectance fall as it will. Add rows if that part matters.`,
    });
  }
  return warnings;
}
