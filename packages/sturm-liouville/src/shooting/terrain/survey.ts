/** A first look at the coefficients over the whole domain, which refuses those that no problem may have. */
import { rounded } from '@nft/core/internal';
import type { CheckedCoefficient, CheckedSturmLiouville } from '../../problem/problem.js';
import { place, refuse } from '../../problem/refuse.js';
import { sharpPeaks } from './extremes.js';
import { placesOf } from './places.js';

/** r is 1/p. */
export type Coefficients = Record<'r' | 'q' | 'w', CheckedCoefficient>;

/** Values at rising places. Towards a singular end they stop where a double no longer holds them. */
export type Survey = Record<'x' | 'r' | 'q' | 'w', Float64Array>;

const LARGEST = 1e250;

export function coefficientsOf({ p, q, w }: CheckedSturmLiouville): Coefficients {
  const constant = p.constant === undefined ? undefined : 1 / p.constant;
  return { r: { at: (x) => 1 / p.at(x), constant }, q, w };
}

/** The first index at or after `from`, and the first after `to`. */
export function pointsWithin(x: ArrayLike<number>, from: number, to: number): [number, number] {
  const count = (isBelow: (place: number) => boolean): number => {
    let [low, high] = [0, x.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (isBelow(x[middle])) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return [count((own) => own < from), count((own) => own <= to)];
}

function isUsable(r: number, q: number, w: number): boolean {
  return r > 1 / LARGEST && r < LARGEST && Math.abs(q) < LARGEST && Math.abs(w) < LARGEST;
}

function valuesAt(coefficients: Coefficients, places: ArrayLike<number>): Survey {
  const x = new Float64Array(places);
  const [r, q, w] = [coefficients.r, coefficients.q, coefficients.w].map(({ at, constant }) => {
    const values = new Float64Array(x.length);
    if (constant !== undefined) return values.fill(constant);
    for (let k = 0; k < x.length; k++) values[k] = at(x[k]);
    return values;
  });
  return { x, r, q, w };
}

export function surveyOf(
  problem: CheckedSturmLiouville,
  coefficients: Coefficients,
  isSingular: readonly [boolean, boolean],
): Survey {
  const survey = usablePart(
    valuesAt(coefficients, placesOf(problem.domain, isSingular)),
    problem,
    coefficients,
  );
  const { x } = survey;
  const scale = Math.min(1, problem.domain[1] - problem.domain[0]);
  const added = (['r', 'q', 'w'] as const).flatMap((name) => {
    const { at, constant } = coefficients[name];
    if (constant !== undefined) return [];
    const peaks = [1, -1].flatMap((sign) => sharpPeaks(at, x, survey[name], sign));
    const pole = peaks.find(({ isPole }) => isPole);
    if (pole) refuseSingularity(name, place(pole.x, scale));
    return peaks.map((peak) => peak.x);
  });
  // A feature between two break points can be narrower than any spacing.
  const { breakpoints } = problem;
  breakpoints.forEach((own, k) => added.push(k > 0 ? (breakpoints[k - 1] + own) / 2 : own));
  const extra = added.filter((own) => own > x[0] && own < x[x.length - 1]);
  if (extra.length === 0) return survey;
  const places = Float64Array.from(new Set([...x, ...extra])).sort();
  return usablePart(valuesAt(coefficients, places), problem, coefficients);
}

function refuseSingularity(name: keyof Coefficients, where: string): never {
  const fault = name === 'r' ? 'p vanishes or is not finite' : `${name} is not finite`;
  refuse(
    `${fault} at x = ${where}, inside the domain. A singular point may only be an end: solve on each side of it.`,
  );
}

/** Drops the outermost values if they have overflowed, and refuses any other that is not usable. */
function usablePart(
  survey: Survey,
  { domain }: CheckedSturmLiouville,
  coefficients: Coefficients,
): Survey {
  const { x, r, q, w } = survey;
  const isGood = (k: number): boolean => isUsable(r[k], q[k], w[k]);
  let [first, last] = [0, x.length - 1];
  while (first <= last && !isGood(first)) first++;
  while (last > first && !isGood(last)) last--;
  if (first > last) refuseAt(coefficients, x[x.length >> 1]);
  const refuseBetween = (good: number, bad: number): never =>
    refuseAt(coefficients, x[bad], x[good], Math.min(1, domain[1] - domain[0]));
  for (let k = first; k <= last; k++) if (!isGood(k)) refuseBetween(k - 1, k);

  for (const [k, outwards, end] of [
    [first, -1, domain[0]],
    [last, 1, domain[1]],
  ]) {
    if (x[k + outwards] === undefined) continue;
    const isExtreme = Math.max(r[k], 1 / r[k], Math.abs(q[k]), Math.abs(w[k])) > 1e60;
    const isAtEnd = Number.isFinite(end)
      ? Math.abs(x[k] - end) < 1e-6 * Math.min(1, domain[1] - domain[0])
      : Math.abs(x[k]) > 1e15;
    // A quotient of two exponentials reads ∞/∞ far out, long after it has settled.
    const [inner] = pointsWithin(x, x[k] / 2, x[k] / 2);
    const hasSettled = [r, q, w].every(
      (own) => Math.abs(own[k] - own[inner]) <= 0.01 * (1 + Math.abs(own[k])),
    );
    const isFar =
      !Number.isFinite(end) &&
      Math.abs(x[k]) > 20 &&
      Number.isNaN(r[k + outwards] + q[k + outwards] + w[k + outwards]);
    if (!isExtreme && !isAtEnd && !(isFar && hasSettled)) refuseBetween(k, k + outwards);
  }
  const part = (values: Float64Array): Float64Array => values.subarray(first, last + 1);
  return { x: part(x), r: part(r), q: part(q), w: part(w) };
}

/** Refuses a problem for its values at `bad`. With a `good` place, the message names the border between them. */
export function refuseAt(
  { r, q, w }: Coefficients,
  bad: number,
  good: number = bad,
  scale: number = 0,
): never {
  let [inside, outside] = [good, bad];
  for (let round = 0; round < 60; round++) {
    const middle = (inside + outside) / 2;
    if (isUsable(r.at(middle), q.at(middle), w.at(middle))) inside = middle;
    else outside = middle;
  }
  const where = place(outside, scale);
  const p = 1 / r.at(bad);
  if (p <= 0) {
    refuse(
      good === bad
        ? `p is ${rounded(p)} at x = ${where}, but must be positive inside the domain. If it is negative throughout, change the signs of p, q and λ.`
        : `p ${p < 0 ? 'changes sign' : 'vanishes'} at x = ${where}, but must be positive inside the domain. Solve on one side of that point.`,
    );
  }
  const name = !isUsable(r.at(bad), 0, 0) ? 'p' : isUsable(1, q.at(bad), 0) ? 'w' : 'q';
  refuse(
    `${name} has no finite real value, or one beyond 1e±250, ${good === bad ? 'at' : 'from'} x = ${where}${good === bad ? '' : ' on'}, inside the domain. Mend it there, or end the domain at that point.`,
  );
}

/** Looks for the place at which a fit met a value that is not usable. */
export function refuseWithin(coefficients: Coefficients, from: number, to: number): never {
  const places = Array.from({ length: 4096 }, (_, k) => from + ((k + 0.5) / 4096) * (to - from));
  const { x, r, q, w } = valuesAt(coefficients, places);
  const bad = x.findIndex((_, k) => !isUsable(r[k], q[k], w[k]));
  if (bad >= 0) refuseAt(coefficients, x[bad], x[bad - 1]);
  refuse(
    `p is not positive, or a coefficient is not finite, between x = ${place(from)} and ${place(to)}.`,
  );
}
