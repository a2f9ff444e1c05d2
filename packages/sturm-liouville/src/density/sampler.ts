/** The density at any λ, with an error from the difference between two meshes. */
import { NftError } from '@nft/core';
import { rounded } from '@nft/core/internal';
import { densityMethods } from './approximants.js';
import type { DensityTask } from './check.js';
import { Path, type FormAt, type HalfLine } from './path.js';
import type { Logarithm } from './types.js';

/** The first mesh works at a λ this much higher, so that the difference shows what rounding can do on a peak. */
const NUDGE = 1 + 8 * Number.EPSILON;

export class Sampler {
  readonly fine: Path;
  private readonly rough: Path;
  private readonly task: DensityTask;
  private readonly aim: number;

  constructor(line: HalfLine, task: DensityTask) {
    const highest = 2 * task.lambdas.reduce((x, y) => Math.max(x, y));
    const nearest = (line.terrain.domain[0] + (task.matchingPoint ?? Infinity)) / 2;
    [this.rough, this.fine] = [0, 1].map((level) => new Path(line, level, highest, nearest));
    this.task = task;
    this.aim = task.tolerance / 64;
  }

  best(lambda: number): Logarithm {
    const { log, error } = this.fine.density(lambda, this.aim);
    const other = this.rough.density(lambda * NUDGE, this.aim);
    return { log, error: error + 2 * Math.abs(other.log - log) };
  }

  /** By the method that was asked for, judged against the best value. */
  asked(lambda: number): Logarithm {
    const { method, matchingPoint, size, tolerance } = this.task;
    const best = this.best(lambda);
    if (method === densityMethods[0] && matchingPoint === undefined) return best;
    const formAt: FormAt = (own, point) => method.form(own, point, size);
    const log =
      matchingPoint === undefined
        ? this.fine.density(lambda, tolerance / 2, formAt).log
        : this.fine.approximantAt(lambda, matchingPoint, formAt);
    if (Number.isFinite(log)) {
      const miss = Math.min(Math.abs(Math.expm1(log - best.log)), Number.MAX_VALUE);
      return { log, error: best.error + miss };
    }
    throw new NftError(
      'breakdown',
      `For λ = ${rounded(lambda, 6)} the method ${method.name} gives no positive density at x = ${matchingPoint}, which is before or too near a turning point. Choose a larger matching point, or none.`,
    );
  }
}
