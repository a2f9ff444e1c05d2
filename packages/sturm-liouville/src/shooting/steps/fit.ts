/** One coefficient on one step: its series, how far that misses it, and whether a jump or noise is why. */
import { chopped, NODES, POINTS, seriesOf, tailOf, valueAt, type Series } from './series.js';

export type RealFunction = (x: number) => number;

export interface Fit {
  values: number[];
  series: Series;
  least: number;
  most: number;
  /** The largest |value|. */
  size: number;
  miss: number;
  /** The rounding of the values, and of their x. */
  noise: number;
  /** The values just inside the left and the right edge. */
  left: number;
  right: number;
}

const EPS = Number.EPSILON;

/** A value off the nodes may miss by this multiple of the series' tail. */
const OFF_NODES = 16;

let lastConstant: Fit | undefined;

export function constantFit(value: number): Fit {
  if (lastConstant?.least === value) return lastConstant;
  const values = new Array<number>(POINTS).fill(value);
  const size = Math.abs(value);
  return (lastConstant = {
    values,
    series: [value],
    least: value,
    most: value,
    size,
    miss: 0,
    noise: 0,
    left: value,
    right: value,
  });
}

/** Without these two places, a jump between an edge and its nearest node would not be seen. */
function insideEdges(from: number, to: number): [number, number] {
  const least = 1e-3 * EPS * (to - from);
  const inset = (x: number): number =>
    Math.min(Math.max(3 * EPS * Math.abs(x), least), (to - from) / 2);
  return [from + inset(from), to - inset(to)];
}

export function fitOf(f: RealFunction, from: number, to: number): Fit {
  const h = (to - from) / 2;
  const middle = from + h;
  const [first, last] = insideEdges(from, to);
  const [left, right] = [f(first), f(last)];
  const values: number[] = [];
  let [least, most] = [Math.min(left, right), Math.max(left, right)];
  for (let j = 0; j < POINTS; j++) {
    const value = f(middle + h * NODES[j]);
    values.push(value);
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  if (least === most) return constantFit(least);
  const series = seriesOf(values);
  const size = Math.max(most, -least);
  const slope = (Math.abs(series[1]) + 4 * Math.abs(series[2]) + 9 * Math.abs(series[3])) / h;
  const noise = 2 * EPS * (size + (Math.abs(middle) + h) * slope);
  const atEdges = Math.max(
    Math.abs(valueAt(series, -1) - left),
    Math.abs(valueAt(series, 1) - right),
  );
  const miss = Math.max(tailOf(series), atEdges / OFF_NODES);
  return { values, series, least, most, size, miss, noise, left, right };
}

/** The largest miss at known places within the step, in the measure of `Fit.miss`. */
export function missAt(
  { series, noise }: Fit,
  from: number,
  to: number,
  known: { x: Float64Array; values: Float64Array; first: number; end: number },
): number {
  const short = chopped(series, noise / 4);
  const [first, last] = insideEdges(from, to);
  const unit = 2 / (to - from);
  const { x, values } = known;
  let [start, end] = [known.first, known.end];
  while (start < end && x[start] < first) start++;
  while (end > start && x[end - 1] > last) end--;
  let most = 0;
  // Two of Clenshaw's sums at once, as each waits for its own last term.
  for (let j = start; j < end; j += 2) {
    const k = Math.min(j + 1, end - 1);
    const s = 2 * ((x[j] - from) * unit - 1);
    const t = 2 * ((x[k] - from) * unit - 1);
    let u = 0;
    let uAfter = 0;
    let v = 0;
    let vAfter = 0;
    for (let i = short.length - 1; i > 0; i--) {
      const uOwn = short[i] - uAfter + s * u;
      const vOwn = short[i] - vAfter + t * v;
      uAfter = u;
      vAfter = v;
      u = uOwn;
      v = vOwn;
    }
    const uMiss = Math.abs(short[0] - uAfter + 0.5 * s * u - values[j]);
    const vMiss = Math.abs(short[0] - vAfter + 0.5 * t * v - values[k]);
    if (uMiss > most) most = uMiss;
    if (vMiss > most) most = vMiss;
  }
  return most / OFF_NODES;
}

/** The place of a jump, to the last bit, if the steepest gap between the fit's samples holds one. */
export function jumpIn(f: RealFunction, fit: Fit, from: number, to: number): number | undefined {
  const h = (to - from) / 2;
  const [first, last] = insideEdges(from, to);
  let [low, high, below, above] = [first, last, fit.left, fit.right];
  for (let j = 0, steepest = -1, x = last, value = fit.right; j <= POINTS; j++) {
    const next = j < POINTS ? from + h + h * NODES[j] : first;
    const nextValue = j < POINTS ? fit.values[j] : fit.left;
    const slope = x > next ? Math.abs(value - nextValue) / (x - next) : 0;
    if (slope > steepest) [steepest, low, high, below, above] = [slope, next, x, nextValue, value];
    x = next;
    value = nextValue;
  }
  const change = Math.abs(above - below);
  for (let round = 0; round < 120; round++) {
    if (!(Math.abs(above - below) > Math.max(change / 3, 1e3 * EPS * fit.size))) return undefined;
    const middle = low < 0 && high > 0 ? 0 : low / 2 + high / 2;
    if (middle === low || middle === high) break;
    const value = f(middle);
    if (Math.abs(value - below) < Math.abs(value - above)) [low, below] = [middle, value];
    else [high, above] = [middle, value];
  }
  return low === 0 ? 0 : high;
}

/** Whether the miss is noise in f. Unlike a kink or a fast wave, noise stays on the shortest stretch. */
export function isNoisy(
  f: RealFunction,
  fit: Fit,
  from: number,
  to: number,
  scale: number,
): boolean {
  const { miss } = fit;
  if (miss > 1e-5 * Math.max(fit.size, scale)) return false;
  return [0.31, 0.73].every((share) => {
    const start = from + share * (to - from);
    return fitOf(f, start, start + (to - from) / 256).miss > miss / 16;
  });
}

/** Whether the coefficients still fall fast, so that the function is smooth and the step only too long. */
export function isConverging({ series, miss }: Fit): boolean {
  for (let k = POINTS - 8; k < POINTS - 3; k++) if (Math.abs(series[k]) >= 20 * miss) return true;
  return false;
}
