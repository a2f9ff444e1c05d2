import { complexArray, type ComplexArray, type Signal } from '@nft/core';
import { fft } from '@nft/poly';

/**
 * More samples of a signal's trigonometric interpolant, from the same first time. The signal must
 * have nothing at the Nyquist frequency, and be zero near its ends, as the cells shift slightly.
 */
export function upsample(signal: Signal, samples: number): Signal {
  const given = signal.q.re.length;
  if (samples === given) return signal;
  const spectrum = fft(signal.q);
  const padded = complexArray(samples);
  for (let k = 0; k < given; k++) {
    const place = 2 * k < given ? k : k + samples - given;
    padded.re[place] = spectrum.re[k] / given;
    padded.im[place] = spectrum.im[k] / given;
  }
  // Swapping real and imaginary parts before and after turns the transform into its inverse.
  return { q: swapped(fft(swapped(padded))), t0: signal.t0, dt: (signal.dt * given) / samples };
}

function swapped({ re, im }: ComplexArray): ComplexArray {
  return { re: im, im: re };
}
