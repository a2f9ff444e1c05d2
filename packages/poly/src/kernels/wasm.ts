/** Moves arguments into the memory of the kernels in assembly/, and results out of it. */
import type { ComplexArray } from '@nft/core';
import { resized, Workspace } from '@nft/core/internal';
import { nextPowerOfTwo, quarterWave } from '../roots-of-unity.js';
import { binary } from './binary.generated.js';
import { jsKernels } from './js.js';
import {
  entriesOf,
  type FilterBank,
  type MatrixForm,
  type NodePlan,
  type PackedFactors,
  type PolyKernels,
  type StepTable,
} from './kernels.js';
import { PLANE_GAP, prepareFft } from './wasm-fft.js';

type Exports = Record<
  | 'setTwiddles'
  | 'setQuarterWave'
  | 'scrambledFft'
  | 'unscramble'
  | 'filterBank'
  | 'gather'
  | 'multiplyMatrices'
  | 'multiplyScattering'
  | 'aberthPass'
  | 'sweepSteps',
  (...parameters: number[]) => number
>;
type Space = Workspace<Exports>;

export function loadWasmKernels(): PolyKernels {
  const space: Space = new Workspace<Exports>(binary);
  return {
    fft: (values) => fft(space, values),
    filterBank: (bank, pairs, count) => filterBank(space, bank, pairs, count),
    gather: (window, grids, positions) => gather(space, window, grids, positions),
    multiplyMatrices: (factors) => multiplyMatrices(space, factors),
    multiplyScattering: (...all) => multiplyScattering(space, ...all),
    refineRoots: (...all) => refineRoots(space, ...all),
    sweepSteps: (...all) => sweepSteps(space, ...all),
  };
}

function fft(space: Space, values: ComplexArray): ComplexArray {
  const n = values.re.length;
  if (n < 4) return jsKernels.fft(values);
  prepareFft(space, n);
  return space.scoped(() => {
    const re = space.write(values.re);
    const im = space.write(values.im);
    const ordered = space.allocate(n);
    space.exports.scrambledFft(re, im, n);
    space.exports.unscramble(re, ordered, n);
    space.exports.unscramble(im, re, n);
    return space.readComplex(ordered, re, n);
  });
}

function filterBank(
  space: Space,
  bank: FilterBank,
  pairs: Float64Array,
  count: number,
): Float64Array {
  const { rows, taps, hop } = bank;
  return space.scoped(() => {
    const matrix = space.allocate((rows + 3) * taps);
    space
      .view(matrix, (rows + 3) * taps)
      .fill(0)
      .set(bank.matrix.subarray(0, rows * taps));
    const input = space.write(pairs);
    const output = space.allocate(2 * (rows * count + 3));
    space.exports.filterBank(matrix, rows, taps, input, hop, count, output);
    return space.read(output, 2 * rows * count);
  });
}

function gather(
  space: Space,
  window: Float64Array,
  grids: Float64Array[],
  positions: Float64Array,
): Float64Array[] {
  const length = grids[0].length;
  const count = positions.length;
  return space.scoped(() => {
    const planes = space.allocate(grids.length * length);
    grids.forEach((grid, i) => space.view(planes + 8 * i * length, length).set(grid));
    const output = space.allocate(grids.length * count);
    const [weights, at] = [space.write(window), space.write(positions)];
    space.exports.gather(
      weights,
      window.length / 16,
      planes,
      grids.length,
      length,
      at,
      count,
      output,
    );
    return grids.map((_, i) => space.read(output + 8 * i * count, count));
  });
}

function multiplyMatrices(
  space: Space,
  { order, data, starts }: PackedFactors,
): { data: Float64Array; exponent: number } {
  const count = starts.length - 1;
  const planes = 2 * order * order;
  const terms = (first: number, end: number): number =>
    starts[end] - starts[first] - (end - first) + 1;
  const scratch = (first: number, end: number): number => {
    if (end - first === 1) return 0;
    const n = terms(first, end);
    const middle = Math.floor((first + end) / 2);
    const transforms = (2 * planes + 2) * (nextPowerOfTwo(n - 1) + PLANE_GAP);
    return planes * (n + 1) + Math.max(transforms, scratch(first, middle), scratch(middle, end));
  };
  const size = nextPowerOfTwo(terms(0, count) - 1);
  prepareFft(space, size);
  prepareFft(space, size / 2);
  return space.scoped(() => {
    const length = planes * terms(0, count);
    const [factors, totals] = [space.write(data), space.write(starts)];
    const [output, free] = [space.allocate(length), space.allocate(scratch(0, count))];
    const exponent = space.exports.multiplyMatrices(factors, totals, 0, count, order, output, free);
    return { data: space.read(output, length), exponent };
  });
}

function multiplyScattering(
  space: Space,
  leaves: Float64Array,
  count: number,
  plans: ReadonlyMap<number, NodePlan>,
  form: MatrixForm,
): { series: Float64Array; peak: number } {
  const [kappa, order] = typeof form === 'number' ? [form, 0] : [0, form.order];
  const parts = 2 * entriesOf(form);
  const table = new Float64Array(3 * count + 3);
  for (const [leafCount, { terms, size, children }] of plans) {
    table.set([terms, size, children], 3 * leafCount);
    if (leafCount === 1) continue;
    prepareFft(space, size);
    space.table(`quarter wave ${size}`, () =>
      space.exports.setQuarterWave(size, space.write(quarterWave(size))),
    );
  }
  // A node needs planes for its product, and beyond them as many for a child's values or that child's own room.
  const scratch = (leafCount: number): number => {
    if (leafCount === 1) return 0;
    const planes = parts * (table[3 * leafCount + 1] + PLANE_GAP);
    const share = leafCount / table[3 * leafCount + 2];
    return planes + Math.max(planes, scratch(Math.ceil(share)), scratch(Math.floor(share)));
  };
  return space.scoped(() => {
    const length = parts * table[3 * count];
    const [input, plan] = [space.write(leaves), space.write(table)];
    const [output, free] = [space.allocate(length), space.allocate(scratch(count))];
    const square = space.exports.multiplyScattering(input, count, plan, kappa, order, output, free);
    return { series: space.read(output, length), peak: Math.sqrt(square) };
  });
}

function refineRoots(
  space: Space,
  { re, im }: ComplexArray,
  starts: ComplexArray,
  passes: number,
): { roots: ComplexArray; open: number } {
  const degree = starts.re.length;
  const stride = 2 * Math.ceil(re.length / 2);
  const padded = new Float64Array(4 * stride);
  const planes = [re, im, re.slice().reverse(), im.slice().reverse()];
  planes.forEach((plane, k) => padded.set(plane, k * stride));
  const points = resized(starts, degree + 1);
  points.re[degree] = 1e200;
  return space.scoped(() => {
    const coefficients = space.write(padded);
    const [rootsRe, rootsIm] = [space.write(points.re), space.write(points.im)];
    const flags = space.write(new Float64Array(degree).fill(1));
    let open = degree;
    for (let pass = 0; pass < passes && open > 0; pass++) {
      open = space.exports.aberthPass(coefficients, stride, degree, rootsRe, rootsIm, flags);
    }
    return { roots: space.readComplex(rootsRe, rootsIm, degree), open };
  });
}

function sweepSteps(
  space: Space,
  { order, terms, data }: StepTable,
  column: number,
  points: ComplexArray,
): Float64Array {
  const count = data.length / (2 * terms * order * order);
  const pairs = Math.ceil(points.re.length / 2);
  const padded = resized(points, 2 * pairs);
  const length = 4 * order + 1;
  return space.scoped(() => {
    const [steps, re, im] = [space.write(data), space.write(padded.re), space.write(padded.im)];
    const [scratch, output] = [space.allocate(16 * order), space.allocate(2 * pairs * length)];
    space.exports.sweepSteps(steps, count, order, terms, column, re, im, pairs, scratch, output);
    const lanes = space.view(output, 2 * pairs * length);
    return new Float64Array(length * points.re.length).map((_, k) => {
      const point = Math.floor(k / length);
      return lanes[2 * (length * (point >> 1) + (k % length)) + (point & 1)];
    });
  });
}
