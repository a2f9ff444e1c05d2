/** Finer and finer grids under one map, until their eigenvalues agree. */
import { dd } from '@nft/core/internal';
import { dot } from './cholesky.js';
import { cardinalSeries } from './eigenfunction.js';
import type { Precision } from './equation.js';
import type { Scale } from './graded.js';
import type { Grid } from './pencil.js';
import type { Profile } from './profile.js';
import { solveGrid, type Mode, type Solution } from './solution.js';

/** A map, and how to lay grids under it. */
export interface Plan {
  profile: Profile;
  /** The nodes of the first grid. */
  count: number;
  /** A guess from above at the highest wanted eigenvalue. */
  level: number;
  /** A paper's rule for its N. Without one, each grid spans the window of the profile. */
  rule?: (size: number) => Grid;
}

/** The largest matrix that is solved unasked. The time goes with its cube. */
const LARGEST_BLOCK = 720;

/** From one grid to the next. Neighbouring sizes can agree to many digits and both be wrong. */
const GROWTH = 1.3;

export function mostNodes({ survey }: Profile): number {
  return survey.isEven ? 2 * LARGEST_BLOCK : LARGEST_BLOCK;
}

/** The action at which a cut moves an eigenvalue by much less than the tolerance. */
export function actionFor(tolerance: number): number {
  return 4 - Math.log(Math.min(tolerance, 1e-4)) / 2;
}

export function firstScale({ survey }: Profile): Scale {
  return { lowest: survey.lowest, spread: survey.level - survey.lowest };
}

/** About `count` nodes across the window, or more if the step would be above `longest`. */
export function spanningGrid(
  profile: Profile,
  level: number,
  action: number,
  count: number,
  longest: number = Infinity,
): Grid {
  const [left, right] = profile.window(level, action);
  const isMirrored = profile.survey.isEven && Math.abs(left.t + right.t) < 0.1 * right.t;
  const h = Math.min((right.t - left.t) / count, longest);
  if (!(h > 0)) throw profile.equation.breakdown(profile.map, left.t);
  const last = Math.ceil(right.t / h);
  return { h, first: isMirrored ? -last : Math.floor(left.t / h), last };
}

export class Refinement {
  readonly profile: Profile;
  /** The last three, the finest last. */
  solutions: Solution[] = [];
  private readonly rule: Plan['rule'];
  private readonly indices: readonly number[];
  private level: number;
  private count: number;

  constructor({ profile, count, level, rule }: Plan, indices: readonly number[]) {
    this.profile = profile;
    this.rule = rule;
    this.indices = indices;
    this.level = level;
    // An estimate needs three grids.
    this.count = Math.min(count, (0.96 * mostNodes(profile)) / GROWTH ** 2);
  }

  /** Solves on one more grid. False if that would be too large. */
  advance(action: number, precision: Precision): boolean {
    const { profile, solutions } = this;
    const previous = solutions.at(-1);
    const longest = solutions.length < 2 ? Infinity : previous!.pencil.h / 1.2;
    const grid =
      this.rule?.(Math.round(this.count / 2)) ??
      spanningGrid(profile, this.level, action, this.count, longest);
    const nodes = grid.last - grid.first + 1;
    if (nodes > (solutions.length < 3 ? 1.5 : 1) * mostNodes(profile)) return false;

    const scale = previous?.scale ?? firstScale(profile);
    const solution = solveGrid(profile.equation, profile.map, grid, this.indices, scale, precision);
    this.solutions = [...solutions.slice(-2), solution];
    this.count = GROWTH * (this.rule ? this.count : nodes - 2);
    const highest = solution.modes.get(this.indices.at(-1)!)?.value.hi;
    const before = previous?.modes.get(this.indices.at(-1)!)?.value.hi;
    if (highest !== undefined && before !== undefined) {
      const isSettled = Math.abs(highest - before) < 0.1 * (profile.survey.threshold - highest);
      if (isSettled) this.level = highest + Math.min(Math.abs(highest - before), scale.spread / 8);
    }
    return true;
  }

  /** Refines until every error is within the tolerance, or cannot be brought down any further. */
  converge(tolerance: number, precision: Precision, report: (fraction: number) => void): void {
    let action = actionFor(tolerance);
    let stalls = 0;
    for (let worst = Infinity; stalls < 2 && this.advance(action, precision); action += 0.5) {
      const errors = this.indices.map((index) => this.errors(index));
      if (!errors.every((error) => error !== undefined)) continue;
      // An eigenvalue far below 1 is held to its own scale.
      const open = errors.filter(({ mode, step, leak, stuck }) => {
        const size = Math.max(Math.abs(mode.value.hi), Math.min(1, mode.magnitude));
        const floor = mode.rounding + stuck;
        return step + leak - stuck > Math.max(tolerance * size - floor, floor / 2);
      });
      if (open.length === 0) return;
      if (open.some(({ mode, leak }) => leak > 0.1 * mode.magnitude) && this.isHopeless()) return;
      const now = Math.max(...open.map(({ mode, step, leak }) => (step + leak) / mode.magnitude));
      // Coefficients that are noisier than they seem show as small errors that no longer fall.
      stalls = now < 1e-9 && now > 0.7 * worst && !this.rule ? stalls + 1 : 0;
      worst = now;
      if (open.some(({ step, leak, stuck }) => leak - stuck > step)) action += 2;
      report(Math.max(0, Math.min(1, Math.log(now) / Math.log(tolerance))));
    }
  }

  /**
   * Goes on until the eigenfunctions agree too, and returns the last two solutions. Their error is about
   * the root of the eigenvalues', so they need twice the action and a shorter step.
   */
  convergeFunctions(tolerance: number): Solution[] {
    const goal = Math.max(tolerance, 1e-13) / 8;
    const found = [...this.solutions.at(-1)!.modes.keys()];
    let last = this.solutions.slice(-2);
    let worst = Infinity;
    for (let action = 5 - Math.log(goal); this.advance(action, 'double'); action += 0.5) {
      const [coarse, fine] = this.solutions.slice(-2);
      if (!found.every((index) => fine.modes.has(index) && coarse.modes.has(index))) break;
      last = [coarse, fine];
      const now = Math.max(...found.map((index) => disagreement(coarse, fine, index)));
      if (now < goal || (now < 1e-10 && now > worst / 2)) break;
      worst = now;
    }
    return last;
  }

  /** The eigenpair on the finest grid, and a bound on the absolute error of its value. */
  result(index: number): { mode: Mode; error: number } | undefined {
    const errors = this.errors(index);
    return errors && { mode: errors.mode, error: errors.step + errors.leak + errors.mode.rounding };
  }

  /** Whether even the largest grid of a paper's rule ends inside the wells. */
  private isHopeless(): boolean {
    if (!this.rule) return false;
    const { h, first, last } = this.rule(mostNodes(this.profile) / 2);
    return this.profile.leak(this.profile.survey.lowest, first * h, last * h) > 0.1;
  }

  /** Errors from the step and from the cuts. `stuck` is the part of the latter that no wider grid mends. */
  private errors(
    index: number,
  ): { mode: Mode; step: number; leak: number; stuck: number } | undefined {
    const [coarse, middle, mode] = this.solutions.map(({ modes }) => modes.get(index));
    if (!coarse || !middle || !mode) return undefined;
    const change = (a: Mode, b: Mode): number => Math.abs(dd.sub(a.value, b.value).hi);
    const [earlier, last] = [change(coarse, middle), change(middle, mode)];
    // The error changes sign with N, so the last change may be small by accident. With errors that
    // fall exponentially in N, the one before it foretells what is left: its power GROWTH².
    const foretold = earlier * Math.min(1, Math.sqrt(earlier / mode.magnitude));
    const isSlow = last > earlier / 8 && last > mode.rounding;
    const step = isSlow ? 4 * Math.max(last, earlier) : last + foretold;

    const { h, first, last: end } = this.solutions[2].pencil;
    const leakAt = (from: number, to: number): number =>
      4 * mode.magnitude * this.profile.leak(mode.value.hi, from, to);
    const leak = leakAt(first * h, end * h);
    const isClear = mode.value.hi + step < this.profile.survey.threshold;
    const stuck = isClear ? Math.min(leak, leakAt(-Infinity, Infinity)) : 0;
    return { mode, step, leak, stuck };
  }
}

/** The largest difference of two v at the nodes of the finer, over the peak, for the better of the two signs. */
function disagreement(coarse: Solution, fine: Solution, index: number): number {
  const [rough, { v }] = [coarse.modes.get(index)!.v, fine.modes.get(index)!];
  const other = v.map((_, n) => {
    const tau = ((fine.pencil.first + n) * fine.pencil.h) / coarse.pencil.h - coarse.pencil.first;
    return tau < 0 || tau > rough.length - 1 ? 0 : cardinalSeries(rough, tau)[0];
  });
  const sign = Math.sign(dot(v, other));
  const gaps = v.map((entry, n) => Math.abs(entry - sign * other[n]));
  return Math.max(...gaps) / Math.max(...v.map(Math.abs));
}
