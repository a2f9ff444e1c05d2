/** a and b of y″ + (q + ξ²)y = 0 anywhere in an interval of real ξ. */
import { abs, cis, complex, conj, distance, EPSILON, mul, scale, setAt } from '@nft/core/internal';
import type { Band } from '../continuous/band.js';
import type { Accuracy } from '../continuous/factors.js';
import { emptyScattered, type Scattered } from '../continuous/scattered.js';
import type { Engine } from '../engine.js';
import { schrodingerSystem, transferOnAxis } from '../general/transfer.js';
import type { Interval } from '../model/linear-spectrum.js';
import { isNextToZero, pointsOf, POLE, type Point, type Potential, type Waves } from './points.js';

/**
 * The components of v are of a like size only where c is near 2ξ. So the first range ends at a few
 * wavenumbers, and each further one, with a c of its own, at several times its start.
 */
const FIRST_RANGE = 4;
const RATIO = 8;

/** What the step from v to a and b may cost in accuracy, away from ξ = 0. */
const LOSS = 30;

/** An error is taken to be at most this times the gap to a finer solution, and at least this rounding. */
const GAP_FACTOR = 8;
const ROUNDING = 64 * EPSILON;

interface Range extends Waves {
  interval: Interval;
  /** The largest |ξ| that it serves. */
  to: number;
  finer?: Waves;
}

export function kdvBand(
  potential: Potential,
  asked: Interval,
  accuracy: Accuracy,
  engine: Engine,
): Band {
  const { model, wavenumber } = potential;
  const duration = model.end - model.start;
  const wavesOver = (interval: Interval, c: number, loss: number): Waves => {
    const own = { target: accuracy.target / loss, tolerance: accuracy.tolerance / loss };
    return { c, transfer: transferOnAxis(schrodingerSystem(model, c), interval, own, engine) };
  };
  const ranges: Range[] = rangesOver(asked, potential).map((range) => ({
    ...range,
    ...wavesOver(range.interval, range.c, LOSS),
  }));

  // Where ξ is far below c, the bound on the error is far too cautious, and the error is measured instead.
  const pointsIn = (range: Range, xi: Float64Array): Point[] => {
    const points = pointsOf(range, potential, xi);
    const passes = ({ error, b, logScale }: Point): boolean =>
      error <= (accuracy.tolerance / 10) * Math.max(logScale === 0 ? 1 : 0, abs(b));
    if (accuracy.rough || points.every(passes)) return points;
    const { from, to } = range.interval;
    const other = { from: from - 0.03 * (to - from), to: to + 0.11 * (to - from) };
    range.finer ??= wavesOver(other, 0.73 * range.c, LOSS ** 2);
    return pointsOf(range.finer, potential, xi).map((finer, j) => {
      const steepness = isNextToZero(xi[j], duration)
        ? wavenumber * duration
        : wavenumber / (2 * xi[j]);
      return measured(finer, points[j], steepness);
    });
  };

  const valuesAt = (xi: Float64Array, origin: number): Scattered => {
    const result = emptyScattered(xi.length);
    const [density, densityError] = [xi.map(() => 0), xi.map(() => 0)];
    const delay = model.start + model.end + 2 * origin;
    const store = (k: number, point: Point): void => {
      const x = Math.abs(xi[k]);
      const [a, b] = [mul(point.a, cis(x * duration)), mul(point.b, cis(-x * delay))];
      const weight = (8 / Math.PI) * (x / wavenumber) ** 2;
      densityError[k] = weight * Math.min(1, ((abs(b) / abs(a)) * point.error) / abs(a));
      // For a real q, the values at −ξ are the conjugates of those at ξ.
      setAt(result.a, k, xi[k] < 0 ? conj(a) : a);
      setAt(result.b, k, xi[k] < 0 ? conj(b) : b);
      result.error[k] = point.error;
      result.gain[k] = point.gain;
      result.logScale[k] = point.logScale;
      result.turnError[k] = Math.min(2, 2 * EPSILON * x * (Math.abs(delay) + Math.abs(origin)));
      // The trace formula, in the unit of the squared wavenumber. As |a|² = 1 + |b|², no digits are lost.
      const logSize =
        point.logScale > 0 ? point.logScale + Math.log(abs(a)) : Math.log1p(abs(b) ** 2) / 2;
      density[k] = weight * logSize;
      // The errors of a weak signal are not as small as it is, and must not pass for radiation.
      if (accuracy.rough && abs(b) < point.error) setAt(result.b, k, complex(0));
    };
    const members = ranges.map((): number[] => []);
    xi.forEach((x, k) => members[ranges.findIndex(({ to }) => Math.abs(x) <= to)].push(k));
    members.forEach((own, i) => {
      if (own.length === 0) return;
      const sizes = Float64Array.from(own, (k) => Math.abs(xi[k]));
      pointsIn(ranges[i], sizes).forEach((point, j) => store(own[j], point));
    });
    return { ...result, density, densityError };
  };
  return {
    at: valuesAt,
    cost: Math.max(...ranges.map(({ transfer }) => transfer.cost)),
    finest: ranges.every(({ transfer }) => transfer.finest),
  };
}

function rangesOver(
  asked: Interval,
  { model, wavenumber }: Potential,
): Pick<Range, 'c' | 'interval' | 'to'>[] {
  const resolution = 1 / (model.end - model.start);
  const [lowest, highest] = [Math.max(0, asked.from, -asked.to), Math.max(-asked.from, asked.to)];
  const ranges = [];
  for (let from = 0, to = FIRST_RANGE * wavenumber; ; from = to, to *= RATIO) {
    const isLast = highest <= 1.5 * to;
    if (to < lowest && !isLast) continue;
    const [start, end] = [Math.max(from, lowest), Math.max(isLast ? highest : to, resolution)];
    // Slopes at 0 are accurate only well inside an interval.
    const interval = { from: start < resolution ? -end / 4 - resolution : start, to: end };
    ranges.push({ c: from === 0 ? wavenumber : 2 * from, interval, to: isLast ? Infinity : to });
    if (isLast) return ranges;
  }
}

/** The finer point, with its error from a solution that has other blocks, nodes and scales. */
function measured(finer: Point, other: Point, steepness: number): Point {
  if (abs(finer.a) === POLE) return finer;
  const unit = Math.exp(other.logScale - finer.logScale);
  const gap = distance(finer.a, scale(other.a, unit)) + distance(finer.b, scale(other.b, unit));
  const rounding = ROUNDING * (abs(finer.a) + (finer.logScale === 0 ? steepness : 0));
  return { ...finer, error: Math.min(finer.error, GAP_FACTOR * gap + rounding) };
}
