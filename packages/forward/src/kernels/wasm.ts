/** Moves arguments into the memory of the kernels in assembly/, and results out of it. */
import type { Complex } from '@nft/core';
import { Workspace } from '@nft/core/internal';
import { entriesOf } from '@nft/poly/internal';
import { OFFSET, PANEL_STRIDE, panelAt, TERMS } from '../model/model.js';
import { binary } from './binary.generated.js';
import { freeBlock, productOf } from './free.js';
import {
  formOf,
  reachOf,
  signalsOf,
  type BlockColumns,
  type BlockSeries,
  type BlockTask,
  type ForwardKernels,
  type Sweeper,
} from './kernels.js';

type Space = Workspace<
  Record<
    'scatterBlocks' | 'blockMatrices' | 'fullMatrices' | 'multiplyBlocks' | 'applyBlocks',
    (...parameters: number[]) => number
  >
>;

/** The states, and the tables of drifts, that assembly/blocks.ts needs room for. */
const SCRATCH = { states: 11, drifts: 126 };

export function loadWasmKernels(): ForwardKernels {
  const space: Space = new Workspace(binary);
  return {
    scatterBlocks: (task) => scatterBlocks(space, task),
    withSweepers: (work) => space.scoped(() => work((series) => loadSweeper(space, series))),
  };
}

function scatterBlocks(space: Space, task: BlockTask): BlockColumns {
  const { start, length, count, nodes, tolerance } = task;
  const system = 'model' in task ? [0, 0] : [task.order, task.background];
  const kappa = 'model' in task ? task.kappa : 0;
  const n = nodes.re.length;
  const records = new Float64Array(4 * n);
  for (let j = 0; j < n; j++) {
    records[8 * (j >> 1) + (j & 1)] = nodes.re[j];
    records[8 * (j >> 1) + (j & 1) + 2] = nodes.im[j];
  }
  // The free motion on a background divides by λ.
  for (let j = 0; j < n; j++) {
    if (nodes.re[j] === 0 && nodes.im[j] === 0) records[8 * (j >> 1) + (j & 1)] = 1e-100;
  }
  const state = 2 * entriesOf(formOf(task)) * n;
  return space.scoped(() => {
    const addresses = signalsOf(task).flatMap(({ panels, coefficients }) => {
      const first = panelAt(panels, start);
      const last = panelAt(panels, start + count * length);
      const from = panels[first + OFFSET];
      const to = panels[last + OFFSET] + 2 * panels[last + TERMS];
      return [
        space.write(panels.subarray(first, last + PANEL_STRIDE)),
        // Offsets count from the model's first coefficient. Addresses wrap, so this may be negative.
        space.write(coefficients.subarray(from, to)) - 8 * from,
      ];
    });
    const output = space.allocate(state * count);
    const errors = space.allocate(count);
    space.exports.scatterBlocks(
      space.write([start, length, count, kappa, tolerance, reachOf(nodes), ...system]),
      space.write(addresses),
      space.write(records),
      n,
      output,
      errors,
      space.allocate(SCRATCH.states * state + SCRATCH.drifts * 4 * n),
    );
    return { values: space.read(output, state * count), errors: space.read(errors, count) };
  });
}

function loadSweeper(space: Space, series: BlockSeries): Sweeper {
  const { count, terms, centre, radius, mu, length, full } = series;
  const order = full?.order ?? 2;
  const stride = 4 * order * order;
  const shape = space.write([count, terms, centre, radius, mu, length]);
  const kept = space.write(series.kept);
  const coefficients = space.write(series.coefficients);
  const matrices = space.allocate(stride * count);
  const output = space.allocate(4);
  const [free, room] = [space.allocate(stride), space.allocate(stride)];
  const { applyBlocks, blockMatrices, fullMatrices, multiplyBlocks } = space.exports;
  let result = space.view(output, 4);
  const fill = (lambda: Complex): void => {
    const { re, im } = lambda;
    if (full) {
      space.view(free, stride).set(freeBlock(lambda, length, full));
      fullMatrices(shape, kept, coefficients, re, im, matrices, order * order, free);
    } else blockMatrices(shape, kept, coefficients, re, im, matrices);
  };
  const apply = (lambda: Complex, vectors: Float64Array): number => {
    fill(lambda);
    const inside = space.view(room, vectors.length);
    inside.set(vectors);
    const exponent = applyBlocks(matrices, count, order, vectors.length / (4 * order), room);
    vectors.set(inside);
    return exponent;
  };
  return {
    matrices(lambda: Complex): Float64Array {
      fill(lambda);
      return space.view(matrices, stride * count);
    },
    apply,
    product({ re, im }: Complex): ReturnType<Sweeper['product']> {
      if (full) return productOf(apply, { re, im }, full);
      blockMatrices(shape, kept, coefficients, re, im, matrices);
      const exponent = multiplyBlocks(matrices, count, output);
      // A view empties when the memory grows.
      if (result.length === 0) result = space.view(output, 4);
      const value = { re: result[0], im: result[1] };
      return { value, slope: { re: result[2], im: result[3] }, exponent };
    },
  };
}
