/**
 * From scattering data to what an engineer measures. With ξ = −δ and q = k, a Bragg grating has
 * r = −b/a* and T = 1/|a|². A coupler passes |a|² straight on, and b to its second mode.
 */
import { NftError, type Warning } from '@nft/core';
import { abs, EPSILON, modulus, principalAngle, rounded } from '@nft/core/internal';
import type { Engine } from '@nft/forward/internal';
import { largest } from '@nft/inverse/internal';
import type { Grating } from '../profile/profile.js';
import {
  detuningAt,
  inMillimetres,
  inNanometres,
  type Modes,
  type Waveguide,
} from '../waveguide.js';
import { scatterWithSlopes, type Scattering } from './stencil.js';
import type { PhaseSlopes } from './taylor.js';

/** One entry of each array belongs to each wavelength. All units are SI. */
export interface GratingResponse extends Required<Waveguide> {
  length: number;
  /** ∫|k| dz, which is κL for a uniform grating. */
  strength: number;
  /** The worst of: the error of the reflected amplitude, of the reflectance, and of the transmittance over its own size. */
  errorEstimate: number;
  warnings: Warning[];
  wavelength: Float64Array;
  /** The share of the power that is reflected; in a coupler, that crosses to the second mode. */
  reflectance: Float64Array;
  /** 0 where it is below the range of a double, which `transmittanceDb` never is. */
  transmittance: Float64Array;
  transmittanceDb: Float64Array;
  /** Of the reflected light, from −π to π. A delay makes it rise with frequency. */
  phase: Float64Array;
  groupDelay: Float64Array;
  /** The derivative of the group delay by the wavelength. */
  dispersion: Float64Array;
  /** Estimates of the absolute errors, which are large where the reflection is faint. */
  groupDelayError: Float64Array;
  dispersionError: Float64Array;
}

type Columns = Omit<
  GratingResponse,
  keyof Waveguide | 'length' | 'strength' | 'errorEstimate' | 'warnings' | 'wavelength'
>;

/** The largest |δ| times the length, and strength times wavelengths: each is some tens of seconds. */
const MOST_PHASE = 3e6;
const MOST_WORK = 5e7;

/** Stands in for an amplitude of exactly 0, which has no logarithm. */
const SMALLEST = 1e-150;

const DECIBELS = 10 / Math.LN10;

export function responseOf(
  grating: Grating,
  modes: Modes,
  { wavelength, tolerance }: { wavelength: Float64Array; tolerance: number },
  engine: Engine,
): GratingResponse {
  const { cells, length, strength } = grating;
  const xi = wavelength.map((lambda) => (-detuningAt(modes, lambda) * length) / cells);
  checkWork(grating, modes, wavelength, xi);
  const doubt = grating.doubt(largest(xi.map(Math.abs)));
  const column = (): Float64Array => new Float64Array(xi.length);
  const columns: Columns = {
    reflectance: column(),
    transmittance: column(),
    transmittanceDb: column(),
    phase: column(),
    groupDelay: column(),
    dispersion: column(),
    groupDelayError: column(),
    dispersionError: column(),
  };
  let worst = { error: 0, index: 0, isDoubt: false };
  scatterWithSlopes({ grating, xi, kappa: modes.kappa, doubt }, engine, (index, found) => {
    const error = setPowers(columns, index, found, modes);
    setPhases(columns, index, found, wavelength[index], grating, modes);
    if (error > worst.error) worst = { error, index, isDoubt: found.doubt > 10 * found.noise };
  });

  const warnings: Warning[] = [];
  if (worst.error > tolerance) {
    const where = `The tolerance of ${rounded(tolerance)} was not reached: the error may be ${rounded(worst.error)} at ${inNanometres(wavelength[worst.index])}.`;
    const rounding = `That is the rounding of doubles, which is magnified ${modes.kappa === 1 ? 'where the transmittance vanishes' : 'in the narrow resonances of a strong grating'}.`;
    warnings.push(
      worst.isDoubt
        ? { code: 'undersampled', message: `${where} ${grating.cure}` }
        : { code: 'tolerance-not-reached', message: `${where} ${rounding}` },
    );
  }
  const summary = { length, strength, errorEstimate: worst.error, warnings };
  return { ...modes.waveguide, ...summary, wavelength, ...columns };
}

function checkWork(
  { cells, length, strength }: Grating,
  modes: Modes,
  wavelength: Float64Array,
  xi: Float64Array,
): void {
  const far = xi.findIndex((x) => !(Math.abs(x) * cells <= MOST_PHASE));
  if (far >= 0) {
    throw new NftError(
      'limit-exceeded',
      `${inNanometres(wavelength[far])} is too far from the Bragg wavelength, ${inNanometres(modes.waveguide.bragg)}, for a length of ${inMillimetres(length)}: the detuning times the length is above the limit of ${rounded(MOST_PHASE)}. Check the units, or narrow the range.`,
    );
  }
  if (modes.kappa === -1 && strength * xi.length > MOST_WORK) {
    throw new NftError(
      'limit-exceeded',
      `A grating of strength ${rounded(strength)} at ${xi.length} wavelengths is too much work. Ask for at most ${Math.floor(MOST_WORK / strength)}.`,
    );
  }
}

/** Returns the error. R and T come from the ratio of two sizes, so that they add up to 1. */
function setPowers(columns: Columns, index: number, found: Scattering, { kappa }: Modes): number {
  const { a, b, logScale, noise, doubt } = found;
  const [sizeA, sizeB] = [Math.max(abs(a), SMALLEST), abs(b)];
  const logOdds = 2 * (Math.log(sizeB) + (kappa === 1 ? -Math.log(sizeA) : logScale));
  const logT = -Math.max(logOdds, 0) - Math.log1p(Math.exp(-Math.abs(logOdds)));
  columns.reflectance[index] = 1 / (1 + Math.exp(-logOdds));
  columns.transmittance[index] = Math.exp(logT);
  columns.transmittanceDb[index] = logT === 0 ? 0 : DECIBELS * logT;
  return (2 * (noise + doubt)) / sizeA + 2 * EPSILON * Math.abs(logT);
}

function setPhases(
  columns: Columns,
  index: number,
  { a, b, slopesOfA, slopesOfB }: Scattering,
  wavelength: number,
  { cells, length }: Grating,
  modes: Modes,
): void {
  // Where a phase is lost in rounding, it is taken to be that of light coupled in the middle.
  const unknown = { first: 0, second: 0, firstError: cells, secondError: cells * cells };
  const exact = { first: -cells * (1 + modes.transit), second: 0, firstError: 0, secondError: 0 };
  const parts: PhaseSlopes[] = [
    slopesOfB ?? unknown,
    modes.kappa === 1 ? exact : (slopesOfA ?? { ...unknown, first: -cells }),
  ];
  const sum = (name: keyof PhaseSlopes): number => parts[0][name] + parts[1][name];
  const toDelay = (modes.delayPerLength * length) / cells;
  const toDispersion = (toDelay * modes.slope * length) / cells / wavelength ** 2;
  columns.groupDelay[index] = -toDelay * sum('first');
  columns.groupDelayError[index] = toDelay * sum('firstError');
  columns.dispersion[index] = -toDispersion * sum('second');
  columns.dispersionError[index] = toDispersion * sum('secondError');

  const rest =
    modes.kappa === 1
      ? modes.transit * length * detuningAt(modes, wavelength)
      : Math.PI + Math.atan2(a.im, a.re);
  const isDark = modulus(b.re, b.im) === 0;
  columns.phase[index] = isDark ? 0 : principalAngle(Math.atan2(b.im, b.re) + rest);
}
