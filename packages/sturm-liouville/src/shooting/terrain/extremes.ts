/** Follows peaks that are too narrow for the survey to their tops, which finds poles and far-off wells. */
import { goldenSection } from '@nft/core/internal';

export interface Peak {
  x: number;
  isPole: boolean;
}

const MOST_PEAKS = 24;

/** At a smooth top, the nearest neighbours fall by at most 0.18 of what the third ones do. */
const SHARP = 0.25;

/** The sharp local maxima of `sign`·f, given its values at rising places. */
export function sharpPeaks(
  f: (x: number) => number,
  x: Float64Array,
  values: Float64Array,
  sign: number,
): Peak[] {
  const found: { k: number; drop: number }[] = [];
  for (let k = 3; k < x.length - 3; k++) {
    const before = sign * (values[k] - values[k - 1]);
    const after = sign * (values[k] - values[k + 1]);
    if (!(before > 0 && after >= 0)) continue;
    const drop = Math.max(before, after);
    const wider = Math.max(sign * (values[k] - values[k - 3]), sign * (values[k] - values[k + 3]));
    if (drop > SHARP * wider && drop > 1e-12 * Math.abs(values[k])) found.push({ k, drop });
  }
  // Narrow spacing shows a peak's true height, and wide spacing only its flank.
  const weight = ({ k, drop }: (typeof found)[0]): number => drop * (x[k + 1] - x[k - 1]);
  const nearest = found
    .toSorted((a, b) => Math.abs(x[a.k]) - Math.abs(x[b.k]))
    .slice(0, MOST_PEAKS);
  const largest = found.toSorted((a, b) => weight(b) - weight(a)).slice(0, MOST_PEAKS);
  return [...new Set([...nearest, ...largest])].map(({ k }) => {
    const peak = climb((place) => sign * f(place), x[k - 1], x[k], x[k + 1]);
    // Noise, and waves too short for the survey, seem to rise too, but stay within their range.
    const around = [
      ...values.subarray(Math.max(0, k - 32), Math.max(0, k - 6)),
      ...values.subarray(k + 7, k + 33),
    ];
    const [least, most] = [Math.min(...around), Math.max(...around)];
    const excess = Math.abs(f(peak.x) - (least + most) / 2);
    return {
      x: peak.x,
      isPole: peak.isPole && k > 32 && k < x.length - 33 && !(excess <= 2 * (most - least)),
    };
  });
}

/** From a place that is at least as high as the two around it. */
export function climb(f: (x: number) => number, from: number, start: number, to: number): Peak {
  const least = Math.max(1e-13 * (to - from), 8 * Number.EPSILON * Math.abs(start));
  const { x: best, value: height } = goldenSection(f, [from, to], least, start);
  // A pole, even a logarithmic one, gains as much in the last decades as in those before.
  const ratio = Math.min(1e4, Math.sqrt((to - from) / 4 / least));
  const [near, far] = [ratio, ratio * ratio].map((m) =>
    Math.max(f(best - m * least), f(best + m * least)),
  );
  const isRising = near - far > 1e-3 * Math.abs(far) && height - near > 0.5 * (near - far);
  return { x: best, isPole: height === Infinity || (ratio > 30 && isRising) };
}
