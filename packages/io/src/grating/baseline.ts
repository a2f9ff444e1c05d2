/** The power that a measuring set-up would pass without the grating: its couplers' and waveguides' loss. */
import { refuseFile } from '../file.js';

/** Empirical. Enough for the arch of a grating coupler, and too stiff to follow a stop band. */
const DEGREE = 4;

/** In dB. Rows that lie this far below the fit, and further than its ripple explains, belong to a dip. */
const LEAST_DIP = 0.02;
const DIP_IN_RIPPLES = 2.5;

const ROUNDS = 30;
const FEWEST_ROWS = 4 * (DEGREE + 1);

/** A polynomial in dB through a transmitted power, which leaves out the rows of its dips. */
export function fitBaseline(wavelength: Float64Array, power: Float64Array): Float64Array {
  const [first, last] = [Math.min, Math.max].map((pick) => wavelength.reduce((a, b) => pick(a, b)));
  const x = wavelength.map((value) => (2 * value - first - last) / (last - first));
  const levels = power.map((value) => (value > 0 ? 10 * Math.log10(value) : -Infinity));
  let isKept = levels.map((level) => +Number.isFinite(level));
  let fit: Float64Array = levels;
  // The degree rises only once the dips are out, since a flexible curve would sink into them.
  for (let round = 0; round < ROUNDS; round++) {
    if (!(isKept.reduce((a, b) => a + b) >= FEWEST_ROWS && last > first)) {
      refuseFile(
        `A baseline needs ${FEWEST_ROWS} or more rows outside the stop band. Give a level instead, such as --baseline -3dB.`,
      );
    }
    fit = fitPolynomial(x, levels, isKept, round < ROUNDS / 3 ? 2 : DEGREE);
    const residuals = levels.map((level, n) => level - fit[n]);
    const above = residuals.filter((residual) => residual > 0).sort();
    const depth = Math.max(LEAST_DIP, DIP_IN_RIPPLES * (above[above.length >> 1] ?? 0));
    isKept = residuals.map((residual) => +(residual > -depth));
  }
  return fit.map((level) => 10 ** (level / 10));
}

/** Least squares by Forsythe's recurrence, whose polynomials are orthogonal on the kept rows. */
function fitPolynomial(
  x: Float64Array,
  y: Float64Array,
  isKept: Float64Array,
  degree: number,
): Float64Array {
  const sum = (term: (n: number) => number): number =>
    isKept.reduce((total, kept, n) => (kept ? total + term(n) : total), 0);
  const fit = new Float64Array(x.length);
  let [previous, p] = [new Float64Array(x.length), x.map(() => 1)];
  let previousNorm = 1;
  for (let k = 0; k <= degree; k++) {
    const norm = sum((n) => p[n] ** 2);
    if (norm === 0) break;
    const coefficient = sum((n) => y[n] * p[n]) / norm;
    p.forEach((value, n) => (fit[n] += coefficient * value));
    const centre = sum((n) => x[n] * p[n] ** 2) / norm;
    const next = p.map((value, n) => (x[n] - centre) * value - (norm / previousNorm) * previous[n]);
    [previous, p, previousNorm] = [p, next, norm];
  }
  return fit;
}
