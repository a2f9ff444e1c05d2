/** Follows ln f along a straight line, which is all that the argument principle needs. */
import type { Complex } from '@nft/core';
import { abs, add, distance, mul, principalAngle, scale, sub } from '@nft/core/internal';

/** ln f, on any branch, and its derivative f′/f at the point z. */
export interface Sample {
  z: Complex;
  log: Complex;
  slope: Complex;
}

export interface AnalyticFunction {
  sample(z: Complex): Sample;
  /** What the function's own structure says of a step: fine, too long, or hopeless at any length. */
  judgeStep(from: Sample, to: Sample): 'accept' | 'halve' | 'fail';
  /** Whether each zero comes with something like a pole at its mirror image in the real axis. */
  mirrored: boolean;
}

/** Samples in order along a line, on one continuous branch of the logarithm. */
export type Edge = Sample[];

/** Where a line could not be followed: at a zero, or where f is lost in rounding. */
export interface Obstacle {
  obstacle: Complex;
}

/** Rounding can make every halving look necessary; this bounds the work on one line. */
const MOST_SAMPLES = 2 ** 22;

/** Halves the line until the slopes at the ends of each step account for the change in ln f. */
export function traceEdge(
  f: AnalyticFunction,
  from: Sample,
  to: Sample,
  mostSamples: number = MOST_SAMPLES,
): Edge | Obstacle {
  const edge: Edge = [from];
  const ahead: Sample[] = [to];
  const shortest = 1e-13 * distance(from.z, to.z);
  while (ahead.length > 0) {
    const last = edge[edge.length - 1];
    const next = ahead[ahead.length - 1];
    const verdict = f.judgeStep(last, next);
    const continued = verdict === 'accept' ? continuation(last, next) : undefined;
    if (continued) {
      edge.push(continued);
      ahead.pop();
      continue;
    }
    const middle = scale(add(last.z, next.z), 0.5);
    const tooShort = distance(last.z, next.z) <= Math.max(shortest, 1e-15 * abs(middle));
    if (verdict === 'fail' || tooShort || edge.length > mostSamples) return { obstacle: middle };
    ahead.push(f.sample(middle));
  }
  return edge;
}

/**
 * `to` on the branch that continues `from`, if the trapezoid rule for f′/f predicts it.
 * The thresholds are empirical: a zero within about a step's length of the line trips them.
 */
function continuation(from: Sample, to: Sample): Sample | undefined {
  const step = sub(to.z, from.z);
  if (!(distance(from.slope, to.slope) * abs(step) < 2)) return undefined;
  const predicted = add(from.log, mul(scale(add(from.slope, to.slope), 0.5), step));
  const miss = { re: to.log.re - predicted.re, im: principalAngle(to.log.im - predicted.im) };
  if (!(abs(miss) < 0.3)) return undefined;
  return { z: to.z, slope: to.slope, log: { re: to.log.re, im: predicted.im + miss.im } };
}

/** The change of arg f along an edge. */
export function phaseChange(edge: Edge): number {
  return edge[edge.length - 1].log.im - edge[0].log.im;
}

/** The two parts of an edge on either side of `cut`, or undefined if the new steps disagree with the old. */
export function cutEdge(f: AnalyticFunction, edge: Edge, cut: Sample): [Edge, Edge] | undefined {
  const after = edge.findIndex(({ z }) => z.re > cut.z.re || z.im > cut.z.im);
  if (after < 1) return undefined;
  const first = traceEdge(f, edge[after - 1], cut, 200);
  if ('obstacle' in first) return undefined;
  const second = traceEdge(f, first[first.length - 1], edge[after], 200);
  if ('obstacle' in second) return undefined;
  if (Math.abs(second[second.length - 1].log.im - edge[after].log.im) > 1) return undefined;
  return [edge.slice(0, after - 1).concat(first), second.concat(edge.slice(after + 1))];
}
