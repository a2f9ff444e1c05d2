/**
 * With u = √p·y, the equation −(p y′)′ + q y = λ w y takes the form of the papers,
 *
 *     −u″ + Q u = λ ρ u,    Q = q/p + p″/2p − (p′/2p)²,    ρ = w/p.
 *
 * A point is given by its distance from an end, since sinc nodes come closer to one than x can tell.
 */
import { long, longFormula, type Long } from '@nft/expression/internal';
import type { CheckedCoefficient, CheckedSturmLiouville } from '../problem/problem.js';

/** The index of an end in the domain; null on the whole line, where distances are x itself. */
export type Anchor = 0 | 1 | null;

export interface NormalForm {
  q: number;
  rho: number;
  p: number;
  /** p′/p. */
  logSlope: number;
  /** Bounds on the absolute errors of Q and of ρ, beyond one rounding. */
  qNoise: number;
  rhoNoise: number;
}

/** A coefficient at a distance from an end. It behaves like distance^power there. */
interface NearEnd {
  at: (distance: number) => number;
  power: number;
}

/** Central differences of order 16: the weights of the first derivative at 1 … 8 steps. */
const STENCIL = [8 / 9, -14 / 45, 56 / 495, -7 / 198, 56 / 6435, -2 / 1287, 8 / 45045, -1 / 102960];

/** In doubles. `spacing` is a length over which p is smooth, such as that of the grid. */
export function plainForm(
  problem: CheckedSturmLiouville,
  anchor: Anchor,
): (distance: number, spacing: number) => NormalForm {
  const end = anchor === null ? 0 : problem.domain[anchor];
  const inward = anchor === 1 ? -1 : 1;
  const grain = Number.EPSILON * Math.abs(end);
  const room = Math.min(problem.domain[1] - problem.domain[0], Math.abs(end), 1);
  // Here the rounding of x costs as much as taking a coefficient for a pure power does.
  const nearest = end === 0 ? 0 : 2 ** Math.round(Math.log2(grain * room) / 2);
  const [p, q, w] = [problem.p, problem.q, problem.w].map((f) => nearEnd(f, end, inward, nearest));

  return (distance, spacing) => {
    const value = p.at(distance);
    const isContinued = anchor !== null && distance < nearest;
    const doubt = end === 0 ? 0 : grain / Math.max(distance, nearest);
    let [first, second, noise] = [0, 0, 0];
    if (isContinued) {
      [first, second] = [p.power / distance, (p.power * (p.power - 1)) / distance ** 2];
      noise = Math.abs(first / distance) * doubt;
    } else if (problem.p.constant === undefined) {
      const widest = anchor === null ? spacing / 2 : Math.min(spacing / 2, distance / 24);
      const step = 2 ** Math.floor(Math.log2(widest));
      [first, second] = differences(p.at, distance, step);
      noise = (2 * (Number.EPSILON + Math.abs(p.power) * doubt)) / step ** 2;
    }
    const [ratio, rho] = [q.at(distance) / value, w.at(distance) / value];
    return {
      q: ratio + second / 2 - (first * first) / 4,
      rho,
      p: value,
      logSlope: inward * first,
      qNoise: noise + Math.abs(ratio * (q.power - p.power)) * doubt,
      rhoNoise: Math.abs(rho * (w.power - p.power)) * doubt,
    };
  };
}

/** f′/f and f″/f, from differences of log f, which stays tame where f spans many decades. */
function differences(f: (x: number) => number, x: number, step: number): [number, number] {
  // A subnormal number has too few digits.
  const centre = f(x) > 1e-250 ? f(x) : NaN;
  let [first, second] = [0, 0];
  STENCIL.forEach((weight, n) => {
    const [right, left] = [step, -step].map((each) => Math.log(f(x + (n + 1) * each) / centre));
    first += weight * (right - left);
    second += (2 * weight * (right + left)) / (n + 1);
  });
  return [first / step, (second + first * first) / step / step];
}

/** Closer to the end than `nearest`, a coefficient that vanishes or blows up is continued as a power. */
function nearEnd(f: CheckedCoefficient, end: number, inward: number, nearest: number): NearEnd {
  const direct = (distance: number): number => f.constant ?? f.at(end + inward * distance);
  if (nearest === 0) return { at: direct, power: 0 };
  const last = direct(nearest);
  const measured = Math.log2(direct(2 * nearest) / last);
  if (!(Math.abs(measured) > 1e-3 && Number.isFinite(measured))) {
    const closest = 2 * Number.EPSILON * Math.abs(end);
    return { at: (distance) => direct(Math.max(distance, closest)), power: 0 };
  }
  const simple = Math.round(12 * measured) / 12;
  const power = Math.abs(measured - simple) < 1e-5 ? simple : measured;
  return {
    at: (distance) =>
      distance < nearest ? last * (distance / nearest) ** power : direct(distance),
    power,
  };
}

/**
 * In 77 digits, if all three coefficients are formulas. It gives undefined at a point that is too near
 * the end even for those, or where a formula passes through complex values.
 */
export function longForm(
  problem: CheckedSturmLiouville,
  anchor: Anchor,
): ((distance: Long, spacing: number) => { q: Long; rho: Long } | undefined) | undefined {
  const formulas = [problem.p, problem.q, problem.w].flatMap(({ formula }) => formula ?? []);
  if (formulas.length < 3) return undefined;
  const [p, q, w] = formulas.map((text) => longFormula(text));
  const { add, div, mul, shift, sub } = long;
  const end = anchor === null ? long.ZERO : longEnd(problem, anchor);
  const isConstant = problem.p.constant !== undefined;
  const nearest = Math.abs(long.toNumber(end)) * (isConstant ? 1e-66 : 1e-30);

  return (distance, spacing) => {
    const size = Math.abs(long.toNumber(distance));
    if (size < nearest) return undefined;
    const x = (anchor === 1 ? sub : add)(end, distance);
    const value = p(x);
    let ratio = div(q(x), value);
    if (!isConstant) {
      const bits = 64 - Math.floor(Math.log2(anchor === null ? spacing : Math.min(spacing, size)));
      const step = shift(long.ONE, -bits);
      const [right, left] = [div(p(add(x, step)), value), div(p(sub(x, step)), value)];
      const half = shift(sub(right, left), bits - 2);
      const curvature = shift(sub(add(right, left), long.long(2)), 2 * bits - 1);
      ratio = add(ratio, sub(curvature, mul(half, half)));
    }
    const rho = div(w(x), value);
    return long.isNumber(ratio) && long.isNumber(rho) ? { q: ratio, rho } : undefined;
  };
}

export function longEnd(problem: CheckedSturmLiouville, anchor: 0 | 1): Long {
  const exact = longFormula(problem.domainFormulas[anchor])(long.ZERO);
  return long.isNumber(exact) ? exact : long.long(problem.domain[anchor]);
}
