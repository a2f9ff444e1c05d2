import type { Complex, Signal } from '@nft/core';
import { add, complex, distance, modulus, principalAngle, scale, sub } from '@nft/core/internal';
import { fourierTransform } from './fourier.js';
import { taylorInterpolant } from './interpolant.js';
import { sweep } from './running-product.js';

/** Empirical: a has no zeros above the ξ where the linear spectrum is weaker than this. */
const WEAK = 0.1;

/** A step may change ln a by this much, well short of the π at which its turn becomes ambiguous. */
const LARGEST_CHANGE = 1.5;

/**
 * The number of bound states of a focusing signal, by the argument principle: the turns of a around
 * a box that stands on the real axis and is higher than max |q|, which bounds Im λ.
 */
export function windingNumber(signal: Signal): number {
  const interpolant = taylorInterpolant(signal);
  const duration = interpolant.cells * interpolant.dt;
  const margin = 4 / duration;
  const reach = 1.1 * strongBand(signal) + margin;
  const peak = signal.q.re.reduce((most, re, n) => Math.max(most, modulus(re, signal.q.im[n])), 0);
  const top = peak + margin;
  const corners = [complex(-reach), complex(reach), complex(reach, top), complex(-reach, top)];

  let here = corners[0];
  let logA = sweep(interpolant, 1, here).logA;
  let step = 1 / duration;
  let angle = 0;
  for (const corner of [...corners.slice(1), corners[0]]) {
    while (here !== corner) {
      // On the axis a is a sum of waves e^{2iξt} with t up to the duration, and smoother above it.
      step = Math.min(step, 1 / duration + here.im / 2);
      const rest = distance(corner, here);
      const next: Complex =
        step >= rest ? corner : add(here, scale(sub(corner, here), step / rest));
      const nextLogA = sweep(interpolant, 1, next).logA;
      const turn = principalAngle(nextLogA.im - logA.im);
      const change = modulus(nextLogA.re - logA.re, turn);
      if (change <= LARGEST_CHANGE) {
        [here, logA, angle] = [next, nextLogA, angle + turn];
        if (change < LARGEST_CHANGE / 2) step *= 1.5;
      } else if ((step /= 2) < 1e-12 / duration) {
        throw new Error(`The zeros cannot be counted: one lies on the contour, at ξ = ${here.re}.`);
      }
    }
  }
  return Math.round(angle / (2 * Math.PI));
}

/** The largest |ξ| at which |∫ q e^{2iξt} dt| is not weak. */
function strongBand({ q, dt }: Signal): number {
  const count = q.re.length;
  const samples = new Float64Array(2 * count).map(
    (_, n) => (n % 2 === 0 ? q.re : q.im)[n >> 1] * dt,
  );
  const spectrum = fourierTransform(count)(samples);
  let highest = 0;
  for (let k = 0; k < count; k++) {
    if (modulus(spectrum[2 * k], spectrum[2 * k + 1]) < WEAK) continue;
    highest = Math.max(highest, Math.min(k, count - k));
  }
  return (Math.PI * highest) / (count * dt);
}
