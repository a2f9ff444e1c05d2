/** y = √(φ′/p) · Σ v_k sinc(t/h − k) and its derivative, at any x. */
import { DOUBLE } from './arithmetic.js';
import type { Equation } from './equation.js';
import type { Pencil } from './pencil.js';
import type { Mode } from './solution.js';

/** y and y′. */
type Pair = [number, number];

/** Where a power law takes over, as a part of the distance from an end to the first large value. */
const NEAR_END = 4e-6;

export class SincFunction {
  /** The largest |y| at a node. */
  readonly peak: number;
  private readonly equation: Equation;
  private readonly pencil: Pencil;
  private readonly mode: Mode;
  /** For each side of t with a finite end: the value of the map within which the power law holds. */
  private readonly margins: Map<number, number> = new Map();

  /** `margin` scales the reach of the power laws, so that two functions differ by their error too. */
  constructor(equation: Equation, pencil: Pencil, mode: Mode, margin: number = 1) {
    this.equation = equation;
    this.pencil = pencil;
    this.mode = mode;
    const largest = Math.max(...mode.v.map(Math.abs));
    const above = (part: number): number[] =>
      [...mode.v.keys()].filter((n) => Math.abs(mode.v[n]) >= part * largest);
    this.peak = Math.max(...above(1e-3).map((n) => this.atNode(n)));
    const large = above(0.2);
    for (const side of [-1, 1].filter((each) => Number.isFinite(equation.end(each)))) {
      const { value } = pencil.map.at(
        DOUBLE,
        (pencil.first + large.at(side < 0 ? 0 : -1)!) * pencil.h,
      );
      const distance = -side * value > 0 ? Math.abs(value) : 0.5;
      this.margins.set(side, -side * margin * NEAR_END * distance);
    }
  }

  /** `beyond` bounds |y| at the points outside the grid, where y is taken to be 0. */
  sample(x: Float64Array): { y: Float64Array; derivative: Float64Array; beyond: number } {
    const { equation, pencil } = this;
    const [y, derivative] = [new Float64Array(x.length), new Float64Array(x.length)];
    let beyond = 0;
    x.forEach((point, n) => {
      const value = equation.valueAt(point);
      const side = equation.shape === 'interval' && (value < 0 || Object.is(value, -0)) ? 1 : -1;
      const margin = this.margins.get(side) ?? 0;
      const pair =
        Math.abs(value) < Math.abs(margin) ? this.nearEnd(value, margin) : this.at(value);
      if (pair) [y[n], derivative[n]] = pair;
      else if (Number.isFinite(point)) {
        const isBefore = pencil.map.inverse(value) < pencil.first * pencil.h;
        beyond = Math.max(beyond, this.atNode(isBefore ? 0 : pencil.nodes.length - 1));
      }
    });
    return { y, derivative, beyond };
  }

  private atNode(n: number): number {
    const { map, first, h } = this.pencil;
    const { value, slope } = map.at(DOUBLE, (first + n) * h);
    const { p } = this.equation.normalForm(value, slope * h);
    return Math.abs(this.mode.v[n]) * Math.sqrt((slope * this.equation.unit) / p) || 0;
  }

  private at(value: number): Pair | undefined {
    const { equation } = this;
    const { map, first, last, h } = this.pencil;
    const t = map.inverse(value);
    if (!(t >= first * h && t <= last * h)) return undefined;
    const { slope, bend } = map.at(DOUBLE, t);
    const { p, logSlope } = equation.normalForm(value, slope * h);
    const [v, perStep] = cardinalSeries(this.mode.v, t / h - first);
    const factor = Math.sqrt((slope * equation.unit) / p);
    const along = (perStep / h + (v * bend) / 2) / (equation.direction * slope * equation.unit);
    return [factor * v, factor * (along - (v * logSlope) / 2)];
  }

  /**
   * The series's error in y′ grows like 1/√distance towards an end. So there y = z^r (A + Bz), with z the
   * distance over the margin, r from the indicial equation, and A and B from y and y′ at the margin.
   */
  private nearEnd(value: number, margin: number): Pair | undefined {
    const { equation } = this;
    const outer = this.at(margin);
    if (!outer) return undefined;
    const tiny = 1e-40 * margin;
    const [form, twice] = [tiny, 2 * tiny].map((at) => equation.normalForm(at, Math.abs(at)));
    const strength = (form.q - this.mode.value.hi * form.rho) * (tiny * equation.unit) ** 2;
    const measured = 0.5 + Math.sqrt(0.25 + strength) - Math.log2(twice.p / form.p) / 2;
    if (!(measured < 1e3)) return [0, 0];
    const r = Math.abs(measured - Math.round(measured)) < 1e-5 ? Math.round(measured) : measured;

    const length = equation.direction * margin * equation.unit;
    const b = outer[1] * length - r * outer[0];
    const a = outer[0] - b;
    // Where y or y′ is infinite at the end, it is given for a point one rounding away.
    const z = Math.abs(value / margin) || (r >= 1 || r === 0 ? 0 : Number.EPSILON / NEAR_END);
    const leading = r === 0 ? 0 : r * a * z ** (r - 1);
    return [z ** r * (a + b * z), (leading + (r + 1) * b * z ** r) / length];
  }
}

/** Σ v_k sinc(τ − k) and its derivative in τ. */
export function cardinalSeries(v: Float64Array, tau: number): Pair {
  const nearest = Math.max(0, Math.min(v.length - 1, Math.round(tau)));
  const offset = tau - nearest;
  let [sum, slope] = [0, 0];
  for (let k = 0; k < v.length; k++) {
    if (k === nearest) continue;
    const inverse = 1 / (offset + (nearest - k));
    const term = ((k - nearest) & 1 ? -v[k] : v[k]) * inverse;
    sum += term;
    slope -= term * inverse;
  }
  const angle = Math.PI * offset;
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  const own = angle === 0 ? 1 : sine / angle;
  const ownSlope =
    Math.abs(angle) < 0.01
      ? angle * (-1 / 3 + angle ** 2 / 30 - angle ** 4 / 840)
      : (cosine - own) / angle;
  return [
    v[nearest] * own + (sine * sum) / Math.PI,
    v[nearest] * Math.PI * ownSlope + cosine * sum + (sine * slope) / Math.PI,
  ];
}
