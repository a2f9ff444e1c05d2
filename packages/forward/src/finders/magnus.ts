/**
 * a(λ) by the exponential scheme ES4, with which Chekhovskoy et al. refine their eigenvalues. A step is
 * the Magnus expansion exp(Q + Q″/24 + (Q′Q − QQ′)/12), with derivatives by differences. Its exponent is
 *
 *     X = [[x, y], [w, −x]],   x = −iλ + i Im(q q′*)/6,   y = p + iλd,   w = −p* + iλd*,
 *
 * where p = q + q″/24 and d = q′/6. With s = x² + yw, exp X = C + SX for C = cosh √s and S = sinh √s/√s.
 */
import type { Complex, ComplexArray } from '@nft/core';
import { add, complex, div, exp, log, scale, sqrt, sub } from '@nft/core/internal';
import type { Sample } from '@nft/poly/internal';

/** ln a and a′/a at a point. */
export type Evaluator = (lambda: Complex) => Sample;

/** Nanoseconds for one step, roughly. */
const COST = 100;

const STRIDE = 5;
const TERMS = 9;

export function magnusEvaluator(q: ComplexArray, charge: (cost: number) => void): Evaluator {
  const cells = cellsOf(q);
  return (lambda) => {
    charge(COST * q.re.length);
    return sweep(cells, lambda);
  };
}

/** Per cell: p, d and Im(q q′*)/6. The end cells borrow their neighbours' differences. */
function cellsOf({ re, im }: ComplexArray): Float64Array {
  const count = re.length;
  const cells = new Float64Array(STRIDE * count);
  for (let n = 0; n < count; n++) {
    const m = Math.max(1, Math.min(count - 2, n));
    const first = (v: Float64Array): number => (count < 3 ? 0 : (v[m + 1] - v[m - 1]) / 12);
    const second = (v: Float64Array): number =>
      count < 3 ? 0 : (v[m + 1] - 2 * v[m] + v[m - 1]) / 24;
    const [dr, di] = [first(re), first(im)];
    cells.set(
      [re[n] + second(re), im[n] + second(im), dr, di, im[n] * dr - re[n] * di],
      STRIDE * n,
    );
  }
  return cells;
}

/** Writes S and G = (C − S)/2s = dS/ds as two pairs. */
function hyperbolic(sr: number, si: number, out: Float64Array): void {
  if (sr * sr + si * si > 1) {
    const s = complex(sr, si);
    const root = sqrt(s);
    const [up, down] = [exp(root), exp(scale(root, -1))];
    const sine = div(sub(up, down), scale(root, 2));
    const slope = div(sub(scale(add(up, down), 0.5), sine), scale(s, 2));
    out.set([sine.re, sine.im, slope.re, slope.im]);
    return;
  }
  // Horner's rule for Σ sᵏ/(2k + 1)! and its derivative.
  let ur = 1;
  let ui = 0;
  let gr = 0;
  let gi = 0;
  for (let k = TERMS; k > 0; k--) {
    const weight = 1 / (2 * k * (2 * k + 1));
    const nextG = weight * (ur + sr * gr - si * gi);
    gi = weight * (ui + sr * gi + si * gr);
    gr = nextG;
    const nextU = 1 + weight * (sr * ur - si * ui);
    ui = weight * (sr * ui + si * ur);
    ur = nextU;
  }
  out[0] = ur;
  out[1] = ui;
  out[2] = gr;
  out[3] = gi;
}

/** Carries v and v′ = dv/dλ. The factor e^{iλ} per step goes into the logarithm at the end. */
function sweep(cells: Float64Array, lambda: Complex): Sample {
  const mr = -lambda.im;
  const mi = lambda.re;
  const functions = new Float64Array(4);
  // v₁, v₂, v₁′ and v₂′ as pairs; and the same for Xv and (Xv)′.
  const v = Float64Array.of(1, 0, 0, 0, 0, 0, 0, 0);
  const u = new Float64Array(8);
  let logScale = 0;
  for (let i = 0; i < cells.length; i += STRIDE) {
    const dr = cells[i + 2];
    const di = cells[i + 3];
    const xr = -mr;
    const xi = cells[i + 4] - mi;
    const yr = cells[i] + mr * dr - mi * di;
    const yi = cells[i + 1] + mr * di + mi * dr;
    const wr = -cells[i] + mr * dr + mi * di;
    const wi = cells[i + 1] + mi * dr - mr * di;
    const sr = xr * xr - xi * xi + yr * wr - yi * wi;
    const si = 2 * xr * xi + yr * wi + yi * wr;
    // s′ = i(−2x + dw + d*y).
    const tr = 2 * xi - (dr * (wi + yi) + di * (wr - yr));
    const ti = -2 * xr + (dr * (wr + yr) - di * (wi - yi));
    hyperbolic(sr, si, functions);
    const sineRe = functions[0];
    const sineIm = functions[1];
    const cosRe = sineRe + 2 * (sr * functions[2] - si * functions[3]);
    const cosIm = sineIm + 2 * (sr * functions[3] + si * functions[2]);
    const sineSlopeRe = functions[2] * tr - functions[3] * ti;
    const sineSlopeIm = functions[2] * ti + functions[3] * tr;
    const cosSlopeRe = (sineRe * tr - sineIm * ti) / 2;
    const cosSlopeIm = (sineRe * ti + sineIm * tr) / 2;

    for (let k = 0; k < 8; k += 4) {
      u[k] = xr * v[k] - xi * v[k + 1] + yr * v[k + 2] - yi * v[k + 3];
      u[k + 1] = xr * v[k + 1] + xi * v[k] + yr * v[k + 3] + yi * v[k + 2];
      u[k + 2] = wr * v[k] - wi * v[k + 1] - xr * v[k + 2] + xi * v[k + 3];
      u[k + 3] = wr * v[k + 1] + wi * v[k] - xr * v[k + 3] - xi * v[k + 2];
    }
    // X′ = i[[−1, d], [d*, 1]].
    u[4] += v[1] - (dr * v[3] + di * v[2]);
    u[5] += -v[0] + (dr * v[2] - di * v[3]);
    u[6] += -v[3] - (dr * v[1] - di * v[0]);
    u[7] += v[2] + (dr * v[0] + di * v[1]);

    let size = 0;
    for (let k = 0; k < 4; k += 2) {
      const re = v[k];
      const im = v[k + 1];
      const slopeRe = v[k + 4];
      const slopeIm = v[k + 5];
      v[k] = cosRe * re - cosIm * im + sineRe * u[k] - sineIm * u[k + 1];
      v[k + 1] = cosRe * im + cosIm * re + sineRe * u[k + 1] + sineIm * u[k];
      v[k + 4] = cosRe * slopeRe - cosIm * slopeIm + sineRe * u[k + 4] - sineIm * u[k + 5];
      v[k + 5] = cosRe * slopeIm + cosIm * slopeRe + sineRe * u[k + 5] + sineIm * u[k + 4];
      v[k + 4] += cosSlopeRe * re - cosSlopeIm * im + sineSlopeRe * u[k] - sineSlopeIm * u[k + 1];
      v[k + 5] += cosSlopeRe * im + cosSlopeIm * re + sineSlopeRe * u[k + 1] + sineSlopeIm * u[k];
      size += Math.abs(v[k]) + Math.abs(v[k + 1]);
    }
    if (size > 1e30) {
      for (let k = 0; k < 8; k++) v[k] /= size;
      logScale += Math.log(size);
    }
  }
  const duration = cells.length / STRIDE;
  const slope = complex(v[4], v[5]);
  const value = v[0] === 0 && v[1] === 0 ? complex(1e-200) : complex(v[0], v[1]);
  return {
    z: lambda,
    log: add(log(value), complex(logScale + mr * duration, mi * duration)),
    slope: add(div(slope, value), complex(0, duration)),
  };
}
