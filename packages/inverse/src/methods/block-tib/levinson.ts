/**
 * The right Gelfand–Levitan–Marchenko equations at t = T − Mh, cut off at the time T. With
 * fₖ = 2h F(2(T − kh)), σ = −κ and i, p = 1 … M, equation (12) of Medvedev, Vaseva and Fedoruk is
 *
 *     Xᵢ + σ Σ f*ₚ₋ᵢ Yₚ = 0,    Yᵢ + Σ fᵢ₋ₚ Xₚ = −fᵢ,    q(t) = κY_M* / h.
 *
 * Interleaved, these are the Yule–Walker equations of the blocks G_d = [[δ_d, σf*₋_d], [f_d, δ_d]], and
 * (X, Y) is the first column of the predictor (I, a₁, …, a_M). Levinson's recursion raises M, and so
 * moves t leftwards. The backward predictor is the forward one reversed, with `adjoint` of each block.
 */
import type { Complex, ComplexArray, Kappa } from '@nft/core';
import {
  abs,
  add,
  at,
  complex,
  complexArray,
  conj,
  div,
  mul,
  resized,
  scale,
  setAt,
  sub,
} from '@nft/core/internal';

/** By rows. */
type Block = [Complex, Complex, Complex, Complex];

function adjoint([a, b, c, d]: Block, sigma: number): Block {
  return [conj(d), scale(conj(c), sigma), scale(conj(b), sigma), conj(a)];
}

function product([a, b, c, d]: Block, [e, f, g, h]: Block): Block {
  return [
    add(mul(a, e), mul(b, g)),
    add(mul(a, f), mul(b, h)),
    add(mul(c, e), mul(d, g)),
    add(mul(c, f), mul(d, h)),
  ];
}

function negatedInverse([a, b, c, d]: Block): Block {
  const factor = div(complex(1), sub(mul(a, d), mul(b, c)));
  return [scale(mul(d, factor), -1), mul(b, factor), mul(c, factor), scale(mul(a, factor), -1)];
}

/** Σ g_{m−p} rowₚ over p < m. `rows` holds one row of each block: two complex numbers. */
function convolve(g: ComplexArray, rows: Float64Array, m: number): [Complex, Complex] {
  let [leftRe, leftIm, rightRe, rightIm] = [0, 0, 0, 0];
  for (let p = 0; p < m; p++) {
    const re = g.re[m - p];
    const im = g.im[m - p];
    leftRe += re * rows[4 * p] - im * rows[4 * p + 1];
    leftIm += re * rows[4 * p + 1] + im * rows[4 * p];
    rightRe += re * rows[4 * p + 2] - im * rows[4 * p + 3];
    rightIm += re * rows[4 * p + 3] + im * rows[4 * p + 2];
  }
  return [complex(leftRe, leftIm), complex(rightRe, rightIm)];
}

/** aₚ ← aₚ + adjoint(a_{m−p}) C. The top row of each block and the bottom row of its partner go together. */
function extend(top: Float64Array, bottom: Float64Array, m: number, C: Block, sigma: number): void {
  const [{ re: aRe, im: aIm }, { re: bRe, im: bIm }, { re: cRe, im: cIm }, { re: dRe, im: dIm }] =
    C;
  for (let i = 0, j = 4 * m; j >= 0; i += 4, j -= 4) {
    // (u, v) and (x, y) are the adjoints' top and bottom rows.
    const uRe = bottom[j + 2];
    const uIm = -bottom[j + 3];
    const vRe = sigma * bottom[j];
    const vIm = -sigma * bottom[j + 1];
    const xRe = sigma * top[i + 2];
    const xIm = -sigma * top[i + 3];
    const yRe = top[i];
    const yIm = -top[i + 1];
    top[i] += uRe * aRe - uIm * aIm + vRe * cRe - vIm * cIm;
    top[i + 1] += uRe * aIm + uIm * aRe + vRe * cIm + vIm * cRe;
    top[i + 2] += uRe * bRe - uIm * bIm + vRe * dRe - vIm * dIm;
    top[i + 3] += uRe * bIm + uIm * bRe + vRe * dIm + vIm * dRe;
    bottom[j] += xRe * aRe - xIm * aIm + yRe * cRe - yIm * cIm;
    bottom[j + 1] += xRe * aIm + xIm * aRe + yRe * cIm + yIm * cRe;
    bottom[j + 2] += xRe * bRe - xIm * bIm + yRe * dRe - yIm * dIm;
    bottom[j + 3] += xRe * bIm + xIm * bRe + yRe * dIm + yIm * dRe;
  }
}

/**
 * −Y_M for M = 0, 1, …, from `inner` = f₀, f₁, … and `outer` = f₀, f₋₁, …, in O(M²). The list is cut
 * short where the matrix turns singular or, for κ = −1, indefinite.
 */
export function blockLevinson(
  inner: ComplexArray,
  outer: ComplexArray,
  kappa: Kappa,
): ComplexArray {
  const n = inner.re.length;
  const sigma = -kappa;
  const upper = { re: outer.re.map((x) => sigma * x), im: outer.im.map((x) => -sigma * x) };
  const [top, bottom] = [new Float64Array(4 * n), new Float64Array(4 * n)];
  top[0] = bottom[2] = 1;
  const ratios = complexArray(n);
  setAt(ratios, 0, at(inner, 0));
  let pivot: Block = [complex(1), at(upper, 0), at(inner, 0), complex(1)];
  for (let m = 1; m < n; m++) {
    const excess: Block = [...convolve(upper, bottom, m), ...convolve(inner, top, m)];
    const C = product(negatedInverse(adjoint(pivot, sigma)), excess);
    if (!(abs(C[2]) < (kappa === -1 ? 1 : Infinity))) return resized(ratios, m);
    setAt(ratios, m, scale(C[2], -1));
    extend(top, bottom, m, C, sigma);
    pivot = product(adjoint(excess, sigma), C).map((entry, k) => add(pivot[k], entry)) as Block;
  }
  return ratios;
}
