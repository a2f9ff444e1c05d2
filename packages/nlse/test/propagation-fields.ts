/** Closed forms that the tests of propagation share. */
import { signalFromFunction, type Complex, type Sampling, type Signal } from '@nft/core';
import { cis, complex, mul, scale } from '@nft/core/internal';
import { relativeGap } from '../src/fields.js';

export type Field = (t: number, z: number) => Complex;

export const wave = (size: number, phase: number): Complex => scale(cis(phase), size);

export function sampled(field: Field, z: number, sampling: Sampling): Signal {
  return signalFromFunction((t) => field(t, z), sampling);
}

export function gap(found: Signal, exact: Signal): number {
  return relativeGap([found.q], [exact.q]);
}

export function soliton(height: number, carrier: number): Field {
  return (t, z) =>
    wave(
      height / Math.cosh(height * (t - 2 * carrier * z)),
      carrier * t + (height ** 2 - carrier ** 2) * z,
    );
}

/** What becomes of 2 sech t (Satsuma and Yajima). */
export const boundPair: Field = (t, z) => {
  const top = complex(
    Math.cosh(3 * t) + 3 * Math.cos(8 * z) * Math.cosh(t),
    3 * Math.sin(8 * z) * Math.cosh(t),
  );
  return mul(wave(4 / (Math.cosh(4 * t) + 4 * Math.cosh(2 * t) + 3 * Math.cos(8 * z)), z), top);
};

/** The Akhmediev breather of a = 0.32, which peaks at z = 4. */
export const breather: Field = (t, z) => {
  const x = 2 * (z - 4);
  const [ripple, growth] = [0.8 * Math.cos(1.2 * t), Math.cosh(0.96 * x)];
  const top = complex(ripple - 0.28 * growth, 0.96 * Math.sinh(0.96 * x));
  return mul(wave(1 / (ripple - growth), x), top);
};
