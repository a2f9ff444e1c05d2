import type { Signal } from '@nft/core';
import { fourierTransform, type Interleaved } from './fourier.js';

/**
 * The periodic trigonometric interpolant of a signal, as a Taylor series about each sample:
 * (dt/2) · q(tₙ + x·dt/2) = Σₖ cₙₖ xᵏ, for x from −1 to 1 across the cell.
 */
export interface Interpolant {
  cells: number;
  /** The left end of the window. */
  start: number;
  dt: number;
  terms: number;
  /** cₙₖ is entry n · terms + k. */
  coefficients: Interleaved;
}

/** Terms are dropped once their root mean square is this fraction of the signal's. */
const NEGLIGIBLE = 1e-16;

/** Differentiates in the frequency domain, with one FFT a term. */
export function taylorInterpolant(signal: Signal): Interpolant {
  const { q, t0, dt } = signal;
  const cells = q.re.length;
  const transform = fourierTransform(cells);
  const samples = new Float64Array(2 * cells);
  for (let n = 0; n < cells; n++) {
    samples[2 * n] = (q.re[n] * dt) / 2;
    samples[2 * n + 1] = (q.im[n] * dt) / 2;
  }
  const spectrum = transform(samples);
  const terms = termsNeeded(spectrum);
  const coefficients = new Float64Array(2 * cells * terms);
  for (let k = 0; k < terms; k++) {
    const values = k === 0 ? samples : transform(reversedDerivative(spectrum, k));
    for (let n = 0; n < cells; n++) {
      coefficients[2 * (n * terms + k)] = values[2 * n];
      coefficients[2 * (n * terms + k) + 1] = values[2 * n + 1];
    }
  }
  return { cells, start: t0 - dt / 2, dt, terms, coefficients };
}

/** The angle through which harmonic j turns in half a cell. */
function halfCellAngle(j: number, cells: number): number {
  return (Math.PI * (2 * j <= cells ? j : j - cells)) / cells;
}

function termsNeeded(spectrum: Interleaved): number {
  const cells = spectrum.length / 2;
  const power = new Float64Array(cells).map(
    (_, j) => spectrum[2 * j] ** 2 + spectrum[2 * j + 1] ** 2,
  );
  const total = power.reduce((sum, value) => sum + value, 0);
  for (let k = 1; ; k++) {
    let left = 0;
    for (let j = 0; j < cells; j++) {
      power[j] *= (halfCellAngle(j, cells) / k) ** 2;
      left += power[j];
    }
    if (!(left > NEGLIGIBLE ** 2 * total)) return k;
  }
}

/**
 * Advances the spectrum in place from Taylor term k − 1 to term k, and returns it reversed and
 * scaled, so that a forward DFT inverts it.
 */
function reversedDerivative(spectrum: Interleaved, k: number): Interleaved {
  const cells = spectrum.length / 2;
  const reversed = new Float64Array(2 * cells);
  for (let j = 0; j < cells; j++) {
    const factor = halfCellAngle(j, cells) / k;
    const re = -factor * spectrum[2 * j + 1];
    spectrum[2 * j + 1] = factor * spectrum[2 * j];
    spectrum[2 * j] = re;
    // The Nyquist harmonic is a cosine, whose odd derivatives vanish at the samples.
    if (2 * j === cells && k % 2 === 1) continue;
    const target = 2 * ((cells - j) % cells);
    reversed[target] = spectrum[2 * j] / cells;
    reversed[target + 1] = spectrum[2 * j + 1] / cells;
  }
  return reversed;
}
