/** What a few values of a rising residual say about its root. */

export interface Root {
  value: number;
  /** Whether counts enclose it. */
  isCertain: boolean;
  /** What they leave open, and the error that rounding leaves. */
  width: number;
  noise: number;
  slope: number;
}

/** One shot, with Newton's step from it. */
export interface Trial {
  lambda: number;
  residual: number;
  slope: number;
  step: number;
  noise: number;
}

export interface Bracket {
  low: number;
  high: number;
  /** The residuals there; infinite until this search has measured them. */
  below: number;
  above: number;
}

/** An angle that changes by less than this is taken to be straight. */
export const STRAIGHT = 1e-3;

export function narrow(bracket: Bracket, lambda: number, residual: number): void {
  if (residual > 0) {
    bracket.high = lambda;
    bracket.above = residual;
  } else {
    bracket.low = lambda;
    bracket.below = residual;
  }
}

/** The root in a bracket that is narrow enough, given the trial with the least residual. */
export function enclosed({ low, high, below, above }: Bracket, best: Trial): Root {
  const { slope, noise } = best;
  const newton = best.lambda + best.step;
  const isInside = newton >= low && newton <= high;
  if (!(above - below < STRAIGHT && isInside)) {
    const value = isInside ? newton : (low + high) / 2;
    return { value, isCertain: true, width: high - low, noise, slope };
  }
  // Over a bracket on which the angle is plainly straight, the secant and Newton check each other.
  const value = low + (high - low) * (below / (below - above));
  const width = Math.abs(value - newton) + STRAIGHT * (high - low);
  return { value, isCertain: true, width, noise, slope };
}

/** The error that a trial's step will leave. With periodic ends, the slope is only a secant. */
export function leftBy(
  { lambda, residual, slope, step }: Trial,
  before: Trial | undefined,
  spacing: number | undefined,
  isSeparated: boolean,
): number {
  const size = Math.abs(step);
  const bend = before ? Math.abs(slope / before.slope - 1) : Infinity;
  if (before && bend < 0.2) {
    return size * bend * (isSeparated ? size / (2 * Math.abs(lambda - before.lambda)) : 1);
  }
  // Where the angle is about straight, Newton's error is the step times the residual.
  const isEven = isSeparated && Math.abs((slope * (spacing ?? 0)) / Math.PI - 1) < 0.5;
  return isEven ? 4 * size * Math.abs(residual) : size;
}
