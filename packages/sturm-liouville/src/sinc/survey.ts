/**
 * A first look at an equation: where its eigenfunctions live, and about how high a level lies, by the
 * Bohr–Sommerfeld rule ∫√(λ·weight − potential) dt ≈ (n + ½)π. It only guides the choice of map and window.
 */
import { DOUBLE } from './arithmetic.js';
import type { Equation, Sample } from './equation.js';
import { affine, EXPONENTIAL, LOGISTIC, type ConformalMap } from './maps.js';

interface Point extends Sample {
  t: number;
}

/** The first samples lie at t = sinh(j/DENSITY), out to 1e15 or to where the numbers end. */
const DENSITY = 12;
const FARTHEST = 35 * DENSITY;
const MOST_POINTS = 4000;
const MOST_ROUNDS = 100;

export class Survey {
  /** Above the eigenvalue of the highest index, as a rule, and at most `threshold`. */
  readonly level: number;
  /** About the lowest eigenvalue. */
  readonly lowest: number;
  /** Just below the continuous spectrum; huge if there is none. */
  readonly threshold: number;
  /** Whether the equation looks symmetric about t = 0. */
  readonly isEven: boolean;
  private readonly equation: Equation;
  private readonly map: ConformalMap;
  private points: Point[];

  constructor(equation: Equation, highest: number) {
    this.equation = equation;
    this.map = { line: affine(0, 1), 'half-line': EXPONENTIAL, interval: LOGISTIC }[equation.shape];
    const [left, right] = [-1, 1].map((side) => this.outward(side));
    if (right.length === 0) throw equation.breakdown(this.map, 0);
    this.points = [...left.slice(1).reverse(), ...right];
    this.isEven =
      equation.shape !== 'half-line' &&
      right.slice(0, left.length).every((point, j) => areAlike(point, left[j]));

    const edge = Math.min(height(left.at(-1)!), height(right.at(-1)!), 1e300);
    const phase = (highest + 1) * Math.PI;
    let level = this.levelOf(phase, edge);
    for (let round = 0; round < MOST_ROUNDS && this.refine(level, phase); round++) {
      level = this.levelOf(phase, edge);
    }
    this.lowest = this.levelOf(Math.PI / 2, edge);
    this.threshold = edge - 1e-9 * (edge - this.lowest) - 1e-12 * Math.abs(edge) - 1e-24;
    this.level = Math.min(level, this.threshold);
  }

  /** The values of a map between which solutions oscillate at a level, or else the lowest point twice. */
  oscillating(level: number): [number, number] {
    const inside = this.points.filter((point) => height(point) < level);
    if (inside.length === 0)
      inside.push(this.points.reduce((a, b) => (height(b) < height(a) ? b : a)));
    return [this.valueAt(inside[0].t), this.valueAt(inside.at(-1)!.t)];
  }

  /** The value of a map below which a fraction of the oscillation at a level takes place. */
  quantile(level: number, fraction: number): number {
    const phases = this.phases(level);
    let rest = fraction * phases.reduce((sum, phase) => sum + phase, 0);
    if (!(rest > 0)) return this.oscillating(level)[0];
    let j = 0;
    while (j < phases.length - 1 && rest > phases[j]) rest -= phases[j++];
    const [from, to] = [this.points[j].t, this.points[j + 1].t];
    return this.valueAt(from + (to - from) * Math.min(1, rest / phases[j]));
  }

  private valueAt(t: number): number {
    return this.map.at(DOUBLE, t).value;
  }

  private point(t: number, spacing: number): Point | undefined {
    const sample = this.equation.sample(this.map, t, spacing / 4);
    return sample && { ...sample, t };
  }

  private outward(side: number): Point[] {
    const points: Point[] = [];
    for (let j = 0; j <= FARTHEST; j++) {
      const point = this.point(side * Math.sinh(j / DENSITY), Math.cosh(j / DENSITY) / DENSITY);
      if (!point) break;
      points.push(point);
    }
    return points;
  }

  /** The phase that each gap between points adds. */
  private phases(level: number): number[] {
    const rates = this.points.map((p) => Math.sqrt(Math.max(0, level * p.weight - p.potential)));
    return rates
      .slice(1)
      .map((rate, j) => ((rate + rates[j]) / 2) * (this.points[j + 1].t - this.points[j].t));
  }

  private levelOf(phase: number, edge: number): number {
    const { points } = this;
    let [low, high] = [-690, Math.asinh(edge)];
    for (let halving = 0; halving < 62; halving++) {
      const level = Math.sinh((low + high) / 2);
      let total = 0;
      for (let j = 1; j < points.length - 1; j++) {
        const square = level * points[j].weight - points[j].potential;
        if (square > 0) total += (Math.sqrt(square) * (points[j + 1].t - points[j - 1].t)) / 2;
      }
      if (total < phase) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    return Math.sinh(high);
  }

  /** Halves the gaps that carry much phase, and those beside a dip that may hide a well. */
  private refine(level: number, phase: number): boolean {
    const { points } = this;
    if (points.length > MOST_POINTS) return false;
    const isCoarse = this.phases(level).map((part) => part > phase / 24);
    for (let j = 1; j < points.length - 1; j++) {
      const [before, here, after] = [points[j - 1], points[j], points[j + 1]].map(height);
      if (!(here <= before && here <= after)) continue;
      const rise = Math.max(before, after) - here;
      const width = points[j + 1].t - points[j - 1].t;
      if (here - rise < level && rise * points[j].weight * width * width > 0.1) {
        isCoarse[j - 1] = isCoarse[j] = true;
      }
    }
    this.points = points.flatMap((point, j) => {
      const half = isCoarse[j] ? (points[j + 1].t - point.t) / 2 : 0;
      const middle = half > 1e-13 * Math.abs(point.t) && this.point(point.t + half, half);
      return middle ? [point, middle] : [point];
    });
    return this.points.length > points.length;
  }
}

/** The level above which solutions oscillate at a point. */
function height({ potential, weight }: Sample): number {
  return potential === 0 ? 0 : potential / weight;
}

function areAlike(a: Sample, b: Sample): boolean {
  const isNear = (x: number, y: number, noise: number): boolean =>
    Math.abs(x - y) <= 1e-9 * Math.abs(x) + 100 * noise;
  return (
    isNear(a.potential, b.potential, a.potentialNoise + b.potentialNoise) &&
    isNear(a.weight, b.weight, a.weightNoise + b.weightNoise + 1e-16)
  );
}
