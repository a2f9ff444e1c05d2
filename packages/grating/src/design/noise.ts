/** The noise of a measured table, which no grating should be asked to follow. The thresholds are empirical. */

const BLOCK = 32;

/** The median of |x| for a normal x of deviation 1. */
const MEDIAN = 0.6745;

/** In white noise, second and fourth differences tell the same deviation. In a smooth curve the latter is far less. */
const WHITE = 0.7;

/** In deviations. Averaging that would move a value further is blurring the curve. */
const MOST_CHANGE = 4;

/** The standard deviation near each value, or 0 where they lie on a curve. Medians pass over its edges. */
export function noiseOf(values: Float64Array): Float64Array {
  const differences = (x: Float64Array): Float64Array =>
    x.subarray(2).map((next, n) => next - 2 * x[n + 1] + x[n]);
  const second = differences(values);
  const fourth = differences(second);
  const blocks = Math.floor(fourth.length / BLOCK);
  const deviation = (x: Float64Array, block: number, gain: number): number => {
    const sizes = x.subarray(block * BLOCK, (block + 1) * BLOCK).map(Math.abs);
    return sizes.sort()[BLOCK / 2] / (MEDIAN * Math.sqrt(gain));
  };
  const levels = Array.from({ length: blocks }, (_, block) => {
    const level = deviation(fourth, block, 70);
    // A tail that falls by a large factor from row to row has such differences too, but of one sign.
    const own = fourth.subarray(block * BLOCK, (block + 1) * BLOCK);
    const alternates = own.filter((x, n) => x * own[n - 1] < 0).length > BLOCK / 4;
    return alternates && level > WHITE * deviation(second, block, 6) ? level : 0;
  });
  return values.map((_, n) => {
    const block = Math.min(blocks - 1, Math.floor(n / BLOCK));
    return Math.max(0, ...levels.slice(Math.max(0, block - 1), block + 2));
  });
}

/**
 * Each noisy value becomes the mean over `reach` to both sides, or 0 if the mean over a block is
 * lost in the noise. Otherwise the square roots of noise round 0 would be a floor to design for.
 */
export function denoised(
  x: Float64Array,
  values: Float64Array,
  noise: Float64Array,
  reach: number,
): Float64Array {
  const count = values.length;
  const sums = new Float64Array(count + 1);
  values.forEach((value, n) => (sums[n + 1] = sums[n] + value));
  const mean = (from: number, to: number): number => (sums[to] - sums[from]) / (to - from);
  let [from, to] = [0, 0];
  return values.map((value, n) => {
    while (x[from] < x[n] - reach) from++;
    while (to < count && x[to] <= x[n] + reach) to++;
    if (noise[n] === 0) return value;
    const wide = mean(Math.max(0, n - BLOCK / 2), Math.min(count, n + BLOCK / 2));
    const most = MOST_CHANGE * noise[n];
    if (wide < noise[n] && value < most) return 0;
    return Math.min(value + most, Math.max(value - most, mean(from, to)));
  });
}
