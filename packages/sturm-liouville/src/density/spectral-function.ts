/**
 * ρ(λ) = ∫f from 0, as ∫e^L ds with s = ln λ and L = ln(λf). L is fitted on panels. It is about
 * straight where f is a power, and a resonance, however narrow, gives it a logarithmic singularity
 * that no panel can overlook.
 */
import { gaussLegendre } from '@nft/core/internal';
import { NODES, seriesOf, tailOf, valueAt, type Series } from '../shooting/steps/series.js';
import type { Logarithm } from './types.js';

export interface Integrand {
  /** ln f. Undefined if λ is beyond reach. */
  at(lambda: number): Logarithm | undefined;
  /** Whether a barrier holds a state between 0 and λ. */
  holdsStateBelow(lambda: number): boolean;
  /** ∫f between two λ around, or beside, a resonance that is too narrow to sample. Undefined if there is none. */
  resonance(from: number, to: number): Logarithm | undefined;
  /** Whether the work has taken so long that panels should no longer be divided. */
  isSpent(): boolean;
  report(fraction: number): void;
}

/** A panel with a series, or a piece that has only its whole integral. */
type Panel = { from: number; to: number; whole: Logarithm; series?: Series; error: number };

const WIDEST = 4;
const NARROW = 1e-5;
const NARROWEST = 1e-12;
const NOTHING: Logarithm = { log: -Infinity, error: 0 };

/** How far below the least λ the panels may go, in s. */
const DEEPEST = 120;

/** Over a rise of L by this much, the rule is exact to rounding. */
const GENTLE = 6;
const RULE = /* @__PURE__ */ gaussLegendre(16);

/** What is e^this smaller than the largest value on a panel is left out. */
const FAINT = 45;

function plus(u: Logarithm, v: Logarithm): Logarithm {
  const top = Math.max(u.log, v.log);
  if (top === -Infinity) return NOTHING;
  const [a, b] = [Math.exp(u.log - top), Math.exp(v.log - top)];
  return { log: top + Math.log(a + b), error: (a * u.error + b * v.error) / (a + b) };
}

/** ln ∫e^L dt over a part of [−1, 1]. `top` is about the largest L on that part. */
function logIntegral(series: Series, from: number, to: number, top: number = -Infinity): number {
  const half = (to - from) / 2;
  const values = Array.from(RULE.nodes, (t) => valueAt(series, from + half * (1 + t)));
  const most = Math.max(...values, valueAt(series, from), valueAt(series, to));
  if (most < top - FAINT) return -Infinity;
  if (most - Math.min(...values) > GENTLE || half > 0.5) {
    const [left, right] = [from, from + half].map((start) => {
      return { log: logIntegral(series, start, start + half, Math.max(top, most)), error: 0 };
    });
    return plus(left, right).log;
  }
  const sum = values.reduce((total, own, j) => total + RULE.weights[j] * Math.exp(own - most), 0);
  return most + Math.log(half * sum);
}

class Panels {
  /** By falling λ. */
  readonly all: Panel[] = [];
  /** Whether a peak may hide in some panel. */
  isOpen: boolean = false;
  private readonly f: Integrand;
  private readonly aim: number;

  constructor(f: Integrand, aim: number) {
    this.f = f;
    this.aim = aim;
  }

  /** False if f is beyond reach there. */
  cover(from: number, to: number): boolean {
    const half = (to - from) / 2;
    const values: number[] = [];
    let noise = 0;
    for (const t of NODES) {
      const s = from + half * (1 + t);
      const own = this.f.at(Math.exp(s));
      if (!own) return false;
      values.push(own.log + s);
      noise = Math.max(noise, own.error);
    }
    const series = seriesOf(values);
    const miss = 4 * tailOf(series);
    const isFitted = miss <= Math.max(this.aim, Math.min(noise, 1e-2));
    if (!isFitted && 2 * half < NARROW) {
      const whole = this.f.resonance(Math.exp(from), Math.exp(to));
      if (whole) this.all.push({ from, to, whole, error: whole.error });
      if (whole) return true;
    }
    if (!isFitted && 2 * half > NARROWEST && !this.f.isSpent()) {
      return this.cover(from + half, to) && this.cover(from, from + half);
    }
    const error = miss + noise;
    this.isOpen ||= !isFitted && miss > 1e-2;
    const whole = { log: logIntegral(series, -1, 1) + Math.log(half), error };
    this.all.push({ from, to, whole, series, error });
    return true;
  }

  /** What lies below the panels, if f goes on as a power. Its error is its own size. */
  remainder(): Logarithm {
    const { from, to, series, whole } = this.all[this.all.length - 1];
    if (!series) return { log: whole.log, error: 1 };
    const slope = (valueAt(series, 0) - valueAt(series, -1)) / ((to - from) / 2);
    return { log: valueAt(series, -1) - Math.log(Math.max(slope, 1e-3)), error: 1 };
  }
}

/** The part of a panel's integral that lies below s. */
function partOf({ from, to, series, whole, error }: Panel, s: number): Logarithm {
  if (!series) return { log: whole.log - Math.LN2, error: 1 };
  const half = (to - from) / 2;
  return s > from
    ? { log: logIntegral(series, -1, (s - from) / half - 1) + Math.log(half), error }
    : NOTHING;
}

/** Undefined if the density is beyond reach at one of the λ. */
export function spectralFunction(
  f: Integrand,
  lambdas: Float64Array,
  aim: number,
): Logarithm[] | undefined {
  const places = lambdas.map(Math.log);
  const lowest = places.reduce((x, y) => Math.min(x, y));
  const highest = places.reduce((x, y) => Math.max(x, y));
  const panels = new Panels(f, aim);
  const floor = Math.max(lowest - DEEPEST, -600);
  let below = NOTHING;
  let isCovered = false;
  for (let to = highest, seen = 0; to > floor && !isCovered; to -= WIDEST) {
    f.report(Math.min(1, (highest - to) / (highest - lowest + 30)));
    if ((to < lowest && f.isSpent()) || !panels.cover(to - WIDEST, to)) break;
    for (const panel of panels.all.slice(seen)) {
      if (panel.from < lowest) {
        below = plus(below, panel.to <= lowest ? panel.whole : partOf(panel, lowest));
      }
    }
    seen = panels.all.length;
    isCovered =
      panels.remainder().log < below.log + Math.log(aim / 64) &&
      !f.holdsStateBelow(Math.exp(to - WIDEST));
  }
  const rising = panels.all.toReversed();
  if (!(rising[0]?.from <= lowest)) return undefined;
  const rest = panels.remainder();
  const isOpen = panels.isOpen || (!isCovered && f.holdsStateBelow(Math.exp(rising[0].from)));
  const sums = [rest];
  rising.forEach(({ whole }, k) => sums.push(plus(sums[k], whole)));
  return Array.from(places, (s) => {
    const k = rising.findLastIndex(({ from }) => from <= s);
    const sum = plus(sums[k], partOf(rising[k], s));
    return isOpen ? { log: sum.log, error: Math.max(1, sum.error) } : sum;
  });
}
