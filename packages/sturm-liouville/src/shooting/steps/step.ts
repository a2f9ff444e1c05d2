/** What every kind of step does. Throughout, z = p y′. */

/** A solution on its way through the steps, kept near size 1 and with y ≥ 0. */
export class Shot {
  y: number = 0.5;
  /** Taken in the direction of travel. */
  z: number = 0.5;
  zeros: number = 0;
  /** ∫ w y² so far, and the same integral of the coefficients' rounding errors, at the scale of y. */
  mass: number = 0.5;
  noise: number = 0.5;
  /** The logarithm of the factor that has been divided out, if `isTracked`. */
  log: number = 0.5;
  isTracked: boolean = false;
  /** Without this, `mass` and `noise` mean nothing, and a step is cheaper. */
  weighs: boolean = true;

  start(y: number, z: number, mass: number = 0): this {
    const sign = y < 0 || (y === 0 && z < 0) ? -1 : 1;
    this.y = sign * y + 0;
    this.z = sign * z;
    this.zeros = 0;
    this.mass = mass;
    this.noise = 0;
    this.log = 0;
    return this;
  }

  /** Takes on the state at the end of a step, which must already have its sign. */
  arrive(y: number, z: number, mass: number, noise: number): void {
    const size = Math.max(y, Math.abs(z));
    // A solution that decays across a thick barrier can cancel to nothing. Its direction stays.
    if (size === 0) return;
    const unit = 1 / size;
    this.y = y * unit + 0;
    this.z = z * unit;
    this.mass = mass * unit * unit;
    this.noise = noise * unit * unit;
    if (this.isTracked) this.log += Math.log(size);
  }
}

/** 1 is to the right. */
export type Direction = 1 | -1;

export interface Step {
  readonly from: number;
  readonly to: number;
  /** By how many factors e a solution grows across it; −1 if λ is above the potential anywhere in it. */
  growth(lambda: number): number;
  /** About how far a solution turns across it, in radians. */
  turn(lambda: number): number;
  cross(lambda: number, shot: Shot, direction: Direction): void;
  /** The solution that has (y, z) at the left edge, as a function that gives (y, z) at any x inside. */
  solution(lambda: number, y: number, z: number): (x: number) => [number, number];
}
