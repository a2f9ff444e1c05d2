/** An exact solution as a short table for a person. */
import type { Complex, ComplexArray } from '@nft/core';
import { abs, at, rounded } from '@nft/core/internal';
import type { ExactSolution, Solution } from '@nft/nlse';
import { alignColumns } from '../report/columns.js';
import { MOST_LISTED, VALUE_DIGITS } from '../report/outline.js';
import { equationOf } from '../report/settings.js';
import { signalSection } from '../report/signal.js';

const MOST_EIGENVALUES = 8;

export function solutionReport(solution: Solution, result: ExactSolution): string[] {
  const { kappa, distance, eigenvalues, period } = result;
  const listed = eigenvalues.slice(0, MOST_EIGENVALUES).map(show);
  if (eigenvalues.length > listed.length) listed.push(`${eigenvalues.length - listed.length} more`);
  return [
    `Solution: ${solution.name} at z = ${short(distance)}, ${equationOf(kappa)}`,
    ...(listed.length > 0 ? [`  λ = ${listed.join(', ')}`] : []),
    ...(period === undefined ? [] : [`  period ${short(period)} in t`]),
    '',
    ...signalSection(result, result.errorEstimate),
    ...snapshotSection(result),
  ];
}

function snapshotSection({ snapshots }: ExactSolution): string[] {
  if (snapshots.length === 0) return [];
  const stride = Math.ceil(snapshots.length / MOST_LISTED);
  const rows = snapshots
    .filter((_, k) => k % stride === 0)
    .map(({ distance, q }) => [short(distance), short(greatest(q))]);
  const shown = stride > 1 ? `, of which one in ${stride} is shown` : '';
  const table = alignColumns([['z', 'greatest |q|'], ...rows], 'rl');
  return ['', `Snapshots: ${snapshots.length}${shown}`, ...table];
}

function greatest(q: ComplexArray): number {
  return q.re.reduce((most, _, n) => Math.max(most, abs(at(q, n))), 0);
}

function short(value: number): string {
  return rounded(value, VALUE_DIGITS);
}

function show({ re, im }: Complex): string {
  return re === 0 ? `${short(im)}i` : `${short(re)} + ${short(im)}i`;
}
