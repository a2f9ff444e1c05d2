import type { ComplexArray, DualSignal, Signal, Warning } from '@nft/core';
import { driftBetween, integralsOf, type InvariantDrift, type Invariants } from './invariants.js';
import { checkTask, type PropagateOptions } from './options.js';
import { shortfall } from './verdict.js';

/** The field on the way. */
export interface Snapshot extends Signal {
  /** For the Manakov equation. */
  q2?: ComplexArray;
  distance: number;
  invariants: Invariants;
}

/** The field at the end. */
export interface Propagation extends Signal {
  /** For the Manakov equation. */
  q2?: ComplexArray;
  distance: number;
  method: string;
  /** The steps of the run that gave the result; 0 for a method that takes none. */
  steps: number;
  /** The worst error of a sample, at the end or in a snapshot, divided by the peak there. */
  errorEstimate: number;
  invariants: InvariantDrift;
  /** In the order in which they were asked for. */
  snapshots: Snapshot[];
  warnings: Warning[];
}

/**
 * Solves i q_z + q_tt + 2κ|q|²q = 0, or one of its relatives, for a signal that is periodic over its
 * window. A step costs O(D log D) for D samples. The samples meet the tolerance at the final
 * distance, or a warning says why not.
 */
export function propagate(signal: DualSignal, options?: PropagateOptions): Propagation & DualSignal;
export function propagate(signal: Signal, options?: PropagateOptions): Propagation;
export function propagate(signal: Signal, options: PropagateOptions = {}): Propagation {
  const { problem, method, snapshots } = checkTask(signal, options);
  const { t0, dt, distances, tolerance } = problem;
  const { fields, errorEstimate, warnings, steps } = method.solve(problem);
  const signalOf = ([q, q2]: ComplexArray[]): Signal => ({ q, ...(q2 && { q2 }), t0, dt });
  const fieldsAt = new Map(distances.map((distance, stop) => [distance, fields[stop]]));
  const last = distances.length - 1;
  const isExplained = warnings.some(({ code }) => code === 'tolerance-not-reached');
  return {
    ...signalOf(fields[last]),
    distance: distances[last],
    method: method.name,
    steps: steps ?? 0,
    errorEstimate,
    invariants: driftBetween(
      integralsOf(problem.fields, problem),
      integralsOf(fields[last], problem),
    ),
    snapshots: snapshots.map((distance) => {
      const there = fieldsAt.get(distance) ?? [];
      return { ...signalOf(there), distance, invariants: integralsOf(there, problem).values };
    }),
    warnings:
      errorEstimate <= tolerance || isExplained
        ? warnings
        : [...warnings, shortfall(errorEstimate, tolerance)],
  };
}
