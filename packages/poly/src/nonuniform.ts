/**
 * Trigonometric sums at arbitrary angles: the non-uniform FFT of Dutt and Rokhlin, with a
 * Kaiser–Bessel window of 16 points on a twice oversampled grid. Good to about 1e-14 of the sum's size.
 */
import type { ComplexArray } from '@nft/core';
import { chebyshevTable, complexArray } from '@nft/core/internal';
import { checkNumbers, checkValues } from './checks.js';
import { GATHER_WIDTH, type PolyKernels } from './kernels/kernels.js';
import { polyKernels, type BackendOption } from './kernels/select.js';
import { nextPowerOfTwo, turnedBy } from './roots-of-unity.js';

const HALF = GATHER_WIDTH / 2;
const BETA = 1.5 * Math.PI * HALF;
const WINDOW_TERMS = 14;

let windowTable: Float64Array | undefined;

/** I₀(β√(1 − u²)) e^{−β} at the distances u·HALF from a point to its 16 neighbours on the grid. */
function window(): Float64Array {
  const weight = (s: number, index: number): number => {
    const u = ((s + 1) / 2 + HALF - 1 - index) / HALF;
    const quarterSquare = (BETA * BETA * (1 - u * u)) / 4;
    let sum = 1;
    for (let k = 70; k >= 1; k--) sum = 1 + (sum * quarterSquare) / (k * k);
    return sum * Math.exp(-BETA);
  };
  return (windowTable ??= chebyshevTable(weight, GATHER_WIDTH, WINDOW_TERMS));
}

/** One over the window's Fourier transform, for frequencies 0 … highest on a grid of `size` points. */
function corrections(highest: number, size: number): Float64Array {
  const factors = new Float64Array(highest + 1);
  for (let k = 0; k <= highest; k++) {
    const omega = (2 * Math.PI * HALF * k) / size;
    const root = Math.sqrt(BETA * BETA - omega * omega);
    factors[k] = (root / HALF) * Math.exp((omega * omega) / (BETA + root));
  }
  return factors;
}

/** Entries `from` to `to` − 1 of a periodic plane. */
function unrolled(plane: Float64Array, from: number, to: number): Float64Array {
  const result = new Float64Array(to - from);
  for (let j = from; j < to;) {
    const start = j & (plane.length - 1);
    const piece = plane.subarray(start, start + to - j);
    result.set(piece, j - from);
    j += piece.length;
  }
  return result;
}

function gridSize(highest: number): number {
  return nextPowerOfTwo(Math.max(4 * highest, GATHER_WIDTH));
}

/** Σ_j c_j e^{ijθ} at any angles θ, in O(n log n + number of angles). */
export function evaluateOnCircle(
  coefficients: ComplexArray,
  angles: ArrayLike<number>,
  options: BackendOption = {},
): ComplexArray {
  checkValues('coefficients', coefficients);
  checkNumbers('angles', angles);
  const turns = Float64Array.from(angles, (angle) => angle / (2 * Math.PI));
  const fractions = turns.map((turn) => turn - Math.floor(turn));
  const { re, im } = circleEvaluator(coefficients, polyKernels(options.backend))(fractions);
  const centre = Math.floor(coefficients.re.length / 2);
  fractions.forEach((fraction, k) => {
    const { re: cos, im: sin } = turnedBy(fraction, centre);
    [re[k], im[k]] = [re[k] * cos - im[k] * sin, re[k] * sin + im[k] * cos];
  });
  return { re, im };
}

/** Prepares Σ_j c_j e^{2πi(j − m)x}, where m = ⌊n/2⌋ is the middle index, for any x. */
export function circleEvaluator(
  coefficients: ComplexArray,
  kernels: PolyKernels,
): (turns: Float64Array) => ComplexArray {
  const centre = Math.floor(coefficients.re.length / 2);
  const size = gridSize(centre);
  const factors = corrections(centre, size);
  const spread = complexArray(size);
  for (let j = 0; j < coefficients.re.length; j++) {
    const index = (centre - j) & (size - 1);
    spread.re[index] = coefficients.re[j] * factors[Math.abs(j - centre)];
    spread.im[index] = coefficients.im[j] * factors[Math.abs(j - centre)];
  }
  const grid = kernels.fft(spread);
  const planes = [grid.re, grid.im].map((plane) => unrolled(plane, 1 - HALF, size + HALF + 1));
  return (turns) => {
    const positions = new Float64Array(turns.length);
    for (let k = 0; k < turns.length; k++) positions[k] = (turns[k] - Math.floor(turns[k])) * size;
    const [re, im] = kernels.gather(window(), planes, positions);
    return { re, im };
  };
}

/**
 * Prepares complex Chebyshev series of one length, each given as pairs (re, im). The result gives
 * their values at the points cos θ, for angles θ in [0, π].
 */
export function chebyshevEvaluator(
  series: Float64Array[],
  kernels: PolyKernels,
): (angles: Float64Array) => ComplexArray[] {
  const highest = series[0].length / 2 - 1;
  const size = gridSize(highest);
  const factors = corrections(highest, size);
  const spread = complexArray(size);
  const planes = series.flatMap((pairs) => {
    for (let k = 0; k <= highest; k++) {
      const weight = k === 0 ? factors[0] : factors[k] / 2;
      const mirror = -k & (size - 1);
      spread.re[k] = spread.re[mirror] = weight * pairs[2 * k];
      spread.im[k] = spread.im[mirror] = weight * pairs[2 * k + 1];
    }
    const grid = kernels.fft(spread);
    return [grid.re, grid.im].map((plane) => unrolled(plane, 1 - HALF, size / 2 + HALF + 1));
  });
  return (angles) => {
    const positions = new Float64Array(angles.length);
    for (let k = 0; k < angles.length; k++) positions[k] = (angles[k] / (2 * Math.PI)) * size;
    const values = kernels.gather(window(), planes, positions);
    return series.map((_, i) => ({ re: values[2 * i], im: values[2 * i + 1] }));
  };
}
