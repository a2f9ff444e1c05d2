/** The pulse √P sech((T − arrival)/T₀) that each bound state stands for. */
import { NftError, type Complex } from '@nft/core';
import { conj, describe, distance } from '@nft/core/internal';
import { checkScales, type Scales } from './scales.js';

export interface FibreSoliton {
  /** In W. */
  peakPower: number;
  /** T₀ of sech(T/T₀), in ps. */
  widthT0: number;
  /** The full width at half the peak power, 1.763 T₀, in ps. */
  widthFwhm: number;
  /** In pJ. */
  energy: number;
  /** In THz, positive above the carrier's optical frequency. */
  frequencyOffset: number;
  /** In ps. Null if the norming constant is undefined. */
  arrivalTime: number | null;
}

/** A bound state in one polarisation, or in two, where each constant is a pair. */
interface State {
  lambda: Complex;
  multiplicity?: number;
  norming?: Complex | readonly Complex[] | null;
  logNorming?: Complex | readonly Complex[];
}

const FWHM_OVER_T0 = 2 * Math.acosh(Math.SQRT2);

/** One entry for each bound state, in their order. A multiple one is so many equal solitons. */
export function fibreSolitons(boundStates: readonly State[], scales: Scales): FibreSoliton[] {
  const { time, power } = checkScales(scales);
  checkStates(boundStates);
  const centres = centresOf(boundStates);
  return boundStates.map(({ lambda }, k) => {
    const height = 2 * lambda.im;
    return {
      peakPower: power * height * height,
      widthT0: time / height,
      widthFwhm: (FWHM_OVER_T0 * time) / height,
      energy: 2 * height * power * time,
      // The soliton goes as e^{−2i Re λ t}, and the carrier as e^{−iω₀T}.
      frequencyOffset: lambda.re / (Math.PI * time),
      arrivalTime: Number.isFinite(centres[k]) ? centres[k] * time : null,
    };
  });
}

function checkStates(states: readonly State[]): void {
  const isValid = (state?: State): boolean =>
    Number.isFinite(state?.lambda?.re) && Number(state?.lambda.im) > 0;
  if (Array.isArray(states) && states.every(isValid)) return;
  throw new NftError(
    'invalid-spectrum',
    `The bound states must be a list, each with a lambda above the real axis, not ${describe(states)}.`,
  );
}

/**
 * Alone, a soliton lies at ln|b|/(2 Im λ). An earlier soliton μ multiplies b by (λ − μ)/(λ − μ*), and
 * a later one divides it. Between the two limits the order is undefined, and the tanh that joins
 * them is a convention: it leaves solitons with a common centre there.
 */
function centresOf(states: readonly State[]): number[] {
  const widths = states.map(({ lambda }) => 1 / (2 * lambda.im));
  const alone = states.map((state, k) => logSizeOf(state) * widths[k]);
  return states.map(({ lambda }, k) => {
    let shift = 0;
    states.forEach(({ lambda: other, multiplicity = 1 }, j) => {
      const order = Math.tanh((2 * (alone[k] - alone[j])) / (widths[k] + widths[j]));
      const factor = distance(lambda, other) / distance(lambda, conj(other));
      if (factor > 0 && !Number.isNaN(order)) shift -= multiplicity * order * Math.log(factor);
    });
    return alone[k] + shift * widths[k];
  });
}

function logSizeOf({ norming, logNorming }: State): number {
  if (!logNorming) {
    return norming ? Math.log(Math.hypot(...[norming].flat().flatMap((b) => [b.re, b.im]))) : NaN;
  }
  const logs = [logNorming].flat().map(({ re }) => re);
  const greatest = Math.max(...logs);
  return greatest + Math.log(Math.hypot(...logs.map((log) => Math.exp(log - greatest))));
}
