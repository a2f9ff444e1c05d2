/** Moves arguments into the memory of the kernels in assembly/, and results out of it. */
import type { Complex } from '@nft/core';
import { Workspace } from '@nft/core/internal';
import { OFFSET, PANEL_STRIDE, panelAt, TERMS } from '../model/model.js';
import { binary } from './binary.generated.js';
import {
  MATRIX_STRIDE,
  reachOf,
  type BlockColumns,
  type BlockSeries,
  type BlockTask,
  type ForwardKernels,
  type Sweeper,
} from './kernels.js';

type Space = Workspace<
  Record<'scatterBlocks' | 'blockMatrices' | 'multiplyBlocks', (...parameters: number[]) => number>
>;

/** Columns of working memory that assembly/blocks.ts needs. */
const SCRATCH_COLUMNS = 132;

export function loadWasmKernels(): ForwardKernels {
  const space: Space = new Workspace(binary);
  return {
    scatterBlocks: (task) => scatterBlocks(space, task),
    withSweepers: (work) => space.scoped(() => work((series) => loadSweeper(space, series))),
  };
}

function scatterBlocks(space: Space, task: BlockTask): BlockColumns {
  const { model, start, length, count, nodes, kappa, tolerance } = task;
  const n = nodes.re.length;
  const records = new Float64Array(4 * n);
  for (let j = 0; j < n; j++) {
    records[8 * (j >> 1) + (j & 1)] = nodes.re[j];
    records[8 * (j >> 1) + (j & 1) + 2] = nodes.im[j];
  }
  const first = panelAt(model.panels, start);
  const last = panelAt(model.panels, start + count * length);
  const from = model.panels[first + OFFSET];
  const to = model.panels[last + OFFSET] + 2 * model.panels[last + TERMS];
  return space.scoped(() => {
    const output = space.allocate(4 * n * count);
    const errors = space.allocate(count);
    space.exports.scatterBlocks(
      space.write([start, length, count, kappa, tolerance, reachOf(nodes)]),
      space.write(model.panels.subarray(first, last + PANEL_STRIDE)),
      // Offsets count from the model's first coefficient. Addresses wrap, so this may be negative.
      space.write(model.coefficients.subarray(from, to)) - 8 * from,
      space.write(records),
      n,
      output,
      errors,
      space.allocate(SCRATCH_COLUMNS * 4 * n),
    );
    return { values: space.read(output, 4 * n * count), errors: space.read(errors, count) };
  });
}

function loadSweeper(space: Space, series: BlockSeries): Sweeper {
  const { count, terms, centre, radius, mu, length } = series;
  const shape = space.write([count, terms, centre, radius, mu, length]);
  const kept = space.write(series.kept);
  const coefficients = space.write(series.coefficients);
  const matrices = space.allocate(MATRIX_STRIDE * count);
  const output = space.allocate(4);
  const { blockMatrices, multiplyBlocks } = space.exports;
  let result = space.view(output, 4);
  return {
    matrices({ re, im }: Complex): Float64Array {
      blockMatrices(shape, kept, coefficients, re, im, matrices);
      return space.view(matrices, MATRIX_STRIDE * count);
    },
    product({ re, im }: Complex): ReturnType<Sweeper['product']> {
      blockMatrices(shape, kept, coefficients, re, im, matrices);
      const exponent = multiplyBlocks(matrices, count, output);
      // A view empties when the memory grows.
      if (result.length === 0) result = space.view(output, 4);
      const value = { re: result[0], im: result[1] };
      return { value, slope: { re: result[2], im: result[3] }, exponent };
    },
  };
}
