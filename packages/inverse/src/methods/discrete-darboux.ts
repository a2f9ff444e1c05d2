/**
 * Vaibhav's Darboux transformations of three discretised scattering problems, from the zero signal.
 * Each yields an exact multi-soliton of its own scheme. With zₖ = e^{iλₖh} and wₖ = zₖ², one step,
 * (52), (72) and (89) of the paper, serves all three. It takes the signal before the step at the next
 * sample, so the samples are found from right to left.
 */
import { NftError, type Complex, type ComplexArray } from '@nft/core';
import {
  add,
  at,
  complex,
  complexArray,
  conj,
  div,
  exp,
  modulus,
  mul,
  rounded,
  scale,
  setAt,
  sub,
} from '@nft/core/internal';
import { breakdown } from './layers.js';
import type { InverseMethod, Pole, TimeGrid } from './method.js';

const PAPER =
  'Vaibhav, "Discrete Darboux Transformation for Ablowitz-Ladik Systems Derived from Numerical Discretization of Zakharov-Shabat Scattering Problem"';

/** Samples times solitons squared: about a minute's work. */
const MOST_WORK = 3e9;

/** A soliton counts as distant where |ln β| is above this. Empirical: 0 to 20 serve alike. */
const DISTANT = 10;

interface Scheme {
  name: string;
  order: number;
  section: string;
  /** The logarithm of what a step with λ does to every norming constant, beside the factor 1/wₖ. */
  logRescaling(lambda: Complex, h: number): Complex;
  /** q·h over the discrete potential Q, given |Q|. */
  correction(size: number): number;
}

/** The vectors (x, y) = Φ − BΨ of all solitons at one time. The paper's β = x/y would overflow. */
interface Vectors {
  x: ComplexArray;
  y: ComplexArray;
}

/**
 * ln Bₖ, the norming constants to start from. The paper, in (63), (79) and (93), allows only for the
 * steps up to k. But the later ones rescale Bₖ too, which leaves every scheme at first order.
 */
function startingConstants(scheme: Scheme, poles: readonly Pole[], h: number): Complex[] {
  const rescalings = poles.map(({ lambda }) => scheme.logRescaling(lambda, h));
  const re = rescalings.reduce((sum, term) => sum + term.re, 0);
  const im = rescalings.reduce((sum, term) => sum + term.im, 0);
  const shift = 2 * h * poles.length;
  return poles.map(({ lambda, logNorming }) =>
    complex(logNorming.re + re + shift * lambda.im, logNorming.im + im - shift * lambda.re),
  );
}

/** Adds soliton j to the potential p of the next sample, and carries the later vectors along. */
function addSoliton(
  j: number,
  p: Complex,
  { x, y }: Vectors,
  w: ComplexArray,
  inverseW: ComplexArray,
): Complex {
  const [xj, yj, wj, vj] = [at(x, j), at(y, j), at(w, j), at(inverseW, j)];
  const [xx, yy] = [xj.re ** 2 + xj.im ** 2, yj.re ** 2 + yj.im ** 2];
  const divisor = add(scale(wj, yy), scale(conj(vj), xx));
  const coupling = mul(sub(vj, conj(wj)), mul(xj, conj(yj)));
  const Q = div(add(scale(p, xx + yy), coupling), divisor);
  // (53), without its factor i. It does not cancel where β is huge, as the paper's (49) does.
  const ww = wj.re ** 2 + wj.im ** 2;
  const e = div(add(mul(p, conj(coupling)), complex(ww * yy + xx / ww)), divisor);
  for (let k = j + 1; k < w.re.length; k++) {
    // (x, y) ← [[e − 1/w, Qw − p], [Q*/w − p*, w − e*]] (x, y).
    const aRe = e.re - inverseW.re[k];
    const aIm = e.im - inverseW.im[k];
    const bRe = Q.re * w.re[k] - Q.im * w.im[k] - p.re;
    const bIm = Q.re * w.im[k] + Q.im * w.re[k] - p.im;
    const cRe = Q.re * inverseW.re[k] + Q.im * inverseW.im[k] - p.re;
    const cIm = Q.re * inverseW.im[k] - Q.im * inverseW.re[k] + p.im;
    const dRe = w.re[k] - e.re;
    const dIm = w.im[k] + e.im;
    const xRe = aRe * x.re[k] - aIm * x.im[k] + bRe * y.re[k] - bIm * y.im[k];
    const xIm = aRe * x.im[k] + aIm * x.re[k] + bRe * y.im[k] + bIm * y.re[k];
    const yRe = cRe * x.re[k] - cIm * x.im[k] + dRe * y.re[k] - dIm * y.im[k];
    const yIm = cRe * x.im[k] + cIm * x.re[k] + dRe * y.im[k] + dIm * y.re[k];
    const unit = 1 / (Math.abs(xRe) + Math.abs(xIm) + Math.abs(yRe) + Math.abs(yIm));
    x.re[k] = xRe * unit;
    x.im[k] = xIm * unit;
    y.re[k] = yRe * unit;
    y.im[k] = yIm * unit;
  }
  return Q;
}

/** The solitons are added in the order given. */
function stretchOfSignal(scheme: Scheme, poles: readonly Pole[], grid: TimeGrid): ComplexArray {
  const { t0, dt: h, count } = grid;
  const K = poles.length;
  const [x, y, w, inverseW, next] = Array.from({ length: 5 }, () => complexArray(K));
  poles.forEach(({ lambda }, k) => {
    const logW = complex(-2 * h * lambda.im, 2 * h * lambda.re);
    setAt(w, k, exp(logW));
    setAt(inverseW, k, exp(scale(logW, -1)));
  });
  const logB = startingConstants(scheme, poles, h);
  const q = complexArray(count);
  // Each step uses up one sample on the right, so K − 1 more are begun than kept.
  for (let n = count + K - 2; n >= 0; n--) {
    const t = t0 + n * h;
    poles.forEach(({ lambda }, k) => {
      // β = −e^{−2iλt}/B.
      const logBeta = 2 * lambda.im * t - logB[k].re;
      setAt(x, k, exp(complex(Math.min(0, logBeta), -2 * lambda.re * t - logB[k].im)));
      setAt(y, k, complex(-Math.exp(Math.min(0, -logBeta))));
    });
    let Q = complex(0);
    for (let j = 0; j < K; j++) {
      const p = at(next, j);
      setAt(next, j, Q);
      Q = addSoliton(j, p, { x, y }, w, inverseW);
    }
    if (n >= count) continue;
    const size = modulus(Q.re, Q.im);
    if (!(size < Infinity)) {
      const cure =
        'The step is too long for these eigenvalues, or two are too close. Take more samples';
      throw breakdown(scheme.name, `t = ${rounded(t, 6)}`, 'the numbers overflow', cure);
    }
    setAt(q, n, scale(Q, scheme.correction(size) / h));
  }
  return q;
}

/**
 * The order of the steps changes only the rounding, but that can ruin a train of 30 solitons. It stays
 * small if distant solitons come first, the farthest leading, and then the others by falling Im λ. So
 * each short stretch of the grid has its own order.
 */
function multiSolitonOf(scheme: Scheme, poles: readonly Pole[], grid: TimeGrid): ComplexArray {
  const q = complexArray(grid.count);
  const length = 2 * poles.length + 32;
  for (let first = 0; first < grid.count; first += length) {
    const count = Math.min(length, grid.count - first);
    const t0 = grid.t0 + first * grid.dt;
    const middle = t0 + (count / 2) * grid.dt;
    const remoteness = ({ lambda, logNorming }: Pole): number =>
      Math.max(DISTANT, Math.abs(logNorming.re - 2 * lambda.im * middle));
    const ordered = [...poles].sort((one, other) => remoteness(other) - remoteness(one));
    const { re, im } = stretchOfSignal(scheme, ordered, { t0, dt: grid.dt, count });
    q.re.set(re, first);
    q.im.set(im, first);
  }
  return q;
}

function discreteDarboux(scheme: Scheme): InverseMethod {
  const { name, order, section } = scheme;
  return {
    name,
    order,
    source: `${PAPER}, section ${section}`,
    takes: 'solitons',
    synthesise({ poles }, grid) {
      const K = poles.length;
      // Setting up a soliton costs as much as carrying it through some 20 steps.
      if ((grid.count + K) * K * (K + 40) > MOST_WORK) {
        throw new NftError(
          'limit-exceeded',
          `The method ${name} would take too long for ${K} solitons at ${grid.count} samples. Take fewer of either.`,
        );
      }
      return multiSolitonOf(scheme, poles, grid);
    },
  };
}

export const discreteDarbouxEuler: InverseMethod = /* @__PURE__ */ discreteDarboux({
  name: 'discrete-darboux-euler',
  order: 1,
  section: 'II A',
  logRescaling: (lambda, h) => complex(-2 * h * lambda.im, -2 * h * lambda.re), // w*
  correction: () => 1,
});

export const discreteDarbouxMagnus: InverseMethod = /* @__PURE__ */ discreteDarboux({
  name: 'discrete-darboux-magnus',
  order: 2,
  section: 'II B',
  logRescaling: (lambda, h) => complex(0, -2 * h * lambda.re), // z*/z
  correction: () => 1,
});

export const discreteDarbouxTrapezoid: InverseMethod = /* @__PURE__ */ discreteDarboux({
  name: 'discrete-darboux-trapezoid',
  order: 2,
  section: 'II C',
  logRescaling: (lambda, h) => complex(0, -2 * h * lambda.re), // z*/z
  correction: (size) => 2 / (1 + Math.hypot(1, size)), // (90)
});
