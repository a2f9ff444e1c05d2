/** Time to a given accuracy: finds the settings with which a solver gets there soonest. */
import { bestTime, cpuTime, meanTime } from './timing.js';

/** A solver with all its settings chosen. */
export interface Trial<Result> {
  settings: string;
  /** Null if the solver itself reports a failure. */
  run: () => Result | null;
}

/** Trials that differ only in size, cheapest first. Lazy, since most are never reached. */
export type Ladder<Result> = Iterable<Trial<Result>>;

/** The fastest trial within the accuracy. If there is none: the most accurate, and no time. */
export interface Measurement {
  settings: string;
  error: number;
  time: number | null;
}

/** A ladder is left once a trial takes this many times as long as the best so far, or too long. */
const HOPELESS_FACTOR = 1.5;
const TOO_LONG_MS = 10_000;
/** The search times roughly, so this many of its best are timed again with care. */
const FINALISTS = 3;
const QUICK_MS = 100;

export function timeToAccuracy<Result>(
  ladders: Ladder<Result>[],
  errorOf: (result: Result) => number,
  accuracy: number,
): Measurement {
  const accurate: (Trial<Result> & { error: number; time: number })[] = [];
  let closest: Measurement = { settings: 'every run failed', error: Infinity, time: null };
  for (const ladder of ladders) {
    for (const trial of ladder) {
      const { result, time } = probe(trial);
      const error = result === null ? Infinity : errorOf(result);
      if (error <= accuracy) accurate.push({ ...trial, error, time });
      if (error < closest.error) closest = { settings: trial.settings, error, time: null };
      const fastest = Math.min(...accurate.map((entry) => entry.time));
      if (time > Math.min(HOPELESS_FACTOR * fastest, TOO_LONG_MS)) break;
    }
  }
  const finalists = byTime(accurate).slice(0, FINALISTS);
  const timed = finalists.map(({ settings, error, run }) => ({
    settings,
    error,
    time: bestTime(run),
  }));
  return byTime(timed)[0] ?? closest;
}

function probe<Result>(trial: Trial<Result>): { result: Result | null; time: number } {
  const start = cpuTime();
  const result = trial.run();
  const first = cpuTime() - start;
  return { result, time: first < QUICK_MS ? meanTime(trial.run) : first };
}

function byTime<Entry extends { time: number }>(entries: Entry[]): Entry[] {
  return entries.toSorted((x, y) => x.time - y.time);
}

/** One trial for each size, made when the search comes to it. */
export function* ladder<Result>(
  sizes: number[],
  trial: (size: number) => Trial<Result>,
): Ladder<Result> {
  for (const size of sizes) yield trial(size);
}

/** Sample counts from one power of two to another, in equal steps within each octave. */
export function sampleCounts(from: number, to: number, perOctave: number): number[] {
  const counts: number[] = [];
  for (let octave = from; octave < to; octave *= 2) {
    for (let step = 0; step < perOctave; step++) counts.push(octave * (1 + step / perOctave));
  }
  return [...counts, to];
}
