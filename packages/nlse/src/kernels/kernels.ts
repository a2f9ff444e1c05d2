import type { ComplexArray } from '@nft/core';

/**
 * A handle on complex values that stay inside the kernels: the Fourier coefficients c_k of
 * q(τ) = Σ c_k e^{ikτ} for each polarisation, or the samples of q at τ = 2πj/size.
 */
export type Vector = number;

/** A handle on one complex factor for each mode. */
export type Table = number;

/** Multiplies the modes by a table, if there is one, and then the samples by exp(i·weight·|q|²). */
export interface Stage {
  table?: Table;
  weight: number;
}

/** One of at most 12 terms of a sum. */
export interface Term {
  source: Vector;
  weight: number;
  table?: Table;
}

/** The terms i·cubic·|q|²q + steepening·|q|²q_τ + shift·q(|q|²)_τ. */
export interface Nonlinearity {
  cubic: number;
  steepening: number;
  shift: number;
}

/** The phase of mode k is linear·k + quadratic·k² + cubic·k³. */
export interface Phase {
  linear: number;
  quadratic: number;
  cubic: number;
}

/** The operations on one grid. A target may be one of the sources. */
export interface Grid {
  size: number;
  /** Room for a vector, which must be written before it is read. */
  vector(): Vector;
  table(): Table;
  /** Takes the modes in the order 0, 1, …, −1. */
  write(target: Vector, modes: readonly ComplexArray[]): void;
  read(source: Vector): ComplexArray[];
  /** Makes the function that fills a table with exp(i·factor·phase). */
  exponentials(phase: Phase): (target: Table, factor: number) => void;
  /**
   * Makes the function that fills `exponential` with e^{iθ}, θ = factor·phase, and each target with
   * ∫₀¹ e^{iθ(1−s)} P(s) ds. There are at most 12 polynomials, all of one length up to 12.
   */
  integrals(
    phase: Phase,
  ): (exponential: Table, targets: Table[], polynomials: number[][], factor: number) => void;
  /** target = Σ weight·source. */
  weightedSum(target: Vector, terms: readonly Term[]): void;
  /** Σ table·source and Σ weight·source, in one pass. Every term has a table. */
  bothSums(tabled: Vector, weighted: Vector, terms: readonly Term[]): void;
  /** target = base + table·(x + y). */
  addProduct(target: Vector, base: Vector, table: Table, x: Vector, y: Vector): void;
  /** target = a·x + b·y. */
  combine(target: Vector, a: number, x: Vector, b: number, y: Vector): void;
  multiply(target: Vector, table: Table, source: Vector): void;
  /**
   * Runs one or more stages in turn. Only the change that a kick makes is transformed back, so the
   * rounding of the FFT shrinks with the step.
   */
  split(target: Vector, source: Vector, stages: readonly Stage[]): void;
  /** The modes of the nonlinear terms. Derivatives need a field of one polarisation. */
  nonlinearRate(target: Vector, source: Vector, terms: Nonlinearity): void;
  /** √Σ|c_k|², which is the root mean square of q. */
  norm(source: Vector): number;
  /** Σ|c_k| over |k| > from, which bounds what those modes add to any sample. */
  massBeyond(source: Vector, from: number): number;
  /** The largest modulus of a sample, and of the first sample and its two neighbours. */
  extremes(source: Vector): { peak: number; edge: number };
}

export interface PropagationKernels {
  /** The grid, of a size from `gridSize`, lasts as long as the work. */
  onGrid<T>(size: number, polarisations: number, work: (grid: Grid) => T): T;
}

/** The least of 16, 24, 32, 48, … that is at least `count`. */
export function gridSize(count: number): number {
  let power = 16;
  while (1.5 * power < count) power *= 2;
  return power >= count ? power : 1.5 * power;
}

/** The signed number of the Fourier mode at an index of a transform of `count` values. */
export function modeAt(index: number, count: number): number {
  return 2 * index < count ? index : index - count;
}

export function phaseAt({ linear, quadratic, cubic }: Phase, k: number): number {
  return k * (linear + k * (quadratic + k * cubic));
}
