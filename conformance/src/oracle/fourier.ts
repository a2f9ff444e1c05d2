/** A DFT on fft.js alone, so that the oracle shares no code with the solvers that it judges. */
import FFT from 'fft.js';

/** Complex numbers as re, im, re, im, … */
export type Interleaved = Float64Array;

export function powerOfTwoFrom(length: number): number {
  let size = 2;
  while (size < length) size *= 2;
  return size;
}

/** The map x ↦ Σₙ xₙ e^{−2πikn/length}, for any length. */
export function fourierTransform(length: number): (values: Interleaved) => Interleaved {
  if (length !== powerOfTwoFrom(length)) return bluestein(length);
  const fft = new FFT(length);
  return (values) => {
    const result = new Float64Array(2 * length);
    fft.transform(result, values);
    return result;
  };
}

/** Since 2kn = k² + n² − (k − n)², a DFT is a convolution with a chirp. */
function bluestein(length: number): (values: Interleaved) => Interleaved {
  const size = powerOfTwoFrom(2 * length - 1);
  const fft = new FFT(size);
  const chirp = new Float64Array(2 * length);
  const kernel = new Float64Array(2 * size);
  for (let n = 0; n < length; n++) {
    const angle = (Math.PI * ((n * n) % (2 * length))) / length;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    chirp.set([cos, -sin], 2 * n);
    kernel.set([cos, sin], 2 * n);
    kernel.set([cos, sin], 2 * ((size - n) % size));
  }
  const response = new Float64Array(2 * size);
  fft.transform(response, kernel);
  return (values) => {
    const padded = new Float64Array(2 * size);
    const spectrum = new Float64Array(2 * size);
    padded.set(values);
    multiplyInPlace(padded, chirp);
    fft.transform(spectrum, padded);
    multiplyInPlace(spectrum, response);
    fft.inverseTransform(padded, spectrum);
    multiplyInPlace(padded, chirp);
    return padded.slice(0, 2 * length);
  };
}

function multiplyInPlace(values: Interleaved, factors: Interleaved): void {
  for (let n = 0; n < factors.length; n += 2) {
    const re = values[n] * factors[n] - values[n + 1] * factors[n + 1];
    values[n + 1] = values[n] * factors[n + 1] + values[n + 1] * factors[n];
    values[n] = re;
  }
}
