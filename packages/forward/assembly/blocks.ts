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
import { driftMatrix, kickMatrix, setSystem } from './matrix';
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
/** Per signal: its samples, its current panel, and its coefficients. */
const SAMPLE_BYTES: usize = 16 * 124;
const SAMPLES = memory.data(4 * 16 * 124, 16);
const PANELS = memory.data(4 * 4);
const COEFFICIENTS = memory.data(4 * 4);
/** Per number of steps, the step length whose drifts are cached. */
const CACHED = memory.data(8 * 121);

let signals: usize = 0;
/** That of a full matrix, or 0 for a first column with the symmetry of κ. */
let order: usize = 0;
let background: f64 = 0;
let nodes: usize = 0;
/** The bytes of the nodes and of their drifts; of the state; and of the state at two nodes. */
let nodeBytes: usize = 0;
let bytes: usize = 0;
let recordBytes: usize = 0;
let kappa: f64 = 0;
let tolerance: f64 = 0;
let reach: f64 = 0;
/** The state, its extrapolation, one state per level, and the cached drifts, in this order. */
let column: usize = 0;
/** The free motion since the start of the block, and working room for it. */
let free: usize = 0;
let blockStart: f64 = 0;
let area: f64 = 0;

function driftsFor(slot: usize, h: f64): usize {
  const drifts = column + bytes * (2 + LEVELS) + nodeBytes * slot;
  if (entry(CACHED, slot) !== h) {
    store<f64>(CACHED + 8 * slot, h);
    fillDrifts(drifts, nodes, nodeBytes, h);
  }
  return drifts;
}

/** Puts into the third quarter of each record of nodes the squared size of β that counts as 1. */
function setUnits(elapsed: f64): void {
  for (let record = nodes; record < nodes + nodeBytes; record += 64) {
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
  for (let node = nodes, record = column + bytes; node < nodes + nodeBytes; node += 64) {
    let change = f64x2.splat(0);
    let size = change;
    for (let p = record; p < record + recordBytes; p += 16) {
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
    record += recordBytes;
    const unit = v128.load(node, 32);
    const scale = f64x2.pmax(unit, mul(f64x2.splat(0.25), size));
    worst = f64x2.max(worst, f64x2.div(change, scale));
  }
  return sqrt(laneMax(worst));
}

/** Moves a signal on to its panel at the time t. Times never go back. */
function panelOf(signal: usize, t: f64): usize {
  const panel = panelAt(load<usize>(PANELS + 4 * signal), t);
  store<usize>(PANELS + 4 * signal, panel);
  return panel;
}

function coefficientsOf(signal: usize): usize {
  return load<usize>(COEFFICIENTS + 4 * signal);
}

/** Carries the state over a smooth stretch, and returns the error. */
function advance(from: f64, to: f64, retries: i32): f64 {
  const length = to - from;
  let rate: f64 = 0;
  let size: f64 = 0;
  for (let signal: usize = 0; signal < signals; signal++) {
    for (let last = panelOf(signal, from); ; last += PANEL_BYTES) {
      rate = max(rate, panelRate(last));
      size = max(size, panelSize(last));
      if (panelEnd(last) >= to) break;
    }
  }
  if (order === 3) size *= Math.SQRT2;
  if (size <= tolerance) {
    if (order === 0) drift(column, driftsFor(0, length) + 32, bytes);
    else driftMatrix(column, free, driftsFor(0, length), true);
    return size * length;
  }
  const panel = panelOf(0, from);
  if (order === 0 && panelEnd(panel) >= to && panelTerms(panel) === 1) {
    const turn = (reach + size) * length;
    let halvings = 0;
    for (let bound: f64 = 1; bound < turn; bound *= 2) halvings++;
    const q = panelSeries(panel, coefficientsOf(0));
    crossConstant(column, driftsFor(0, length), nodes, bytes, q, length, halvings, kappa);
    area += size * length;
    return EPSILON * (1 + 2 * turn);
  }

  const coupling = background === 0 ? size : sqrt(size * abs(background));
  const periods = (length * max(2 * reach + rate + coupling, 3 * coupling)) / (2 * Math.PI);
  if (periods <= MOST_PERIODS) {
    const coarsest = 2 * max(1, ceil(periods));
    const amplitude = min(1, area + size * length) * (1 + abs(background) * (to - blockStart));
    let before: f64 = 0;
    setUnits(to - blockStart);
    for (let level: usize = 0; level < LEVELS; level++) {
      const steps = coarsest * entry(REFINEMENTS, level);
      store<f64>(STEPS + 8 * level, steps);
      const n = wholeEntry(STEPS, level);
      const h = length / steps;
      const own = column + bytes * (2 + level);
      memory.copy(own, column, bytes);
      for (let signal: usize = 0; signal < signals; signal++) {
        const samples = SAMPLES + SAMPLE_BYTES * signal;
        sampleMidpoints(panelOf(signal, from), coefficientsOf(signal), from, h, n, samples);
      }
      if (order === 0) kick(own, driftsFor(n, h), bytes, SAMPLES, n, h, kappa);
      else kickMatrix(own, free, driftsFor(n, h), SAMPLES, SAMPLE_BYTES, n, h);
      const change = extrapolate(level);
      if (level === 0) continue;
      const ratio = max(change / before, (coarsest * coarsest) / (steps * steps));
      const error = change < before ? change * min(1, 4 * ratio) : change;
      const rounding = EPSILON * (2 + sqrt(steps)) * amplitude;
      const noisy = change <= (4 * change > before ? 32 : 2) * rounding;
      const settled = error <= max(tolerance * length, rounding / 2) || noisy;
      if (settled || (level === LEVELS - 1 && retries === 0)) {
        memory.copy(column, column + bytes, bytes);
        if (order > 0) driftMatrix(column, free, driftsFor(0, length), false);
        area += size * length;
        return (noisy ? min(error, rounding) : error) + rounding / 4;
      }
      before = change;
    }
    retries--;
  }
  const middle = from + length / 2;
  const first = advance(from, middle, retries);
  return first + advance(middle, to, retries);
}

/** Writes each entry times e^{−iλL} for all nodes as pairs, one entry after the other. */
function writeColumn(output: usize, length: f64): void {
  const backwards = driftsFor(1, -length);
  for (let j: usize = 0; j < nodeBytes; j += 64) {
    const record = column + (j / 64) * recordBytes;
    const wr = add(f64x2.splat(1), v128.load(backwards + j));
    const wi = v128.load(backwards + j, 16);
    for (let e: usize = 0; e < recordBytes / 32; e++) {
      const xr = v128.load(record + 32 * e);
      const xi = v128.load(record + 32 * e, 16);
      const re = productRe(xr, xi, wr, wi);
      const im = productIm(xr, xi, wr, wi);
      const to = output + (j + e * nodeBytes) / 2;
      v128.store(to, lows(re, im));
      v128.store(to, highs(re, im), 16);
    }
  }
}

/** Where the first break of any signal after `from` lies, but no later than `end`. */
function nextBreak(from: f64, end: f64): f64 {
  for (let signal: usize = 0; signal < signals; signal++) {
    let last = panelOf(signal, from);
    while (panelEnd(last) < end && continuesLast(last + PANEL_BYTES)) last += PANEL_BYTES;
    end = min(end, panelEnd(last));
  }
  return end;
}

/**
 * `settings` holds start, length, count, κ, tolerance, reach, order and background. `addresses` holds
 * those of the panels and of the coefficients of each signal. `scratch` holds 11 states and 126 drifts.
 */
export function scatterBlocks(
  settings: usize,
  addresses: usize,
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
  order = wholeEntry(settings, 6);
  background = entry(settings, 7);
  signals = order === 0 ? 1 : 2 * (order - 1);
  for (let signal: usize = 0; signal < signals; signal++) {
    store<usize>(PANELS + 4 * signal, wholeEntry(addresses, 2 * signal));
    store<usize>(COEFFICIENTS + 4 * signal, <usize>(<i64>entry(addresses, 2 * signal + 1)));
  }
  nodes = nodeRecords;
  nodeBytes = 32 * nodeCount;
  recordBytes = order === 0 ? 64 : 32 * order * order;
  bytes = (recordBytes * nodeCount) / 2;
  column = scratch;
  free = column + bytes * (2 + LEVELS) + nodeBytes * (MOST_STEPS + 1);
  setSystem(order, nodes, nodeBytes, background);
  memory.fill(CACHED, 0, 8 * (MOST_STEPS + 1));
  for (let block: usize = 0; block < wholeEntry(settings, 2); block++) {
    const end = start + <f64>(block + 1) * length;
    let error: f64 = 0;
    blockStart = end - length;
    area = 0;
    memory.fill(column, 0, bytes);
    if (order > 0) memory.fill(free, 0, nodeBytes);
    for (let from = blockStart; from < end;) {
      const to = nextBreak(from, end);
      error += advance(from, to, RETRIES);
      from = to;
    }
    writeColumn(output + bytes * block, length);
    store<f64>(errors + 8 * block, error);
  }
}
