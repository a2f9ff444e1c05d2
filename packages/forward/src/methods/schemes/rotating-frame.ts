/** Schemes for a′ = p·b and b′ = p̄·a, with p = q e^{2iλt} and p̄ = −κq* e^{−2iλt}: v without its free oscillation. */
import { NftError, type ComplexArray } from '@nft/core';
import { abs, rounded } from '@nft/core/internal';
import { borderValues } from '../cells.js';
import { exponential, ONE, plus, reciprocal, scaled, times, type Dual } from '../dual.js';
import type { Scheme } from '../scheme.js';
import { stepwiseScheme } from '../stepwise.js';
import { YOUSEFI } from './sources.js';

/** The largest |Im λ| times the window for which e^{±2iλt} leaves room within a double. */
const MOST_GROWTH = 500;

/** Euler's method, with t counted from the middle of the window. In exact arithmetic it is `ablowitz-ladik`. */
export const nonOscillating: Scheme = stepwiseScheme({
  name: 'non-oscillating',
  order: 1,
  source: `${YOUSEFI}, (24)–(25)`,
  cost: 170,
  walk({ q, kappa, count, centre }) {
    return (x) => {
      if (Math.abs(x.re) * count > MOST_GROWTH) {
        throw new NftError(
          'breakdown',
          `The non-oscillating form holds e^{±2iλt}, so it needs |Im λ| times the window below ${MOST_GROWTH}, not ${rounded(Math.abs(x.re) * count, 3)}. Use ablowitz-ladik, which gives the same values.`,
        );
      }
      return {
        frame: [0, 2 * centre],
        advance(state, n) {
          const wave = exponential(scaled(x, count - 1 - 2 * n));
          const { top, bottom } = state;
          const against = exponential(scaled(x, 2 * n + 1 - count));
          state.top = plus(top, scaled(times(wave, bottom), q.re[n], q.im[n]));
          state.bottom = plus(bottom, scaled(times(against, top), q.re[n], -q.im[n]), -kappa);
        },
      };
    };
  },
});

/** Values at the start, the middle and the end of a cell. */
type Triple = readonly [Dual, Dual, Dual];

/** One Runge–Kutta step of y′ = source − sink·y² and g′ = sink·y, from g = 0. */
function riccatiStep(y: Dual, source: Triple, sink: Triple): { ratio: Dual; growth: Dual } {
  const g1 = times(sink[0], y);
  const k1 = plus(source[0], times(g1, y), -1);
  const y2 = plus(y, k1, 1 / 2);
  const g2 = times(sink[1], y2);
  const k2 = plus(source[1], times(g2, y2), -1);
  const y3 = plus(y, k2, 1 / 2);
  const g3 = times(sink[1], y3);
  const k3 = plus(source[1], times(g3, y3), -1);
  const y4 = plus(y, k3);
  const g4 = times(sink[2], y4);
  const k4 = plus(source[2], times(g4, y4), -1);
  return {
    ratio: plus(y, plus(plus(k1, k4), plus(k2, k3), 2), 1 / 6),
    growth: scaled(plus(plus(g1, g4), plus(g2, g3), 2), 1 / 6),
  };
}

/**
 * y = b/a obeys y′ = p̄ − p·y², and (ln a)′ = p·y. It has a pole wherever the a of the signal so far
 * vanishes, as at ξ = 0 for every real pulse with a soliton. So while |y| > 1 the step follows a/b and
 * ln b, whose equations have p and p̄ exchanged. Each cell counts t from its own middle, which changes
 * no value of a Runge–Kutta method and keeps e^{±2iλt} in range.
 */
export const riccati: Scheme = stepwiseScheme({
  name: 'riccati',
  order: 4,
  source: `${YOUSEFI}, (26), by Runge–Kutta steps`,
  cost: 600,
  walk(cells) {
    const { q, kappa, count, centre } = cells;
    const borders = borderValues(cells);
    const upper = (wave: Dual, { re, im }: ComplexArray, n: number): Dual =>
      scaled(wave, re[n], im[n]);
    const lower = (wave: Dual, { re, im }: ComplexArray, n: number): Dual =>
      scaled(wave, -kappa * re[n], kappa * im[n]);
    return (x) => {
      const [early, late] = [exponential(x), exponential(scaled(x, -1))];
      return {
        frame: [0, 2 * centre + count],
        advance(state, n) {
          const p: Triple = [
            upper(early, borders, n),
            upper(ONE, q, n),
            upper(late, borders, n + 1),
          ];
          const r: Triple = [
            lower(late, borders, n),
            lower(ONE, q, n),
            lower(early, borders, n + 1),
          ];
          const [a, b] = [state.top, times(state.bottom, late)];
          const inverted = abs(b) > abs(a);
          const { ratio, growth } = inverted
            ? riccatiStep(times(a, reciprocal(b)), p, r)
            : riccatiStep(times(b, reciprocal(a)), r, p);
          const pivot = times(inverted ? b : a, exponential(growth));
          const other = times(pivot, ratio);
          state.top = inverted ? other : pivot;
          state.bottom = times(inverted ? pivot : other, late);
        },
      };
    };
  },
});
