/**
 * The equation near a singular or infinite end. At distances d that halve towards a finite end, or
 * double towards an infinite one, put P = p/d, c = q d²/p and m = w d²/p. With τ = ±ln d rising outwards,
 *
 *     (P y_τ)_τ = P (c − λm) y.
 *
 * If P grows like e^{ατ}, solutions go like e^{rτ} with r = −α/2 ± √(ν² − λm), where ν² = α²/4 + c.
 */
import { leastDistance } from './places.js';
import type { Coefficients } from './survey.js';

export interface Shell {
  x: number;
  d: number;
  P: number;
  c: number;
  m: number;
  alpha: number;
  /** m falls like e^{−γτ}, and ∫q over the rest of the domain like e^{−δτ}. */
  gamma: number;
  delta: number;
  nuSquared: number;
  /** How much ν² changed over this shell, and how much rounding may have changed it. */
  change: number;
  noise: number;
  /** The relative rounding error of d. */
  blur: number;
}

const EPS = Number.EPSILON;

/** Whether the coefficients tend to finite values at an end, with p above 0. */
export function isRegular({ r, q, w }: Coefficients, end: number, other: number): boolean {
  if (!Number.isFinite(end)) return false;
  const length = Math.min(Math.abs(other - end), 1 + Math.abs(end));
  const near = Math.max(2 ** -60 * length, 4 * EPS * Math.abs(end));
  const far = Math.min(Math.max(2 ** -30 * length, 2 ** 12 * near), length / 2);
  const valuesOf = ({ at }: Coefficients['r']): number[] =>
    [near, far].map((d) => at(end + Math.sign(other - end) * d));
  const [inner, outer] = valuesOf(r);
  const isBounded = ([first, second]: number[]): boolean =>
    Math.abs(first) <= 1.2 * Math.abs(second);
  return Math.abs(inner / outer - 1) < 0.01 && isBounded(valuesOf(q)) && isBounded(valuesOf(w));
}

/** An exponent near a simple fraction is that fraction: a square root would magnify its noise. */
function snapped(value: number, doubt: number): number {
  const fraction = Math.round(12 * value) / 12;
  return Math.abs(value - fraction) <= Math.min(doubt, 0.03) ? fraction + 0 : value;
}

/** From within the domain at `inner` outwards, as far as `outer`, which is the last usable place. */
export function shellsOf(
  { r, q, w }: Coefficients,
  end: number,
  inner: number,
  outer: number,
): Shell[] {
  const outwards = Math.sign(end - inner);
  const isFinite = Number.isFinite(end);
  const distances: number[] = [];
  if (isFinite) {
    const least = Math.max(Math.abs(end - outer), leastDistance(end, Math.abs(end - inner)));
    const first = 2 ** Math.floor(Math.log2(Math.abs(end - inner) / 2));
    for (let d = first; d >= least || distances.length < 3; d /= 2) distances.push(d);
  } else {
    const last = (outwards * outer) / 1.05;
    const least = Math.max(2 * outwards * inner, 2 ** -100 * last);
    for (let d = last; d > least || distances.length < 3; d /= 2) distances.unshift(d);
  }
  const shells: Shell[] = [];
  let before = { P: NaN, m: NaN, force: NaN, alpha: NaN, gamma: NaN, delta: NaN, nuSquared: NaN };
  for (const distance of distances) {
    const x = isFinite ? end - outwards * distance : outwards * distance;
    const d = isFinite ? Math.abs(x - end) : distance;
    const [ownR, ownQ] = [r.at(x), q.at(x)];
    const [P, c, m, force] = [
      1 / (ownR * d),
      ownQ * d * (d * ownR),
      w.at(x) * d * (d * ownR),
      ownQ * d,
    ];
    const alpha = isFinite ? Math.log2(P / before.P) : localPower(r.at, x);
    const gamma = m === 0 ? Infinity : Math.log2(Math.abs(before.m / m));
    const delta = force === 0 ? Infinity : Math.log2(Math.abs(before.force / force));
    const blur = 8 * EPS * (isFinite ? 1 + Math.abs(end) / d : 64);
    const settle = (own: number, earlier: number): number =>
      snapped(own, blur + 4 * Math.abs(own - earlier));
    const settled = settle(alpha, before.alpha);
    const nuSquared = (settled * settled) / 4 + c;
    // Snapping hides that α still drifts, which spoils a frozen start just as much.
    const change =
      Math.abs(nuSquared - before.nuSquared) + Math.abs(settled * (alpha - before.alpha));
    const noise = (isFinite ? blur : 8 * EPS) * (Math.abs(c) + (settled * settled) / 4);
    if (!Number.isNaN(before.P)) {
      const isZero = Math.abs(nuSquared) < 1e-4 && Math.abs(nuSquared) <= noise + 4 * change;
      shells.push({
        ...{ x, d, P, c, m, noise, blur },
        alpha: settled,
        gamma: settle(gamma, before.gamma),
        delta: settle(delta, before.delta),
        nuSquared: isZero ? 0 : nuSquared,
        change: Number.isNaN(change) ? Infinity : change,
      });
    }
    before = { P, m, force, alpha, gamma, delta, nuSquared };
  }
  return shells;
}

/** d ln(p/x)/d ln x. Far out p may be exponential, for which the ratio over a whole shell would be wrong. */
function localPower(r: (x: number) => number, x: number): number {
  const step = 1 / 64;
  const [near, far] = [step, 2 * step].map(
    (h) => Math.log(r(x * Math.exp(-h)) / r(x * Math.exp(h))) / (2 * h),
  );
  return (4 * near - far) / 3 - 1;
}
