import type { Method } from '@nft/core';

/** Runs the work whose time counts. Setting up the problem and judging the answer stay outside. */
export type Timed = <T>(work: () => T) => T;

export interface Effort {
  size: number;
  /** The error that is aimed at. A method of fixed order has no use for it, if it is given a size. */
  tolerance: number;
}

/** One problem with a known answer, put to every method of a family. */
export interface CostStudy<M extends Method = Method> {
  family: string;
  /** The problem, the measure of error and what is timed, in a sentence or two. */
  problem: string;
  methods: readonly M[];
  /** What the size counts, and its range. It is doubled. Absent if the methods choose it themselves. */
  sizes?: { unit: string; from: number; to: number };
  /** The error of one run. It may throw the method's `NftError`. */
  error(method: M, effort: Effort, timed: Timed): number;
}
