/** The default method: the samples of a prepared spectrum on any grid, with the sources of their error. */
import type { ComplexArray } from '@nft/core';
import { complexArray, EPSILON, modulus } from '@nft/core/internal';
import type { Engine } from '../engine.js';
import { localPolynomial } from '../local-polynomial.js';
import type { TimeGrid } from '../methods/method.js';
import type { Radiation } from '../radiation/radiation.js';
import { largest, largestGap, modulate, sizesOf } from '../radiation/table.js';
import { pureSolitons } from '../solitons/pure-solitons.js';
import type { Wave } from '../wave.js';
import type { Content } from './content.js';
import { levelOf, MOST_NODES, nodesOf, type LevelPlan } from './level.js';
import { limitOf } from './limit.js';
import { meetingTime } from './sweeps.js';

/** Errors are absolute. */
export interface Solution extends Wave {
  /** The error of the steps and of the rounding in them. */
  computed: number;
  /** How far q moves when the spectrum moves by its own errors. */
  sensitive: number;
  /** Whether the peeling broke down. */
  broken: boolean;
}

/** Empirical: the true error stays below this multiple of the gap to the twin. */
const SAFETY = 3;

/** A grid this much finer than the signal needs is interpolated from a coarser one. */
const OVERSAMPLED = 8;
const STENCIL = 20;

/** Empirical: at a jump, two stencils agree this much better with each other than with the signal. */
const ALIASED = 100;

export function solve(content: Content, grid: TimeGrid, engine: Engine): Solution {
  const { radiation, solitons, tolerance } = content;
  if (!radiation) {
    if (solitons.length === 0) {
      return { q: complexArray(grid.count), computed: 0, sensitive: 0, broken: false };
    }
    const { q, q2, rounding, conditioning } = pureSolitons(solitons, grid, tolerance, engine);
    return { q, q2, computed: rounding, sensitive: conditioning, broken: false };
  }
  const { core, band } = radiation;
  const middle = (core.from + core.to) / 2;
  // A step must resolve the band, turn the signal by a small angle, and follow each e^{2iλt}.
  const rates = solitons.map(({ lambda }) => modulus(lambda.re - middle, lambda.im));
  // Overlapping solitons magnify the scheme's error, by about as much as their heights add up.
  const heights = solitons.reduce((sum, { lambda }) => sum + lambda.im, 0);
  const crowding = Math.min(heights / 3, 4 * (solitons[0]?.lambda.im ?? 0));
  const step =
    1 / Math.max((core.to - core.from) / Math.PI, 2 * radiation.peak, crowding, ...rates);
  const meeting = radiation.twoSweeps
    ? meetingTime(radiation.seed, step / 4, content.kappa, engine)
    : undefined;
  const at = (times: TimeGrid): Solution =>
    extrapolated(content, radiation, times, { step, meeting }, engine);

  for (let h = step / 4; h >= (OVERSAMPLED / 4) * grid.dt; h /= 2) {
    const count = Math.ceil(((grid.count - 1) * grid.dt) / h) + STENCIL + 1;
    const coarse = { t0: grid.t0 - (STENCIL / 2) * h, dt: h, count };
    const solution = at(coarse);
    const { q, error: seen } = interpolated(solution.q, coarse, grid, -2 * middle);
    const isAliased = 2 * h * Math.max(band.to - middle, middle - band.from) > Math.PI;
    // A jump too faint to widen the band still shows in the tail, at about a quarter of its height.
    const error = Math.min(ALIASED * seen, isAliased ? Infinity : seen + 4 * content.tail);
    const noise = 10 * (solution.computed + solution.sensitive) + content.tail;
    if (error <= Math.max((tolerance * largest(sizesOf(q))) / 4, noise)) {
      return { ...solution, q, computed: solution.computed + error };
    }
  }
  return at(grid);
}

function extrapolated(
  content: Content,
  { seed, twin, band, threshold, rounding, noise }: Radiation,
  grid: TimeGrid,
  { step, meeting }: { step: number; meeting?: number },
  engine: Engine,
): Solution {
  const { kappa, solitons, tolerance, peak } = content;
  const stride = Math.ceil(grid.dt / step);
  const plan: LevelPlan = { kappa, grid, stride, meeting, allowed: 0.003 * tolerance * peak };
  const { first, last } = nodesOf(seed, solitons.length > 0, plan);
  const limit = limitOf({
    levelAt: (refinement) => levelOf(seed, solitons, plan, refinement, engine),
    tolerance,
    floor: Math.max(content.tail / 100, 4 * EPSILON * peak),
    least: ((grid.dt / stride) * (band.to - band.from)) / (2 * Math.PI),
    most: MOST_NODES / Math.max(1, last - first + 1),
    report: (fraction) => engine.report('peeling', fraction),
  });
  const { refinement, level } = limit.sample;
  const other = levelOf(twin, content.twinSolitons, plan, refinement, engine);
  return {
    q: limit.q,
    computed: limit.change + SAFETY * limit.rounding + rounding * peak,
    sensitive: SAFETY * largestGap(level.q, other.q) + threshold + noise,
    broken: limit.broken,
  };
}

/** Interpolates the envelope of a signal with a carrier e^{iωt}, and measures the error half way between nodes. */
function interpolated(
  values: ComplexArray,
  coarse: TimeGrid,
  grid: TimeGrid,
  omega: number,
): { q: ComplexArray; error: number } {
  const [ratio, margin] = [grid.dt / coarse.dt, STENCIL / 2];
  const envelope = modulate(values, { ...coarse, t0: -margin * coarse.dt }, -omega);
  const nodes = new Float64Array(coarse.count).map((_, n) => n - margin);
  const places = new Float64Array(grid.count);
  for (let n = 0; n < grid.count; n++) places[n] = n * ratio;
  const halves = nodes.slice(margin, -margin).map((n) => n + 0.5);
  const [fine, rough] = [STENCIL, STENCIL - 4].map((points) =>
    localPolynomial(nodes, envelope, halves, points),
  );
  return {
    q: modulate(localPolynomial(nodes, envelope, places, STENCIL), { ...grid, t0: 0 }, omega),
    error: 2 * largestGap(fine, rough),
  };
}
