/** The least size at which a method reaches each of some errors, and its time there. */
import { NftError, type Method } from '@nft/core';
import type { CostStudy, Effort, Timed } from './study.js';

export interface Bench {
  /** Falling. */
  targets: readonly number[];
  /** Milliseconds, from any origin. */
  clock: () => number;
  /** The size is not doubled once a run has taken this many milliseconds. */
  patience: number;
  /** Runs are repeated until they have taken this many milliseconds. */
  repeatFor: number;
}

export interface Cost {
  /** Null if the method chose it. */
  size: number | null;
  milliseconds: number;
}

export interface MethodCosts {
  method: Method;
  /** One for each target; null where it was not reached. */
  costs: (Cost | null)[];
  /** True if the method refused the problem at every size. */
  refused: boolean;
}

interface Run {
  /** Undefined if the method refused. */
  error?: number;
  milliseconds: number;
  /** With what is not timed. */
  total: number;
}

export function measureMethod(study: CostStudy, method: Method, bench: Bench): MethodCosts {
  const { sizes } = study;
  const adapts = method.order === null || !sizes;
  const runs = new Map<string, Run>();
  const runAt = (effort: Effort): Run => {
    const key = `${effort.size} ${adapts ? effort.tolerance : ''}`;
    const run = runs.get(key) ?? runOnce(study, method, effort, bench);
    runs.set(key, run);
    return run;
  };

  let least = sizes?.from ?? 1;
  const costs = bench.targets.map((tolerance): Cost | null => {
    for (let size = least; size <= (sizes?.to ?? 1); size *= 2) {
      const run = runAt({ size, tolerance });
      if (run.error !== undefined && run.error <= tolerance) {
        least = size;
        const milliseconds = settledTime(study, method, { size, tolerance }, bench);
        return { size: sizes ? size : null, milliseconds };
      }
      if (run.milliseconds > bench.patience) break;
    }
    return null;
  });
  return { method, costs, refused: [...runs.values()].every(({ error }) => error === undefined) };
}

function runOnce(study: CostStudy, method: Method, effort: Effort, { clock }: Bench): Run {
  let milliseconds = 0;
  const timed: Timed = (work) => {
    const start = clock();
    try {
      return work();
    } finally {
      milliseconds += clock() - start;
    }
  };
  const start = clock();
  let error: number | undefined;
  try {
    error = study.error(method, effort, timed);
  } catch (thrown) {
    if (!(thrown instanceof NftError)) throw thrown;
  }
  return { error, milliseconds, total: clock() - start };
}

/** The median of further runs, the first having warmed the compiler up. */
function settledTime(study: CostStudy, method: Method, effort: Effort, bench: Bench): number {
  const times: number[] = [];
  let spent = 0;
  do {
    const { milliseconds, total } = runOnce(study, method, effort, bench);
    times.push(milliseconds);
    spent += total;
  } while (spent < bench.repeatFor);
  return times.sort((x, y) => x - y)[(times.length - 1) >> 1];
}
