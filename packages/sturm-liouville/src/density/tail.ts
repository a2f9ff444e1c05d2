/** Where a wave has left behind all that could reflect it, so that a matching point may lie there. */
import { fitOf, missAt } from '../shooting/steps/fit.js';
import { pointsWithin } from '../shooting/terrain/survey.js';
import type { Terrain } from '../shooting/terrain/terrain.js';

interface Stretch {
  from: number;
  /** The largest q on it. */
  most: number;
  /** About ∫|q − a smooth fit| from here on. Over √λ, it bounds what a wave loses to reflection. */
  roughness: number;
}

/** A fit that misses by less than this share of q is smooth. */
const SMOOTH = 1e-11;

/** The radians that a wave must turn over its distance from the left end. Empirical. */
const TURN = 40;

export class Tail {
  private readonly origin: number;
  private readonly stretches: Stretch[] = [];

  constructor({ domain, coefficients, survey, length }: Terrain) {
    const { x, q } = survey;
    this.origin = domain[0];
    const nearest = Math.max(Math.min(length, 1) * 2 ** -12, 2 ** -30 * Math.abs(this.origin));
    for (let d = nearest; this.origin + 1.5 * d < x[x.length - 1]; d *= 1.5) {
      const [from, to] = [this.origin + d, this.origin + 1.5 * d];
      const fit = fitOf(coefficients.q.at, from, to);
      const [first, end] = pointsWithin(x, from, to);
      const miss = Math.max(fit.miss, 16 * missAt(fit, from, to, { x, values: q, first, end }));
      const isSmooth = miss <= SMOOTH * fit.size + 4 * fit.noise && fit.noise < SMOOTH * fit.size;
      this.stretches.push({ from, most: fit.most, roughness: isSmooth ? 0 : miss * (to - from) });
    }
    for (let k = this.stretches.length - 2; k >= 0; k--) {
      this.stretches[k].roughness += this.stretches[k + 1].roughness;
    }
  }

  /** From here on λ is well above q, and a wave is short beside its distance. */
  calmFrom(lambda: number): number {
    const last = this.stretches.findLastIndex(
      ({ from, most }) =>
        most > lambda / 2 || Math.sqrt(lambda - most) * (from - this.origin) < TURN,
    );
    return this.stretches[last + 1]?.from ?? Infinity;
  }

  /** From here on a wave loses less than this share to reflection. */
  smoothFrom(lambda: number, share: number): number {
    const allowed = share * Math.sqrt(lambda);
    return this.stretches.find(({ roughness }) => roughness <= allowed)?.from ?? Infinity;
  }

  /** The share that it may lose beyond x. */
  lossBeyond(lambda: number, x: number): number {
    const stretch = this.stretches.findLast(({ from }) => from <= x) ?? this.stretches[0];
    return stretch.roughness / Math.sqrt(lambda);
  }
}
