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

export function constantFit(value: number): Fit {
  const values = new Array<number>(POINTS).fill(value);
  const size = Math.abs(value);
  const edges = { left: value, right: value };
  return { values, series: [value], least: value, most: value, size, miss: 0, noise: 0, ...edges };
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
  let most = 0;
  for (let k = known.first; k < known.end; k++) {
    const x = known.x[k];
    if (x < first || x > last) continue;
    most = Math.max(most, Math.abs(valueAt(short, (x - from) * unit - 1) - known.values[k]));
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
  const { series, miss } = fit;
  const earlier = Math.max(...series.slice(POINTS - 8, POINTS - 3).map(Math.abs));
  if (miss > 1e-5 * Math.max(fit.size, scale) || !(earlier < 20 * miss)) return false;
  return [0.31, 0.73].every((share) => {
    const start = from + share * (to - from);
    return fitOf(f, start, start + (to - from) / 256).miss > miss / 16;
  });
}
