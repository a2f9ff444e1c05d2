/** Matslise, through the program that MATSLISE_DRIVER names. docs/benchmarks.md describes it. */
import { spawnSync } from 'node:child_process';
import type { EigenWork, Indexed } from '../eigen-problems.js';
import type { Measurement } from '../search.js';
import { BATCH_MS, TIMED_MS } from '../timing.js';

/** Its tolerance is no bound on its error, so looser and tighter ones are tried. */
const TOLERANCES = [1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11, 1e-12, 1e-13, 1e-14];
const FINALISTS = 3;
const TOO_LONG_MS = 60_000;

type Interval = 'whole' | 'half';

interface Reply {
  version: string;
  time: number;
  eigenvalues: [index: number, value: number][];
}

export interface MatsliseResult {
  name: string;
  /** With the accuracy as its tolerance, on the whole interval. */
  plain: Measurement;
  /** With the fastest settings that are within the accuracy. */
  tuned: Measurement;
}

/** Null if there is no driver. */
export function measureMatslise(
  work: EigenWork,
  errorOf: (found: Indexed[]) => number,
  accuracy: number,
): MatsliseResult | null {
  const driver = process.env.MATSLISE_DRIVER;
  if (!driver) return null;
  let name = 'Matslise';
  const run = (tolerance: number, interval: Interval, timing: number[]): Measurement => {
    const reply = call(driver, [work.name, work.count, tolerance, interval, ...timing]);
    const found = reply.eigenvalues.map(([index, value]) => ({ index, value }));
    const share = found.length === work.count ? '' : `, ${found.length} of ${work.count} values`;
    name = `Matslise ${reply.version}`;
    const settings = `tolerance ${tolerance}, ${interval} interval${share}`;
    const error = errorOf(found);
    return { settings, error, time: error <= accuracy ? reply.time : null };
  };
  const careful = [0, TIMED_MS / BATCH_MS, BATCH_MS];
  const intervals: Interval[] = work.isSymmetric ? ['whole', 'half'] : ['whole'];
  const probes = intervals.flatMap((interval) =>
    TOLERANCES.map((tolerance) => {
      return { tolerance, interval, ...run(tolerance, interval, [0, 1, BATCH_MS]) };
    }),
  );
  const byTime = (x: Measurement, y: Measurement): number => Number(x.time) - Number(y.time);
  const timed = probes
    .filter(({ time }) => time !== null)
    .sort(byTime)
    .slice(0, FINALISTS)
    .map(({ tolerance, interval }) => run(tolerance, interval, careful))
    .sort(byTime);
  const plain = run(accuracy, 'whole', careful);
  return { name, plain, tuned: timed.at(0) ?? plain };
}

function call(driver: string, args: (string | number)[]): Reply {
  const { status, stdout, stderr, error } = spawnSync(driver, args.map(String), {
    encoding: 'utf8',
    timeout: TOO_LONG_MS,
  });
  if (status === 0) return JSON.parse(stdout) as Reply;
  throw new Error(`${driver} ${args.join(' ')} failed: ${error?.message ?? stderr}`);
}
