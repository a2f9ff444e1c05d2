/** Between a fibre's units and those of i q_z + q_tt + 2κ|q|²q = 0. */
import type { ComplexArray, DualSignal, Kappa, Signal } from '@nft/core';
import { checkDualSignal, checkKappa, checkOptionNames, checkSignal } from '@nft/core/internal';
import { checkPositive, refuse } from '../checks.js';
import { modelOf, noiseDensityOf, pathAverageOf, type Fibre } from './fibre.js';

/** t = T/time, z = Z/distance, and q = A/√power, or its conjugate where kappa is −1. */
export interface Scales {
  kappa: Kappa;
  /** In ps. */
  time: number;
  /** |β₂|/(γ time²) in W, with γ as `effectiveGamma`. */
  power: number;
  /** 2 time²/|β₂| in km. */
  distance: number;
}

export interface FibreScales extends Scales {
  /** In ps²/km. */
  beta2: number;
  /** γ in 1/(W·km), times the path average, and times 8/9 for two polarisations. */
  effectiveGamma: number;
  /** The mean power along a span, over that at an amplifier's output. 1 without spans. */
  pathAverage: number;
  /** Of an amplifier, as a ratio of powers. 1 without spans. */
  gain: number;
  /** The normalised density N₀ of the noise that one amplifier adds to one polarisation. */
  noiseDensity: number;
}

/**
 * The scales for a unit of time of `time` ps, which is a free choice: the width T₀ of the pulses is
 * a good one. With spans, the field is that at an amplifier's output. β₃ plays no part.
 */
export function fibreScales(fibre: Fibre, options: { time: number }): FibreScales {
  const model = modelOf(fibre);
  checkOptionNames(options, ['time']);
  const time = checkPositive('time, the unit of time in ps,', options.time);
  const { beta2, gamma, alpha, span = 0 } = model;
  if (beta2 === 0 || !(gamma > 0)) {
    refuse(
      `A nonlinear spectrum needs dispersion and a gamma above 0, but ${beta2 === 0 ? 'beta2 is 0' : `gamma is ${fibre.gamma}`}. Only propagation works without them.`,
    );
  }
  const pathAverage = pathAverageOf(model, span);
  const effectiveGamma = gamma * pathAverage;
  const power = Math.abs(beta2) / (effectiveGamma * time * time);
  const distance = (2 * time * time) / Math.abs(beta2);
  return {
    ...checkScales({ kappa: beta2 < 0 ? 1 : -1, time, power, distance }),
    ...{ beta2, effectiveGamma, pathAverage },
    gain: Math.exp(alpha * span),
    noiseDensity: noiseDensityOf(model, span) / (power * time),
  };
}

export function checkScales(scales: Scales): Scales {
  return {
    kappa: checkKappa(scales?.kappa),
    time: checkPositive('The scale of time', scales.time),
    power: checkPositive('The scale of power', scales.power),
    distance: checkPositive('The scale of distance', scales.distance),
  };
}

/** A signal in ps and √W, in normalised units. */
export function toNormalised(signal: DualSignal, scales: Scales): DualSignal;
export function toNormalised(signal: Signal, scales: Scales): Signal;
export function toNormalised(signal: Signal, scales: Scales): Signal {
  const { kappa, time, power } = checkScales(scales);
  return rescaled(signal, (t) => t / time, 1 / Math.sqrt(power), kappa);
}

/** A normalised signal, in ps and √W. */
export function toPhysical(signal: DualSignal, scales: Scales): DualSignal;
export function toPhysical(signal: Signal, scales: Scales): Signal;
export function toPhysical(signal: Signal, scales: Scales): Signal {
  const { kappa, time, power } = checkScales(scales);
  return rescaled(signal, (t) => t * time, Math.sqrt(power), kappa);
}

export function checkOneOrTwo(signal: Signal): Signal & Partial<DualSignal> {
  const isDual = (signal as Partial<DualSignal> | undefined)?.q2 !== undefined;
  return isDual ? checkDualSignal(signal) : checkSignal(signal);
}

function rescaled(
  signal: Signal,
  timeOf: (t: number) => number,
  factor: number,
  kappa: Kappa,
): Signal {
  const { q, q2, t0, dt } = checkOneOrTwo(signal);
  const convert = ({ re, im }: ComplexArray): ComplexArray => ({
    re: re.map((x) => x * factor),
    im: im.map((y) => y * kappa * factor + 0),
  });
  return { q: convert(q), ...(q2 && { q2: convert(q2) }), t0: timeOf(t0), dt: timeOf(dt) };
}
