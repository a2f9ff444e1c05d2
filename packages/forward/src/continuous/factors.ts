/**
 * The transfer matrix of a signal over an interval of real ξ, as a product of as few Chebyshev series
 * as accuracy allows. Short blocks are solved at Chebyshev nodes, and an FFT tree multiplies them.
 *
 * The tree's error is a fraction of its largest value. That is 1 for κ = 1, so one factor does. For
 * κ = −1 large values would drown the small ones, so a factor ends where its values have grown.
 */
import type { Kappa } from '@nft/core';
import { chebyshevFit, chebyshevNodes, chebyshevTerms, EPSILON } from '@nft/core/internal';
import { multiplyScattering } from '@nft/poly/internal';
import type { Engine } from '../engine.js';
import type { Interval } from '../model/linear-spectrum.js';
import { blockGrid, type Model } from '../model/model.js';

/** The first column (A, B) over one stretch of time, laid out as `multiplyScattering` has it. */
export interface Factor {
  series: Float64Array;
  error: number;
}

export interface Factorisation {
  /** Earliest first. */
  factors: Factor[];
  /** The times that they cover. */
  start: number;
  end: number;
}

export interface Accuracy {
  kappa: Kappa;
  /** The error to aim at in a and b. */
  target: number;
  /** The largest |A| that a defocusing factor may reach. */
  growth: number;
}

/** The half-width of the interval times the length of a block. Measured to be near the fastest. */
const BLOCK_TYPE = 7;

/** ∫|q| over a defocusing block. */
const BLOCK_AREA = 1.5;

/** Bounds the memory of one tree. */
const MOST_BLOCKS = 2 ** 17;
const BLOCKS_PER_CALL = 2 ** 11;

export function factorise(
  model: Model,
  interval: Interval,
  { kappa, target, growth }: Accuracy,
  engine: Engine,
): Factorisation {
  const centre = (interval.from + interval.to) / 2;
  const half = (interval.to - interval.from) / 2;
  const strength = kappa === 1 ? 0 : model.bound;
  const grid = blockGrid(model, Math.min(BLOCK_TYPE / half, BLOCK_AREA / strength));
  const { length, count } = grid;
  const blockTarget = target / count / (kappa === 1 ? 1 : growth * growth);
  const truncation = Math.max(0.02 * blockTarget, 0.1 * EPSILON);
  // The terms must follow b, however weak it is; `target` has been scaled down with the signal.
  const termsFor = (blocks: number): number =>
    chebyshevTerms(half * length * blocks, strength * length * blocks - Math.log(truncation));
  const terms = 2 * Math.ceil(termsFor(1) / 2);
  const xi = chebyshevNodes(terms).map((x) => centre + half * x);
  const nodes = { re: xi, im: new Float64Array(terms) };
  const bank = { matrix: chebyshevFit(terms), rows: terms, taps: terms, hop: terms };
  const freeValues = Float64Array.from({ length: 2 * terms }, (_, i) =>
    i % 2 === 0 ? Math.cos(xi[i >> 1] * length) : -Math.sin(xi[i >> 1] * length),
  );
  const free = engine.poly.filterBank(bank, freeValues, 1);
  const ownError = 4 * truncation + EPSILON * (4 + 2 * length * (Math.abs(centre) + half));

  const solve = (first: number, blocks: number): { leaves: Float64Array; errors: Float64Array } => {
    const leaves = new Float64Array(4 * terms * blocks);
    const errors = new Float64Array(blocks);
    for (let done = 0; done < blocks; done += BLOCKS_PER_CALL) {
      const part = {
        start: grid.start + (first + done) * length,
        length,
        count: Math.min(BLOCKS_PER_CALL, blocks - done),
      };
      const tolerance = blockTarget / length;
      const columns = engine.kernels.scatterBlocks({ ...part, model, nodes, kappa, tolerance });
      leaves.set(engine.poly.filterBank(bank, columns.values, 2 * part.count), 4 * terms * done);
      errors.set(columns.errors, done);
      engine.report('continuous spectrum', (first + done + part.count) / count);
    }
    for (let leaf = 0; leaf < leaves.length; leaf += 4 * terms) {
      for (let i = 0; i < 2 * terms; i++) leaves[leaf + i] += free[i];
    }
    return { leaves, errors };
  };

  const factors: Factor[] = [];
  const multiply = (leaves: Float64Array, errors: Float64Array): void => {
    const blocks = errors.length;
    const product = multiplyScattering(
      { series: leaves, count: blocks, termsFor },
      kappa,
      engine.poly,
    );
    const peak = kappa === 1 ? 1 : product.peak;
    if (blocks === 1 || peak <= growth) {
      const error = errors.reduce((sum, own) => sum + own, blocks * ownError);
      factors.push({ series: product.series, error: error * Math.min(peak, growth) ** 2 });
      return;
    }
    const needed = Number.isFinite(peak) ? Math.ceil(Math.log(peak) / Math.log(growth)) : 64;
    const share = Math.ceil(blocks / Math.max(2, needed));
    for (let first = 0; first < blocks; first += share) {
      const own = leaves.subarray(4 * terms * first, 4 * terms * (first + share));
      multiply(own, errors.subarray(first, first + share));
    }
  };

  const share = Math.ceil(count / Math.ceil(count / MOST_BLOCKS));
  for (let first = 0; first < count; first += share) {
    const { leaves, errors } = solve(first, Math.min(share, count - first));
    multiply(leaves, errors);
  }
  return { factors, start: grid.start, end: grid.start + count * length };
}
