/** One discretisation of a problem, and the Prüfer angle that it gives at any λ. */
import { Side } from './side.js';
import type { Fineness } from './steps/attempt.js';
import { Shot } from './steps/step.js';
import type { Terrain } from './terrain/terrain.js';

/** Eigenvalue n is the one root of `residual(angle, n)`, which rises with λ. */
export interface Angle {
  lambda: number;
  /** The angle is π·halfTurns + rest. Periodic eigenvalues lie `spread` to either side of their multiple of π. */
  halfTurns: number;
  rest: number;
  spread: number;
  /** Its derivative by λ, which for periodic ends is only a guess. */
  slope: number;
  /** The error in λ that the rounding of the coefficients leaves. */
  noise: number;
}

/** How many factors e a solution falls before the first mesh cuts it off. */
const CUT = 17;

/** Steps count the most that rounding can do to a coefficient. Empirical: over their nodes it averages to less. */
const AVERAGED = 0.375;

export class Mesh {
  readonly terrain: Terrain;
  private readonly level: number;
  private readonly tau: number;
  private readonly shots: [Shot, Shot] = [new Shot(), new Shot()];
  private readonly centre: number;
  private readonly half: 0 | 1 | undefined;
  /** The largest |λ| that the steps serve. */
  private served: number = 0;
  private built: { fineness: Fineness; sides: [Side, Side] } | undefined = undefined;
  /** p, q and w at the meeting point. */
  private readonly local: { p: number; q: number; w: number };

  /**
   * Each level is finer than the last, and has other edges and nodes. With `half`, the angle of a
   * problem that has a mirror comes from that side alone.
   */
  constructor(terrain: Terrain, level: number, tau: number, half?: 0 | 1) {
    const { centre, length, survey, coefficients, mirror } = terrain;
    this.terrain = terrain;
    this.level = level;
    this.tau = tau / 8 ** level;
    this.half = mirror === undefined ? undefined : half;
    const room = Math.min(length, centre - survey.x[0], survey.x[survey.x.length - 1] - centre);
    this.centre = (half === undefined ? undefined : mirror) ?? centre + 0.0173 * level * room;
    const { r, q, w } = coefficients;
    this.local = { p: 1 / r.at(centre), q: q.at(centre), w: w.at(centre) };
    if (terrain.multiplier === 0) return;
    this.shots.forEach((shot) => (shot.isTracked = true));
  }

  /** The two sides, left first. Short steps and singular ends serve a bounded λ, so they may be made anew. */
  sidesFor(lambda: number): { fineness: Fineness; sides: [Side, Side] } {
    const { terrain, level, built, tau } = this;
    if (built && Math.abs(lambda) <= this.served) return built;
    const { r, w } = terrain.coefficients;
    const isUniform = r.constant !== undefined && w.constant !== undefined;
    const hasShells = terrain.domain.some(
      (end, side) => terrain.isSingular[side] && Number.isFinite(end),
    );

    const bound = Math.max(100 * terrain.kinetic, 16 * Math.abs(lambda));
    this.served = isUniform && !hasShells ? Infinity : bound;
    const fineness = { terrain, tau, bound, scans: level > 0 };
    const sides: [Side, Side] = [
      new Side(fineness, level, this.centre, -1),
      new Side(fineness, level, this.centre, 1),
    ];
    return (this.built = { fineness, sides });
  }

  /** About z/y for a wave at the meeting point, which makes the angle nearly linear in λ. */
  impedance(lambda: number): number {
    const { p, q, w } = this.local;
    return Math.sqrt(p * (Math.abs(lambda * w - q) + 0.25 * this.terrain.kinetic * w));
  }

  /**
   * A slope that the angle has at least, from the mass of the wave within the well alone. Whatever
   * lies beyond only adds to it. 0 where there is no such wave. The margin is empirical.
   */
  leastSlope(lambda: number): number {
    const { q, w } = this.local;
    const { length, multiplier, negativeAt } = this.terrain;
    if (multiplier !== 0 || negativeAt !== undefined || lambda * w < q) return 0;
    return (w * length) / (16 * this.impedance(lambda));
  }

  /** The steps that have been made so far, and their mirror images. */
  get steps(): number {
    const { built, half } = this;
    return built ? built.sides[half ?? 0].stages.length + built.sides[half ?? 1].stages.length : 0;
  }

  /** Unless it `weighs`, the slope and the noise mean nothing. */
  angleAt(lambda: number, weighs: boolean = true): Angle {
    const { sides } = this.sidesFor(lambda);
    if (this.terrain.multiplier !== 0) return this.rotationAt(lambda, sides);
    const { half } = this;
    const left = this.shots[0];
    const right = half === undefined ? this.shots[1] : left;
    left.weighs = right.weighs = weighs;
    sides[half ?? 0].shoot(lambda, CUT + this.level, left);
    if (half === undefined) sides[1].shoot(lambda, CUT + this.level, right);
    const k = this.impedance(lambda);
    const a = k * left.y;
    const b = k * right.y;
    const leftSize = a * a + left.z * left.z;
    const rightSize = b * b + right.z * right.z;
    const mass = left.mass / leftSize + right.mass / rightSize;
    return {
      lambda,
      halfTurns: left.zeros + right.zeros,
      // θ_left + θ_right − π, from one arctangent.
      rest: Math.atan2(-(a * right.z + left.z * b), a * b - left.z * right.z),
      spread: 0,
      slope: k * mass,
      noise: (AVERAGED * (left.noise / leftSize + right.noise / rightSize)) / Math.abs(mass),
    };
  }

  /**
   * The transfer matrix once round, from the meeting point, is a rotation by θ times a symmetric matrix
   * with trace 2√(1 + s²). Its trace is ±2 where θ is atan s from a multiple of π. Unlike the trace, θ
   * and s keep all their digits at a double eigenvalue.
   */
  private rotationAt(lambda: number, [left, right]: [Side, Side]): Angle {
    const k = this.impedance(lambda);
    const [first, second] = [this.shots[0].start(1, 0), this.shots[1].start(0, k)];
    const counts = [left, right].map((side) => side.reach(lambda, Infinity).count);
    for (const shot of this.shots) {
      for (let j = 0; j < counts[1]; j++) right.stages[j].step.cross(lambda, shot, 1);
      for (let j = counts[0] - 1; j >= 0; j--) left.stages[j].step.cross(lambda, shot, 1);
    }
    const log = Math.max(first.log, second.log);
    const [u, v] = this.shots.map((shot) => (shot.zeros % 2 ? -1 : 1) * Math.exp(shot.log - log));
    const [a, b, c, d] = [u * first.y, v * second.y, (u * first.z) / k, (v * second.z) / k];
    const one = Math.exp(-log);
    const skew = Math.hypot(b + c, a - d) / 2;
    // The angle of the second solution is within π/2 of θ, and its zeros count the turns.
    const near = Math.PI * second.zeros + Math.atan2(second.y, second.z / k);
    const halfTurns = Math.round(near / Math.PI);
    const sign = halfTurns % 2 ? -1 : 1;
    const rest = Math.atan2(sign * (b - c), sign * (a + d));
    const mass = u * u * first.mass + v * v * second.mass;
    return {
      lambda,
      halfTurns,
      rest,
      spread: Math.atan2(skew, one),
      slope: mass / (2 * k * (one * one + skew * skew)),
      noise: (AVERAGED * (u * u * first.noise + v * v * second.noise)) / Math.abs(mass),
    };
  }

  residual({ halfTurns, rest, spread }: Angle, index: number): number {
    const { multiplier } = this.terrain;
    const isUpper = (index % 2 === 0) === multiplier > 0;
    const multiple = multiplier === 0 || isUpper ? index : index + 1;
    return Math.PI * (halfTurns - multiple) + (isUpper ? rest - spread : rest + spread);
  }

  /** The number of eigenvalues below the angle's λ. */
  countAt(angle: Angle): number {
    let count = Math.max(0, angle.halfTurns - 3);
    while (this.residual(angle, count) > 0) count++;
    return count;
  }
}
