/** The modes and the invariants of a field, by code that no solver shares. */
import type { ComplexArray } from '@nft/core';
import { abs, at } from '@nft/core/internal';
import { fourierTransform } from '../oracle/fourier.js';

export interface Mode {
  index: number;
  amplitude: number;
}

/** The sizes of the Fourier coefficients, with signed indices. */
export function modesOf({ re, im }: ComplexArray): Mode[] {
  const count = re.length;
  const interleaved = new Float64Array(2 * count).map((_, n) => (n % 2 === 0 ? re : im)[n >> 1]);
  const sums = fourierTransform(count)(interleaved);
  return Array.from(re, (_, k) => ({
    index: 2 * k < count ? k : k - count,
    amplitude: Math.hypot(sums[2 * k], sums[2 * k + 1]) / count,
  }));
}

/** ∫|q|², −2 Im ∫q* q_t, and ∫ |q_t|²/2 − κ|q|⁴/2. */
export function conservedOf(
  q: ComplexArray,
  dt: number,
  kappa: number,
): Record<'norm' | 'momentum' | 'energy', number> {
  const window = q.re.length * dt;
  const modes = modesOf(q);
  const moment = (power: number): number =>
    modes.reduce((sum, { index, amplitude }) => {
      return sum + window * ((2 * Math.PI * index) / window) ** power * amplitude ** 2;
    }, 0);
  const quartic = q.re.reduce((sum, _, n) => sum + dt * abs(at(q, n)) ** 4, 0);
  return { norm: moment(0), momentum: -2 * moment(1), energy: (moment(2) - kappa * quartic) / 2 };
}
