import type { WarningCode } from '@nft/core';
import type { Eigenproblem } from '@nft/sturm-liouville';
import { copyOf } from '../copy.js';
import type { Check, Fault } from '../runner.js';
import { expectedOf, opaque, problemOf } from './case-problem.js';
import { EIGEN_CASES, ILL_POSED_CASES, type EigenCase, type IllPosedCase } from './case.js';
import { accepts, ask, checkOf, codeOf, type EigenSolver } from './solver.js';
import { answerFaults, DEFAULT_TOLERANCE } from './verdict.js';

/** How near to a fault the x in its message must be. */
const NEAR = 0.02;

/** Each case that the solver takes, and those with jumps or kinks once more as black boxes. */
export function caseChecks(solver: EigenSolver): Check[] {
  const cases = EIGEN_CASES.filter(({ problem }) => accepts(solver, problem));
  const rough = cases.filter(({ problem }) => problem.breakpoints);
  return [
    ...cases
      .filter(({ count }) => count !== 0)
      .map((data) => checkOf(`case/${data.id}`, () => caseFaults(solver, data, problemOf(data)))),
    ...rough.map((data) =>
      checkOf(`black-box/${data.id}`, () => caseFaults(solver, data, opaque(problemOf(data)))),
    ),
    ...cases
      .filter(({ count }) => count !== undefined && !solver.silent)
      .map((data) => checkOf(`count/${data.id}`, () => countFaults(solver, data))),
  ];
}

function caseFaults(solver: EigenSolver, data: EigenCase, problem: Eigenproblem): Fault[] {
  const { range, floor, tolerance: allowed = DEFAULT_TOLERANCE } = data;
  const expected = expectedOf(data);
  const tolerance = Math.min(allowed, DEFAULT_TOLERANCE);
  const answer = ask(solver, problem, {
    ...(range
      ? { range: [range[0] ?? -Infinity, range[1]] }
      : { index: expected.map(({ index }) => index) }),
    tolerance,
  });
  const may: WarningCode[] = [...(data.may ?? [])];
  if (allowed > tolerance) may.push('tolerance-not-reached');
  if (range && expected.length === 0) may.push('no-such-eigenvalue');
  return answerFaults(solver, answer, expected, { tolerance, allowed, floor, may });
}

/** Of the last index and the two after it, the last alone comes back, with a warning. */
function countFaults(solver: EigenSolver, data: EigenCase): Fault[] {
  const { count = 0 } = data;
  const index = [count - 1, count, count + 1].filter((n) => n >= 0);
  const answer = ask(solver, problemOf(data), { index, tolerance: DEFAULT_TOLERANCE });
  const faults: Fault[] = answer.eigenvalues
    .filter((entry) => entry.index >= count)
    .map(({ index, value }) => ({
      kind: 'spurious-eigenvalue',
      message: `${value} is given as eigenvalue ${index}, but there are only ${count}.`,
    }));
  const counted = answer.continuousSpectrum?.count ?? count;
  if (counted !== count) {
    const message = `${counted} eigenvalues are counted, but there are ${count}.`;
    faults.push({ kind: 'wrong-value', message });
  }
  if (count > 0 && !solver.partial && answer.eigenvalues[0]?.index !== count - 1) {
    faults.push({ kind: 'missing-eigenvalue', message: `Eigenvalue ${count - 1} is missing.` });
  }
  if (!answer.warnings?.some(({ code }) => code === 'no-such-eigenvalue')) {
    const message = `Nothing says that eigenvalue ${count} does not exist.`;
    faults.push({ kind: 'missing-warning', message });
  }
  return faults;
}

/** An ill-posed problem must throw an error with the code `invalid-problem` that names the place. */
export function refusalChecks(solver: EigenSolver): Check[] {
  if (solver.silent) return [];
  return ILL_POSED_CASES.filter(({ problem }) => accepts(solver, problem)).map((data) => ({
    name: `refusal/${data.id}`,
    run: () => refusalFaults(solver, data),
  }));
}

function refusalFaults(solver: EigenSolver, { about, problem, place }: IllPosedCase): Fault[] {
  try {
    solver.solve(copyOf(problem), { index: [0, 1], tolerance: DEFAULT_TOLERANCE });
  } catch (error) {
    if (solver.partial && typeof codeOf(error) === 'string') return [];
    if (codeOf(error) !== 'invalid-problem') throw error;
    const { message } = error as Error;
    const numbers = message.replaceAll('−', '-').match(/-?\d+(?:\.\d+)?(?:e[-+]?\d+)?/g) ?? [];
    if (place === undefined || numbers.some((x) => Math.abs(Number(x) - place) <= NEAR)) return [];
    return [{ kind: 'broken-contract', message: `"${message}" does not name x = ${place}.` }];
  }
  return [{ kind: 'missing-refusal', message: `The problem was not refused. ${about}` }];
}
