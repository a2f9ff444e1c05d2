/** What lies between the rows of a table. */

/** A fourth difference over the second: at most 1 for a wave of six points, and 2 at a corner. */
const RESOLVED = 1.5;

/**
 * Cubics where the rows resolve a curve, and straight lines at edges and corners, where a cubic would
 * overshoot. x rises. Beyond the ends the first and last slopes die away over `fade`.
 */
export function interpolant(
  x: Float64Array,
  y: Float64Array,
  fade: number,
): (at: number) => number {
  const last = x.length - 1;
  const slopes = x.subarray(1).map((next, n) => (y[n + 1] - y[n]) / (next - x[n]));
  const bends = x.map((_, n) =>
    n > 0 && n < last ? (slopes[n] - slopes[n - 1]) / (x[n + 1] - x[n - 1]) : 0,
  );
  if (last > 3) [bends[0], bends[last]] = [bends[1], bends[last - 1]];
  const isResolved = (n: number): boolean => {
    const [before, own, after] = [bends[n - 1], bends[n], bends[n + 1]];
    const most = Math.max(Math.abs(before), Math.abs(own), Math.abs(after));
    return Math.abs(before - 2 * own + after) <= RESOLVED * most;
  };
  const beyond = (end: number, slope: number, distance: number): number =>
    y[end] + slope * distance * Math.exp(-Math.abs(distance) / fade);
  return (at) => {
    if (at <= x[0]) return beyond(0, slopes[0], at - x[0]);
    if (at >= x[last]) return beyond(last, slopes[last - 1], at - x[last]);
    let [n, high] = [0, last];
    while (high - n > 1) {
      const middle = (n + high) >> 1;
      if (x[middle] <= at) n = middle;
      else high = middle;
    }
    const line = y[n] + slopes[n] * (at - x[n]);
    if (n === 0 || high === last || !isResolved(n) || !isResolved(high)) return line;
    const share = (at - x[n - 1]) / (x[n + 2] - x[n - 1]);
    return line + (at - x[n]) * (at - x[high]) * (bends[n] + share * (bends[high] - bends[n]));
  };
}
