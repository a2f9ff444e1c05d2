/**
 * A map x = φ(t) and v = u/√φ′ carry −u″ + Q u = λ ρ u onto the whole line:
 *
 *     −v″ + (s + φ′² Q) v = λ φ′² ρ v.
 *
 * The bracket is called the potential here, and φ′² ρ the weight. The papers write q̃ and D².
 */
import { NftError } from '@nft/core';
import { dd, fromBinary, type DoubleDouble } from '@nft/core/internal';
import { long, type Long } from '@nft/expression/internal';
import type { CheckedSturmLiouville } from '../problem/problem.js';
import { DOUBLE, LONG } from './arithmetic.js';
import type { ConformalMap } from './maps.js';
import { longEnd, longForm, plainForm, type Anchor, type NormalForm } from './normal-form.js';

/** `rough` serves for surveys. `double` takes formulas in 77 digits, and `extended` the map too. */
export type Precision = 'rough' | 'double' | 'extended';

export interface Sample<T = number> {
  potential: T;
  weight: T;
  /** Bounds on their absolute errors. */
  potentialNoise: number;
  weightNoise: number;
}

/** Distances, as maps give them, are kept within this and its inverse, so that their squares exist. */
const SMALLEST = 1e-140;
const LARGEST_ENTRY = 1e280;

export class Equation {
  readonly problem: CheckedSturmLiouville;
  readonly shape: 'line' | 'half-line' | 'interval';
  /** The length that a map's value 1 stands for. */
  readonly unit: number;
  private readonly longUnit: Long;
  private readonly plain: Map<Anchor, ReturnType<typeof plainForm>> = new Map();
  private readonly precise: Map<Anchor, ReturnType<typeof longForm>> = new Map();
  private readonly anchors: Anchor[];

  constructor(problem: CheckedSturmLiouville) {
    const finite = ([0, 1] as const).filter((end) => Number.isFinite(problem.domain[end]));
    this.problem = problem;
    this.shape = (['line', 'half-line', 'interval'] as const)[finite.length];
    this.anchors = finite.length === 0 ? [null] : finite;
    this.longUnit =
      finite.length === 2 ? long.sub(longEnd(problem, 1), longEnd(problem, 0)) : long.ONE;
    this.unit = long.toNumber(this.longUnit);
    for (const anchor of this.anchors) {
      this.plain.set(anchor, plainForm(problem, anchor));
      this.precise.set(anchor, longForm(problem, anchor));
    }
  }

  /** −1 if x falls as t rises, which it does on (−∞, b). */
  get direction(): number {
    return this.anchors[0] === 1 ? -1 : 1;
  }

  /** The end of the domain that t approaches on one side, ±1. */
  end(side: number): number {
    return this.problem.domain[side * this.direction < 0 ? 0 : 1];
  }

  /** The value that a map has at the point x. */
  valueAt(x: number): number {
    const [a, b] = this.problem.domain;
    if (this.shape === 'line') return x;
    if (this.shape === 'half-line') return this.direction > 0 ? x - a : b - x;
    return (x - a <= b - x ? x - a : -(b - x)) / this.unit;
  }

  /** The point x at which a map has a value. */
  pointAt(value: number): number {
    const anchor = this.anchorOf(value);
    return anchor === null
      ? value
      : this.problem.domain[anchor] + this.direction * this.unit * value;
  }

  /** `spacing` is in the units of the value. */
  normalForm(value: number, spacing: number): NormalForm {
    const anchor = this.anchorOf(value);
    const distance = anchor === null ? value : Math.abs(value) * this.unit;
    return this.plain.get(anchor)!(distance, spacing * this.unit);
  }

  /** In doubles, for a grid of step h. Undefined where the numbers are out of range. */
  sample(map: ConformalMap, t: number, h: number): Sample | undefined {
    const { value, slope, s } = map.at(DOUBLE, t);
    const size = Math.abs(value);
    if (!(size < 1 / SMALLEST && (this.shape === 'line' || size > SMALLEST))) return undefined;
    const { q, rho, qNoise, rhoNoise } = this.normalForm(value, slope * h);
    const square = (slope * this.unit) ** 2;
    const [potential, weight] = [s + square * q, square * rho];
    if (!(Math.abs(potential) < LARGEST_ENTRY && weight >= 0 && weight < LARGEST_ENTRY)) {
      return undefined;
    }
    return {
      potential,
      weight,
      potentialNoise: square * qNoise + Number.EPSILON * (Math.abs(s) + square * Math.abs(q)),
      weightNoise: square * rhoNoise + Number.EPSILON * weight,
    };
  }

  /** The sample at t = kh, as exact as the precision asks and the coefficients allow. */
  node(
    map: ConformalMap,
    k: number,
    h: number,
    precision: Precision,
  ): Sample<DoubleDouble> | undefined {
    const rough = this.sample(map, k * h, h);
    if (!rough) return undefined;
    const fine = precision === 'rough' ? undefined : this.fromFormulas(map, k, h, precision);
    return fine ?? { ...rough, potential: dd.from(rough.potential), weight: dd.from(rough.weight) };
  }

  /** The refusal for a point inside the domain that has no sample. */
  breakdown(map: ConformalMap, t: number): NftError {
    const x = this.pointAt(map.at(DOUBLE, t).value);
    return new NftError(
      'breakdown',
      `Sinc collocation needs smooth, finite coefficients with p > 0, which fails near x = ${x}. Leave out the method to use the default one.`,
    );
  }

  private fromFormulas(
    map: ConformalMap,
    k: number,
    h: number,
    precision: Precision,
  ): Sample<DoubleDouble> | undefined {
    const image = map.at(DOUBLE, k * h);
    const { value, slope, s } =
      precision === 'extended'
        ? map.at(LONG, LONG.scale(LONG.from(k), h))
        : { value: LONG.from(image.value), slope: LONG.from(image.slope), s: LONG.from(image.s) };
    const anchor = this.anchorOf(long.toNumber(value));
    const distance = anchor === null ? value : long.mul(long.abs(value), this.longUnit);
    const form = this.precise.get(anchor)?.(distance, image.slope * this.unit * h);
    if (!form) return undefined;
    const square = long.wholePower(long.mul(slope, this.longUnit), 2);
    const potential = fromBinary(long.add(s, long.mul(square, form.q)));
    const weight = fromBinary(long.mul(square, form.rho));
    const rounding = precision === 'extended' ? 2 * dd.UNIT : Number.EPSILON;
    return {
      potential,
      weight,
      potentialNoise: rounding * (Math.abs(image.s) + Math.abs(potential.hi - image.s)),
      weightNoise: rounding * weight.hi,
    };
  }

  private anchorOf(value: number): Anchor {
    return this.anchors[this.shape === 'interval' && value < 0 ? 1 : 0];
  }
}
