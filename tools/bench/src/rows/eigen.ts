/** The lowest eigenvalues of four potentials to 1e-12, set-up included: the geometric mean. */
import { sineBasisValues } from '@nft/conformance/internal';
import { eigenvalues } from '@nft/sturm-liouville';
import {
  EIGEN_WORK,
  eigenvalueError,
  lenientError,
  type EigenWork,
  type Indexed,
} from '../eigen-problems.js';
import { duration, outcome, speedUpLine, type Line } from '../line.js';
import { measureMatslise, type MatsliseResult } from '../peers/matslise.js';
import { timeToAccuracy, type Measurement } from '../search.js';

const ACCURACY = 1e-12;

interface Race {
  work: EigenWork;
  ours: Measurement;
  theirs: MatsliseResult | null;
}

export function measure(): Line[] {
  const races = EIGEN_WORK.map(race);
  const ours = meanOf(races.map((entry) => entry.ours));
  const theirs = races.flatMap((entry) => entry.theirs ?? []);
  const name = theirs.at(0)?.name ?? 'Matslise';
  const line = (work: string, settings: 'plain' | 'tuned'): Line => {
    const measurement = theirs.length > 0 ? meanOf(theirs.map((peer) => peer[settings])) : null;
    const details = races.map((entry) => {
      const sides = [
        settings === 'plain' && timed('nft', entry.ours),
        entry.theirs && timed(name, entry.theirs[settings]),
      ];
      return `\n  - ${entry.work.name}. ${sides.filter(Boolean).join(' ')}`;
    });
    const note = `The geometric mean of these:${details.join('')}`;
    return { ...speedUpLine(work, ours, { name, measurement }, { target: 4, goal: 10 }), note };
  };
  const plain = line('eigen, to 1e-12', 'plain');
  return theirs.length > 0 ? [plain, line('eigen, peer tuned', 'tuned')] : [plain];
}

function race(work: EigenWork): Race {
  const { q, domain, count, sines } = work;
  const exact = sineBasisValues(q, domain, sines, count);
  const errorOf = (found: Indexed[]): number => eigenvalueError(found, exact);
  const run = (): Indexed[] | null => {
    const result = eigenvalues(
      { q, domain, left: 'dirichlet', right: 'dirichlet' },
      { index: { from: 0, to: count - 1 }, tolerance: ACCURACY },
    );
    return result.warnings.length > 0 ? null : result.eigenvalues;
  };
  const ours = timeToAccuracy([[{ settings: `${count} values`, run }]], errorOf, ACCURACY);
  const theirs = measureMatslise(work, (found) => lenientError(found, exact), ACCURACY);
  return { work, ours, theirs };
}

/** It has no time if any of them has none. */
function meanOf(measurements: Measurement[]): Measurement {
  const times = measurements.flatMap(({ time }) => time ?? []);
  const product = times.reduce((all, time) => all * time, 1);
  return {
    settings: '',
    error: Math.max(...measurements.map(({ error }) => error)),
    time: times.length === EIGEN_WORK.length ? product ** (1 / times.length) : null,
  };
}

function timed(side: string, result: Measurement): string {
  return outcome(side, { ...result, settings: `${duration(result.time)}, ${result.settings}` });
}
