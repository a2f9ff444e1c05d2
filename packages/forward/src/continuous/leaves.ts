/** Short blocks of a signal, each as a few Chebyshev series in ξ: the leaves of the product tree. */
import { NftError, type Kappa } from '@nft/core';
import { chebyshevFit, chebyshevNodes, chebyshevTerms, EPSILON, rounded } from '@nft/core/internal';
import { entriesOf, type FilterBank } from '@nft/poly/internal';
import type { Engine } from '../engine.js';
import { blocksOf, type System } from '../general/system.js';
import { freeTransfer } from '../kernels/free.js';
import { formOf, type BlockGrid, type Coupling } from '../kernels/kernels.js';
import type { Interval } from '../model/linear-spectrum.js';
import type { Model } from '../model/model.js';

export interface LeafPlan extends BlockGrid {
  coupling: Coupling;
  xi: Float64Array;
  fit: FilterBank;
  /** The error allowed in one block, and that of cutting off its series. */
  target: number;
  truncation: number;
  /** The terms that a product of so many blocks needs. */
  termsFor: (blocks: number) => number;
  /** The leaf of a block without signal. */
  free: Float64Array;
}

export interface Leaves {
  series: Float64Array;
  errors: Float64Array;
}

/** The half-width of the interval times the length of a block. Measured to be near the fastest. */
const BLOCK_TYPE = 7;

/** Above what the longest signal needs over its whole band, so only a strong one can reach it. */
const MOST_BLOCKS = 1e7;

/** Few enough for what is copied in and out to stay in the cache. */
const BLOCKS_PER_CALL = 2 ** 7;

/** Blocks end well inside their allowance, so while there are savings they may take this much more. */
const CREDIT = 3;

/** `mostArea` bounds ∫|q| over a defocusing block, whose entries may grow to e^area. A system ignores κ. */
export function planLeaves(
  model: Model | System,
  { from, to }: Interval,
  { kappa, target, mostArea }: { kappa: Kappa; target: number; mostArea: number },
  engine: Engine,
): LeafPlan {
  const half = (to - from) / 2;
  const coupling = 'q' in model ? model : { model, kappa };
  const strength = 'q' in model ? model.strength : kappa === 1 ? 0 : model.bound;
  const grid = blocksOf(model, Math.min(BLOCK_TYPE / half, mostArea / strength));
  const { length, count } = grid;
  if (count > MOST_BLOCKS) {
    throw new NftError(
      'limit-exceeded',
      `The signal is too strong for its length: max |q| times its duration is ${rounded(model.bound * length * count)}. Check that q and t are in normalised units, or narrow the window.`,
    );
  }
  const truncation = Math.max((0.02 * target) / count, 0.02 * EPSILON);
  const termsFor = (blocks: number): number =>
    chebyshevTerms(half * length * blocks, strength * length * blocks - Math.log(truncation));
  const terms = 2 * Math.ceil(termsFor(1) / 2);
  const xi = chebyshevNodes(terms).map((x) => (from + to) / 2 + half * x);
  const fit = { matrix: chebyshevFit(terms), rows: terms, taps: terms, hop: terms };
  const entries = entriesOf(formOf(coupling));
  const values = new Float64Array(2 * entries * terms);
  xi.forEach((x, j) => {
    const matrix =
      'q' in model ? freeTransfer(x, length, model) : [Math.cos(x * length), -Math.sin(x * length)];
    matrix.forEach((part, i) => (values[2 * ((i >> 1) * terms + j) + (i & 1)] = part));
  });
  const free = engine.poly.filterBank(fit, values, entries);
  return { ...grid, coupling, xi, fit, target: target / count, truncation, termsFor, free };
}

/** The leaves of `count` blocks, from block `first` on. */
export function solveLeaves(
  model: Model | System,
  plan: LeafPlan,
  first: number,
  count: number,
  engine: Engine,
): Leaves {
  const { length, coupling, xi, fit, free } = plan;
  const nodes = { re: xi, im: new Float64Array(xi.length) };
  const task = { ...coupling, nodes, length };
  const entries = entriesOf(formOf(coupling));
  const series = new Float64Array(free.length * count);
  const errors = new Float64Array(count);
  let saved = 0;
  for (let done = 0; done < count; done += BLOCKS_PER_CALL) {
    const blocks = Math.min(BLOCKS_PER_CALL, count - done);
    const start = plan.start + (first + done) * length;
    const allowed = Math.min(CREDIT * plan.target, plan.target + Math.max(0, saved) / blocks);
    const tolerance = Math.max(allowed / length, model.grain);
    const columns = engine.kernels.scatterBlocks({ ...task, tolerance, start, count: blocks });
    saved += columns.errors.reduce((left, error) => left - error, blocks * plan.target);
    series.set(engine.poly.filterBank(fit, columns.values, entries * blocks), free.length * done);
    errors.set(columns.errors, done);
    engine.report('continuous spectrum', (first + done + blocks) / plan.count);
  }
  // Of a first column, only A moves without a signal.
  const moving = entries === 2 ? free.length / 2 : free.length;
  for (let leaf = 0; leaf < series.length; leaf += free.length) {
    for (let i = 0; i < moving; i++) series[leaf + i] += free[i];
  }
  return { series, errors };
}
