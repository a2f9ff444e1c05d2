/** Where the continuous spectrum that one end brings begins: at the limit of ν²/m. */
import { rounded } from '@nft/core/internal';
import { place, refuse } from '../../problem/refuse.js';
import type { Shell } from './shells.js';
import { pointsWithin, type Survey } from './survey.js';

export interface Continuum {
  /** Infinity if there is none. */
  from: number;
  doubt: number;
  /** Whether infinitely many eigenvalues gather below it. */
  isCrowded?: boolean;
  /** Present if the potential has no limit at this end. `from` is then only a lower bound. */
  restlessAt?: number;
}

const NONE: Continuum = { from: Infinity, doubt: 0 };

/** m counts as falling from this exponent on. */
export const FALLING = 0.01;

/** A tail oscillates if q takes both signs on so many last shells. */
const ERRATIC = 16;

/** `deepest` is the last shell whose values mean more than their rounding. */
export function continuumOf(
  shells: Shell[],
  deepest: number,
  end: number,
  survey: Survey,
): Continuum {
  const last = shells[deepest];
  const where = `x = ${place(end)}`;
  const restless = !Number.isFinite(end) && last.m > 0 && restlessTail(survey, last.x, end);
  if (restless) return restless;
  if (last.m < 0) return NONE;
  if (last.gamma > FALLING) {
    if (last.nuSquared >= 0) return NONE;
    refuse(
      `The spectrum is unbounded below: towards ${where}, q is so attractive that every solution oscillates without end. For p = 1 it may not fall below −1/(4d²) at a distance d.`,
    );
  }
  const levelsAt = (deep: number): number[] =>
    shells.slice(Math.max(0, deep - 3), deep + 1).map(({ nuSquared, m }) => nuSquared / m);
  const levels = levelsAt(deepest);
  // A tail that oscillates as it dies away has erratic levels, which no rule can extrapolate.
  const [size, sizeBefore] = [levels, levelsAt(deepest >> 1)].map((some) =>
    Math.max(...some.map(Math.abs)),
  );
  const recent = shells.slice(Math.max(0, deepest - ERRATIC), deepest + 1);
  const isErratic = [1, -1].every((sign) => recent.some(({ c }) => sign * c > 0));
  if (isErratic && size < 1e-3 * sizeBefore) return { from: 0, doubt: size };
  const [estimate, earlier] = [0, 1].map((back) =>
    limitOf(levels.slice(0, levels.length - back), last),
  );
  if (estimate === -Infinity) refuseFalling(where, levels[levels.length - 1], last.x);
  if (estimate === Infinity) return NONE;
  const doubt = Number.isFinite(earlier) ? Math.abs(estimate - earlier) : 0;
  // Beside the last level, what is left of a limit of 0 is rounding.
  const isZero = Math.abs(estimate) <= doubt + 1e-9 * Math.abs(levels[levels.length - 1]);
  const from = isZero ? 0 : estimate;
  // They do if solutions oscillate without end at that λ, which shows wherever rounding leaves it visible.
  const telling = shells.slice(0, deepest + 1).findLast(({ nuSquared, m, blur }) => {
    const noise = blur * Math.abs(nuSquared) + (isZero ? 0 : doubt * m);
    return Math.abs(nuSquared - from * m) > 100 * noise;
  });
  const isCrowded = telling !== undefined && telling.nuSquared - from * telling.m < -1e-6;
  return { from, doubt: isZero && isCrowded ? 0 : doubt, isCrowded };
}

function refuseFalling(where: string, level: number, x: number): never {
  if (level > 0) {
    refuse(
      `q/w falls so slowly towards ${where} that its limit cannot be found: it is still ${rounded(level)} at x = ${rounded(x)}. End the domain at a finite point.`,
    );
  }
  refuse(
    `The spectrum is unbounded below: q/w falls without limit towards ${where}, and is ${rounded(level)} at x = ${rounded(x)}. End the domain at a finite point.`,
  );
}

/** Aitken's rule on the last three levels. Differences that do not shrink mean ±∞. */
function limitOf(levels: number[], { blur }: Shell): number {
  const [third, second, last] = [3, 2, 1].map((back) => levels[Math.max(0, levels.length - back)]);
  const [change, before] = [last - second, second - third];
  if (Math.abs(change) <= 4 * blur * Math.abs(last) || change * before <= 0) return last;
  const ratio = change / before;
  return ratio > 0.97 ? Math.sign(change) * Infinity : last + (change * ratio) / (1 - ratio);
}

/** The verdict on a potential that still goes up and down at the last places, as a lattice does. */
function restlessTail({ x, q, w }: Survey, outer: number, end: number): Continuum | undefined {
  const [far, near] = [1, 2 ** -10].map((share) => {
    const bounds = [share * outer, share * outer * 2 ** -10].sort((a, b) => a - b);
    const [first, last] = pointsWithin(x, bounds[0], bounds[1]);
    const levels = Array.from(q.subarray(first, last), (own, k) => own / w[first + k]);
    const variation = levels.slice(1).reduce((sum, own, k) => sum + Math.abs(own - levels[k]), 0);
    return { least: Math.min(...levels), most: Math.max(...levels), variation };
  });
  const spread = far.most - far.least;
  const isRestless = far.variation > 2 * spread && spread > 1e-9 * Math.abs(far.most);
  if (!isRestless || !(spread > (near.most - near.least) / 2)) return undefined;
  if (
    near.least > 0 &&
    far.least > 4 * near.least &&
    far.least > near.most / 100 &&
    far.most > 4 * near.most
  ) {
    return NONE;
  }
  if (
    far.least < 0 &&
    far.least < -4 * Math.abs(near.least) &&
    spread > 4 * (near.most - near.least)
  ) {
    refuseFalling(`x = ${place(end)}`, far.least, outer);
  }
  let least = Math.min(far.least, near.least);
  const [first, last] = pointsWithin(
    x,
    Math.min(outer, outer / 2 ** 40),
    Math.max(outer, outer / 2 ** 40),
  );
  for (let k = first; k < last; k++) least = Math.min(least, q[k] / w[k]);
  return { from: least, doubt: 1e-3 * (near.most - near.least), restlessAt: end };
}
