/** Whether a problem is its own mirror image, so that one shot can stand for both. */
import type { CheckedEnd, CheckedSturmLiouville } from '../../problem/problem.js';
import type { Coefficients, Survey } from './survey.js';
import type { Well } from './well.js';

const ROUNDING = 32 * Number.EPSILON;

/** The middle of the domain, if the survey is even about it and it lies in the well. */
export function mirrorOf(
  { domain: [from, to], left, right, breakpoints }: CheckedSturmLiouville,
  coefficients: Coefficients,
  survey: Survey,
  well: Well,
): number | undefined {
  const middle = from === -to ? 0 : from / 2 + to / 2;
  const isInWell = Math.abs(well.centre - middle) <= well.length / 8;
  if (!isInWell || breakpoints.length > 0 || !areMirrored(left, right)) return undefined;
  const { x } = survey;
  for (let k = 0, j = x.length - 1; k <= j; k++, j--) {
    const skew = Math.abs(x[k] + x[j] - 2 * middle);
    if (skew > ROUNDING * (Math.abs(x[k]) + Math.abs(x[j]))) return undefined;
  }
  const scales = { r: 0, q: well.kinetic * coefficients.w.at(well.centre), w: 0 };
  const isMirrored = (['r', 'q', 'w'] as const).every(
    (name) => coefficients[name].constant !== undefined || isEven(x, survey[name], scales[name]),
  );
  return isMirrored ? middle : undefined;
}

function areMirrored(left: CheckedEnd, right: CheckedEnd): boolean {
  if (typeof left === 'string' || typeof right === 'string') {
    return left === 'natural' && right === 'natural';
  }
  return left.y * right.py === -left.py * right.y;
}

/** To the rounding of the values, of `scale`, and of the places. */
function isEven(x: Float64Array, values: Float64Array, scale: number): boolean {
  for (let k = 0, j = x.length - 1; k < j; k++, j--) {
    const excess = Math.abs(values[k] - values[j]) - ROUNDING * (Math.abs(values[k]) + scale);
    if (excess <= 0) continue;
    const slope = Math.abs(values[k + 1] - values[k]) / (x[k + 1] - x[k]);
    if (!(excess <= ROUNDING * slope * (Math.abs(x[k]) + Math.abs(x[j])))) return false;
  }
  return true;
}
