import { type Complex, type Signal } from '@nft/core';
import {
  checkCount,
  checkFinite,
  checkOptionNames,
  describe,
  rounded,
  signalFromFunction,
} from '@nft/core/internal';
import { refuse } from '../checks.js';

export interface CosineSeed {
  /** Ω. The Akhmediev breather of parameter a has Ω = 2√(1 − 2a). */
  frequency: number;
  /** A₁, A₂, …: real or complex. */
  amplitudes: readonly (number | Complex)[];
  /** The periods 2π/Ω in the window, which is centred on 0. 1 by default. */
  periods?: number;
  /** 256 for each period by default. */
  samples?: number;
}

function checkAmplitude(value: number | Complex, index: number): Complex {
  const name = `amplitudes[${index}]`;
  if (typeof value !== 'object' || value === null) return { re: checkFinite(name, value), im: 0 };
  return { re: checkFinite(`${name}.re`, value.re), im: checkFinite(`${name}.im`, value.im) };
}

/**
 * The modulated wave A₀ + 2 Σ A_m cos(mΩt), with the real A₀ that makes its mean power 1: Ashour,
 * equations (25) and (26). Modulation instability grows breathers from it.
 */
export function cosineSeed(seed: CosineSeed): Signal {
  checkOptionNames(seed, ['frequency', 'amplitudes', 'periods', 'samples']);
  const frequency = checkFinite('frequency', seed.frequency);
  if (frequency <= 0) refuse(`frequency must be above 0, not ${frequency}.`);
  if (!Array.isArray(seed.amplitudes)) {
    refuse(`amplitudes must be an array, such as [1e-4], not ${describe(seed.amplitudes)}.`);
  }
  const amplitudes = Array.from<number | Complex, Complex>(seed.amplitudes, checkAmplitude);
  const periods = checkCount('periods', seed.periods ?? 1);
  const samples = checkCount('samples', seed.samples ?? 256 * periods);
  const needed = 2 * amplitudes.length * periods + 1;
  if (samples < needed) refuse(`These harmonics need at least ${needed} samples, not ${samples}.`);
  const power = 2 * amplitudes.reduce((sum, { re, im }) => sum + re * re + im * im, 0);
  if (power > 1) {
    refuse(
      `The amplitudes hold a power of ${rounded(power, 3)}, but the whole wave has 1. Lower them.`,
    );
  }
  const half = (Math.PI * periods) / frequency;
  const wave = (t: number): Complex => {
    const value = { re: Math.sqrt(1 - power), im: 0 };
    amplitudes.forEach(({ re, im }, index) => {
      const cosine = 2 * Math.cos((index + 1) * frequency * t);
      value.re += re * cosine;
      value.im += im * cosine;
    });
    return value;
  };
  return signalFromFunction(wave, { window: [-half, half], samples });
}
