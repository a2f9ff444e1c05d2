/** The window and the number of samples, where the user leaves them open. */
import type { Warning } from '@nft/core';
import { checkCount, timeGrid } from '@nft/core/internal';
import { nextPowerOfTwo } from '@nft/poly/internal';
import type { Engine } from '../engine.js';
import type { TimeGrid } from '../methods/method.js';
import { bandAbove, largest, sizesOf } from '../radiation/table.js';
import { amplitudesOf } from '../wave.js';
import { extentOf, type Content } from './content.js';
import { solve, type Solution } from './samples.js';

type Window = readonly [number, number];

export interface ChosenGrid {
  grid: TimeGrid;
  /** The samples, if choosing the grid gave them. */
  solution?: Solution;
  warnings: Warning[];
}

const FEWEST_SAMPLES = 256;

/** A default window is narrowed to need no more samples than this, and their number doubles up to the next. */
const COMFORTABLE_SAMPLES = 2 ** 16;
const MOST_SAMPLES = 2 ** 18;

/** `own` is the grid that the spectrum came from. */
export function chooseGrid(
  content: Content,
  { window, samples }: { window?: Window; samples?: number },
  own: TimeGrid | undefined,
  engine: Engine,
): ChosenGrid {
  if (window && samples) return { grid: timeGrid({ window, samples }), warnings: [] };
  if (own && window) return { grid: withStep(window, own.dt), warnings: [] };
  if (own) {
    const start = own.t0 - own.dt / 2;
    const whole: Window = [start, start + own.count * own.dt];
    return { grid: samples ? timeGrid({ window: whole, samples }) : own, warnings: [] };
  }
  const whole = wholeWindow(content);
  if (samples)
    return { grid: timeGrid({ window: whole.window, samples }), warnings: whole.warnings };
  const resolved = resolving(content, whole.window, whole.warnings.length > 0, engine);
  if (window) return { grid: withStep(window, resolved.grid.dt, FEWEST_SAMPLES), warnings: [] };
  return { ...resolved, warnings: [...whole.warnings, ...resolved.warnings] };
}

function withStep(window: Window, dt: number, fewest: number = 1): TimeGrid {
  const needed = Math.max(fewest, Math.round((window[1] - window[0]) / dt));
  return timeGrid({
    window,
    samples: checkCount('The number of samples that this window needs', needed),
  });
}

/** The largest |ξ| that the samples must show at the least. */
function reachOf({ radiation, solitons, tolerance }: Content): number {
  let reach = 0;
  if (radiation) {
    const { table } = radiation.profiles.right;
    const { from, to } = bandAbove(table, tolerance * Math.min(1, largest(sizesOf(table.values))));
    reach = 1.15 * Math.max(-from, to);
  }
  const weakest = solitons.reduce((least, { lambda }) => Math.min(least, lambda.im), Infinity);
  return solitons.reduce(
    (most, { lambda }) => Math.max(most, Math.abs(lambda.re) + 8 * weakest),
    reach,
  );
}

function samplesFor([from, to]: Window, reach: number): number {
  return nextPowerOfTwo(Math.max(FEWEST_SAMPLES, (2 * reach * (to - from)) / Math.PI));
}

/** Round numbers between which the signal exceeds a tenth of the tolerance, if that is not too long. */
function wholeWindow(content: Content): { window: Window; warnings: Warning[] } {
  const { tolerance, peak, radiation } = content;
  const reach = reachOf(content);
  const most = Math.max(COMFORTABLE_SAMPLES, samplesFor(extentOf(content, 1e-3 * peak), reach));
  let share = Math.min(tolerance, 1e-3) / 10;
  while (share < 1e-3 && samplesFor(extentOf(content, share * peak), reach) > most) share *= 10;
  const [from, to] = extentOf(content, share * peak);
  const unit = 2 ** Math.floor(Math.log2((to - from) / 8));
  const window: Window = [unit * Math.floor(from / unit), unit * Math.ceil(to / unit)];
  const warning: Warning = {
    code: 'not-decayed',
    message: `The signal falls slowly, and goes on beyond the default window, from ${window[0]} to ${window[1]}. Give a window to see more or less of it.`,
  };
  const isCut = share > tolerance || radiation?.seed.left.edge === Infinity;
  return { window, warnings: isCut ? [warning] : [] };
}

/** Doubles the samples until they hold the signal's energy, and nothing near the edge of their band. */
function resolving(content: Content, window: Window, isCut: boolean, engine: Engine): ChosenGrid {
  const { energy, tolerance, peak, tail } = content;
  const fewest = Math.min(samplesFor(window, reachOf(content)), 16 * MOST_SAMPLES);
  for (let samples = fewest; ; samples *= 2) {
    const grid = timeGrid({ window, samples });
    const solution = solve(content, grid, engine);
    if (peak === 0) return { grid, solution, warnings: [] };
    const doubt = (solution.computed + solution.sensitive + tail) / peak;
    const sizes = amplitudesOf(solution);
    const held = sizes.reduce((sum, size) => sum + size * size * grid.dt, 0);
    const { q, q2 } = solution;
    const spectrum = amplitudesOf({ q: engine.poly.fft(q), q2: q2 && engine.poly.fft(q2) });
    const edge = largest(spectrum.subarray((15 * samples) / 32, (17 * samples) / 32));
    const cut = Math.max(sizes[0], sizes[samples - 1]);
    const isSmooth = edge <= Math.max(tolerance, 10 * doubt) * largest(spectrum) + 2 * cut;
    const isLacking = Math.abs(held - energy) > (isCut ? 0.5 : 0.01 + 10 * doubt) * energy;
    if (isSmooth && !isLacking) {
      return { grid, solution, warnings: [] };
    }
    if (samples < MOST_SAMPLES) continue;
    const message = `${samples} samples do not resolve the signal over its whole length, from ${window[0]} to ${window[1]}, though each is right. Give a narrower window, or more samples.`;
    return { grid, solution, warnings: [{ code: 'undersampled', message }] };
  }
}
