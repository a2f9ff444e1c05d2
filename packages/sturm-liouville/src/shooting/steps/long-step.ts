/** A step of any number of waves, for −u″ + V u = weight·λ u after a Liouville transformation. */
import type { Crossing, StepKernels } from '../../kernels/kernels.js';
import { ETA, fillEta } from './eta.js';
import type { Transformation } from './liouville.js';
import { polynomials } from './perturbation.js';
import { meanOf, monomialsOf, POINTS, NODES, type Series } from './series.js';
import type { Direction, Shot, Step } from './step.js';

/** The potential on a step, and Δ = g²(V − V̄) on its half-length g. */
export interface Shape {
  mean: number;
  delta: Series;
  /** The largest −Δ, and W = (2/π)∫|Δ|, which bounds how far Δ turns the phase. */
  depth: number;
  weightOfDelta: number;
  /** Above 1 if the step is too long. It grows like the cube of the length. */
  load: number;
}

/** π², less a margin: a solution has at most one zero while 4 max(−Z − Δ) stays below it. */
const ONE_ZERO = 9.3;

/** The change to monomials magnifies coefficient k by 2.414ᵏ. Above this sum the recurrence diverges. */
const MOST_MONOMIALS = 8;

const WIDTHS = /* @__PURE__ */ NODES.map((t) => (2 / POINTS) * Math.sqrt(1 - t * t));

/** `values` are those of the potential at the nodes. */
export function shapeOf(potential: Series, values: ArrayLike<number>, half: number): Shape {
  const mean = meanOf(potential);
  const square = half * half;
  const delta = potential.slice();
  for (let k = 0; k < delta.length; k++) delta[k] *= k === 0 ? 0 : square;
  delta[0] = -meanOf(delta);
  let depth = 0;
  let weightOfDelta = 0;
  let monomials = 0;
  for (let j = 0; j < POINTS && delta.length > 1; j++) {
    const own = square * (values[j] - mean);
    depth = Math.max(depth, -own);
    weightOfDelta += WIDTHS[j] * Math.abs(own);
  }
  for (let k = delta.length - 1; k >= 0; k--) monomials = 2.414 * monomials + Math.abs(delta[k]);
  const counting = (4 * depth + 1.1 * weightOfDelta ** 2) / ONE_ZERO;
  return {
    mean,
    delta,
    depth,
    weightOfDelta,
    load: Math.max(counting, monomials / MOST_MONOMIALS),
  };
}

export interface LongStepPlan {
  from: number;
  to: number;
  shape: Shape;
  transformation: Transformation;
  /** The sign of w, or 0 where it vanishes. */
  weight: number;
  /** The rounding error of V, and that of λ − V over its size. */
  noise: number;
  relativeNoise: number;
  kernels: StepKernels;
}

export class LongStep implements Step {
  readonly from: number;
  readonly to: number;
  private readonly plan: LongStepPlan;
  private readonly half: number;
  private readonly mean: number;
  private readonly weight: number;
  private readonly depth: number;
  /** Below this −Z there is at most one zero. Above it, the phase gained is within π/2 of 2√−Z. */
  private readonly slow: number;
  /** σ and the shear at the left edge, then at the right. */
  private readonly edges: number[];
  private crossing: Crossing | undefined = undefined;

  constructor(plan: LongStepPlan) {
    const { shape, transformation } = plan;
    this.from = plan.from;
    this.to = plan.to;
    this.plan = plan;
    this.half = transformation.half;
    this.mean = shape.mean;
    this.weight = plan.weight;
    this.depth = shape.depth;
    this.slow = Math.max(1.1 * shape.weightOfDelta ** 2, ONE_ZERO - 4 * shape.depth) / 4;
    const [left, right] = [transformation.chart(-1), transformation.chart(1)];
    this.edges = [left.sigma, left.shear, right.sigma, right.shear];
  }

  private argument(lambda: number): number {
    return this.half * this.half * (this.mean - this.weight * lambda);
  }

  growth(lambda: number): number {
    const Z = this.argument(lambda);
    return Z >= this.depth ? 2 * Math.sqrt(Z - this.depth / 4) : -1;
  }

  turn(lambda: number): number {
    return 2 * Math.sqrt(Math.max(0, this.depth - this.argument(lambda)));
  }

  private tabulated(): Crossing {
    return (this.crossing ??= this.plan.kernels.tabulate(monomialsOf(this.plan.shape.delta)));
  }

  cross(lambda: number, shot: Shot, direction: Direction): void {
    const { half, edges } = this;
    const Z = this.argument(lambda);
    const near = direction > 0 ? 0 : 2;
    const far = 2 - near;
    const u = edges[near] * shot.y;
    const du = half * (u * edges[near + 1] + (direction * shot.z) / edges[near]);
    const result = this.tabulated().carry(Z, u, du, direction, shot.weighs);
    const v = result[0];
    const dv = result[1];
    const shrink = result[3];
    const square = Math.abs(0.5 * half * result[4]);

    const isNegative = v < 0 || (v === 0 && direction * dv < 0);
    const sign = isNegative ? -1 : 1;
    if (-Z <= this.slow) {
      if (isNegative) shot.zeros++;
    } else {
      // Quadrants of (u, u′) are numbered clockwise from (+, +).
      const entry = direction * du < 0 ? 1 : 0;
      const exit = (isNegative ? 2 : 0) + (sign * direction * dv < 0 ? 1 : 0);
      const turns = Math.floor((entry - exit + 2) / 4 + Math.sqrt(-Z) / Math.PI);
      shot.zeros += 2 * turns + (isNegative ? 1 : 0);
    }
    const sigma = edges[far];
    const noise = this.plan.noise + this.plan.relativeNoise * Math.abs(lambda);
    shot.log += 2 * result[2];
    shot.arrive(
      (sign * v) / sigma,
      sign * direction * sigma * (dv / half - v * edges[far + 1]),
      shot.mass * shrink * shrink + this.weight * square,
      shot.noise * shrink * shrink + noise * square,
    );
  }

  solution(lambda: number, y: number, z: number): (x: number) => [number, number] {
    const { half, edges, from, to } = this;
    const delta = monomialsOf(this.plan.shape.delta);
    const [first, second] = polynomials(delta, this.tabulated().rows);
    const Z = this.argument(lambda);
    const at = (rows: number[][], kappa: number, t: number): [number, number] => {
      const scale = Math.exp(fillEta(Z * t * t, rows.length));
      let [value, slope, power, lower] = [kappa * ETA[0], kappa * Z * t * ETA[1], t, 1];
      for (let m = 0; m < rows.length; m++, lower = power * t, power *= t * t) {
        let [c, dc] = [0, 0];
        for (let j = rows[m].length - 1; j >= 0; j--) {
          dc = dc * t + c;
          c = c * t + rows[m][j];
        }
        value += c * power * ETA[m + 1];
        slope += dc * power * ETA[m + 1] + c * lower * ETA[m];
      }
      return [scale * value, scale * slope];
    };
    const [u, du] = [edges[0] * y, half * (edges[0] * y * edges[1] + z / edges[0])];
    const [[a, da], [b, db]] = [at(first, 1, -1), at(second, 0, -1)];
    const [alpha, beta] = [db * u - b * du, a * du - da * u];
    const sum = first.map((row, m) =>
      (row.length > second[m].length ? row : second[m]).map(
        (_, j) => alpha * (row[j] ?? 0) + beta * (second[m][j] ?? 0),
      ),
    );
    return (x) => {
      const { t, sigma, shear } = this.plan.transformation.chart(
        (x - from - (to - x)) / (to - from),
      );
      const [value, slope] = at(sum, alpha, t);
      return [value / sigma, sigma * (slope / half - value * shear)];
    };
  }
}
