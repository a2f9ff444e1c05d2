/**
 * The equation under one map, and where its grid may end. Beyond the last turning point v falls like
 * exp(−S), with the action S = ∫√(potential − λ·weight) dt, and a cut there moves λ by about v².
 */
import type { Equation, Sample } from './equation.js';
import type { ConformalMap } from './maps.js';
import type { Survey } from './survey.js';

/** Where a walk outward has ended, and with what action. */
export interface Cut {
  t: number;
  action: number;
}

/** Samples lie at t = ½ sinh(j/DENSITY), out to about 1e4. */
const DENSITY = 48;
const FARTHEST = 11 * DENSITY;

/** An action beyond which nothing leaks, even in extended precision. */
const AMPLE = 60;

const place = (j: number): number => Math.sinh(j / DENSITY) / 2;
const indexOf = (t: number): number =>
  Math.max(-FARTHEST, Math.min(FARTHEST, Math.round(DENSITY * Math.asinh(2 * t))));

export class Profile {
  readonly equation: Equation;
  readonly survey: Survey;
  readonly map: ConformalMap;
  private readonly samples: Map<number, Sample | undefined> = new Map();

  constructor(equation: Equation, survey: Survey, map: ConformalMap) {
    this.equation = equation;
    this.survey = survey;
    this.map = map;
  }

  /** The cuts at which the action is reached, or else the numbers end. */
  window(level: number, action: number): [Cut, Cut] {
    const turning = this.turningPoints(level);
    return [
      this.walk(level, turning[0], -1, action, Infinity),
      this.walk(level, turning[1], 1, action, Infinity),
    ];
  }

  /** The sum of exp(−2S) over the two ends of a grid. */
  leak(level: number, from: number, to: number): number {
    const turning = this.turningPoints(level);
    const left = this.walk(level, turning[0], -1, AMPLE, -from);
    const right = this.walk(level, turning[1], 1, AMPLE, to);
    return Math.exp(-2 * left.action) + Math.exp(-2 * right.action);
  }

  /** The nodes that a window needs to have two in each of the shortest waves. */
  fewestNodes(level: number, action: number): number {
    const [left, right] = this.window(level, action);
    let fastest = 0;
    for (let j = indexOf(left.t); j <= indexOf(right.t); j++) {
      const sample = this.sample(j);
      if (sample) fastest = Math.max(fastest, level * sample.weight - sample.potential);
    }
    return ((right.t - left.t) * Math.sqrt(fastest)) / Math.PI;
  }

  private turningPoints(level: number): number[] {
    return this.survey.oscillating(level).map((value) => indexOf(this.map.inverse(value)));
  }

  private sample(j: number): Sample | undefined {
    if (!this.samples.has(j)) {
      this.samples.set(j, this.equation.sample(this.map, place(j), place(j + 1) - place(j)));
    }
    return this.samples.get(j);
  }

  /** Goes outward from a sample, until the action is `goal` or side·t is `limit`. */
  private walk(level: number, start: number, side: number, goal: number, limit: number): Cut {
    let action = 0;
    let previous = 0;
    let j = start;
    for (; side * j < FARTHEST && side * place(j) < limit; j += side) {
      const sample = this.sample(j + side);
      if (!sample) break;
      const rate = Math.sqrt(Math.max(0, sample.potential - level * sample.weight));
      const gap = Math.min(side * place(j + side), limit) - side * place(j);
      // The geometric mean errs on the safe side where the rate grows.
      const gain = Math.sqrt(rate * previous) * gap;
      if (action + gain > goal)
        return { t: place(j) + (side * gap * (goal - action)) / gain, action: goal };
      action = rate > 0 ? action + gain : 0;
      previous = rate;
    }
    return { t: place(j), action };
  }
}
