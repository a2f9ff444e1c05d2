/**
 * The papers' rules for the step h and the ends of the grid, given one size. They need the rates at which v
 * decays. These are read from the equation itself: far out, v′/v ≈ −√(potential − λ·weight).
 */
import type { Grid } from './pencil.js';
import type { Profile } from './profile.js';

export type StepRule = (size: number) => Grid;

/** |v| ≈ exp(−β e^(γ|t|)). */
export interface DoubleDecay {
  beta: number;
  gamma: number;
}

/** |v| ≈ exp(−α |t|^ρ). */
export interface SingleDecay {
  alpha: number;
  rho: number;
}

/** The principal branch, for x > 0, by Newton's method on w + log w = log x. */
export function lambertW(x: number): number {
  let w = Math.log1p(x);
  for (let step = 0; step < 8; step++) w *= (1 + Math.log(x / w)) / (1 + w);
  return w;
}

function rate({ equation, map }: Profile, level: number, t: number): number {
  const sample = equation.sample(map, t, 1 / 8);
  return sample ? Math.sqrt(sample.potential - level * sample.weight) : NaN;
}

/** Takes a measured number for the simple one that it is near. */
function snapped(measured: number, within: number = 3e-3): number {
  const simple = Math.round(100 * measured) / 100;
  return Math.abs(measured - simple) < within ? simple : measured;
}

/** On the side ±1 of t. Undefined if v decays in another way. */
export function doubleDecay(
  profile: Profile,
  level: number,
  side: number,
): DoubleDecay | undefined {
  let t = 32;
  while (t > 1 && !(rate(profile, level, side * t) > 0)) t -= 0.25;
  const [last, before, earlier] = [t, t - 0.25, t - 0.5].map((at) =>
    rate(profile, level, side * at),
  );
  const gamma = snapped(4 * Math.log(last / before));
  const isSteady = Math.abs(4 * Math.log(before / earlier) - gamma) < 0.03 * gamma;
  return isSteady && gamma > 0.05 ? { gamma, beta: last / gamma / Math.exp(gamma * t) } : undefined;
}

export function singleDecay(profile: Profile, level: number, side: number): SingleDecay {
  let t = 2 ** 30;
  while (t > 1 && !(rate(profile, level, side * t) > 0)) t /= 2;
  const last = rate(profile, level, side * t);
  const rho = snapped(1 + Math.log2(last / rate(profile, level, (side * t) / 2)));
  const alpha = last / rho / t ** (rho - 1);
  return { rho, alpha: snapped(alpha, 1e-6 * alpha) };
}

/** A count that the formula gives as a whole number must not be raised by rounding. */
function ceiling(count: number): number {
  return Math.ceil(count - 1e-3);
}

/** Gaudreau's (3.46), h = W(πdγN/β)/γN, for the widest strip, d = π/2γ. */
export function lambertStep({ beta, gamma }: DoubleDecay, size: number): number {
  return lambertW((Math.PI ** 2 * size) / (2 * beta)) / (gamma * size);
}

/** The faster end has `size` nodes, and the other enough to decay as far: (3.35) and (3.43). */
export function lambertRule(left: DoubleDecay, right: DoubleDecay): StepRule {
  const isLeftFaster = (left.gamma - right.gamma || left.beta - right.beta) > 0;
  const [fast, slow] = isLeftFaster ? [left, right] : [right, left];
  return (size) => {
    const h = lambertStep(fast, size);
    const reach = (fast.gamma * size * h + Math.log(fast.beta / slow.beta)) / slow.gamma;
    const other = Math.max(0, ceiling(reach / h));
    return isLeftFaster ? { h, first: -size, last: other } : { h, first: -other, last: size };
  };
}

export function symmetricRule(step: (size: number) => number): StepRule {
  return (size) => ({ h: step(size), first: -size, last: size });
}

/** The step for which the matrix W⁻¹A has the least trace, (4.44). */
export function traceStep({ equation, map, survey }: Profile, size: number): number {
  const trace = (logReach: number): number => {
    const h = Math.exp(logReach) / size;
    let sum = 0;
    for (let k = survey.isEven ? 0 : -size; k <= size; k++) {
      const sample = equation.sample(map, k * h, h);
      if (!sample?.weight) return Infinity;
      const entry = (Math.PI ** 2 / (3 * h * h) + sample.potential) / sample.weight;
      sum += survey.isEven && k > 0 ? 2 * entry : entry;
    }
    return sum;
  };
  // Steps of log Nh go downhill from 0, and shrink whenever neither side is lower.
  let [best, least] = [0, trace(0)];
  while (least === Infinity && best > -300) least = trace(--best);
  for (let stride = 0.5; stride > 1e-5;) {
    const before = best;
    for (const next of [before - stride, before + stride]) {
      const value = trace(next);
      if (value < least) [best, least] = [next, value];
    }
    if (best === before) stride /= 4;
  }
  return Math.exp(best) / size;
}

/** The limit of `traceStep` for large N, (4.49), with m = γ − 1 and 2^m/√c_m = 1/2βγ. */
export function asymptoticTraceStep({ beta, gamma }: DoubleDecay, size: number): number {
  const m = gamma - 1;
  const argument = ((2 * m) / 3) * ((Math.PI * size) / (2 * beta * gamma)) ** (2 / 3);
  return (3 * lambertW(argument)) / (2 * m * size);
}

/**
 * Eggert's (2.11), h = √(πd/αM) with d = π/2, and its like for any ρ. `size` is M. On the right,
 * N = ⌈αM/β⌉ by (2.12), or (3.18) if the decay there is double exponential, or else N = M.
 */
export function eggertRule(profile: Profile, level: number): StepRule | undefined {
  const [left, right] = [-1, 1].map((side) => singleDecay(profile, level, side));
  const isLine = profile.equation.shape === 'line';
  const steep = isLine ? undefined : doubleDecay(profile, level, 1);
  const isPlain = left.rho === 1 && right.rho === 1;
  const isRightSlower = (left.rho - right.rho || left.alpha - right.alpha) > 0;
  const ruling = isLine && !isPlain && isRightSlower ? right : left;
  // An essential singularity gives no rate α. It is taken for a regular end.
  const { alpha, rho } = isLine || ruling.rho === 1 ? ruling : { alpha: 0.5, rho: 1 };
  if (!(alpha > 0 && rho > 0 && Number.isFinite(alpha * rho))) return undefined;
  return (size) => {
    const h = (Math.PI ** 2 / 2 / alpha / size ** rho) ** (1 / (rho + 1));
    let last = isPlain ? ceiling((alpha * size) / right.alpha) : size;
    if (steep) last = Math.floor(Math.log((alpha * size * h) / steep.beta) / (steep.gamma * h) + 1);
    return { h, first: -size, last: Math.max(0, last) };
  };
}
