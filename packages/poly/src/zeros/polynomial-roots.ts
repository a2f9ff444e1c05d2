/**
 * All roots of a polynomial at once, by Aberth's iteration from the starts of Bini, "Numerical
 * computation of polynomial zeros by means of Aberth's method". A pass costs O(n²) and the memory is
 * O(n). Outside the unit circle the reversed polynomial is evaluated at 1/z, so no power overflows.
 */
import { NftError, type ComplexArray } from '@nft/core';
import { cis, complexArray, modulus, resized, scale, setAt, view } from '@nft/core/internal';
import { checkValues } from '../checks.js';
import { polyKernels, type BackendOption } from '../kernels/select.js';

const MOST_DEGREE = 2 ** 16;
const MOST_PASSES = 2000;

/** Roots beyond e^±this count as infinite or as zero: squares of distances must stay in range. */
const LOG_RANGE = Math.log(1e120);

/** A stretch of the Newton polygon: about `to` − `from` roots have the modulus e^`logRadius`. */
interface Ring {
  from: number;
  to: number;
  logRadius: number;
}

/**
 * Coefficients go by rising power. Each root is exact for coefficients within a few roundings of those
 * given, and a multiple root comes as a cluster. Zero leading coefficients lower the degree. Roots
 * beyond about 1e120 are left out, and those below about 1e-120 are returned as 0.
 */
export function polynomialRoots(
  coefficients: ComplexArray,
  options: BackendOption = {},
): ComplexArray {
  checkValues('coefficients', coefficients);
  const kernels = polyKernels(options.backend);
  if (coefficients.re.length - 1 > MOST_DEGREE) {
    throw new NftError(
      'limit-exceeded',
      `The degree is ${coefficients.re.length - 1}, above the limit of ${MOST_DEGREE} for finding roots. Use a lower one.`,
    );
  }
  const scaled = normalised(coefficients);
  const corners = newtonPolygon(scaled);
  const all = corners.slice(1).map((to, k): Ring => {
    const from = corners[k];
    return { from, to, logRadius: (logSize(scaled, from) - logSize(scaled, to)) / (to - from) };
  });
  const lowest = all.filter((ring) => ring.logRadius < -LOG_RANGE).at(-1)?.to ?? corners[0];
  const rings = all.filter((ring) => Math.abs(ring.logRadius) <= LOG_RANGE);
  const highest = rings.at(-1)?.to ?? lowest;
  if (highest === lowest) return complexArray(lowest);

  const kept = view(scaled, lowest, highest + 1);
  const { roots, open } = kernels.refineRoots(kept, startsOn(rings), MOST_PASSES);
  if (open > 0) {
    throw new NftError(
      'breakdown',
      `${open} of ${highest} roots did not converge. Rescale the variable, so that the coefficients span a narrower range.`,
    );
  }
  return resized(roots, highest);
}

/** The largest coefficient goes to about 2^400, which leaves room for sums above and for a wide range below. */
function normalised({ re, im }: ComplexArray): ComplexArray {
  const largest = re.reduce((most, x, k) => Math.max(most, Math.abs(x), Math.abs(im[k])), 0);
  if (largest === 0) {
    throw new NftError('invalid-option', 'All coefficients are zero, so every number is a root.');
  }
  const half = 2 ** Math.round((400 - Math.log2(largest)) / 2);
  return { re: re.map((x) => x * half * half), im: im.map((x) => x * half * half) };
}

function logSize({ re, im }: ComplexArray, k: number): number {
  return Math.log(modulus(re[k], im[k]));
}

/** The corners of the upper convex hull of the points (k, ln|c_k|). */
function newtonPolygon(coefficients: ComplexArray): number[] {
  const height = coefficients.re.map((_, k) => logSize(coefficients, k));
  const slope = (from: number, to: number): number => (height[to] - height[from]) / (to - from);
  const hull: number[] = [];
  for (let k = 0; k < height.length; k++) {
    if (height[k] === -Infinity) continue;
    for (let n = hull.length; n >= 2; n--) {
      if (slope(hull[n - 2], hull[n - 1]) > slope(hull[n - 1], k) + 1e-12) break;
      hull.pop();
    }
    hull.push(k);
  }
  return hull;
}

/** Evenly spaced points on each ring. Rings are turned by the golden angle, which breaks every symmetry. */
function startsOn(rings: readonly Ring[]): ComplexArray {
  const first = rings[0].from;
  const starts = complexArray(rings[rings.length - 1].to - first);
  rings.forEach(({ from, to, logRadius }, ring) => {
    for (let k = from; k < to; k++) {
      const turns = (k - from + 0.23) / (to - from) + 0.381966 * ring;
      setAt(starts, k - first, scale(cis(2 * Math.PI * turns), Math.exp(logRadius)));
    }
  });
  return starts;
}
