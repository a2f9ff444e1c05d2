/** One check for each reference case that the solver takes. */
import { complex, rounded, timeGrid } from '@nft/core/internal';
import { parseExpression } from '@nft/expression';
import { sampled, type Expected } from '../inverse/problem.js';
import { answerFaults } from '../inverse/verdict.js';
import type { Check, Fault } from '../runner.js';
import {
  CASES,
  problemOf,
  samplingOf,
  signalOf,
  type FibreCase,
  type FieldCase,
  type InvariantCase,
  type PruningCase,
} from './case.js';
import { modesOf } from './integrals.js';
import { accepts, ask, TOLERANCE, type PropagateSolver } from './solver.js';

/** The closed forms are those of the whole line, and are below this at the ends of their windows. */
export const TRUNCATION = 1e-11;

/** The tabulated scales have twelve digits. */
const TABULATED = 1e-10;

export function caseChecks(solver: PropagateSolver): Check[] {
  const each = <Case extends { id: string }>(
    cases: Case[],
    faults: (solver: PropagateSolver, data: Case) => Fault[],
  ): Check[] => cases.map((data) => ({ name: `case/${data.id}`, run: () => faults(solver, data) }));
  return [
    ...each(
      CASES.fields.filter((data) => accepts(solver, problemOf(data))),
      fieldFaults,
    ),
    ...each(CASES.invariants, invariantFaults),
    ...each(solver.takes?.includes('pruning') ? CASES.pruning : [], pruningFaults),
    ...each(solver.scales ? CASES.fibres : [], fibreFaults),
  ];
}

export function expectedOf(data: FieldCase): Expected {
  const sampling = samplingOf(data);
  if (data.expectedQ) return sampled(parseExpression(data.expectedQ).complex, sampling);
  const { t0, dt } = timeGrid(sampling);
  return new Map(data.points?.map(({ t, q }) => [Math.round((t - t0) / dt), complex(...q)]));
}

function fieldFaults(solver: PropagateSolver, data: FieldCase): Fault[] {
  const answer = ask(solver, signalOf(data), problemOf(data));
  return answerFaults(answer, expectedOf(data), TOLERANCE, {
    uncertainty: data.uncertainty ?? TRUNCATION,
  });
}

function invariantFaults(solver: PropagateSolver, data: InvariantCase): Fault[] {
  const { invariants } = ask(solver, signalOf(data), problemOf(data));
  const { kinetic, potential } = data.invariants;
  const expected = { ...data.invariants, energy: kinetic + potential };
  return invariants
    ? numberFaults(invariants.initial, expected, (x) => TRUNCATION * (1 + Math.abs(x)))
    : [];
}

/** The field is chaotic at this distance, so only its period is judged, and any tolerance will do. */
function pruningFaults(solver: PropagateSolver, data: PruningCase): Fault[] {
  const { periods, unprunedAtLeast, prunedAtMost } = data;
  const strayOf = (options: object): number => {
    const { q } = ask(solver, signalOf(data), { ...problemOf(data), tolerance: 1e-3, ...options });
    const strays = modesOf(q).filter(({ index }) => index % periods !== 0);
    return Math.max(...strays.map(({ amplitude }) => amplitude));
  };
  const [unpruned, pruned] = [strayOf({}), strayOf({ pruning: { periods } })];
  if (unpruned >= unprunedAtLeast && pruned <= prunedAtMost) return [];
  const message = `The modes that break the period reach ${rounded(unpruned)} without pruning and ${rounded(pruned)} with it, not at least ${unprunedAtLeast} and at most ${prunedAtMost}.`;
  return [{ kind: 'wrong-value', message }];
}

function fibreFaults({ scales }: PropagateSolver, data: FibreCase): Fault[] {
  const { beta2, ...rest } = data.fibre;
  return [{ beta2 }, { dispersion: data.dispersion }].flatMap((given) => {
    const found = scales?.({ ...rest, ...given }, { time: data.time }) ?? {};
    return numberFaults(found, data.scales, (x) => TABULATED * Math.abs(x));
  });
}

/** Compares each expected number with the one of its name. */
export function numberFaults(
  found: object,
  expected: object,
  allowed: (value: number) => number,
): Fault[] {
  return Object.entries(expected as Record<string, number>).flatMap(([name, value]): Fault[] => {
    const got = (found as Record<string, number>)[name];
    if (Math.abs(got - value) <= allowed(value)) return [];
    return [{ kind: 'wrong-value', message: `${name} is ${got}, not ${value}.` }];
  });
}
