/** The measures of error that the studies share. */
import type { Complex, ComplexArray } from '@nft/core';
import { abs, at, distance } from '@nft/core/internal';

/** The largest error of an entry, over max(1, |value|). */
export function mixedError(values: ComplexArray, exact: (k: number) => Complex): number {
  return values.re.reduce((most, _, k) => {
    const right = exact(k);
    return Math.max(most, distance(at(values, k), right) / Math.max(1, abs(right)));
  }, 0);
}

/** The largest error of a sample, over the peak. */
export function signalError(values: ComplexArray, exact: ComplexArray): number {
  let [worst, peak] = [0, 0];
  for (let n = 0; n < exact.re.length; n++) {
    worst = Math.max(worst, distance(at(values, n), at(exact, n)));
    peak = Math.max(peak, abs(at(exact, n)));
  }
  return worst / peak;
}

/** The greatest distance from a point of either set to the other set, so a missing or spurious one counts. */
export function setDistance(found: readonly Complex[], exact: readonly Complex[]): number {
  const oneWay = (from: readonly Complex[], to: readonly Complex[]): number =>
    Math.max(0, ...from.map((x) => Math.min(...to.map((y) => distance(x, y)))));
  return Math.max(oneWay(found, exact), oneWay(exact, found));
}
