/**
 * A fibre, in ps, km and W. With the carrier e^{−iω₀T}, the envelope A in √W obeys
 *
 *     A_Z = −(α/2) A − i(β₂/2) A_TT + (β₃/6) A_TTT + iγ|A|²A
 */
import { checkFinite, checkOptionNames, describe } from '@nft/core/internal';
import { checkPositive, refuse } from '../checks.js';

export interface Fibre {
  /** β₂ in ps²/km, negative for anomalous dispersion. Give this or `dispersion`. */
  beta2?: number;
  /** D in ps/(nm·km), positive for anomalous dispersion. */
  dispersion?: number;
  /** β₃ in ps³/km. The default is 0. */
  beta3?: number;
  /** γ in 1/(W·km), without the factor 8/9 and without path averaging. */
  gamma: number;
  /** In dB/km. The default is 0. */
  loss?: number;
  /** The km between amplifiers, each of which makes up for the loss before it. The default is to have none. */
  span?: number;
  /** Of each amplifier, in dB. The default is to add no noise. */
  noiseFigure?: number;
  /** The full width in THz, around the carrier, to which the noise is filtered. The default is 1/dt. */
  noiseBandwidth?: number;
  /** Of the carrier, in nm, for `dispersion` and `noiseFigure`. The default is 1550. */
  wavelength?: number;
  /** 2 is a fibre of random birefringence, where 8/9 of γ acts. The default is the signal's number, or 1. */
  polarisations?: 1 | 2;
}

/** A fibre that has been checked, as the coefficients of its equation. */
export interface FibreModel {
  beta2: number;
  beta3: number;
  /** With the factor 8/9, where that applies. */
  gamma: number;
  /** The loss of power, in 1/km. */
  alpha: number;
  span?: number;
  /** As a ratio. */
  noiseFactor?: number;
  noiseBandwidth?: number;
  /** hν in pJ. */
  photonEnergy: number;
  polarisations: 1 | 2;
}

const FIELDS = [
  ...['beta2', 'dispersion', 'beta3', 'gamma', 'loss'],
  ...['span', 'noiseFigure', 'noiseBandwidth', 'wavelength', 'polarisations'],
];

/** In nm/ps. */
const SPEED_OF_LIGHT = 299_792.458;
/** In pJ·ps. */
const PLANCK = 6.62607015e-10;
/** The mean of the Kerr term over all states of polarisation. */
const MANAKOV_FACTOR = 8 / 9;
/** Past this loss of one span, in dB, the gain's square leaves the range of a double. */
const MOST_SPAN_LOSS = 1000;

export function modelOf(fibre: Fibre, isDual: boolean = false): FibreModel {
  if (typeof fibre !== 'object' || fibre === null) {
    refuse(`A fibre is an object such as { beta2: -21.7, gamma: 1.3 }, not ${describe(fibre)}.`);
  }
  checkOptionNames(fibre, FIELDS);
  const { beta3 = 0, loss = 0, wavelength = 1550, polarisations = isDual ? 2 : 1 } = fibre;
  if (checkPositive('wavelength', wavelength) < 1) {
    refuse(`wavelength is in nm, such as 1550, so it cannot be ${wavelength}.`);
  }
  if (polarisations !== 1 && polarisations !== 2) {
    refuse(`polarisations must be 1 or 2, not ${describe(polarisations)}.`);
  }
  if (isDual && polarisations === 1) {
    refuse('polarisations is 1, but the signal has two. Leave out polarisations.');
  }
  const factor = polarisations === 2 ? MANAKOV_FACTOR : 1;
  return {
    beta2: beta2Of(fibre, wavelength),
    beta3: checkFinite('beta3', beta3),
    gamma: factor * checkFinite('gamma, in 1/(W km),', fibre.gamma),
    alpha: (checkFinite('loss', loss) * Math.LN10) / 10,
    ...amplifiersOf(fibre, loss),
    photonEnergy: (PLANCK * SPEED_OF_LIGHT) / wavelength,
    polarisations,
  };
}

function beta2Of({ beta2, dispersion }: Fibre, wavelength: number): number {
  if (beta2 !== undefined && dispersion !== undefined) {
    refuse('beta2 and dispersion (D) both give the dispersion. Leave one out.');
  }
  if (beta2 !== undefined) return checkFinite('beta2', beta2);
  if (dispersion === undefined) {
    refuse('The fibre needs beta2, in ps²/km, or dispersion (D), in ps/(nm km). Either may be 0.');
  }
  return (
    (-checkFinite('dispersion', dispersion) * wavelength ** 2) / (2 * Math.PI * SPEED_OF_LIGHT)
  );
}

function amplifiersOf(
  { span, noiseFigure, noiseBandwidth }: Fibre,
  loss: number,
): Pick<FibreModel, 'span' | 'noiseFactor' | 'noiseBandwidth'> {
  if (loss < 0) refuse(`loss counts upwards, as in 0.2 dB/km, so it cannot be ${loss}.`);
  if (noiseBandwidth !== undefined) {
    checkPositive('The bandwidth of the noise', noiseBandwidth);
    if (noiseFigure === undefined)
      refuse('The noise has a bandwidth, but no noise figure. Give one.');
  }
  if (span === undefined) {
    if (noiseFigure === undefined) return {};
    refuse('A noise figure belongs to amplifiers. Give the span between them too.');
  }
  if (checkPositive('span', span) * loss > MOST_SPAN_LOSS) {
    refuse(`A span of ${span} km loses ${span * loss} dB, which no amplifier makes up for.`);
  }
  if (noiseFigure === undefined) return { span };
  if (checkFinite('The noise figure', noiseFigure) < 0 || noiseFigure > 100) {
    refuse(`The noise figure must be from 0 to 100 dB, not ${noiseFigure}.`);
  }
  return { span, noiseFactor: 10 ** (noiseFigure / 10), noiseBandwidth };
}

/** The mean power along `length` km, over the power at its start: (1 − e^{−αL})/(αL). */
export function pathAverageOf({ alpha }: FibreModel, length: number): number {
  const exponent = alpha * length;
  return exponent === 0 ? 1 : -Math.expm1(-exponent) / exponent;
}

/** (FG − 1)hν/2 in W/THz: the noise in one polarisation from the amplifier after `length` km. */
export function noiseDensityOf(model: FibreModel, length: number): number {
  const { noiseFactor, alpha, photonEnergy } = model;
  if (noiseFactor === undefined) return 0;
  return ((noiseFactor * Math.exp(alpha * length) - 1) * photonEnergy) / 2;
}
