/** The steps from the meeting point to one end. They are made only as far as some shot needs them. */
import { NftError } from '@nft/core';
import { place } from '../problem/refuse.js';
import { attempt, type Fineness, type Fits } from './steps/attempt.js';
import type { Direction, Shot, Step } from './steps/step.js';
import type { Launch } from './terrain/boundary.js';
import { pointsWithin } from './terrain/survey.js';

/** A step with what is known about its outer edge. */
export interface Stage {
  step: Step;
  /** Below this λ, no solution oscillates beyond it. */
  floor: number;
  /** At its inner edge: the jumps of 1/p, q and w, times the rounding of their place. */
  jumps: [number, number, number] | undefined;
}

export class TooManySteps extends NftError {}

/** Of one side, beside those that break points force: a second or two of work. */
const MOST_TRIES = 60_000;

const CUT_STATE = [0, 1, 0];

export class Side {
  readonly stages: Stage[] = [];
  readonly launch: Launch;
  readonly outwards: Direction;
  private readonly fineness: Fineness;
  private readonly origin: number;
  private readonly isOdd: boolean;
  private readonly mayCut: boolean;
  private position: number;
  private width: number;
  private tries: number;
  private lastFits: Fits | undefined = undefined;

  constructor(fineness: Fineness, level: number, origin: number, outwards: Direction) {
    const { terrain, bound } = fineness;
    const boundary = terrain.boundaries[outwards > 0 ? 1 : 0];
    this.fineness = fineness;
    this.outwards = outwards;
    this.origin = this.position = origin;
    this.tries = MOST_TRIES + 4 * terrain.declared;
    this.isOdd = level % 2 === 1;
    this.launch = boundary.launch(bound, level);
    this.mayCut = !boundary.isAttractive && terrain.multiplier === 0;
    this.width = (this.isOdd ? 3.8 : 4) * terrain.length;
  }

  /** Undefined at the end. */
  nextStage(): Stage | undefined {
    if (this.outwards * (this.launch.x - this.position) <= 0) return undefined;
    this.extend();
    return this.stages[this.stages.length - 1];
  }

  /**
   * How many stages a shot needs, and whether it stops short of the end. It may start with y = 0 where
   * the solution has fallen by e^cut, which changes λ by e^{−2·cut}. The fall is counted from `from` on.
   */
  reach(lambda: number, cut: number, from: number = 0): { count: number; isCut: boolean } {
    let fall = 0;
    for (let k = from; ; k++) {
      const stage = k < this.stages.length ? this.stages[k] : this.nextStage();
      if (!stage) return { count: k, isCut: false };
      const growth = stage.step.growth(lambda);
      fall = growth < 0 ? 0 : fall + growth;
      if (fall > cut && stage.floor > lambda && this.mayCut) return { count: k + 1, isCut: true };
    }
  }

  /** Carries a shot from the end to the meeting point. */
  shoot(lambda: number, cut: number, shot: Shot): void {
    const { count, isCut } = this.reach(lambda, cut);
    const state = isCut ? CUT_STATE : this.launch.state(lambda);
    shot.start(state[0], state[1], state[2]);
    const inwards = -this.outwards as Direction;
    for (let k = count - 1; k >= 0; k--) {
      const { step, jumps } = this.stages[k];
      step.cross(lambda, shot, inwards);
      if (!jumps) continue;
      shot.noise += jumps[0] * shot.z ** 2 + (jumps[1] + Math.abs(lambda) * jumps[2]) * shot.y ** 2;
    }
  }

  /** The furthest that the next step may go: to a break point, or half way to a singular end. */
  private limit(): number {
    const { breakpoints, domain, isSingular } = this.fineness.terrain;
    const { outwards, position } = this;
    const [before, after] = pointsWithin(breakpoints, position, position);
    const breakpoint =
      (outwards > 0 ? breakpoints[after] : breakpoints[before - 1]) ?? outwards * Infinity;
    const side = outwards > 0 ? 1 : 0;
    const halfway = isSingular[side]
      ? position + (this.isOdd ? 0.47 : 0.5) * (domain[side] - position)
      : NaN;
    const limits = [this.launch.x, breakpoint, Number.isNaN(halfway) ? breakpoint : halfway];
    return outwards > 0 ? Math.min(...limits) : Math.max(...limits);
  }

  private extend(): void {
    const { outwards, position, fineness } = this;
    const { breakpoints, survey, floors, length } = fineness.terrain;
    // A long step could leap over a feature that no sample hits, so steps grow with their distance.
    let width = Math.min(this.width, Math.max(16 * length, 2 * Math.abs(position - this.origin)));
    for (;;) {
      if (this.tries-- < 0) {
        throw new TooManySteps(
          'limit-exceeded',
          `The coefficients are too rough or too large, or λ too high, for ${MOST_TRIES} steps: these reach only x = ${place(position)}. Ask for lower eigenvalues, shorten the domain, or smooth the coefficients.`,
        );
      }
      const limit = this.limit();
      const room = Math.abs(limit - position);
      const share = this.isOdd ? 0.47 : 0.5;
      const aimed = Math.max(
        room < 2 * width ? share * room : width,
        4 * Number.EPSILON * Math.abs(position),
      );
      const edge = room <= Math.max(1.05 * width, aimed) ? limit : position + outwards * aimed;
      const [from, to] = outwards > 0 ? [position, edge] : [edge, position];
      const { step, fits, stretch, jump } = attempt(fineness, from, to);
      if (!step) {
        const isNew = jump !== undefined && jump > from && jump < to;
        if (isNew) breakpoints.splice(pointsWithin(breakpoints, jump, jump)[0], 0, jump);
        else width = stretch * (to - from);
        continue;
      }
      const [before, after] = pointsWithin(survey.x, edge, edge);
      const floor = (outwards > 0 ? floors[1][after] : floors[0][before - 1]) ?? Infinity;
      this.stages.push({ step, floor, jumps: this.jumpsAt(position, fits) });
      // A step that was cut short says nothing against the width that was planned.
      this.width = Math.max(stretch * (to - from), edge === limit && stretch >= 1 ? width : 0);
      this.position = edge;
      this.lastFits = fits;
      return;
    }
  }

  private jumpsAt(x: number, fits: Fits): Stage['jumps'] {
    const { lastFits, outwards } = this;
    if (!lastFits) return undefined;
    const [left, right] = outwards > 0 ? [lastFits, fits] : [fits, lastFits];
    const sizeOf = (name: keyof Fits): number => {
      const jump = Math.abs(left[name].right - right[name].left);
      const isJump = jump > 64 * (left[name].noise + right[name].noise);
      return isJump ? 8 * Number.EPSILON * Math.abs(x) * jump : 0;
    };
    const jumps: Stage['jumps'] = [sizeOf('r'), sizeOf('q'), sizeOf('w')];
    return jumps[0] + jumps[1] + jumps[2] > 0 ? jumps : undefined;
  }
}
