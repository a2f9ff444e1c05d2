/** Extrapolated kicks through the blocks of a signal. src/kernels/js-blocks.ts explains each rule. */
import {
  add,
  entry,
  highs,
  laneMax,
  lows,
  mul,
  productIm,
  productRe,
  sub,
  wholeEntry,
} from '../../poly/assembly/simd';
import { crossConstant, drift, fillDrifts, kick } from './column';
import {
  continuesLast,
  PANEL_BYTES,
  panelAt,
  panelEnd,
  panelRate,
  panelSeries,
  panelSize,
  panelTerms,
  sampleMidpoints,
} from './panels';

const EPSILON: f64 = 1.1102230246251565e-16;
const LEVELS: usize = 9;
const REFINEMENTS = memory.data<f64>([1, 1.5, 2, 2.5, 3, 4, 5.5, 7.5, 10]);
const MOST_PERIODS: f64 = 6;
const MOST_STEPS: usize = 120;
const RETRIES = 3;

const STEPS = memory.data(8 * 9);
const WEIGHTS = memory.data(8 * 9);
const SAMPLES = memory.data(16 * 124, 16);
/** Per number of steps, the step length whose drifts are cached. */
const CACHED = memory.data(8 * 121);

let coefficients: usize = 0;
let nodes: usize = 0;
let bytes: usize = 0;
let kappa: f64 = 0;
let tolerance: f64 = 0;
let reach: f64 = 0;
/** The column, its extrapolation, one column per level, and the cached drifts, in this order. */
let column: usize = 0;
let blockStart: f64 = 0;
let area: f64 = 0;

function driftsFor(slot: usize, h: f64): usize {
  const drifts = column + bytes * (2 + LEVELS + slot);
  if (entry(CACHED, slot) !== h) {
    store<f64>(CACHED + 8 * slot, h);
    fillDrifts(drifts, nodes, bytes, h);
  }
  return drifts;
}

/** Puts into the third quarter of each record of nodes the squared size of β that counts as 1. */
function setUnits(elapsed: f64): void {
  for (let record = nodes; record < nodes + bytes; record += 64) {
    for (let j = record; j < record + 16; j += 8) {
      const height = entry(j, 2);
      store<f64>(j, height < 0 ? Math.exp(-4 * height * elapsed) : 1, 32);
    }
  }
}

/** Extrapolates levels 0 … `level`, and returns the largest relative change that this made. */
function extrapolate(level: usize): f64 {
  const newest = entry(STEPS, level);
  for (let j: usize = 0; j < level; j++) {
    const own = entry(STEPS, j);
    let weight = (own * own) / (own * own - newest * newest);
    for (let i: usize = 0; i < level; i++) {
      const other = entry(STEPS, i);
      if (i !== j) weight *= (own * own) / (own * own - other * other);
    }
    store<f64>(WEIGHTS + 8 * j, weight);
  }
  let worst = f64x2.splat(0);
  for (let record = column + bytes; record < column + 2 * bytes; record += 64) {
    let change = f64x2.splat(0);
    let size = change;
    for (let p = record; p < record + 64; p += 16) {
      const finest = v128.load(p + bytes * (1 + level));
      let correction = f64x2.splat(0);
      for (let j: usize = 0; j < level; j++) {
        const gap = sub(v128.load(p + bytes * (1 + j)), finest);
        correction = add(correction, mul(v128.load64_splat(WEIGHTS + 8 * j), gap));
      }
      const value = add(finest, correction);
      const difference = sub(value, v128.load(p));
      v128.store(p, value);
      change = add(change, mul(difference, difference));
      size = add(size, mul(value, value));
    }
    const unit = v128.load(nodes + (record - column - bytes), 32);
    const scale = f64x2.pmax(unit, mul(f64x2.splat(0.25), size));
    worst = f64x2.max(worst, f64x2.div(change, scale));
  }
  return sqrt(laneMax(worst));
}

/** Carries the column over a smooth stretch, and returns the error. */
function advance(panel: usize, from: f64, to: f64, retries: i32): f64 {
  const length = to - from;
  let rate = panelRate(panel);
  let size = panelSize(panel);
  for (let last = panel; panelEnd(last) < to; last += PANEL_BYTES) {
    rate = max(rate, panelRate(last + PANEL_BYTES));
    size = max(size, panelSize(last + PANEL_BYTES));
  }
  if (size <= tolerance) {
    drift(column, driftsFor(0, length) + 32, bytes);
    return size * length;
  }
  if (panelEnd(panel) >= to && panelTerms(panel) === 1) {
    const turn = (reach + size) * length;
    let halvings = 0;
    for (let bound: f64 = 1; bound < turn; bound *= 2) halvings++;
    const q = panelSeries(panel, coefficients);
    crossConstant(column, driftsFor(0, length), nodes, bytes, q, length, halvings, kappa);
    area += size * length;
    return EPSILON * (1 + 2 * turn);
  }

  const periods = (length * max(2 * reach + rate + size, 3 * size)) / (2 * Math.PI);
  if (periods <= MOST_PERIODS) {
    const coarsest = 2 * max(1, ceil(periods));
    const amplitude = min(1, area + size * length);
    let before: f64 = 0;
    setUnits(to - blockStart);
    for (let level: usize = 0; level < LEVELS; level++) {
      const steps = coarsest * entry(REFINEMENTS, level);
      store<f64>(STEPS + 8 * level, steps);
      const n = wholeEntry(STEPS, level);
      const h = length / steps;
      const own = column + bytes * (2 + level);
      memory.copy(own, column, bytes);
      sampleMidpoints(panel, coefficients, from, h, n, SAMPLES);
      kick(own, driftsFor(n, h), bytes, SAMPLES, n, h, kappa);
      const change = extrapolate(level);
      if (level === 0) continue;
      const ratio = max(change / before, (coarsest * coarsest) / (steps * steps));
      const error = change < before ? change * min(1, 4 * ratio) : change;
      const rounding = EPSILON * (2 + sqrt(steps)) * amplitude;
      const noisy = change <= (4 * change > before ? 32 : 2) * rounding;
      const settled = error <= max(tolerance * length, rounding / 2) || noisy;
      if (settled || (level === LEVELS - 1 && retries === 0)) {
        memory.copy(column, column + bytes, bytes);
        area += size * length;
        return (noisy ? min(error, rounding) : error) + rounding / 4;
      }
      before = change;
    }
    retries--;
  }
  const middle = from + length / 2;
  const first = advance(panel, from, middle, retries);
  return first + advance(panelAt(panel, middle), middle, to, retries);
}

/** Writes α e^{−iλL} for all nodes as pairs, then β e^{−iλL}. */
function writeColumn(output: usize, length: f64): void {
  const backwards = driftsFor(1, -length);
  for (let j: usize = 0; j < bytes; j += 64) {
    const wr = add(f64x2.splat(1), v128.load(backwards + j));
    const wi = v128.load(backwards + j, 16);
    for (let half: usize = 0; half < 2; half++) {
      const xr = v128.load(column + j + 32 * half);
      const xi = v128.load(column + j + 32 * half, 16);
      const re = productRe(xr, xi, wr, wi);
      const im = productIm(xr, xi, wr, wi);
      const to = output + (j + half * bytes) / 2;
      v128.store(to, lows(re, im));
      v128.store(to, highs(re, im), 16);
    }
  }
}

/** `settings` holds start, length, count, κ, tolerance and reach. `scratch` holds 132 columns. */
export function scatterBlocks(
  settings: usize,
  panel: usize,
  series: usize,
  nodeRecords: usize,
  nodeCount: usize,
  output: usize,
  errors: usize,
  scratch: usize,
): void {
  const start = entry(settings, 0);
  const length = entry(settings, 1);
  kappa = entry(settings, 3);
  tolerance = entry(settings, 4);
  reach = entry(settings, 5);
  coefficients = series;
  nodes = nodeRecords;
  bytes = 32 * nodeCount;
  column = scratch;
  memory.fill(CACHED, 0, 8 * (MOST_STEPS + 1));
  for (let block: usize = 0; block < wholeEntry(settings, 2); block++) {
    const end = start + <f64>(block + 1) * length;
    let error: f64 = 0;
    blockStart = end - length;
    area = 0;
    memory.fill(column, 0, bytes);
    for (let from = blockStart; from < end;) {
      panel = panelAt(panel, from);
      let last = panel;
      while (panelEnd(last) < end && continuesLast(last + PANEL_BYTES)) last += PANEL_BYTES;
      const to = min(end, panelEnd(last));
      error += advance(panel, from, to, RETRIES);
      from = to;
    }
    writeColumn(output + bytes * block, length);
    store<f64>(errors + 8 * block, error);
  }
}
