/** The series on a base that the user gives: its terms, its partial sums and their a-priori bounds. */
import type { Complex } from '@nft/core';
import { abs, add, complex, distance, scale, sub } from '@nft/core/internal';
import type { CheckedSystem } from '../problem/systems.js';
import { eigenOf } from './block.js';
import { branchesOf } from './branches.js';
import { norm } from './field.js';
import { baseSpectrum, LinearSolver } from './linear.js';
import { meshOf, perturbed, roughness } from './mesh.js';
import { amplitudeOf, nonlinearityOf } from './nonlinear-term.js';
import { partitionOf } from './partition.js';
import { termsOf } from './recursion.js';
import { distanceFrom, stepCoefficient, withPoints } from './step-function.js';
import { hasRealSpectrum, isSelfAdjoint, stepsFrom, stepsOf, type Steps } from './steps.js';
import { meanOfDiagonal, startOf, type Columns } from './subspace.js';

export interface Series {
  /** As far as they are finite, and up to the rank that was asked for. */
  terms: Complex[];
  sums: Complex[];
  ratio?: number;
  bounds?: number[];
  diverges: boolean;
}

/** A base eigenvalue, with the indices that share it. */
interface Level {
  value: Complex;
  first: number;
  count: number;
  gap: number;
}

/** Where no bound proves convergence, the terms up to this order show whether they fall. */
const TRIAL_ORDER = 24;

/** A double root of the base is located to about the square root of rounding. */
const EQUAL = 3e-7;

export class BaseSeries {
  private readonly steps: Steps;
  private readonly baseValue: (index: number) => Complex;
  /** max |V|/w. */
  private readonly size: number;
  private latest?: { first: number; branches: Complex[][] };

  constructor(
    given: CheckedSystem,
    { points, values }: { points: number[]; values: number[] },
    private readonly rank: number,
  ) {
    const problem = withPoints(given, points);
    const base = stepCoefficient(points, values);
    const pieces = partitionOf(problem);
    const cells = stepsOf(problem, pieces, 0).cells.map((cell) => {
      const step = base.at((cell.pieces[0].from + cell.pieces[0].to) / 2);
      return { ...cell, q: problem.q.map(() => step), axes: undefined };
    });
    this.steps = stepsFrom(problem, cells);
    this.size = problem.nonlinear ? Infinity : distanceFrom(base, problem, pieces);
    // The base is the same in each component, so one of them gives its eigenvalues.
    const scalar = { ...problem, q: [[base]], nonlinear: undefined };
    let located: (index: number) => Complex;
    if (problem.p.constant !== undefined && problem.w.constant !== undefined) {
      const spectrum = baseSpectrum({ ...this.steps, problem: scalar }, 1e-15);
      located = (index) => spectrum.value(index);
    } else {
      const solver = new LinearSolver(scalar, 1e-13);
      const known: Complex[] = [];
      located = (index) => (known[index] ??= solver.mode(index).value);
    }
    this.baseValue = (index) => located(Math.floor(index / problem.q.length));
  }

  /** `value` is the eigenvalue of the full problem, and `error` its absolute error. */
  at(index: number, value: Complex, error: number): Series {
    const { problem } = this.steps;
    const level = this.levelOf(index);
    const ratio = (4 * this.size) / level.gap;
    const isProved = ratio < 1 && level.count === 1 && isSelfAdjoint(problem);
    if (this.latest?.first !== level.first) {
      const last = isProved ? this.rank : Math.max(this.rank, TRIAL_ORDER);
      this.latest = { first: level.first, branches: this.branches(level, last) };
    }
    const terms = this.latest.branches[index - level.first];
    const sums = partialSums(terms);
    const misses = sums.map((sum) => distance(sum, value));
    const finite = misses.findIndex((miss) => !Number.isFinite(miss));
    const kept = Math.min(this.rank + 1, finite < 0 ? Infinity : finite);
    const worst = (end: number): number => Math.max(...misses.slice(end - 6, end));
    const floor = 100 * error + 1e-12 * (abs(value) + this.steps.unit);
    const falls = worst(misses.length) < Math.max(floor, 0.7 * worst(misses.length >> 1));
    return {
      terms: terms.slice(0, kept),
      sums: sums.slice(0, kept),
      ratio: Number.isFinite(ratio) ? ratio : undefined,
      bounds: isProved ? boundsOf(this.size, ratio, this.rank) : undefined,
      diverges: !isProved && !falls,
    };
  }

  private levelOf(index: number): Level {
    const value = this.baseValue(index);
    const near = EQUAL * (abs(value) + this.steps.unit);
    const away = (other: number): number =>
      other < 0 ? Infinity : distance(this.baseValue(other), value);
    let [first, last] = [index, index];
    while (away(first - 1) < near) first--;
    while (away(last + 1) < near) last++;
    const others = hasRealSpectrum(this.steps.problem) ? [1] : [1, 2];
    const gap = Math.min(...others.flatMap((k) => [away(first - k), away(last + k)]));
    const mean = scale(add(this.baseValue(first), this.baseValue(last)), 0.5);
    const isReal = Math.abs(mean.im) < near;
    return { value: isReal ? complex(mean.re) : mean, first, count: last - first + 1, gap };
  }

  /** The terms of each branch that starts at a base eigenvalue, in the order of their sums. */
  private branches({ value, count }: Level, last: number): Complex[][] {
    const { steps } = this;
    const rounding = Number.EPSILON * (abs(value) + steps.unit);
    for (let fineness = steps.problem.nonlinear ? 2 : 1; ; fineness *= 2) {
      const mesh = meshOf(steps, value, fineness);
      // Most of a residual of noise lies in waves too short to matter.
      const allowed = 4 * rounding * Math.sqrt(mesh.x.length);
      const start = startOf(mesh, value, count, allowed, 4 * rounding);
      const mean = meanOfDiagonal(start.matrix);
      const isMultiple = start.matrix.every((column, i) =>
        column.every((own, a) => abs(a === i ? sub(own, mean) : own) < 1000 * rounding),
      );
      const nonlinearity =
        steps.problem.nonlinear && nonlinearityOf(mesh, amplitudeOf(mesh, start.waves[0]));
      const source = termsOf(start, nonlinearity, isMultiple ? 0 : count);
      const matrices = [start.matrix];
      const noise = [Infinity];
      let [functions, rough] = [start.waves.map(({ y }) => y), 0];
      const inverse = mesh.weights.map((weight, i) => (mesh.w[i] > 0 ? weight / mesh.w[i] : 0));
      for (let order = 1; order <= last; order++) {
        const forcings = count > 1 ? functions.map((y) => norm(inverse, perturbed(mesh, y))) : [0];
        noise.push(1e-12 * Math.max(...forcings));
        const { matrix, waves, size, shift } = source.next().value;
        if (!(shift < 1e100)) break;
        matrices.push(matrix);
        functions = waves.map(({ y }) => y);
        if (order <= this.rank && size > 0) rough += Math.min(1, size) * roughness(functions[0]);
        if (order >= this.rank && order >= 12 && size < 1e-17) break;
      }
      if (rough > 1e-8 && fineness < 8) continue;
      const branches =
        count === 1
          ? matrices.map(([[term]]) => [term])
          : isMultiple && isSelfAdjoint(steps.problem)
            ? analyticTerms(matrices, noise)
            : blockTerms(matrices);
      return Array.from({ length: count }, (_, i) =>
        branches.map((terms, order) => (order === 0 ? add(start.sigma, terms[i]) : terms[i])),
      );
    }
  }
}

function partialSums(terms: readonly Complex[]): Complex[] {
  let sum = complex(0);
  return terms.map((term) => (sum = add(sum, term)));
}

/** For each order, the term of each branch. Branches are placed by their sums up to their smallest terms. */
function analyticTerms(matrices: readonly Columns[], noise: readonly number[]): Complex[][] {
  const rows = matrices.map((columns) => columns.map((_, a) => columns.map((own) => own[a].re)));
  const branches = branchesOf(rows, noise);
  const sizes = rows.map((_, j) =>
    j < 2 ? Infinity : Math.max(...branches.map((own) => Math.hypot(own[j], own[j - 1]))),
  );
  const best = sizes.lastIndexOf(Math.min(...sizes));
  const lead = (one: number[], other: number[]): number =>
    one.slice(0, best + 1).reduce((sum, term, j) => sum + (term - other[j]), 0);
  branches.sort(lead);
  return rows.map((_, j) => branches.map((branch) => complex(branch[j])));
}

/** A Jordan block splits in powers of √t. Its ranks are the eigenvalues of the partial sums of Λ. */
function blockTerms(matrices: readonly Columns[]): Complex[][] {
  let sum = matrices[0].map((column) => column.map(() => complex(0)));
  let before = sum[0];
  return matrices.map((matrix) => {
    sum = sum.map((column, i) => column.map((own, a) => add(own, matrix[i][a])));
    const found = eigenOf(sum, false).values;
    const size = Math.max(...sum.flat().map(abs));
    const mean = meanOfDiagonal(sum);
    const isTied = (u: Complex, v: Complex): boolean => Math.abs(u.re - v.re) < 1e-10 * size;
    const values = found.every((own) => distance(own, mean) < EQUAL * size)
      ? found.map(() => mean)
      : found.sort((u, v) => (isTied(u, v) ? u.im - v.im : u.re - v.re));
    const terms = values.map((own, i) => sub(own, before[i]));
    before = values;
    return terms;
  });
}

/** |V| αₘ rᵐ/(1 − r) with αₘ = Catalan(m)/4ᵐ: Bandyrskii, Makarov and Ukhanev, (1.18). */
function boundsOf(size: number, ratio: number, rank: number): number[] {
  const bounds = [size / (1 - ratio)];
  for (let m = 0; m < rank; m++) bounds.push((bounds[m] * ratio * (2 * m + 1)) / (2 * m + 4));
  return bounds;
}
