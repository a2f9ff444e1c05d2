/** Finds where a function of ξ lives, at any scale, from a few hundred of its values. */
import { EPSILON, rounded } from '@nft/core/internal';
import { cellPoints, type Interval } from '../radiation/table.js';
import { refuse, type Reading } from './source.js';

export interface FoundBand extends Interval {
  /** (1/π) ∫|f| dξ of what is left out. */
  tail: number;
  /** The function falls too slowly to be followed, so the band's outer half must fade it out. */
  fades: boolean;
  /** A few ξ at which it is strong. */
  strong: number[];
  /** The width of its strong part. */
  core: number;
}

interface Point {
  xi: number;
  /** 0 where the function has no finite value, as quotients of gamma functions have not far out. */
  size: number;
}

/** Probes lie between 2 to the powers of plus and minus this. */
const OCTAVES = 50;

/** Probes per octave; the finer ones serve only if all others found nothing. */
const DENSITIES = [0.5, 16, 256];

const ZOOM_POINTS = 64;
const MOST_SCAN_POINTS = 2 ** 14;

/** Other lobes are looked for this many widths away, with this many points a width. */
const NEIGHBOURHOOD = 16;

/** A slow tail is followed to this multiple of the half-width of the function's core. */
const FURTHEST = 500;

/** Undefined if no value other than 0 was met. */
export function findBand(
  sizeAt: (xi: number) => number,
  support: Interval | undefined,
  reading: Reading,
): FoundBand | undefined {
  const outer = support ?? { from: -(2 ** OCTAVES), to: 2 ** OCTAVES };
  let points: Point[] = [];
  const look = (places: Iterable<number>): void => {
    for (const xi of places) {
      if (xi > outer.from && xi < outer.to) points.push({ xi, size: sizeAt(xi) });
    }
    points = points.sort((p, q) => p.xi - q.xi);
  };
  const scan = (range: Interval, count: number): void =>
    look(cellPoints(range, Math.min(Math.ceil(count), MOST_SCAN_POINTS), 0.43).xi);
  const wanted = support ?? (reading.reach ? { from: -reading.reach, to: reading.reach } : null);
  const isEmpty = (): boolean => points.every(({ size }) => size === 0);

  if (support) scan(support, ZOOM_POINTS);
  for (const density of DENSITIES) {
    if (!isEmpty()) break;
    look(probes(density));
    if (wanted && isEmpty()) scan(wanted, 64 * density);
  }
  if (isEmpty()) return undefined;
  if (!support) checkDecay(points, reading);

  let band = significant(points, outer, reading);
  for (let rounds = 0, width = Infinity; rounds < 40 && widthOf(band) < width / 2; rounds++) {
    width = widthOf(band);
    if (support && width > widthOf(support) / 8) break;
    scan(band, ZOOM_POINTS);
    band = significant(points, outer, reading);
  }
  if (support && widthOf(band) > widthOf(support) / 8) {
    return {
      ...support,
      tail: 0,
      fades: false,
      strong: strongPlaces(points),
      core: widthOf(support),
    };
  }
  const width = widthOf(band);
  const around = { from: band.from - NEIGHBOURHOOD * width, to: band.to + NEIGHBOURHOOD * width };
  if (!support) scan(around, 8 * (2 * NEIGHBOURHOOD + 1));
  if (wanted && widthOf(wanted) > width) scan(wanted, (NEIGHBOURHOOD * widthOf(wanted)) / width);
  band = significant(points, outer, reading);

  const core = above(points, 0.05 * Math.min(1, peakOf(points)));
  const middle = (core.from + core.to) / 2;
  const furthest = Math.max((FURTHEST * widthOf(core)) / 2, 4 * reading.reach + Math.abs(middle));
  const strong = strongPlaces(points);
  if (!support && Math.max(band.to - middle, middle - band.from) > furthest) {
    return {
      from: middle - furthest,
      to: middle + furthest,
      tail: 0,
      fades: true,
      strong,
      core: widthOf(core),
    };
  }
  const tail = (mass(points, outer.from, band.from) + mass(points, band.to, outer.to)) / Math.PI;
  return { ...band, tail, fades: false, strong, core: widthOf(core) };
}

function widthOf({ from, to }: Interval): number {
  return to - from;
}

function peakOf(points: Point[]): number {
  return points.reduce((most, { size }) => Math.max(most, size), 0);
}

/** Their places are irrational, since formulas tend to have their zeros and poles at round numbers. */
function probes(density: number): number[] {
  const places = [];
  for (let power = -OCTAVES + 0.37 / density; power < OCTAVES; power += 1 / density) {
    places.push(2 ** power, -(2 ** power));
  }
  return places;
}

function checkDecay(points: Point[], { quantity }: Reading): void {
  const peak = Math.min(1, peakOf(points));
  for (const { xi, size } of [points[0], points[points.length - 1]]) {
    if (size <= 1e-3 * peak) continue;
    refuse(
      `|${quantity}| is still ${rounded(size)} at ξ = ${rounded(xi)}, but the spectrum of a signal falls to 0. Make it decay, or give a support outside which it is taken as 0.`,
    );
  }
}

/** The trapezoid rule between two places. */
function mass(points: Point[], from: number, to: number): number {
  const faint = 4 * EPSILON * Math.min(1, peakOf(points));
  let sum = 0;
  for (let k = 1; k < points.length; k++) {
    const [left, right] = [points[k - 1], points[k]];
    const length = Math.min(to, right.xi) - Math.max(from, left.xi);
    const size = (left.size + right.size) / 2;
    if (length > 0 && size > faint) sum += length * size;
  }
  return sum;
}

function above(points: Point[], size: number): Interval {
  const first = points.findIndex((point) => point.size >= size);
  let last = points.length - 1;
  while (points[last].size < size) last--;
  return {
    from: points[Math.max(0, first - 1)].xi,
    to: points[Math.min(points.length - 1, last + 1)].xi,
  };
}

/** The band beyond which the function cannot matter, or is rounding noise. */
function significant(points: Point[], outer: Interval, reading: Reading): Interval {
  const peak = peakOf(points);
  // Strong defocusing magnifies any error of the reflection by |a|².
  const gain = reading.kappa === 1 ? 1 : reading.quantity === 'b' ? 1 + peak : 1 / (1 - peak ** 2);
  const share = Math.max((1e-3 * reading.tolerance) / Math.abs(gain), 4 * EPSILON);
  const band = above(points, share * Math.min(1, peak));
  return {
    from: points[0].size > share * Math.min(1, peak) ? outer.from : band.from,
    to: points[points.length - 1].size > share * Math.min(1, peak) ? outer.to : band.to,
  };
}

function strongPlaces(points: Point[]): number[] {
  const bar = 0.1 * Math.min(1, peakOf(points));
  const strong = points.filter(({ size }) => size >= bar);
  return [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => strong[Math.floor(share * strong.length)].xi);
}
