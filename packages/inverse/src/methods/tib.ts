/**
 * Toeplitz inner bordering. With R the lower triangular Toeplitz matrix of the reflection series and
 * σ = −κ, the Gelfand–Levitan–Marchenko equations of m layers have the matrix [[I, σR†], [R, I]].
 * The first column (y, z) of its inverse grows by a row in each half, and each step gives a sample.
 * The numbers in brackets are the equations of Belai, Frumin, Podivilov and Shapiro.
 */
import type { ComplexArray, Kappa } from '@nft/core';
import { at, complexArray, div, resized, setAt, view } from '@nft/core/internal';
import {
  inverseTransform,
  nextPowerOfTwo,
  polyKernels,
  type PolyKernels,
} from '@nft/poly/internal';
import type { SeriesPair } from '../kernels/kernels.js';
import { causalLayers, checkLayers, reflectionSeries, samplesFromRatios } from './layers.js';
import type { InverseMethod, InverseProblem } from './method.js';

const PAPER =
  'Belai, Frumin, Podivilov and Shapiro, "Efficient numerical method of the fiber Bragg grating synthesis"';

interface Bordering {
  /** −β of each step, which is the ratio of layer peeling. Cut short where the matrix stops being definite. */
  ratios: ComplexArray;
  y: ComplexArray;
  z: ComplexArray;
}

function border(series: ComplexArray, kappa: Kappa): Bordering {
  const n = series.re.length;
  const [ratios, y, z] = [complexArray(n), complexArray(n), complexArray(n)];
  const [{ re: yRe, im: yIm }, { re: zRe, im: zIm }, { re: rRe, im: rIm }] = [y, z, series];
  yRe[0] = 1;
  for (let m = 0; m < n; m++) {
    // β, (17).
    let re = 0;
    let im = 0;
    for (let j = 0; j <= m; j++) {
      re -= rRe[m - j] * yRe[j] - rIm[m - j] * yIm[j];
      im -= rRe[m - j] * yIm[j] + rIm[m - j] * yRe[j];
    }
    const c = 1 / (1 + kappa * (re * re + im * im));
    if (!(c > 0 && c < Infinity)) return { ratios: resized(ratios, m), y, z };
    ratios.re[m] = -re;
    ratios.im[m] = -im;
    // y ← c (y + σβz~) and z ← c (z + βy~), (15) and (16), where ~ reverses and conjugates.
    for (let j = 0, k = m; j <= m; j++, k--) {
      const uRe = yRe[j];
      const uIm = yIm[j];
      yRe[j] = c * (uRe - kappa * (re * zRe[k] + im * zIm[k]));
      yIm[j] = c * (uIm - kappa * (im * zRe[k] - re * zIm[k]));
      zRe[k] = c * (zRe[k] + re * uRe + im * uIm);
      zIm[k] = c * (zIm[k] + im * uRe - re * uIm);
    }
  }
  return { ratios, y, z };
}

/** The first `terms` coefficients of B/A. */
function quotient({ a, b }: SeriesPair, terms: number): ComplexArray {
  const series = complexArray(terms);
  for (let k = 0; k < terms; k++) {
    let re = b.re[k];
    let im = b.im[k];
    for (let j = 0; j < k; j++) {
      re -= a.re[k - j] * series.re[j] - a.im[k - j] * series.im[j];
      im -= a.re[k - j] * series.im[j] + a.im[k - j] * series.re[j];
    }
    setAt(series, k, div({ re, im }, at(a, 0)));
  }
  return series;
}

/** The two waves behind a segment of m layers: (y*A − κz*B, w^{−m}(zA + yB)) on the circle. */
function pastSegment(
  pair: SeriesPair,
  segment: Bordering,
  kappa: Kappa,
  poly: PolyKernels,
): SeriesPair {
  const [n, m] = [pair.a.re.length, segment.y.re.length];
  const size = nextPowerOfTwo(n);
  const [a, b, y, z] = [pair.a, pair.b, segment.y, segment.z].map((terms) =>
    poly.fft(resized(terms, size)),
  );
  for (let j = 0; j < size; j++) {
    const aRe = a.re[j];
    const aIm = a.im[j];
    const bRe = b.re[j];
    const bIm = b.im[j];
    a.re[j] = y.re[j] * aRe + y.im[j] * aIm - kappa * (z.re[j] * bRe + z.im[j] * bIm);
    a.im[j] = y.re[j] * aIm - y.im[j] * aRe - kappa * (z.re[j] * bIm - z.im[j] * bRe);
    b.re[j] = z.re[j] * aRe - z.im[j] * aIm + y.re[j] * bRe - y.im[j] * bIm;
    b.im[j] = z.re[j] * aIm + z.im[j] * aRe + y.re[j] * bIm + y.im[j] * bRe;
  }
  return { a: view(inverseTransform(a, poly), 0, n - m), b: view(inverseTransform(b, poly), m, n) };
}

/** Segments of m layers cost N·m + (N²/m) log N, which is least for m near √(N log N). */
function borderInSegments(series: ComplexArray, { kappa, backend }: InverseProblem): ComplexArray {
  const n = series.re.length;
  const length = Math.ceil(Math.sqrt(n * Math.log2(2 * n)));
  const ratios = complexArray(n);
  let pair = { a: complexArray(n), b: series };
  pair.a.re[0] = 1;
  for (let done = 0; ; done += length) {
    const segment = border(quotient(pair, Math.min(length, n - done)), kappa);
    ratios.re.set(segment.ratios.re, done);
    ratios.im.set(segment.ratios.im, done);
    const reached = done + segment.ratios.re.length;
    if (reached === n || reached < done + length) return view(ratios, 0, reached);
    pair = pastSegment(pair, segment, kappa, polyKernels(backend));
  }
}

function innerBordering(
  name: string,
  source: string,
  mostLayers: number,
  solve: (series: ComplexArray, problem: InverseProblem) => ComplexArray,
): InverseMethod {
  return {
    name,
    order: 2,
    source,
    takes: 'radiation',
    synthesise(problem, grid) {
      const { last, count } = causalLayers(problem, grid);
      if (count === 0) return complexArray(grid.count);
      checkLayers(name, count, mostLayers);
      // The trapezoid rule halves the diagonal R₀. That layer yields no sample, so it lies outside.
      const layers = { grid, last: last + 1, count: count + 1 };
      const series = reflectionSeries(problem, layers);
      series.re[0] /= 2;
      series.im[0] /= 2;
      return samplesFromRatios(name, solve(series, problem), layers, problem.kappa);
    },
  };
}

export const tib: InverseMethod = /* @__PURE__ */ innerBordering(
  'tib',
  `${PAPER}, section 3`,
  100_000,
  (series, { kappa }) => border(series, kappa).ratios,
);

export const segmentedTib: InverseMethod = /* @__PURE__ */ innerBordering(
  'segmented-tib',
  `${PAPER}, section 5`,
  800_000,
  borderInSegments,
);
