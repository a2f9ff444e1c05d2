/** The kernels in plain TypeScript: the readable statement, the test oracle and the fallback. */
import { multiplyScattering } from './js-chebyshev-tree.js';
import { jsFft } from './js-fft.js';
import { multiplyMatrices } from './js-matrix-tree.js';
import { refineRoots } from './js-roots.js';
import { sweepSteps } from './js-step-sweep.js';
import { GATHER_WIDTH, type FilterBank, type PolyKernels } from './kernels.js';

export const jsKernels: PolyKernels = {
  fft: jsFft,
  filterBank,
  gather,
  multiplyMatrices,
  multiplyScattering,
  refineRoots,
  sweepSteps,
};

function filterBank(bank: FilterBank, pairs: Float64Array, count: number): Float64Array {
  const { matrix, rows, taps, hop } = bank;
  const output = new Float64Array(2 * rows * count);
  for (let window = 0; window < count; window++) {
    for (let row = 0; row < rows; row++) {
      let re = 0;
      let im = 0;
      for (let tap = 0; tap < taps; tap++) {
        re += matrix[row * taps + tap] * pairs[2 * (hop * window + tap)];
        im += matrix[row * taps + tap] * pairs[2 * (hop * window + tap) + 1];
      }
      output[2 * (window * rows + row)] = re;
      output[2 * (window * rows + row) + 1] = im;
    }
  }
  return output;
}

function gather(
  window: Float64Array,
  grids: Float64Array[],
  positions: Float64Array,
): Float64Array[] {
  const output = grids.map(() => new Float64Array(positions.length));
  const weights = new Float64Array(GATHER_WIDTH);
  positions.forEach((position, point) => {
    const first = Math.floor(position);
    const s = 2 * (position - first) - 1;
    weights.fill(0);
    for (let row = 0, previous = s, current = 1; row < window.length; row += GATHER_WIDTH) {
      for (let j = 0; j < GATHER_WIDTH; j++) weights[j] += current * window[row + j];
      [previous, current] = [current, 2 * s * current - previous];
    }
    grids.forEach((grid, plane) => {
      for (let j = 0; j < GATHER_WIDTH; j++) output[plane][point] += weights[j] * grid[first + j];
    });
  });
  return output;
}
