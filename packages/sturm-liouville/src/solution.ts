/** Runs a method on a checked problem, and holds a second-order one to the certain indices of shooting. */
import { NftError, type Warning } from '@nft/core';
import { rounded } from '@nft/core/internal';
import type { Eigenpair } from './methods/method.js';
import type { Task } from './options.js';
import type { CheckedProblem, CheckedSturmLiouville } from './problem/problem.js';
import { indicesWithin } from './shooting/range.js';
import { shooting, valuesOf } from './shooting/shooting.js';
import { Solver } from './shooting/solver.js';

export interface Solution {
  pairs: Eigenpair[];
  warnings: Warning[];
  /** Only for second order. */
  solver?: Solver;
}

/** A range of a fourth-order problem is found by solving from index 0 on, at most this far. */
const MOST_IN_RANGE = 512;

export function solutionOf(problem: CheckedProblem, task: Task): Solution {
  if (problem.kind === 'sturm-liouville') return secondOrder(problem, task);
  const { wanted } = task;
  if ('indices' in wanted) return run(problem, task, wanted.indices);
  for (let count = 8; ; count = Math.min(2 * count, MOST_IN_RANGE)) {
    const { pairs, warnings } = run(
      problem,
      task,
      Array.from({ length: count }, (_, k) => k),
    );
    const isCovered = pairs.length < count || pairs[count - 1].value > wanted.range[1];
    if (!isCovered && count < MOST_IN_RANGE) continue;
    if (!isCovered) {
      throw new NftError(
        'limit-exceeded',
        `More than ${MOST_IN_RANGE} eigenvalues lie below the end of the range. Lower it, or ask by index.`,
      );
    }
    const inside = within(pairs, wanted.range);
    const isCutShort = pairs.length < count && !(pairs[pairs.length - 1]?.value > wanted.range[1]);
    if (isCutShort || warnings.length === 0) return { pairs: inside, warnings };
    // The warnings may be about values outside the range.
    const indices = inside.map(({ index }) => index);
    return indices.length > 0 ? run(problem, task, indices) : { pairs: [], warnings: [] };
  }
}

/** An eigenvalue that may lie on an end of the range counts as inside. */
function within(pairs: Eigenpair[], [from, to]: readonly [number, number]): Eigenpair[] {
  return pairs.filter(({ value, errorEstimate }) => {
    const error = errorEstimate * Math.max(1, Math.abs(value));
    return value + error >= from && value - error <= to;
  });
}

function run(problem: CheckedProblem, task: Task, indices: number[]): Solution {
  const { method, tolerance, extended, size, backend } = task;
  const report = (fraction: number): void => task.report(method.name, fraction);
  const result = method.solve(problem, {
    indices: [...indices],
    tolerance,
    extended,
    size,
    backend,
    report,
  });
  const asked = new Set(indices);
  const isSound = (pair: Eigenpair): boolean =>
    asked.delete(pair?.index) && Number.isFinite(pair.value) && pair.errorEstimate >= 0;
  if (!Array.isArray(result?.pairs) || !result.pairs.every(isSound)) {
    throw new NftError(
      'invalid-option',
      `The method ${method.name} must return pairs, each with an index that was asked for, a finite value and an errorEstimate.`,
    );
  }
  const warnings = [...(result.warnings ?? [])];
  if (asked.size > 0 && !warnings.some(({ code }) => code === 'no-such-eigenvalue')) {
    warnings.push({
      code: 'no-such-eigenvalue',
      message: `The method ${method.name} does not reach ${asked.size === 1 ? 'index' : `${asked.size} indices, from`} ${[...asked][0]}${size ? ` at size ${rounded(size, 9)}` : ''}.`,
    });
  }
  return { pairs: result.pairs.toSorted((a, b) => a.index - b.index), warnings };
}

function secondOrder(problem: CheckedSturmLiouville, task: Task): Solution {
  const { wanted, method, tolerance, extended } = task;
  const isDefault = method === shooting;
  const solver = new Solver(
    problem,
    isDefault ? tolerance : Math.max(1e-14, Math.min(tolerance, 1e-12)),
    task.backend,
  );
  const indices = 'indices' in wanted ? wanted.indices : indicesWithin(solver, wanted.range);
  const found = valuesOf(solver, indices, (fraction) => task.report('eigenvalues', fraction));
  const certain = 'indices' in wanted ? found : within(found, wanted.range);
  if (isDefault || certain.length === 0) return { pairs: certain, warnings: [], solver };

  const { pairs, warnings } = run(
    problem,
    task,
    certain.map(({ index }) => index),
  );
  const judged = pairs.map((pair): Eigenpair => {
    const { value, error } = solver.eigenvalue(pair.index)!;
    const size = Math.max(1, Math.min(Math.abs(value), Math.abs(pair.value)));
    const [gap, doubt] = [Math.abs(pair.value - value) / size, error / size];
    const isBorneOut = gap <= pair.errorEstimate + doubt;
    const own = extended ? pair.errorEstimate : Math.max(pair.errorEstimate, gap - doubt);
    return { ...pair, errorEstimate: isBorneOut ? Math.min(own, gap + doubt) : gap + doubt };
  });
  // What the method itself says of the tolerance is outdated by the comparison.
  const isMet = judged.every(({ errorEstimate }) => errorEstimate <= tolerance);
  return {
    pairs: judged,
    warnings: warnings.filter(({ code }) => !isMet || code !== 'tolerance-not-reached'),
    solver,
  };
}
