/** The two modes that a grating couples, and the change from wavelength to detuning. */
import { NftError, type Kappa } from '@nft/core';
import { checkChoice, describe, rounded } from '@nft/core/internal';

export interface Waveguide {
  /** A Bragg grating (the default) couples to a mode that runs backwards, a coupler to one that runs forwards. */
  kind?: 'bragg' | 'coupler';
  /** The wavelength, in m, at which the nominal period matches the two modes. */
  bragg: number;
  /** The effective index of the mode that is launched. */
  neff: number;
  /** That of the other mode. A coupler needs it; for a Bragg grating it is `neff` by default. */
  neff2?: number;
}

export interface Modes {
  waveguide: Required<Waveguide>;
  kappa: Kappa;
  /** S in δ = S (1/λ − 1/λ_Bragg): π times the sum of the indices, or their difference in a coupler. */
  slope: number;
  /** The nominal period, in m. */
  period: number;
  /** The group delay, in s, of a phase that rises by 1 m with δ. */
  delayPerLength: number;
  /** How fast the phase of a coupler's second mode rises with δ, per unit of length. 0 for a Bragg grating. */
  transit: number;
}

export const WAVEGUIDE_OPTIONS = ['kind', 'bragg', 'neff', 'neff2'] as const;

export const SPEED_OF_LIGHT = 299_792_458;

export function refuseOption(message: string): never {
  throw new NftError('invalid-option', message);
}

/** The range is far wider than physics needs, and keeps all products within that of a double. */
export function checkPositive(name: string, value: unknown, example: string): number {
  if (typeof value === 'number' && value >= 1e-30 && value <= 1e30) return value;
  return refuseOption(
    `${name} must be a number above 0, such as ${example}, not ${describe(value)}.`,
  );
}

export function modesOf(given: Waveguide): Modes {
  const kind = checkChoice('kind', given.kind ?? 'bragg', ['bragg', 'coupler']);
  const bragg = checkPositive('bragg, the Bragg wavelength in m,', given.bragg, '1550e-9');
  const neff = checkPositive('neff, the effective index,', given.neff, '1.45');
  if (kind === 'coupler' && given.neff2 === undefined) {
    refuseOption('A coupler needs neff2, the effective index of the mode that it couples to.');
  }
  const neff2 = checkPositive('neff2, the second effective index,', given.neff2 ?? neff, '1.44');
  if (kind === 'coupler' && neff2 >= neff) {
    refuseOption(
      `A coupler needs neff above neff2, but they are ${neff} and ${neff2}. Give the higher index as neff.`,
    );
  }
  const slope = Math.PI * (kind === 'bragg' ? neff + neff2 : neff - neff2);
  return {
    waveguide: { kind, bragg, neff, neff2 },
    kappa: kind === 'bragg' ? -1 : 1,
    slope,
    period: (Math.PI * bragg) / slope,
    delayPerLength: slope / (2 * Math.PI * SPEED_OF_LIGHT),
    transit: kind === 'bragg' ? 0 : (2 * Math.PI * neff2) / slope,
  };
}

/** A wavelength this many times above or below the Bragg wavelength was given in other units. */
const OTHER_UNITS = 500;

export function checkUnits({ waveguide: { bragg } }: Modes, wavelengths: Float64Array): void {
  const stray = wavelengths.find((x) => x > OTHER_UNITS * bragg || bragg > OTHER_UNITS * x);
  if (stray === undefined) return;
  refuseOption(
    `A wavelength of ${inNanometres(stray)} cannot belong to a Bragg wavelength of ${inNanometres(bragg)}. Check the units: a plain number is in m, such as 1550e-9.`,
  );
}

export function detuningAt({ slope, waveguide: { bragg } }: Modes, wavelength: number): number {
  return (slope * (bragg - wavelength)) / (wavelength * bragg);
}

export function wavelengthAt({ slope, waveguide: { bragg } }: Modes, detuning: number): number {
  return bragg / (1 + (detuning * bragg) / slope);
}

/** The coupling, in 1/m, of an index modulation of 1. */
export function couplingPerIndex({ waveguide }: Modes): number {
  return Math.PI / waveguide.bragg;
}

/** A wavelength in a message. */
export function inNanometres(wavelength: number): string {
  return wavelength < 1e-4 ? `${rounded(wavelength * 1e9, 8)} nm` : `${rounded(wavelength, 8)} m`;
}

/** A length in a message. */
export function inMillimetres(length: number): string {
  return length < 10 ? `${rounded(length * 1e3, 4)} mm` : `${rounded(length, 4)} m`;
}
