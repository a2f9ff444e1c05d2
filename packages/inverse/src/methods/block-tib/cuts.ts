/**
 * Which solitons the right equations keep at a time t. A soliton's term in the kernel grows without
 * bound to its left, where its part in the signal dies away. So it is cut off once the rounding that
 * it causes passes the tail that is lost with it. Alone, that is about 8/η from its centre.
 */
import type { Complex, ComplexArray } from '@nft/core';
import {
  abs,
  add,
  at,
  cis,
  complex,
  conj,
  distance,
  div,
  exp,
  log,
  mul,
  scale,
  setAt,
  sub,
} from '@nft/core/internal';
import type { Pole } from '../method.js';

/** A kernel of size s leaves a relative error of about s·e^ROUNDING. Empirical: some 300 roundings. */
export const ROUNDING = -31;

/** The solitons that are kept from the time `from` leftwards, until the next stage. */
export interface Stage {
  from: number;
  poles: readonly Pole[];
  /** The soliton that was cut off to begin this stage. Its tail is e^{2ηt − logReach} of its peak. */
  cut?: { lambda: Complex; logReach: number };
}

/** ln(|r| e^{−2ηt}/2η), the size of a soliton's term. Alone, it is 0 at the soliton's centre. */
export function logSize({ lambda, logResidue }: Pole, t: number): number {
  return logResidue.re - Math.log(2 * lambda.im) - 2 * lambda.im * t;
}

/** By how much ln|b| of two solitons seems to change as one passes the other, halved. */
function logShift(x: Complex, y: Complex): number {
  return Math.log(distance(x, conj(y)) / distance(x, y));
}

/**
 * The spectrum as the soliton λ recedes to t = +∞. Every other residue takes the factor
 * ((λⱼ − λ)/(λⱼ − λ*))², which the paper omits: without it the others stand in the wrong places.
 */
function without(poles: readonly Pole[], { lambda }: Pole): Pole[] {
  return poles
    .filter((pole) => pole.lambda !== lambda)
    .map((pole) => {
      const logFactor = log(div(sub(pole.lambda, lambda), sub(pole.lambda, conj(lambda))));
      return { ...pole, logResidue: add(pole.logResidue, scale(logFactor, 2)) };
    });
}

/**
 * The stages by falling time, in O(K²). Overlapping solitons have large residues even at their
 * centres, so the tail that a cut loses is judged from the norming constant instead: each soliton to
 * the left of t lowers it, and each that may lie to the right raises it.
 */
export function planCuts(all: readonly Pole[]): Stage[] {
  const states = new Map(
    all.map(({ lambda, logNorming }) => {
      const others = all.filter((other) => other.lambda !== lambda);
      const shifts = others.reduce((sum, other) => sum + logShift(lambda, other.lambda), 0);
      return [lambda, { logReach: logNorming.re + shifts, isPassed: false }];
    }),
  );
  const stages: Stage[] = [{ from: Infinity, poles: all }];
  for (let poles = all, now = Infinity; poles.length > 0;) {
    // A soliton is passed when its size reaches 1, and cut when size · e^ROUNDING reaches its tail.
    const times = poles.map((pole) => {
      const { logReach, isPassed } = states.get(pole.lambda)!;
      const size = logSize(pole, 0);
      return (isPassed ? (size + ROUNDING + logReach) / 2 : size) / (2 * pole.lambda.im);
    });
    const latest = times.reduce((best, time, k) => (time > times[best] ? k : best), 0);
    const { lambda } = poles[latest];
    const state = states.get(lambda)!;
    now = Math.min(now, times[latest]);
    if (state.isPassed) {
      poles = without(poles, poles[latest]);
      stages.push({ from: now, poles, cut: { lambda, logReach: state.logReach } });
      continue;
    }
    state.isPassed = true;
    for (const [other, { logReach }] of states) {
      if (other !== lambda) states.get(other)!.logReach = logReach - 2 * logShift(lambda, other);
    }
  }
  return stages;
}

/** −2ih r e^{2iλt}, a soliton's term in the series 2h F(2t). */
export function poleTerm({ lambda, logResidue }: Pole, t: number, h: number): Complex {
  const exponent = complex(Math.log(2 * h) - 2 * lambda.im * t, 2 * lambda.re * t - Math.PI / 2);
  return exp(add(logResidue, exponent));
}

/**
 * Gives the radiation's series, in place, the same factor as the residues. On the grid,
 * (ξ − λ)/(ξ − λ*) is u (v − w)/(1 − v*w) to second order, with v = e^{2iλh} and u = e^{−2ih Re λ}: a
 * recursive filter. At the time `outside`, a step before the series starts, the signal has ended, so
 * there the radiation cancels the terms of `poles`, those that were kept until now.
 */
export function cutRadiation(
  series: ComplexArray,
  lambda: Complex,
  { poles, outside, h }: { poles: readonly Pole[]; outside: number; h: number },
): void {
  const pointOf = (z: Complex): Complex => exp(complex(-2 * h * z.im, 2 * h * z.re));
  const [u, v] = [cis(-2 * h * lambda.re), pointOf(lambda)];
  const gains = poles.map((pole) => {
    const w = pointOf(pole.lambda);
    return div(mul(u, sub(v, w)), sub(complex(1), mul(conj(v), w)));
  });
  const sum = (terms: Complex[]): Complex => terms.reduce(add, complex(0));
  let terms = poles.map((pole) => scale(poleTerm(pole, outside, h), -1));
  for (let pass = 0; pass < 2; pass++) {
    let input = sum(terms);
    terms = terms.map((term, j) => mul(term, gains[j]));
    let output = sum(terms);
    for (let k = 0; k < series.re.length; k++) {
      const next = at(series, k);
      output = add(mul(conj(v), output), mul(u, sub(mul(v, next), input)));
      // Subnormal numbers would slow every later step.
      if (abs(output) < 1e-100) output = complex(0);
      setAt(series, k, output);
      input = next;
    }
  }
}
