/**
 * The samples are nodes, and each acts as an impulse, with half the weight at the two ends. With the
 * unit row e = (q, q2)/‖q‖, the angle θ = ‖q‖dt and E = e^{2iξt}, a step is equation (S10):
 *
 *     [[cos θ, E e sin θ], [−κ e† sin θ / E, 1 + (cos θ − 1) e†e]]   (cosh and sinh for κ = −1).
 *
 * Costs O(D) for each ξ.
 */
import {
  NftError,
  type Complex,
  type ComplexArray,
  type DualSignal,
  type Kappa,
  type Pair,
} from '@nft/core';
import { at, complexArray, rotateAt, rounded } from '@nft/core/internal';
import { lengthOf, unit } from '../vectors.js';
import type { ManakovMethod } from './method.js';

/** Samples times values of ξ. */
const MOST_STEPS = 1e10;

export const SOURCE =
  'Gaiarin et al., "Dual polarization nonlinear Fourier transform-based optical communication system", supplement';

export interface Kick {
  direction: Pair<Complex>;
  cos: number;
  sin: number;
}

export function kickAt({ q, q2, dt }: DualSignal, n: number, kappa: Kappa): Kick {
  const pair = [at(q, n), at(q2, n)] as const;
  const isEnd = n === 0 || n === q.re.length - 1;
  const angle = lengthOf(pair) * dt * (isEnd ? 0.5 : 1);
  return {
    direction: unit(pair),
    cos: kappa === 1 ? Math.cos(angle) : Math.cosh(angle),
    sin: kappa === 1 ? Math.sin(angle) : Math.sinh(angle),
  };
}

export const trapezoidal: ManakovMethod = {
  name: 'trapezoidal',
  order: 2,
  source: `${SOURCE}, (S10) and (S11)`,
  scatter(signal, xi, { kappa }) {
    const { t0, dt } = signal;
    const count = signal.q.re.length;
    if (count * xi.length > MOST_STEPS) {
      throw new NftError(
        'limit-exceeded',
        `The trapezoidal method would take ${rounded(count * xi.length)} steps, above the limit of ${rounded(MOST_STEPS)}. Ask for fewer ξ, or use the default method.`,
      );
    }
    const [a, first, second] = [0, 1, 2].map(() => complexArray(xi.length));
    a.re.fill(1);
    // The lower components are carried as bE, so that E advances by one factor a step.
    const advance = {
      re: xi.map((x) => Math.cos(2 * x * dt)),
      im: xi.map((x) => Math.sin(2 * x * dt)),
    };
    for (let n = 0; n < count; n++)
      step(kickAt(signal, n, kappa), kappa, advance, a, [first, second]);
    xi.forEach((x, k) => {
      for (const part of [first, second]) rotateAt(part, k, -2 * x * (t0 + (count - 1) * dt));
    });
    return { a, b: [first, second] };
  },
};

/** Moves on to a node and applies its kick, at every ξ. Only the part of b along e† meets a. */
function step(
  { direction: [e, f], cos, sin }: Kick,
  kappa: Kappa,
  advance: ComplexArray,
  a: ComplexArray,
  [x, y]: Pair<ComplexArray>,
): void {
  for (let k = 0; k < a.re.length; k++) {
    const xRe = x.re[k] * advance.re[k] - x.im[k] * advance.im[k];
    const xIm = x.re[k] * advance.im[k] + x.im[k] * advance.re[k];
    const yRe = y.re[k] * advance.re[k] - y.im[k] * advance.im[k];
    const yIm = y.re[k] * advance.im[k] + y.im[k] * advance.re[k];
    const alongRe = e.re * xRe - e.im * xIm + f.re * yRe - f.im * yIm;
    const alongIm = e.re * xIm + e.im * xRe + f.re * yIm + f.im * yRe;
    const changeRe = (cos - 1) * alongRe - kappa * sin * a.re[k];
    const changeIm = (cos - 1) * alongIm - kappa * sin * a.im[k];
    a.re[k] = cos * a.re[k] + sin * alongRe;
    a.im[k] = cos * a.im[k] + sin * alongIm;
    x.re[k] = xRe + e.re * changeRe + e.im * changeIm;
    x.im[k] = xIm + e.re * changeIm - e.im * changeRe;
    y.re[k] = yRe + f.re * changeRe + f.im * changeIm;
    y.im[k] = yIm + f.re * changeIm - f.im * changeRe;
  }
}
