/** SciPy's DOP853, through peers/dop853.py and the Python that PYTHON names, or else python3. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { ComplexArray, Signal } from '@nft/core';
import type { Peer } from '../line.js';
import { TIMED_MS } from '../timing.js';

const SCRIPT = fileURLToPath(new URL('../../peers/dop853.py', import.meta.url));
const TOO_LONG_MS = 120_000;

/** Its tolerance is no bound on its error, so the loosest that is within the accuracy counts. */
const TOLERANCES = [
  1e-9, 3e-10, 1e-10, 5e-11, 3e-11, 2e-11, 1e-11, 5e-12, 3e-12, 1e-12, 3e-13, 1e-13,
];

interface Reply {
  version: string;
  runs: { time: number; re: number[]; im: number[] }[];
}

export function measureScipy(
  { q, dt }: Signal,
  distance: number,
  errorOf: (found: ComplexArray) => number,
  accuracy: number,
): Peer {
  const python = process.env.PYTHON || 'python3';
  if (spawnSync(python, ['-c', 'import scipy']).status !== 0) {
    return { name: 'SciPy', measurement: null };
  }
  const call = (tolerances: number[], calls: number): Reply => {
    const { status, stdout, stderr, error } = spawnSync(python, [SCRIPT], {
      input: JSON.stringify({ re: [...q.re], im: [...q.im], dt, distance, tolerances, calls }),
      env: { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' },
      encoding: 'utf8',
      timeout: TOO_LONG_MS,
    });
    if (status === 0) return JSON.parse(stdout) as Reply;
    throw new Error(`${python} ${SCRIPT} failed: ${error?.message ?? stderr}`);
  };
  const { version, runs } = call(TOLERANCES, 1);
  const errors = runs.map(({ re, im }) =>
    errorOf({ re: Float64Array.from(re), im: Float64Array.from(im) }),
  );
  const first = errors.findIndex((error) => error <= accuracy);
  const chosen = first < 0 ? TOLERANCES.length - 1 : first;
  const calls = Math.ceil(TIMED_MS / runs[chosen].time) + 1;
  const time = first < 0 ? null : call([TOLERANCES[chosen]], calls).runs[0].time;
  const settings = `DOP853 in the interaction picture, tolerance ${TOLERANCES[chosen]}`;
  return { name: `SciPy ${version}`, measurement: { settings, error: errors[chosen], time } };
}
