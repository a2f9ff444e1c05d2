import type { Backend, Method, Warning } from '@nft/core';
import type { CheckedProblem } from '../problem/problem.js';
import type { EigenproblemKind } from '../problem/systems.js';

/** What is asked of a method. */
export interface EigenRequest {
  /** Rising, without repeats, and not empty. For second order, all of them exist. */
  indices: readonly number[];
  /** Bounds the error over max(1, |λ|). */
  tolerance: number;
  /** Whether about 30 digits are wanted. Only a method that says `extended` is asked for them. */
  extended: boolean;
  /** The N of the method's paper. If present, the method runs once at that size, and does not adapt. */
  size?: number;
  backend?: Backend;
  report: (fraction: number) => void;
}

/** y and y′ at any points of the domain, with ∫ w y² dx = 1. */
export type EigenfunctionAt = (x: Float64Array) => {
  y: Float64Array;
  derivative: Float64Array;
  /** The error of y over its peak. */
  errorEstimate: number;
};

export interface Eigenpair {
  index: number;
  value: number;
  /** The error over max(1, |value|), of `digits` if they are there. */
  errorEstimate: number;
  /** The value as a decimal, if `extended` was asked for. */
  digits?: string;
  /** Called only if the user wants it. For second order its sign is free; `eigenfunctions` sets it. */
  eigenfunction?: EigenfunctionAt;
}

/**
 * A way to eigenvalues. For a second-order problem, its results are checked against those of the
 * default method, whose indices are certain. A problem outside its reach is refused with an `NftError`.
 */
export interface EigenMethod extends Method {
  /** `solve` is given only `sturm-liouville` and `fourth-order` problems. */
  kinds: readonly EigenproblemKind[];
  /** Whether it can give about 30 digits, and whether it has a size. */
  extended?: boolean;
  sized?: boolean;
  /** An index that it cannot reach is left out. */
  solve(
    problem: CheckedProblem,
    request: EigenRequest,
  ): { pairs: Eigenpair[]; warnings: Warning[] };
}
