/**
 * The transfer matrix of a signal over an interval of real ξ, as a product of as few Chebyshev series
 * as accuracy allows. An FFT tree multiplies the leaves.
 *
 * The tree's error is a fraction of its largest value. That is 1 for κ = 1, so one factor does. For
 * κ = −1 large values would drown the small ones, so a factor ends where its values have grown.
 * A general system is treated like the one or the other, according to whether it is unitary.
 */
import type { Kappa } from '@nft/core';
import { chebyshevTerms, EPSILON } from '@nft/core/internal';
import { multiplyScattering } from '@nft/poly/internal';
import type { Engine } from '../engine.js';
import type { System } from '../general/system.js';
import { formOf, signalsOf } from '../kernels/kernels.js';
import type { Interval } from '../model/linear-spectrum.js';
import { END, PANEL_STRIDE, panelAt, SIZE, START, type Model } from '../model/model.js';
import { planLeaves, solveLeaves, type LeafPlan, type Leaves } from './leaves.js';

/** The first column (A, B), or a system's matrix, over one stretch of time, laid out as `multiplyScattering` has it. */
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
  /**
   * A of no signal, e^{−iξT}, with the same rounding of the phases as the factors have. Dividing by
   * it leaves only the rounding where the signal is strong. Present if the target calls for that.
   */
  free?: Float64Array;
  /** The part of the factors' errors that comes from rounded phases. */
  phaseError: number;
  /** Whether a lower target would gain nothing. */
  finest: boolean;
}

export interface Accuracy {
  kappa: Kappa;
  /** The error to aim at in a and b. */
  target: number;
  /** The error that must not be exceeded. */
  tolerance: number;
  /** Whether the values serve only a survey, so that a cautious estimate does no harm. */
  rough?: boolean;
}

/** Bounds the memory of one tree. */
const MOST_BLOCKS = 2 ** 17;

/** The rounding error per radian of ξT, and per block. Empirical, with a margin. */
const PHASE_ROUNDING = 4 * EPSILON;
const BLOCK_ROUNDING = EPSILON;

/** The least and the most that |A| may reach in a defocusing factor. */
const GROWTH = { least: 2.5, most: 1e4 };

/** For a system, κ says only whether it is unitary. */
export function factorise(
  model: Model | System,
  interval: Interval,
  { kappa, target, tolerance }: Accuracy,
  engine: Engine,
): Factorisation {
  const reach = Math.max(-interval.from, interval.to);
  const duration = model.end - model.start;
  const strong = 'q' in model ? duration : strongDuration(model);
  const floor = PHASE_ROUNDING * (1 + (reach + 4 * model.bound) * strong);
  const growth =
    kappa === 1 ? 1 : Math.min(GROWTH.most, Math.max(GROWTH.least, tolerance / (30 * floor)));
  const mostArea = Math.min(3, Math.log(2 * growth));
  const plan = planLeaves(model, interval, { kappa, target: target / growth, mostArea }, engine);
  const { count, length } = plan;
  const calibrated =
    PHASE_ROUNDING * reach * duration * growth > target &&
    strong < duration / 2 &&
    count <= MOST_BLOCKS;
  const exposed = calibrated ? strong : duration;
  const phaseError = PHASE_ROUNDING * reach * exposed;
  const rounding = phaseError + BLOCK_ROUNDING * (exposed / length + 10 * Math.sqrt(count));
  const blockError = 4 * plan.truncation + rounding / count;

  const factors: Factor[] = [];
  /** Returns the largest |A| that the leaves reach together. */
  const multiply = ({ series, errors }: Leaves): number => {
    const blocks = errors.length;
    const leaves = { series, count: blocks, termsFor: plan.termsFor };
    const product = multiplyScattering(leaves, formOf(plan.coupling), engine.poly);
    const peak = kappa === 1 ? 1 : product.peak;
    if (blocks === 1 || peak <= growth) {
      const error = errors.reduce((sum, own) => sum + own, blocks * blockError);
      factors.push({ series: product.series, error: error * Math.min(peak, 1.1 * growth) });
      return peak;
    }
    const needed = Math.log(peak) / Math.log(growth);
    const share = Math.ceil(blocks / (needed < 16 ? Math.max(2, Math.ceil(needed)) : 16));
    for (let first = 0; first < blocks; first += share) {
      multiply({
        series: series.subarray(plan.free.length * first, plan.free.length * (first + share)),
        errors: errors.subarray(first, first + share),
      });
    }
    return peak;
  };
  // Each stretch gets the area that the last one suggests, so that few trees are built in vain.
  let area = kappa === 1 ? Infinity : Math.acosh(growth);
  for (let first = 0; first < count;) {
    const stretch = stretchFrom(plan, first, area);
    const peak = multiply(solveLeaves(model, plan, first, stretch.blocks, engine));
    // The peak of a single leaf is only a rough bound.
    const room =
      stretch.blocks === 1 ? 2 : (0.85 * Math.acosh(growth)) / Math.acosh(Math.max(1, peak));
    area = stretch.area * (room > 0.1 ? Math.min(2, room) : 0.1);
    first += stretch.blocks;
  }
  return {
    factors,
    start: plan.start,
    end: plan.start + count * length,
    free: calibrated ? freeProduct(plan, interval, engine) : undefined,
    phaseError,
    finest: growth <= GROWTH.least && target / growth < 0.1 * floor,
  };
}

/** The blocks from `first` on whose ∫|q| is at most `mostArea`, but at least one, and that integral. */
function stretchFrom(
  { coupling, start, length, count }: LeafPlan,
  first: number,
  mostArea: number,
): { blocks: number; area: number } {
  const most = Math.min(MOST_BLOCKS, count - first);
  if (mostArea === Infinity) return { blocks: most, area: Infinity };
  const signals = signalsOf(coupling);
  let area = 0;
  for (let blocks = 0; blocks < most; blocks++) {
    const from = start + (first + blocks) * length;
    let own = 0;
    for (const { panels } of signals) own += areaOver(panels, from, from + length) / signals.length;
    if (blocks > 0 && area + own > mostArea) return { blocks, area: area + own / 2 };
    area += own;
  }
  return { blocks: most, area: mostArea };
}

function areaOver(panels: Float64Array, from: number, end: number): number {
  let area = 0;
  for (let panel = panelAt(panels, from); from < end; panel += PANEL_STRIDE) {
    const to = Math.min(end, panels[panel + END]);
    area += panels[panel + SIZE] * (to - from);
    from = to;
  }
  return area;
}

/** Twice the distance from the middle at which the area further out is about 1. Phases gather within it. */
function strongDuration({ panels, start, end }: Model): number {
  const middle = (start + end) / 2;
  const distances = [-1, 1].map((side) => {
    let [area, distance] = [0, 0];
    for (let i = 0; i < panels.length - PANEL_STRIDE; i += PANEL_STRIDE) {
      const panel = side < 0 ? i : panels.length - 2 * PANEL_STRIDE - i;
      const [from, to] = [panels[panel + START], panels[panel + END]];
      const length = side < 0 ? Math.min(to, middle) - from : to - Math.max(from, middle);
      if (length <= 0) break;
      area += panels[panel + SIZE] * length;
      distance += Math.min(1, area) * length;
    }
    return distance;
  });
  return 2 * Math.max(...distances);
}

function freeProduct(plan: LeafPlan, { from, to }: Interval, engine: Engine): Float64Array {
  const { count, free } = plan;
  const series = new Float64Array(free.length * count);
  for (let block = 0; block < count; block++) series.set(free, free.length * block);
  const termsFor = (blocks: number): number =>
    chebyshevTerms(((to - from) / 2) * plan.length * blocks, -Math.log(plan.truncation));
  const product = multiplyScattering({ series, count, termsFor }, 1, engine.poly).series;
  return product.subarray(0, product.length / 2);
}
