/** Carries φ from the left end to a matching point, on the steps of one mesh. They serve every λ. */
import { NftError } from '@nft/core';
import { rounded } from '@nft/core/internal';
import { place } from '../problem/refuse.js';
import { Side, TooManySteps } from '../shooting/side.js';
import { fitOf } from '../shooting/steps/fit.js';
import { chopped, monomialsOf } from '../shooting/steps/series.js';
import { Shot, type Step } from '../shooting/steps/step.js';
import type { Terrain } from '../shooting/terrain/terrain.js';
import { iteratedForm } from './approximants.js';
import type { Origin } from './origin.js';
import type { Tail } from './tail.js';
import type { AppellForm, Logarithm, MatchingPoint } from './types.js';

export interface HalfLine {
  terrain: Terrain;
  origin: Origin;
  tail: Tail;
}

export type FormAt = (lambda: number, point: MatchingPoint) => AppellForm;

/** A tail that is still rough after so many steps is not followed further. */
const MOST_ROUGH_STEPS = 5000;

const EPS = Number.EPSILON;

export class Path {
  /** The steps crossed so far, with a matching point counted as many. */
  work: number = 0;
  private readonly line: HalfLine;
  private readonly side: Side;
  private readonly shot: Shot = new Shot();
  private readonly points: Map<number, MatchingPoint> = new Map();
  private isExhausted: boolean = false;
  /** The shot's place, and the index of the step that starts there. */
  private x: number = NaN;
  private next: number = 0;

  /** No λ may be above `highest`, and no matching point nearer than `nearest`. */
  constructor(line: HalfLine, level: number, highest: number, nearest: number = Infinity) {
    const { terrain, origin } = line;
    const bound = Math.max(highest, terrain.kinetic);
    const fineness = { terrain, tau: 1e-14 / 8 ** level, bound, scans: true };
    this.line = line;
    this.side = new Side(fineness, level, Math.min(origin.reach(highest), nearest), 1);
    this.shot.isTracked = true;
    this.shot.weighs = false;
  }

  private stepAt(index: number): Step | undefined {
    const { side } = this;
    try {
      if (index >= side.stages.length && !this.isExhausted) side.nextStage();
    } catch (error) {
      if (!(error instanceof TooManySteps)) throw error;
      this.isExhausted = true;
    }
    return side.stages[index]?.step;
  }

  private start(lambda: number, limit: number): void {
    const { origin } = this.line;
    const reach = Math.min(origin.reach(lambda), limit);
    for (this.next = 0; this.stepAt(this.next)!.to < reach;) this.next++;
    this.x = this.stepAt(this.next)!.from;
    const { y, z, log } = origin.state(lambda, this.x);
    this.shot.start(y, z).log = log;
  }

  /** To the first edge at or beyond the target. False if the steps end before it. */
  private advance(lambda: number, target: number, most: number = Infinity): boolean {
    while (this.x < target) {
      const step = this.next < most ? this.stepAt(this.next) : undefined;
      if (!step) return false;
      step.cross(lambda, this.shot, 1);
      this.x = step.to;
      this.next++;
      this.work++;
    }
    return true;
  }

  /** φ and its zeros at the first edge at or beyond the target. Valid until the next call. */
  shotAt(lambda: number, target: number): { x: number; shot: Shot } {
    this.start(lambda, target);
    this.advance(lambda, target);
    return { x: this.x, shot: this.shot };
  }

  /** ln f by an approximant at x, which must be a break point. NaN if its form is not positive there. */
  approximantAt(lambda: number, x: number, formAt: FormAt): number {
    this.start(lambda, x);
    if (!this.advance(lambda, x)) this.refuse(lambda);
    return this.logDensity(formAt(lambda, this.point()));
  }

  /** ln f, at a matching point that doubles its distance until the error is within the aim. */
  density(lambda: number, aim: number, formAt?: FormAt): Logarithm {
    const { terrain, tail, origin } = this.line;
    const [from] = terrain.domain;
    this.start(lambda, Infinity);
    if (!this.advance(lambda, tail.calmFrom(lambda))) this.refuse(lambda);
    this.advance(lambda, tail.smoothFrom(lambda, aim / 2), MOST_ROUGH_STEPS);
    for (;;) {
      const point = this.point();
      const form = iteratedForm(lambda, point);
      this.work += 100;
      const best = this.logDensity(form);
      const log = formAt ? this.logDensity(formAt(lambda, point)) : best;
      const truncation = form.error + Math.abs(log - best);
      const loss = 2 * tail.lossBeyond(lambda, this.x);
      const isEnough = truncation <= Math.max(aim, loss, 8 * EPS * Math.abs(best));
      const rounding = EPS * (32 + Math.abs(this.shot.log)) * (4 + Math.sqrt(this.next));
      const error = truncation + loss + 2 * origin.doubt + rounding;
      if (!isEnough && this.advance(lambda, 2 * this.x - from)) continue;
      return Number.isFinite(log + error) ? { log, error } : this.refuse(lambda);
    }
  }

  private logDensity({ P, Q, R }: AppellForm): number {
    const { y, z, log } = this.shot;
    return -Math.log(Math.PI * (P * y * y + Q * y * z + R * z * z)) - 2 * log;
  }

  /** The derivatives of q come from a Chebyshev fit around the place, so q may be any function. */
  private point(): MatchingPoint {
    const { x } = this;
    const known = this.points.get(x);
    if (known) return known;
    const { domain, coefficients } = this.line.terrain;
    const q = coefficients.q.at;
    let scale = (x - domain[0]) / 4;
    let fit = fitOf(q, x - scale, x + scale);
    for (let round = 0; round < 16 && fit.miss > 4 * fit.noise; round++) {
      scale /= 2;
      fit = fitOf(q, x - scale, x + scale);
    }
    const terms = monomialsOf(chopped(fit.series, fit.noise / 4));
    const point = { x, from: domain[0], q, terms, scale };
    this.points.set(x, point);
    return point;
  }

  private refuse(lambda: number): never {
    throw new NftError(
      'limit-exceeded',
      `For λ = ${rounded(lambda, 6)} the matching point lies beyond reach: the steps end at x = ${place(this.x)}. q falls too slowly or is too rough. Ask for larger λ.`,
    );
  }
}
