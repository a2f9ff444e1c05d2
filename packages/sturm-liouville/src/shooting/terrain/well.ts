/** Where the two shots meet, and the scales of length and energy there. */
import { climb } from './extremes.js';
import { pointsWithin, type Coefficients, type Survey } from './survey.js';

export interface Well {
  centre: number;
  /** q/w there. */
  bottom: number;
  /** The length over which the potential varies by no more than the energy of a wave that long, and that energy. */
  length: number;
  kinetic: number;
}

/** The most by which p or w may change within a well's length. */
const MOST_RATIO = 8;

/** The least of q/w plus the energy that an end nearby, or a steep p, forces on a wave. */
export function lowestPlace(
  { x, r, q, w }: Survey,
  [from, to]: readonly [number, number],
  { q: potential, w: weight }: Coefficients,
): { x: number; level: number } {
  const middle = to - from < Infinity ? (from + to) / 2 : 0;
  let best = -1;
  let least = Infinity;
  for (let k = 1; k < x.length - 1; k++) {
    if (!(w[k] > 0)) continue;
    if (q[k] - least * w[k] > 1e-12 * Math.abs(q[k])) continue;
    const d = Math.min(x[k] - from, to - x[k]);
    const slope = (r[k + 1] - r[k - 1]) / (2 * r[k] * (x[k + 1] - x[k - 1]));
    const level = (q[k] + (1 / (d * d) + slope * slope) / r[k]) / w[k];
    const isTie = best >= 0 && Math.abs(level - least) <= 1e-12 * Math.abs(least);
    if (isTie ? Math.abs(x[k] - middle) < Math.abs(x[best] - middle) : level < least) {
      best = k;
      least = level;
    }
  }
  if (best < 0) return { x: NaN, level: Infinity };
  const depth = (place: number): number => -potential.at(place) / weight.at(place);
  const rises = [best - 1, best + 1].map((k) => q[k] / w[k] - q[best] / w[best]);
  const spacing = x[best + 1] - x[best - 1];
  const isCoarse =
    Math.min(...rises) >= 0 && Math.max(...rises) * spacing ** 2 * r[best] * w[best] > 1;
  return {
    x: isCoarse ? climb(depth, x[best - 1], x[best], x[best + 1]).x : x[best],
    level: least,
  };
}

/** The lowest place may lie against a wall, so the centre moves to the middle of the flat stretch around it. */
export function wellAt(
  lowest: number,
  longest: number,
  { x }: Survey,
  { r, q, w }: Coefficients,
): Well {
  const [ownR, ownQ, ownW] = [r, q, w].map(({ at }) => at(lowest));
  const bottom = ownQ / ownW;
  const isFlat = (offset: number): boolean => {
    const place = lowest + offset;
    if (!(place > x[0] && place < x[x.length - 1])) return false;
    const [thereR, thereW] = [r.at(place), w.at(place)];
    const force = Math.abs(q.at(place) - bottom * thereW) * thereR * offset * offset;
    const ratios = [thereR / ownR, thereW / ownW];
    return force <= 1 && ratios.every((ratio) => ratio > 1 / MOST_RATIO && ratio < MOST_RATIO);
  };
  const [near] = pointsWithin(x, lowest, lowest);
  const spacing = x[Math.min(near + 2, x.length - 1)] - x[Math.max(near - 2, 0)];
  const least = Math.max(2 ** -40 * Math.abs(lowest), 2 ** -60 * spacing);
  const [left, right] = [-1, 1].map((side) => {
    let length = Math.max(spacing, least);
    while (length > least && !isFlat(side * length)) length /= 2;
    while (length < longest && isFlat(2 * side * length)) length *= 2;
    return length;
  });
  const length = Math.max(left, right);
  const shift =
    Math.min(left, right) < length / 16 && length < 1e6 * spacing ? (right - left) / 2 : 0;
  const centre = isFlat(shift) ? lowest + shift : lowest;
  return { centre, bottom, length, kinetic: 1 / (length * length * (ownR * ownW)) };
}
