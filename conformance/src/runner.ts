import { NftError } from '@nft/core';
import { checkOptionNames, describe } from '@nft/core/internal';

/** Kinds are stable; messages may be reworded. */
export type FaultKind =
  | 'wrong-value'
  | 'missing-eigenvalue'
  | 'spurious-eigenvalue'
  | 'estimate-too-small'
  | 'wrong-order'
  | 'missing-warning'
  | 'needless-warning'
  | 'missing-refusal'
  | 'broken-contract'
  | 'exception';

export interface Fault {
  kind: FaultKind;
  message: string;
}

export interface Check {
  /** A group and an item, such as `case/sech-2.7`. */
  name: string;
  /** What is wrong with the solver: nothing, if it passes. */
  run: () => Fault[];
}

/** One kind of problem. It knows what each solver of that kind can be held to. */
export interface Family<Solver> {
  checks: (solver: Solver) => Check[];
}

export interface Outcome {
  check: string;
  faults: Fault[];
}

export interface Report {
  passed: boolean;
  outcomes: Outcome[];
  /** The count of the checks that passed and the first faults of the others, for a person. */
  summary: string;
}

export interface RunOptions {
  /** Runs only the checks whose names match, or the one with exactly this name. */
  filter?: RegExp | string;
}

/** Thrown inside a check for an answer that cannot be judged. */
export class BrokenContract extends Error {}

export function faultFrom(error: unknown): Fault {
  if (error instanceof BrokenContract) return { kind: 'broken-contract', message: error.message };
  return { kind: 'exception', message: String(error) };
}

/** What the solvers of every family have. `subject` starts the message, as in "A forward solver". */
export function checkSolver(subject: string, solver: { order: unknown; solve: unknown }): void {
  if (typeof solver?.solve !== 'function') {
    throw new NftError(
      'invalid-option',
      `${subject} is { order, solve }, and its solve must be a function, not ${describe(solver?.solve)}.`,
    );
  }
  const { order } = solver;
  if (order === null || (typeof order === 'number' && order > 0 && order < Infinity)) return;
  throw new NftError(
    'invalid-option',
    `The solver's order must be a number above 0, or null if it meets the tolerance, not ${describe(order)}.`,
  );
}

const FAULTS_SHOWN = 3;

/** Holds a solver to every check of its family. An exception in the solver fails one check only. */
export function runConformance<Solver>(
  family: Family<Solver>,
  solver: Solver,
  options: RunOptions = {},
): Report {
  if (typeof family?.checks !== 'function') {
    throw new NftError(
      'invalid-option',
      `The first argument must be a family, such as forwardFamily, not ${describe(family)}.`,
    );
  }
  checkOptionNames(options, ['filter']);
  const outcomes = selected(family.checks(solver), options.filter).map(outcomeOf);
  const failed = outcomes.filter(({ faults }) => faults.length > 0);
  const count = `${outcomes.length - failed.length} of ${outcomes.length} checks passed`;
  return {
    passed: failed.length === 0,
    outcomes,
    summary: [count, ...failed.flatMap(lines)].join('\n'),
  };
}

function selected(checks: Check[], filter: RunOptions['filter'] = /^/): Check[] {
  if (typeof filter !== 'string' && !(filter instanceof RegExp)) {
    throw new NftError(
      'invalid-option',
      `filter must be a regular expression or the name of a check, not ${describe(filter)}.`,
    );
  }
  const chosen = checks.filter(({ name }) =>
    typeof filter === 'string' ? name === filter : name.search(filter) >= 0,
  );
  if (chosen.length > 0) return chosen;
  const names = checks.map(({ name }) => name).join(', ');
  throw new NftError(
    'invalid-option',
    `No check matches ${String(filter)}. This solver's checks are: ${names}.`,
  );
}

function outcomeOf(check: Check): Outcome {
  try {
    return { check: check.name, faults: check.run() };
  } catch (error) {
    return { check: check.name, faults: [faultFrom(error)] };
  }
}

function lines({ check, faults }: Outcome): string[] {
  const shown = faults.slice(0, FAULTS_SHOWN).map(({ kind, message }) => `  ${kind}: ${message}`);
  const hidden = faults.length - shown.length;
  return [check, ...shown, ...(hidden > 0 ? [`  and ${hidden} more`] : [])];
}
