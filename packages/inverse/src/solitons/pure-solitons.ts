/** The signal of solitons without radiation, by the cheapest route that meets the tolerance. */
import { EPSILON } from '@nft/core/internal';
import type { Engine } from '../engine.js';
import type { TimeGrid } from '../methods/method.js';
import type { Noise } from '../noise.js';
import type { Wave } from '../wave.js';
import { errorBound } from './bound.js';
import { recursion } from './recursion.js';
import { reflectedPoles } from './reflected-poles.js';
import type { Route } from './route.js';
import { perturbed, type Soliton } from './solitons.js';
import {
  envelope,
  firmNoise,
  largestChange,
  largestError,
  MOST_SECONDS,
  outOfRange,
  probes,
  roundingFrom,
  tooMuchWork,
  type Envelope,
} from './trials.js';

/** Both estimates are absolute. */
export interface PureSolitons extends Wave {
  /** The error of the computation. */
  rounding: number;
  /** How far q moves when the solitons are `perturbed` and the times move by their rounding. */
  conditioning: number;
}

interface Task {
  solitons: readonly Soliton[];
  times: Float64Array;
  tolerance: number;
  noise: Noise;
  engine: Engine;
}

interface Attempt {
  route: Route;
  wave: Wave;
  shape: Envelope;
  rounding: number;
}

/** Each trial has its own probes, shifted by these phases. */
const ROUNDING_TRIALS = [0.25, 0.75];
const CONDITION_TRIALS = [0.125, 0.375, 0.625, 0.875];
const PROBES = 24;

/** Empirical: no perturbation of the same size moves q by more than this multiple of the trials'. */
const CONDITION_SAFETY = 6;

/** Up to so many solitons, a bound may stand in for the trials, if it is below this share of the peak. */
const MOST_BOUNDED = 16;
const LOOSEST_BOUND = 1e-10;

/** A route that takes longer than this is first tried on `SCOUTS` times. */
const QUICK_SECONDS = 0.02;
const SCOUTS = 16;

/**
 * Samples the focusing signal that has b = 0 and a = Π (ξ − λₖ)/(ξ − λₖ*) on the real axis.
 * `tolerance` is what rounding may cost, over the peak of the samples.
 */
export function pureSolitons(
  solitons: readonly Soliton[],
  grid: TimeGrid,
  tolerance: number,
  engine: Engine,
): PureSolitons {
  const task = { solitons, times: timesOf(grid), tolerance, noise: firmNoise(), engine };
  const bounded = withoutTrials(task);
  if (bounded) return bounded;
  const best = bestAttempt(task);
  const most = largestError(solitons);
  return {
    ...best.wave,
    rounding: Math.min(best.rounding, most),
    conditioning: Math.min(conditioningOf(best, task), most),
  };
}

/** Counting from the centre keeps the rounding of t small where pulses usually are, and symmetric. */
function timesOf({ t0, dt, count }: TimeGrid): Float64Array {
  const middle = (count - 1) / 2;
  const sum = t0 + middle * dt;
  const centre = Math.abs(sum) <= 4 * EPSILON * Math.abs(t0) ? 0 : sum;
  const times = new Float64Array(count);
  for (let n = 0; n < count; n++) times[n] = centre + (n - middle) * dt;
  return times;
}

/** Trials cost several times as much as a short signal of a few solitons, which a bound can spare. */
function withoutTrials({ solitons, times, tolerance, engine }: Task): PureSolitons | undefined {
  if (solitons.length > MOST_BOUNDED) return undefined;
  const bound = errorBound(solitons, Math.max(-times[0], times[times.length - 1]));
  const error = bound.rounding + bound.conditioning;
  const share = Math.min(tolerance / 8, LOOSEST_BOUND);
  if (!(error <= (share * largestError(solitons)) / 2)) return undefined;
  const report = (done: number): void => engine.report('solitons', done);
  const wave = recursion('double', engine).signal(solitons, times, { report });
  const { peak } = envelope(wave);
  return peak < Infinity && error <= share * peak ? { ...wave, ...bound } : undefined;
}

function bestAttempt(task: Task): Attempt {
  const { solitons, tolerance } = task;
  let best: Attempt | undefined;
  const consider = (route: Route): void => {
    const next = attempt(route, task);
    if (next && !(best && best.rounding <= next.rounding)) best = next;
  };
  const isWithin = (share: number): boolean => !!best && best.rounding <= share * best.shape.peak;

  let fallback: { route: Route; rounding: number } | undefined;
  for (const { route, seconds } of affordableRoutes(task)) {
    if (isWithin(route.floor)) continue;
    if (seconds > QUICK_SECONDS) {
      const { rounding, peak } = scout(route, task);
      if (rounding > Math.max(tolerance, 1e-13) * Math.max(peak, 2 * solitons[0].lambda.im)) {
        // If all fall short, a dearer route has to be clearly better.
        if (!fallback || rounding < fallback.rounding / 8) fallback = { route, rounding };
        continue;
      }
    }
    consider(route);
    // Rounding shows in the trials of the condition too, so it gets only a small share.
    if (best && isWithin(tolerance / 8)) return best;
  }
  if (fallback && !(best && best.rounding < 8 * fallback.rounding)) consider(fallback.route);
  if (!best) throw outOfRange();
  return best;
}

/** By rising cost, which is not worked out as long as plain doubles are quick and good enough. */
function* affordableRoutes(task: Task): Generator<{ route: Route; seconds: number }> {
  const { solitons, times, engine } = task;
  const withTrials = 2 * times.length + 6 * Math.min(times.length, PROBES + 2 * solitons.length);
  const priced = (route: Route): { route: Route; seconds: number } => ({
    route,
    seconds: route.seconds(solitons, scoutTimes(times), withTrials),
  });
  const plain = priced(recursion('double', engine));
  const isQuick = plain.seconds <= QUICK_SECONDS || solitons.length === 0;
  if (isQuick) yield { ...plain, seconds: 0 };
  const others = isQuick ? [] : [plain];
  others.push(priced(recursion('double-double', engine)));
  if (!solitons.some(({ slope, polarisation }) => slope ?? polarisation)) {
    others.push(priced(reflectedPoles(engine)));
  }
  others.sort((x, y) => x.seconds - y.seconds);
  if (!isQuick && others[0].seconds > MOST_SECONDS) {
    throw tooMuchWork(solitons, times.length, others[0].seconds);
  }
  yield* others.filter(({ seconds }) => seconds <= MOST_SECONDS);
}

function scoutTimes(times: Float64Array): Float64Array {
  const scouts = new Float64Array(Math.min(SCOUTS, times.length));
  return scouts.map((_, i) => times[Math.floor(((i + 0.5) * times.length) / scouts.length)]);
}

function scout(route: Route, { solitons, times, noise }: Task): { rounding: number; peak: number } {
  const some = scoutTimes(times);
  const wave = route.signal(solitons, some, {});
  const change = largestChange(wave, [...some.keys()], route.signal(solitons, some, { noise }));
  const { peak } = envelope(wave);
  return peak < Infinity
    ? { rounding: roundingFrom(change, peak), peak }
    : { rounding: peak, peak: 0 };
}

/** Undefined if the numbers left the range of a double. */
function attempt(route: Route, task: Task): Attempt | undefined {
  const { solitons, times, tolerance, noise, engine } = task;
  const report = (stage: string) => (done: number) => engine.report(stage, done);
  const wave = route.signal(solitons, times, { report: report('solitons') });
  const shape = envelope(wave);
  if (shape.peak === Infinity) return undefined;
  // Probes can miss spikes. Unless their bound is harmless, a trial takes every time.
  const spikes = route.spikes(solitons);
  const isHarmless = spikes <= Math.max(tolerance / 16, 64 * EPSILON) * shape.peak;
  const changes = ROUNDING_TRIALS.map((phase, trial) => {
    const takesAll = !isHarmless && trial === 0 && times.length > PROBES;
    const tried = takesAll ? [...times.keys()] : probes(shape, PROBES, phase);
    const some = new Float64Array(tried.map((n) => times[n]));
    const run = { noise, report: takesAll ? report('rounding') : undefined };
    return largestChange(wave, tried, route.signal(solitons, some, run));
  });
  const rounding = roundingFrom(Math.max(...changes), shape.peak);
  return { route, wave, shape, rounding: Math.max(rounding, isHarmless ? spikes : 0) };
}

function conditioningOf({ route, wave, shape }: Attempt, { solitons, times, noise }: Task): number {
  const jitter = 2 * EPSILON * Math.max(Math.abs(times[0]), Math.abs(times[times.length - 1]));
  const moves = CONDITION_TRIALS.map((phase, trial) => {
    const tried = probes(shape, PROBES, phase);
    const some = new Float64Array(tried.map((n) => times[n] + jitter * noise()));
    // By chance, two close eigenvalues could move alike in every trial. The first moves them apart.
    const moved = solitons.flatMap((soliton, k) =>
      perturbed([soliton], trial === 0 ? () => (-1) ** k : noise),
    );
    return largestChange(wave, tried, route.signal(moved, some, {}));
  });
  return CONDITION_SAFETY * Math.max(...moves);
}
