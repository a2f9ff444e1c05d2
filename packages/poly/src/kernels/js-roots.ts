/** The twin of assembly/roots.ts. */
import type { Complex, ComplexArray } from '@nft/core';
import { abs, at, complex, div, mul, scale, setAt, sub } from '@nft/core/internal';

/** A value within this many times the running sum of Horner's rule is rounding alone. */
const NOISE = 2e-15;

/** A last step is taken only if it is this small beside the distance to the other roots. */
const SAFE = 1e-2;

export function refineRoots(
  coefficients: ComplexArray,
  starts: ComplexArray,
  passes: number,
): { roots: ComplexArray; open: number } {
  const roots = { re: starts.re.slice(), im: starts.im.slice() };
  const reversed = { re: coefficients.re.slice().reverse(), im: coefficients.im.slice().reverse() };
  const degree = roots.re.length;
  let open = Array.from(roots.re, (_, i) => i);
  for (let pass = 0; pass < passes && open.length > 0; pass++) {
    open = open.filter((i) => {
      const z = at(roots, i);
      const outside = abs(z) > 1;
      const sum = outside ? horner(reversed, div(complex(1), z)) : horner(coefficients, z);
      const slope = outside ? sub(scale(sum.value, degree), sum.slope) : sum.slope;
      const shift = mul(sum.value, mul(z, pull(roots, z)));
      const below = sub(slope, shift);
      const settled = Math.abs(sum.value.re) + Math.abs(sum.value.im) <= NOISE;
      if (settled && !(abs(shift) < SAFE * abs(below))) return false;

      const next = sub(z, mul(z, div(sum.value, below)));
      const usable = abs(next) > 1e-130 && abs(next) < 1e130;
      setAt(roots, i, usable ? next : mul(z, complex(0.8, 0.5)));
      return !settled;
    });
  }
  return { roots, open: open.length };
}

/** p(x) and x·p′(x), each divided by the running sum that bounds the rounding of p. */
function horner({ re, im }: ComplexArray, x: Complex): { value: Complex; slope: Complex } {
  const size = abs(x);
  let [pr, pi, dr, di, sum] = [0, 0, 0, 0, 0];
  for (let k = re.length - 1; k >= 0; k--) {
    const slope = dr * x.re - di * x.im + pr;
    di = dr * x.im + di * x.re + pi;
    dr = slope;
    const value = pr * x.re - pi * x.im + re[k];
    pi = pr * x.im + pi * x.re + im[k];
    pr = value;
    sum = sum * size + Math.abs(pr) + Math.abs(pi);
  }
  const slope = mul(x, complex(dr, di));
  return { value: complex(pr / sum, pi / sum), slope: complex(slope.re / sum, slope.im / sum) };
}

/** Σ 1/(z − zⱼ) over the other roots. */
function pull({ re, im }: ComplexArray, z: Complex): Complex {
  let sumRe = 0;
  let sumIm = 0;
  for (let j = 0; j < re.length; j++) {
    const across = z.re - re[j];
    const up = z.im - im[j];
    const square = across * across + up * up;
    if (square === 0) continue;
    sumRe += across / square;
    sumIm -= up / square;
  }
  return complex(sumRe, sumIm);
}
