/**
 * A step of less than a radian, by the Picard series of y′ = z/p, z′ = (q − λw) y, sorted by powers of λ.
 * It takes zeros of w, and the tiny steps near a singular end, on which a Liouville transformation
 * would lose ε p y²/h.
 */
import { integralOf, NODES, POINTS, seriesOf, valueAt } from './series.js';
import type { Direction, Shot, Step } from './step.js';

export interface ShortStepPlan {
  from: number;
  to: number;
  /** 1/p, q and w at the nodes, and their rounding errors. */
  values: Record<'r' | 'q' | 'w', readonly number[]>;
  noise: Record<'r' | 'q' | 'w', number>;
  /** The largest |λ|, and ∫1/p · ∫(|q| + that·|w|), which is at most 1. */
  bound: number;
  product: number;
}

let integrals: Float64Array | undefined;

/** ∫ factor·f from −1 to each node, and as the last entry to 1, times h. */
function integrate(f: readonly number[], factor: readonly number[], h: number): number[] {
  if (!integrals) {
    integrals = new Float64Array((POINTS + 1) * POINTS);
    for (let j = 0; j < POINTS; j++) {
      const sums = integralOf(seriesOf(NODES.map((_, i) => (i === j ? 1 : 0))));
      for (let i = 0; i <= POINTS; i++) integrals[i * POINTS + j] = valueAt(sums, NODES[i] ?? 1);
    }
  }
  const products = factor.map((own, j) => own * f[j] * h);
  const result: number[] = [];
  for (let i = 0; i <= POINTS; i++) {
    let sum = 0;
    for (let j = 0; j < POINTS; j++) sum += integrals[i * POINTS + j] * products[j];
    result.push(sum);
  }
  return result;
}

function filled(value: number): number[] {
  return new Array<number>(POINTS + 1).fill(value);
}

function addTo(sum: number[], term: readonly number[]): number[] {
  for (let j = 0; j < sum.length; j++) sum[j] += term[j];
  return sum;
}

export class ShortStep implements Step {
  readonly from: number;
  readonly to: number;
  private readonly plan: ShortStepPlan;
  /** Per power of λ/bound: y and z at the right edge from (1, 0), then from (0, 1). */
  private table: number[] | undefined = undefined;

  constructor(plan: ShortStepPlan) {
    this.from = plan.from;
    this.to = plan.to;
    this.plan = plan;
  }

  growth(): number {
    return 0;
  }

  turn(): number {
    return 1;
  }

  /** Term n of the series is at most productⁿ/(n!)². */
  private rounds(): number {
    let rounds = 1;
    for (let size = this.plan.product; size > 1e-17; size *= this.plan.product / rounds ** 2)
      rounds++;
    return rounds;
  }

  private powers(): number[] {
    const { values, bound } = this.plan;
    const h = (this.to - this.from) / 2;
    const weights = values.w.map((own) => -bound * own);
    const hasPotential = values.q.some((own) => own !== 0);
    const rounds = this.rounds();
    const table = new Array<number>(4 * (rounds + 1)).fill(0);
    table[3] = 1;
    for (const column of [0, 2]) {
      let ys: (number[] | undefined)[] = [column ? integrate(filled(1), values.r, h) : filled(1)];
      table[column] = ys[0]![POINTS];
      for (let round = 0; round < rounds; round++) {
        const zs: typeof ys = [];
        ys.forEach((y, k) => {
          if (!y) return;
          if (hasPotential) zs[k] = addTo(integrate(y, values.q, h), zs[k] ?? filled(0));
          zs[k + 1] = integrate(y, weights, h);
        });
        ys = zs.map((z, k) => {
          const y = integrate(z!, values.r, h);
          table[4 * k + column] += y[POINTS];
          table[4 * k + column + 1] += z![POINTS];
          return y;
        });
      }
    }
    return table;
  }

  cross(lambda: number, shot: Shot, direction: Direction): void {
    const table = (this.table ??= this.powers());
    const { bound, noise } = this.plan;
    const ratio = lambda / bound;
    // Backwards, the two entries of the diagonal change places.
    const [first, last] = direction > 0 ? [0, 3] : [3, 0];
    let [y, z, yRate, zRate] = [0, 0, 0, 0];
    for (let i = table.length - 4; i >= 0; i -= 4) {
      yRate = yRate * ratio + y;
      zRate = zRate * ratio + z;
      y = y * ratio + (table[i + first] * shot.y + table[i + 2] * shot.z);
      z = z * ratio + (table[i + 1] * shot.y + table[i + last] * shot.z);
    }
    const sign = y < 0 || (y === 0 && z < 0) ? -1 : 1;
    if (sign < 0) shot.zeros++;
    const [ys, zs] = [(y * y + shot.y ** 2) / 2, (z * z + shot.z ** 2) / 2];
    const rounding = (noise.q + Math.abs(lambda) * noise.w) * ys + noise.r * zs;
    shot.arrive(
      sign * y,
      sign * z,
      shot.mass + (yRate * z - y * zRate) / bound,
      shot.noise + rounding * (this.to - this.from),
    );
  }

  solution(lambda: number, y: number, z: number): (x: number) => [number, number] {
    const { from, to } = this;
    const { r, q, w } = this.plan.values;
    const h = (to - from) / 2;
    const force = q.map((own, j) => own - lambda * w[j]);
    let [ys, zs] = [filled(y), filled(z)];
    for (let round = this.rounds(); round >= 0; round--) {
      ys = addTo(integrate(zs, r, h), filled(y));
      zs = addTo(integrate(ys, force, h), filled(z));
    }
    const rises = [r.map((own, j) => h * own * zs[j]), force.map((own, j) => h * own * ys[j])];
    const [yRise, zRise] = rises.map((rates) => integralOf(seriesOf(rates)));
    return (x) => {
      const t = (x - from - (to - x)) / (to - from);
      return [y + valueAt(yRise, t), z + valueAt(zRise, t)];
    };
  }
}
