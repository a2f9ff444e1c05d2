/** Rows in the memory of assembly/rows.ts and assembly/wide-rows.ts, which count bytes. */
import type { Workspace } from '@nft/core/internal';
import type { Precision, RowArithmetic, RowKernels, VectorRow } from './kernels.js';

export type RowExports = Record<
  | 'multiplyAdd'
  | 'wideMultiplyAdd'
  | 'rotate'
  | 'wideRotate'
  | 'conjugate'
  | 'rescale'
  | 'exponential'
  | 'addProjection',
  (...parameters: number[]) => number
>;

export function wasmRows(space: Workspace<RowExports>): RowKernels {
  return {
    slowness: 1,
    withRows: (precision, work) => space.scoped(() => work(arithmetic(space, precision))),
  };
}

/** The kernels take 0 for a row that is absent. */
function third(v: VectorRow): number {
  return v.length > 2 ? 8 * v[2].start : 0;
}

function arithmetic(space: Workspace<RowExports>, precision: Precision): RowArithmetic {
  const kernels = space.exports;
  const multiplyAdd = precision === 'double' ? kernels.multiplyAdd : kernels.wideMultiplyAdd;
  const rotate = precision === 'double' ? kernels.rotate : kernels.wideRotate;
  let end = 0;
  let view = space.view(0, 0);
  // A view has length 0 once the memory has grown.
  const memory = (): Float64Array => (view.length < end ? (view = space.view(0, end)) : view);
  return {
    allocate(length: number): number {
      const start = space.allocate(length) / 8;
      end = start + length;
      memory().fill(0, start, end);
      return start;
    },
    memory,
    multiplyAdd: (n, out, x, y, z) =>
      multiplyAdd(n, 8 * out.start, 8 * x.start, 8 * y.start, 8 * y.step, 8 * z.start, 8 * z.step),
    rotate: (n, u, v) =>
      rotate(n, 8 * u[0].start, 8 * u[1].start, 8 * u[0].step, 8 * v[0].start, 8 * v[1].start),
    conjugate: (n, out, x) => kernels.conjugate(n, 8 * out.start, 8 * x.start, 8 * x.step),
    rescale: (n, v, factor) =>
      kernels.rescale(
        n,
        8 * v[0].start,
        8 * v[1].start,
        third(v),
        8 * factor.start,
        8 * factor.step,
      ),
    exponential: (n, z, v) => kernels.exponential(n, 8 * z.start, 8 * v[0].start, 8 * v[1].start),
    addProjection: (n, out, v, weight) =>
      kernels.addProjection(
        n,
        8 * out.start,
        8 * v[0].start,
        8 * v[1].start,
        third(v),
        8 * out.step,
        weight,
      ),
  };
}
