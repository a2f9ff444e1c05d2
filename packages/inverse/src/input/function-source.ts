/** Radiation that is given as a function or a formula. */
import { NftError, type Complex, type ComplexArray } from '@nft/core';
import {
  abs,
  complex,
  complexArray,
  conj,
  describe,
  modulus,
  mul,
  goldenSection,
} from '@nft/core/internal';
import { parseExpression } from '@nft/expression';
import { nextPowerOfTwo } from '@nft/poly/internal';
import { smoothStep, type Interval } from '../radiation/table.js';
import { findBand, type FoundBand } from './band-search.js';
import {
  checkRealisable,
  isBounded,
  refuse,
  removePoles,
  type Reading,
  type Source,
} from './source.js';

export type SpectralFunction = (xi: number) => Complex;

const FEWEST_POINTS = 128;

/** What fading out a slow tail does to the samples shows when it is done this much earlier. */
const NARROWER = 0.6;

/** The result may be infinite or NaN. */
export function spectralFunction(
  given: ((xi: number) => number | Complex) | string,
  name: string,
): SpectralFunction {
  if (typeof given === 'string') {
    const formula = parseExpression(given, { variable: 'xi' });
    return (xi) => {
      try {
        return formula.complex(xi);
      } catch (error) {
        if (error instanceof NftError) return complex(NaN);
        throw error;
      }
    };
  }
  return (xi) => {
    const value = given(xi);
    if (typeof value === 'number') return complex(value);
    if (typeof value?.re === 'number' && typeof value.im === 'number') return value;
    refuse(`${name} must return a number or { re, im }, but gave ${describe(value)} at ξ = ${xi}.`);
  };
}

/** Undefined for the zero function. */
export function functionSource(
  f: SpectralFunction,
  support: Interval | undefined,
  reading: Reading,
): Source | undefined {
  let undefinedAt: number | undefined;
  const sizeAt = (xi: number): number => {
    const size = abs(f(xi));
    if (size < Infinity) return size;
    if (!(Math.abs(xi) >= Math.abs(undefinedAt ?? Infinity))) undefinedAt = xi;
    return 0;
  };
  const refuseAt = (xi: number): never =>
    refuse(
      `${reading.quantity} has no finite value at ξ = ${xi}. Mend it there, or give a support that leaves that point out.`,
    );
  const band = findBand(sizeAt, support, reading);
  if (!band) return undefinedAt === undefined ? undefined : refuseAt(undefinedAt);

  const read = (xi: Float64Array, share: number): ComplexArray => {
    const values = complexArray(xi.length);
    let [top, peak] = [0, 0];
    for (let k = 0; k < xi.length; k++) {
      const { re, im } = f(xi[k]);
      const size = modulus(re, im);
      if (!(size < Infinity)) refuseAt(xi[k]);
      if (size > peak) [top, peak] = [k, size];
      const weight = band.fades ? fading(band, share, xi[k]) : 1;
      values.re[k] = weight * re;
      values.im[k] = weight * im;
    }
    checkRealisable(reading, peak, xi[top], 0);
    if (isBounded(reading) && peak > 0.9) {
      const [from, to] = [xi[top - 1] ?? xi[top], xi[top + 1] ?? xi[top]];
      const place = goldenSection(sizeAt, [from, to], 4e-9 * (to - from)).x;
      // A peak is flat to the last digit over about 1e-8 of its width, so its place has no more digits.
      const grain = 10 ** Math.floor(Math.log10(1e-6 * (band.to - band.from)));
      checkRealisable(reading, sizeAt(place), Math.round(place / grain) * grain, 0);
    }
    return reading.quantity === 'b' ? values : removePoles(values, xi, reading.zeros);
  };
  const { quantity } = reading;
  const around = groupDelay(f, band) ?? reading.around;
  return {
    quantity,
    band,
    around,
    points: Math.max(
      FEWEST_POINTS,
      Math.min(2 ** 14, nextPowerOfTwo((8 * (band.to - band.from)) / band.core)),
    ),
    tail: band.tail,
    at: (xi) => read(xi, 1),
    otherwiseAt: band.fades ? (xi) => read(xi, NARROWER) : undefined,
  };
}

/** Falls to 0 at the ends of a share of the band, from 1 in the inner half of that. */
function fading({ from, to }: Interval, share: number, xi: number): number {
  return smoothStep(2 - (2 * Math.abs(2 * xi - from - to)) / (share * (to - from)));
}

/** The median time of the strong parts, from the slope of their phase. Undefined if noise hides it. */
function groupDelay(f: SpectralFunction, { from, to, strong }: FoundBand): number | undefined {
  const delays = strong.flatMap((xi) => {
    const here = f(xi);
    const unit = complex(here.re / abs(here), here.im / abs(here));
    const [short, long] = [1e-9, 2.7e-9].map((share) => {
      const beside = xi + share * (to - from);
      const ratio = mul(f(beside), conj(unit));
      return -Math.atan2(ratio.im, ratio.re) / (2 * (beside - xi));
    });
    return Math.abs(short - long) <= 0.01 * Math.abs(long) + 1 / (to - from) ? [long] : [];
  });
  return delays.sort((x, y) => x - y)[delays.length >> 1];
}
