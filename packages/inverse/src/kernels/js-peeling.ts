/**
 * Layer peeling. One layer takes off the last kick:
 *
 *     r = B₀/A₀,    (A, B) ← c (A + κr*B, (B − rA)/w),    c = (1 + κ|r|²)^{−½}.
 *
 * m layers depend on the first m coefficients alone, and together do
 *
 *     (A, B) ← (U~A − κV~B, w^{−m}(VA + UB)),
 *
 * with polynomials U and V of m terms; ~ is conjugation on |w| = 1. So the first half of the layers
 * is found from half of the data, and FFTs then carry the rest past them.
 */
import type { Complex, ComplexArray, Kappa } from '@nft/core';
import {
  add,
  at,
  complexArray,
  conj,
  div,
  mul,
  resized,
  scale,
  setAt,
  sub,
  view,
} from '@nft/core/internal';
import { jsFft, jsInverseFft, nextPowerOfTwo } from '@nft/poly/internal';
import type { PeelingKernels, SeriesPair } from './kernels.js';

const LEAF = 64;

export const jsPeeling: PeelingKernels = {
  peelLayers,
  peelFast(pair: SeriesPair, kappa: Kappa): ComplexArray {
    const ratios = complexArray(pair.a.re.length);
    return resized(ratios, peel(pair, kappa, ratios, false).done);
  },
};

/** (x, y) ← (x + κr*y, y − rx). */
function mix(x: ComplexArray, y: ComplexArray, { re, im }: Complex, kappa: Kappa): void {
  for (let j = 0; j < x.re.length; j++) {
    const xRe = x.re[j];
    const xIm = x.im[j];
    x.re[j] += kappa * (re * y.re[j] + im * y.im[j]);
    x.im[j] += kappa * (re * y.im[j] - im * y.re[j]);
    y.re[j] -= re * xRe - im * xIm;
    y.im[j] -= re * xIm + im * xRe;
  }
}

function peelLayers(pair: SeriesPair, kappa: Kappa): ComplexArray {
  const n = pair.a.re.length;
  const [a, b] = [resized(pair.a, n), resized(pair.b, n)];
  const ratios = complexArray(n);
  for (let k = 0; k < n; k++) {
    const r = div(at(b, k), at(a, 0));
    const gain = 1 + kappa * (r.re * r.re + r.im * r.im);
    if (!(gain > 0 && gain < Infinity)) return resized(ratios, k);
    setAt(ratios, k, r);
    mix(view(a, 0, n - k), view(b, k, n), r, kappa);
  }
  return ratios;
}

/** (U, V) of some layers, from the first column (w^m U~, V) of their matrix. */
function matrixOf(ratios: ComplexArray, kappa: Kappa): SeriesPair {
  const m = ratios.re.length;
  const [top, v] = [complexArray(m + 1), complexArray(m)];
  top.re[m] = 1;
  let norm = 1;
  for (let k = 0; k < m; k++) {
    const r = at(ratios, k);
    norm *= 1 + kappa * (r.re * r.re + r.im * r.im);
    mix(view(top, m - k, m + 1), v, r, kappa);
  }
  const u = complexArray(m);
  for (let j = 0; j < m; j++) {
    setAt(u, j, scale(conj(at(top, m - j)), 1 / Math.sqrt(norm)));
    setAt(v, j, scale(at(v, j), 1 / Math.sqrt(norm)));
  }
  return { a: u, b: v };
}

/** Combines the values of two pairs at `size` points of the circle, where w^m is `turn`. */
function combine(
  pairs: [SeriesPair, SeriesPair],
  size: number,
  rule: (values: Complex[], turn: number) => [Complex, Complex],
): SeriesPair {
  const values = pairs.flatMap(({ a, b }) => [a, b].map((terms) => jsFft(resized(terms, size))));
  const [a, b] = [complexArray(size), complexArray(size)];
  for (let j = 0; j < size; j++) {
    const here = values.map((plane) => at(plane, j));
    const [first, second] = rule(here, j % 2 === 0 ? 1 : -1);
    setAt(a, j, first);
    setAt(b, j, second);
  }
  return { a: jsInverseFft(a), b: jsInverseFft(b) };
}

function head({ a, b }: SeriesPair, n: number): SeriesPair {
  return { a: view(a, 0, n), b: view(b, 0, n) };
}

function peel(
  pair: SeriesPair,
  kappa: Kappa,
  ratios: ComplexArray,
  wantsMatrix: boolean,
): { done: number; matrix?: SeriesPair } {
  const n = pair.a.re.length;
  if (n <= LEAF) {
    const own = peelLayers(pair, kappa);
    ratios.re.set(own.re);
    ratios.im.set(own.im);
    const done = own.re.length;
    return { done, matrix: wantsMatrix && done === n ? matrixOf(own, kappa) : undefined };
  }
  const m = nextPowerOfTwo(n) / 2;
  const first = peel(head(pair, m), kappa, ratios, true);
  if (!first.matrix) return first;
  const rest = combine([first.matrix, pair], 2 * m, ([u, v, a, b], turn) => [
    sub(mul(conj(u), a), scale(mul(conj(v), b), kappa)),
    scale(add(mul(v, a), mul(u, b)), turn),
  ]);
  const second = peel(head(rest, n - m), kappa, view(ratios, m, n), wantsMatrix);
  if (!second.matrix) return { done: m + second.done };
  const matrix = combine([first.matrix, second.matrix], n, ([u1, v1, u2, v2], turn) => [
    sub(mul(u2, u1), scale(mul(v2, conj(v1)), kappa * turn)),
    add(mul(u2, v1), scale(mul(v2, conj(u1)), turn)),
  ]);
  return { done: n, matrix };
}
