/** Finds eigenvalues on one mesh, by Newton's method inside brackets that zero counts make certain. */
import { NftError } from '@nft/core';
import { place, refuse } from '../problem/refuse.js';
import {
  enclosed,
  leftBy,
  narrow,
  STRAIGHT,
  type Bracket,
  type Root,
  type Trial,
} from './newton.js';
import type { Angle, Mesh } from './mesh.js';

export interface Search {
  guess: number;
  /** The derivative of the residual, if another mesh has measured it. */
  slope?: number;
  /** The distance from the eigenvalue before, if that is known. */
  spacing?: number;
  /** Whether counts must enclose the root. Small Newton steps prove nothing within a cluster. */
  certify: boolean;
}

export interface Aim {
  /** The error to aim at near a λ. */
  errorAt(lambda: number): number;
  /** Eigenvalues are looked for between these. */
  lowest: number;
  ceiling: number;
}

const MOST_SHOTS = 2000;
const LARGEST = 1e140;

/** A wild λ would grow a huge mesh. So a shot goes at most this much further, or nearer to the continuum. */
const GROWTH = 4;
const APPROACH = 8;

export class Roots {
  readonly mesh: Mesh;
  private readonly aim: Aim;
  /** Shots that later indices can use, by falling λ. */
  private known: Angle[] = [];
  private lastIndex: number = -1;

  constructor(mesh: Mesh, aim: Aim) {
    this.mesh = mesh;
    this.aim = aim;
  }

  /** Certifies the root of another mesh by one or two light shots. Undefined if they are not enough. */
  confirm(index: number, { value: guess, slope, noise }: Root): Root | undefined {
    const { mesh, aim } = this;
    const reach = aim.errorAt(guess) / 8;
    if (guess + reach >= aim.ceiling || guess - reach <= aim.lowest) return undefined;
    const own = mesh.residual(mesh.angleAt(guess, false), index);
    if (!(Math.abs(own) < STRAIGHT)) return undefined;
    // The root lies between the guess and where the least slope would put it.
    const least = mesh.leastSlope(guess);
    const width = Math.abs(own) / least;
    if (width <= reach) {
      return { value: guess - own / Math.max(slope, least), isCertain: true, width, noise, slope };
    }
    const offset = own > 0 ? -reach : reach;
    const other = mesh.residual(mesh.angleAt(guess + offset, false), index);
    if (other > 0 === own > 0 || !(Math.abs(other) < STRAIGHT)) return undefined;
    const value = guess + offset * (own / (own - other));
    return { value, isCertain: true, width: reach / 64, noise, slope };
  }

  /** Undefined if the eigenvalue does not lie below the ceiling. */
  find(index: number, search: Search): Root | undefined {
    const { mesh, aim } = this;
    const isSeparated = mesh.terrain.multiplier === 0;
    const bracket = this.bracket(index);
    if (bracket.low >= aim.ceiling) return undefined;
    let lambda = Math.min(search.guess, aim.ceiling);
    if (!(lambda > bracket.low && lambda < bracket.high))
      lambda = this.safe(bracket, lambda, lambda);
    let before: Trial | undefined;
    let best: Trial | undefined;
    let stride = 0;
    for (let shots = 0; shots < MOST_SHOTS; shots++) {
      const angle = mesh.angleAt(lambda);
      const residual = mesh.residual(angle, index);
      if (Number.isNaN(residual)) break;
      narrow(bracket, lambda, residual);
      const { low, high } = bracket;
      this.remember(angle, index);
      if (low >= aim.ceiling) return undefined;

      const secant = before && (residual - before.residual) / (lambda - before.lambda);
      const slope = isSeparated ? angle.slope : (secant ?? search.slope ?? angle.slope);
      const step = slope > 0 ? -residual / slope : -Math.sign(residual) * Infinity;
      const trial = { lambda, residual, slope, step, noise: angle.noise };
      if (!best || Math.abs(residual) < Math.abs(best.residual)) best = trial;
      const error = aim.errorAt(lambda);
      if (high - low <= error / 4) return enclosed(bracket, best);
      const root = lambda + step;
      const isNear =
        Math.abs(residual) < 0.01 && root >= low && root <= Math.min(high, aim.ceiling);
      if (
        isNear &&
        !search.certify &&
        leftBy(trial, before, search.spacing, isSeparated) < error / 16
      ) {
        return { value: root, isCertain: false, width: 0, noise: angle.noise, slope };
      }

      const direction = residual > 0 ? -1 : 1;
      const lastStep = before ? Math.abs(lambda - before.lambda) : Infinity;
      let next = root;
      if (Math.abs(step) < error / 8 || (search.certify && !isNear)) {
        // Steps just past the root, or feels for the other side of a step too steep for Newton.
        stride = Math.max(4 * stride, error / 12);
        const reach = Math.abs(step) < error / 8 ? Math.abs(step) + stride : 2 * stride;
        next = lambda + direction * reach;
      } else if (Math.abs(step) > 0.7 * lastStep) {
        next =
          high - low < Infinity ? NaN : lambda + direction * Math.max(Math.abs(step), 2 * lastStep);
      }
      before = trial;
      lambda = this.safe(bracket, lambda, next);
      if (lambda < -LARGEST) this.refuseEndless();
      if (lambda > LARGEST) break;
    }
    throw new NftError(
      'limit-exceeded',
      `Eigenvalue ${index} is beyond the range of a double, or the coefficients are. Rescale the problem.`,
    );
  }

  /** The highest λ that is known to lie below the last index. */
  highestBelow(): number {
    return this.bracket(this.lastIndex).low;
  }

  /** The next λ: the wanted one if it is inside the bracket and not too far. */
  private safe({ low, high }: Bracket, lambda: number, wanted: number): number {
    const { bottom, kinetic, continuum } = this.mesh.terrain;
    const isInside = wanted > low && wanted < high;
    if (high - low < Infinity) return isInside ? wanted : (low + high) / 2;
    if (high < Infinity) {
      const furthest = high - GROWTH ** 3 * (Math.abs(high - bottom) + kinetic);
      return isInside ? Math.max(wanted, furthest) : furthest;
    }
    const from = Math.max(low, Math.min(lambda, this.aim.ceiling));
    const gap = continuum.from - from;
    const furthest = Math.min(
      from + GROWTH * (Math.abs(from - bottom) + kinetic),
      gap < Infinity ? continuum.from - gap / APPROACH : Infinity,
      this.aim.ceiling,
    );
    return isInside ? Math.min(wanted, furthest) : furthest;
  }

  private bracket(index: number): Bracket {
    if (index < this.lastIndex) this.known = [];
    this.lastIndex = index;
    const { known, mesh } = this;
    let below: Angle | undefined;
    while (known.length > 0 && mesh.residual(known[known.length - 1], index) <= 0)
      below = known.pop();
    const high = known.length > 0 ? known[known.length - 1].lambda : Infinity;
    if (below) known.push(below);
    return { low: below ? below.lambda : this.aim.lowest, high, below: -Infinity, above: Infinity };
  }

  /** Keeps the list as those above the root, by falling λ, and then the highest one below it. */
  private remember(angle: Angle, index: number): void {
    const { known, mesh } = this;
    const last = known.length > 0 ? known[known.length - 1] : undefined;
    const below = last && mesh.residual(last, index) <= 0 ? known.pop() : undefined;
    known.push(angle);
    if (below && mesh.residual(angle, index) > 0) known.push(below);
  }

  private refuseEndless(): never {
    const { x, q, w } = this.mesh.terrain.survey;
    const weightless = x.filter((_, k) => w[k] === 0 && q[k] < 0);
    const where =
      weightless.length > 0
        ? `: from x = ${place(weightless[0])} on, w is 0 and q so negative that solutions oscillate for every λ`
        : '';
    refuse(`The spectrum is unbounded below${where}.`);
  }
}
