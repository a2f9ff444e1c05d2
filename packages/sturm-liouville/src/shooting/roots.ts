/** Finds eigenvalues on one mesh, by Newton's method inside brackets that zero counts make certain. */
import { NftError } from '@nft/core';
import { place, refuse } from '../problem/refuse.js';
import type { Angle, Mesh } from './mesh.js';

export interface Root {
  value: number;
  /** What its bracket leaves open, if it was certified, and the error that rounding leaves. */
  width: number;
  noise: number;
  slope: number;
}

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
const STRAIGHT = 1e-3;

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

  /** Certifies the root of another mesh by one count on each side of it. Undefined if that is not enough. */
  confirm(index: number, { value: guess, slope, noise }: Root): Root | undefined {
    const { mesh, aim } = this;
    const reach = aim.errorAt(guess) / 8;
    if (guess + reach >= aim.ceiling || guess - reach <= aim.lowest) return undefined;
    const below = mesh.residual(mesh.angleAt(guess - reach, false), index);
    if (!(below <= 0 && below > -STRAIGHT)) return undefined;
    const above = mesh.residual(mesh.angleAt(guess + reach, false), index);
    if (!(above > 0 && above < STRAIGHT)) return undefined;
    const value = guess + reach * ((below + above) / (below - above));
    return { value, width: reach / 64, noise, slope };
  }

  /** Undefined if the eigenvalue does not lie below the ceiling. */
  find(index: number, search: Search): Root | undefined {
    const { mesh, aim } = this;
    let { low, high } = this.bracket(index);
    if (low >= aim.ceiling) return undefined;
    let lambda = Math.min(search.guess, aim.ceiling);
    if (!(lambda > low && lambda < high)) lambda = this.safe(low, high, lambda, lambda);
    let before: { lambda: number; residual: number; slope: number } | undefined;
    const ends: [number, number] = [-Infinity, Infinity];
    let best: Root | undefined;
    let stride = 0;
    let lastStep = Infinity;
    let least = Infinity;
    for (let shots = 0; shots < MOST_SHOTS; shots++) {
      const angle = mesh.angleAt(lambda);
      const residual = mesh.residual(angle, index);
      if (Number.isNaN(residual)) break;
      if (residual > 0) high = lambda;
      else low = lambda;
      ends[residual > 0 ? 1 : 0] = residual;
      this.remember(angle, index);
      if (low >= aim.ceiling) return undefined;

      const secant = before && (residual - before.residual) / (lambda - before.lambda);
      const slope =
        mesh.terrain.multiplier === 0 ? angle.slope : (secant ?? search.slope ?? angle.slope);
      const step = slope > 0 ? -residual / slope : -Math.sign(residual) * Infinity;
      const root = lambda + step;
      const error = aim.errorAt(lambda);
      if (!best || Math.abs(residual) < least) {
        best = { value: root, width: 0, noise: angle.noise, slope };
        least = Math.abs(residual);
      }
      if (high - low <= error / 4) {
        const isInside = best.value >= low && best.value <= high;
        // Over a bracket on which the angle is plainly straight, the secant and Newton check each other.
        if (ends[1] - ends[0] < STRAIGHT && isInside) {
          const value = low + (high - low) * (ends[0] / (ends[0] - ends[1]));
          return { ...best, value, width: Math.abs(value - best.value) + STRAIGHT * (high - low) };
        }
        return { ...best, value: isInside ? best.value : (low + high) / 2, width: high - low };
      }
      const isNear =
        Math.abs(residual) < 0.01 && root >= low && root <= Math.min(high, aim.ceiling);
      if (isNear && !search.certify) {
        const bend = before ? Math.abs(slope / before.slope - 1) : Infinity;
        const last = before ? Math.abs(lambda - before.lambda) : 0;
        const share = mesh.terrain.multiplier === 0 ? Math.abs(step) / (2 * last) : 1;
        // Where the angle is about straight, Newton's error is the step times the residual.
        const isEven = Math.abs((slope * (search.spacing ?? 0)) / Math.PI - 1) < 0.5;
        const squared = isEven && mesh.terrain.multiplier === 0 ? 4 * Math.abs(residual) : 1;
        const left = Math.abs(step) * (bend < 0.2 ? bend * share : squared);
        if (left < error / 16) return { value: root, width: 0, noise: angle.noise, slope };
      }

      const direction = residual > 0 ? -1 : 1;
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
      before = { lambda, residual, slope };
      lambda = this.safe(low, high, lambda, next);
      lastStep = Math.abs(lambda - before.lambda);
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
  private safe(low: number, high: number, lambda: number, wanted: number): number {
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

  private bracket(index: number): { low: number; high: number } {
    if (index < this.lastIndex) this.known = [];
    this.lastIndex = index;
    const { known, mesh } = this;
    let below: Angle | undefined;
    while (known.length > 0 && mesh.residual(known[known.length - 1], index) <= 0)
      below = known.pop();
    const high = known.length > 0 ? known[known.length - 1].lambda : Infinity;
    if (below) known.push(below);
    return { low: below ? below.lambda : this.aim.lowest, high };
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
