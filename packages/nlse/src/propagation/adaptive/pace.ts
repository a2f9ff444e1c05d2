/**
 * Chooses the length and the kind of each step. Adams steps win where a pulse is smooth and the
 * tolerance tight, and extrapolation where the modes turn fast on their own. Nothing tells which
 * beforehand, so now and then the other kind is tried at the length at which it would be cheaper.
 */
import { isLinear, type Model } from '../model.js';
import type { Controls } from './run.js';

export interface Plan {
  isAdams: boolean;
  h: number;
  /** Whether it ends at the next stop. */
  isLast: boolean;
}

/** An Adams step costs about 1.7 extrapolated ones. It takes over at the first ratio, and leaves at the second. */
const WINS_AT = 3;
const LOSES_AT = 2;

/** Starting costs about nine steps, so it is not tried with fewer than this many to go. */
const WORTHWHILE = 24;

const ADAMS_ORDER = 10;

/** Few long steps leave errors that add up more evenly than those of many short ones. */
const ADAMS_MARGIN = 6;

/** An Adams step stretches the polynomial of its past, and a change costs a fifth of a step. */
const MOST_ADAMS_GROWTH = 1.3;
const STEADY = [0.95, 1.15];
const MOST_REJECTIONS = 3;

/** Above this local error, their stability rather than their accuracy limits Adams steps. */
const LOOSEST_ADAMS = 1e-7;

/** They hold some 60 vectors, which beyond this size would fill the memory. */
const LARGEST_ADAMS_GRID = 2 ** 17;

export function suitsAdams(model: Model, { step }: Controls, size: number): boolean {
  const isSplit = !model.isPointwise && !isLinear(model);
  return isSplit && step <= LOOSEST_ADAMS && size <= LARGEST_ADAMS_GRID;
}

export class Pace {
  isAdams: boolean = false;
  private readonly controls: Controls;
  private h: number;
  private lastIdeal: number = 0;
  private accepted: number = 0;
  private rejections: number = 0;
  private nextTrial: number = 3;

  constructor(controls: Controls, h: number) {
    this.controls = controls;
    this.h = h;
  }

  /** `rest` is the way to the next stop. */
  plan(x: number, rest: number, longest: number, hasAdams: boolean): Plan {
    const isStuck = this.rejections >= MOST_REJECTIONS || rest < this.h / 4;
    if (this.isAdams && (isStuck || !hasAdams)) {
      this.isAdams = false;
      this.h /= WINS_AT;
    }
    let { isAdams } = this;
    let wanted = Math.min(this.h, longest);
    if (hasAdams && this.accepted >= this.nextTrial) {
      const other = isAdams ? wanted / LOSES_AT : wanted * WINS_AT;
      const mayWin = other <= Math.min(longest, rest / 2) && WORTHWHILE * wanted <= 1 - x;
      if (isAdams || mayWin) {
        this.nextTrial = 3 * this.accepted;
        [isAdams, wanted] = [!isAdams, other];
      }
    }
    const pieces = Math.ceil(rest / wanted);
    return { isAdams, h: pieces === 1 ? rest : x + rest / pieces - x, isLast: pieces === 1 };
  }

  /** Whether the step is good enough. */
  judge({ isAdams, h, isLast }: Plan, truncation: number): boolean {
    const { step, rows } = this.controls;
    const isAccepted = truncation <= step;
    if (!isAccepted && isAdams !== this.isAdams) return false;
    this.isAdams = isAdams;
    this.accepted += isAccepted ? 1 : 0;
    this.rejections = isAccepted ? 0 : this.rejections + 1;
    const ideal = isAdams
      ? this.adamsFactor(h, truncation, isAccepted)
      : (step / (3 * truncation)) ** (1 / (2 * rows - 1));
    const factor = ideal > 0.2 ? Math.min(ideal, isAdams ? MOST_ADAMS_GROWTH : 2) : 0.2;
    // A hair longer, so that the rest of the way divides as before.
    if (isAdams && factor > STEADY[0] && factor < STEADY[1]) this.h = h * (1 + 1e-9);
    else if (!isAdams && isLast && ideal > 1) this.h = Math.max(h * factor, this.h);
    else this.h = h * factor;
    return isAccepted;
  }

  /** The steps are long, so where the ideal one has been shrinking it is taken to go on doing so. */
  private adamsFactor(h: number, truncation: number, isAccepted: boolean): number {
    const factor = (this.controls.step / (ADAMS_MARGIN * truncation)) ** (1 / ADAMS_ORDER);
    if (!isAccepted) return factor;
    const trend = (h * factor) / this.lastIdeal;
    this.lastIdeal = h * factor;
    return factor * (trend < 1 ? Math.max(trend, 0.8) : 1);
  }
}
