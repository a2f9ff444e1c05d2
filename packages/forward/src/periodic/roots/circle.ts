/** The power sums of the roots inside a circle, by the trapezoid rule, which there converges geometrically. */
import type { Complex } from '@nft/core';
import { abs, add, cis, complex, div, mul, scale, sub } from '@nft/core/internal';
import type { Characteristic } from './characteristic.js';

export interface Circle {
  centre: Complex;
  radius: number;
}

export interface Cluster {
  /** The number of roots. It is close to a whole number if the circle is clear of them. */
  count: number;
  mean: Complex;
  /** |Σ ((root − mean)/radius)^k| for k = 2, 3, …, and that sum itself for k = 2. */
  sums: number[];
  variance: Complex;
  /** The largest relative errors of f on the circle. Sum k is uncertain by k times as much. */
  own: number;
  total: number;
  /** ln of the least |f| on the circle. */
  logSize: number;
}

/** Errors vary slowly, so only a few of the points are measured. */
const MEASURED = 4;

/** `multiplicity` roots are expected inside, and no others within `clearance` of the centre. */
export function clusterIn(
  f: Characteristic,
  { centre, radius }: Circle,
  multiplicity: number,
  clearance: number,
): Cluster {
  const needed = 1 + 34 / Math.log(clearance / radius);
  const stride = Math.ceil(Math.max(needed, 2 * multiplicity + 4) / MEASURED);
  const points = MEASURED * stride;
  const terms: { u: Complex; weight: Complex }[] = [];
  let [own, total, logSize] = [0, 0, Infinity];
  for (let j = 0; j < points; j++) {
    const u = cis((2 * Math.PI * (j + 0.3)) / points);
    const z = add(centre, scale(u, radius));
    const measured = j % stride === 0 ? f.measure(z) : undefined;
    const { value, slope, logScale } = measured ?? f.at(z);
    terms.push({ u, weight: scale(mul(u, div(slope, value)), radius / points) });
    logSize = Math.min(logSize, Math.log(abs(value)) + logScale);
    if (!measured) continue;
    own = Math.max(own, measured.own / abs(value));
    total = Math.max(total, measured.total / abs(value));
  }
  const powerSum = (k: number, about: Complex): Complex =>
    terms.reduce((sum, { u, weight }) => {
      let term = weight;
      for (let n = 0; n < k; n++) term = mul(term, sub(u, about));
      return add(sum, term);
    }, complex(0));
  const offset = scale(powerSum(1, complex(0)), 1 / multiplicity);
  const sums = Array.from({ length: multiplicity - 1 }, (_, n) => powerSum(n + 2, offset));
  return {
    count: powerSum(0, offset).re,
    mean: add(centre, scale(offset, radius)),
    sums: sums.map(abs),
    variance: sums[0],
    own,
    total,
    logSize,
  };
}
