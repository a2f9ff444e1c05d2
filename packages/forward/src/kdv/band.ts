/**
 * a and b of y″ + (q + ξ²)y = 0 at real ξ. The solution that comes in is v = (2iξ/c, 1) e^{−iξt}, and
 * what leaves is a times that, plus b (0, 1) e^{iξt}. So a = c v₁/(2iξ), which has a pole at ξ = 0
 * unless v₁ vanishes there.
 */
import type { Complex } from '@nft/core';
import {
  abs,
  add,
  at,
  cis,
  complex,
  complexArray,
  conj,
  EPSILON,
  mul,
  scale,
  setAt,
  sub,
} from '@nft/core/internal';
import type { Band } from '../continuous/band.js';
import type { Accuracy } from '../continuous/factors.js';
import { emptyScattered, type Scattered } from '../continuous/scattered.js';
import type { Engine } from '../engine.js';
import { schrodingerSystem, transferOnAxis, type AxisTransfer } from '../general/transfer.js';
import type { Interval } from '../model/linear-spectrum.js';
import type { Model } from '../model/model.js';

export interface Potential {
  /** q·dt². */
  model: Model;
  /** Its own wavenumber, about √max|q|. Doubts are those of ∫|q| over this. */
  wavenumber: number;
  /** A change of this size cannot be ruled out. */
  blur: number;
}

/** |a| and |b| stand as this at their pole. */
export const POLE = 1e150;

/**
 * The components of v are of a like size only where c is near 2ξ. So the first range ends at a few
 * wavenumbers, and each further one, with a c of its own, at several times its start.
 */
const FIRST_RANGE = 4;
const RATIO = 8;

/** What the step from v to a and b may cost in accuracy, away from ξ = 0. */
const LOSS = 30;

/** |ξ| times the duration below which ξ counts as 0. */
const NEXT_TO_ZERO = 1e-10;

interface Range {
  c: number;
  to: number;
  transfer: AxisTransfer;
}

interface Point {
  a: Complex;
  b: Complex;
  error: number;
  gain: number;
  logScale: number;
}

export function kdvBand(
  potential: Potential,
  asked: Interval,
  { target, tolerance }: Accuracy,
  engine: Engine,
): Band {
  const { model, wavenumber } = potential;
  const duration = model.end - model.start;
  // For a real q, the values at −ξ are the conjugates of those at ξ.
  const [lowest, highest] = [Math.max(0, asked.from, -asked.to), Math.max(-asked.from, asked.to)];
  const accuracy = { target: target / LOSS, tolerance: tolerance / LOSS };
  const ranges: Range[] = [];
  for (let from = 0, to = FIRST_RANGE * wavenumber; ; from = to, to *= RATIO) {
    const isLast = highest <= 1.5 * to;
    if (to < lowest && !isLast) continue;
    const c = from === 0 ? wavenumber : 2 * from;
    const end = isLast ? highest : to;
    // Slopes at 0 are accurate only well inside an interval.
    const start =
      Math.max(from, lowest) * duration < 1 ? -end / 4 - 1 / duration : Math.max(from, lowest);
    const interval = { from: start, to: Math.max(end, 1 / duration) };
    const transfer = transferOnAxis(schrodingerSystem(model, c), interval, accuracy, engine);
    ranges.push({ c, to: isLast ? Infinity : to, transfer });
    if (isLast) break;
  }

  const valuesAt = (xi: Float64Array, origin: number): Scattered => {
    const result = { ...emptyScattered(xi.length), density: new Float64Array(xi.length) };
    const delay = model.start + model.end + 2 * origin;
    const store = (k: number, point: Point): void => {
      const x = Math.abs(xi[k]);
      const [a, b] = [mul(point.a, cis(x * duration)), mul(point.b, cis(-x * delay))];
      setAt(result.a, k, xi[k] < 0 ? conj(a) : a);
      setAt(result.b, k, xi[k] < 0 ? conj(b) : b);
      result.error[k] = point.error;
      result.gain[k] = point.gain;
      result.logScale[k] = point.logScale;
      result.turnError[k] = Math.min(2, 2 * EPSILON * x * (Math.abs(delay) + Math.abs(origin)));
      // The trace formula, in the unit of the squared wavenumber. As |a|² = 1 + |b|², no digits are lost.
      const logSize =
        point.logScale > 0 ? point.logScale + Math.log(abs(a)) : Math.log1p(abs(b) ** 2) / 2;
      result.density[k] = (8 / Math.PI) * (x / wavenumber) ** 2 * logSize;
    };
    const members = ranges.map((): number[] => []);
    let zero: Limit | undefined;
    xi.forEach((x, k) => {
      if (Math.abs(x) * duration >= NEXT_TO_ZERO)
        members[ranges.findIndex(({ to }) => Math.abs(x) <= to)].push(k);
      else store(k, nearZero((zero ??= limitAtZero(ranges[0], potential)), Math.abs(x), duration));
    });
    ranges.forEach((range, i) => {
      const own = Float64Array.from(members[i], (k) => Math.abs(xi[k]));
      if (own.length > 0)
        eachPoint(range, wavenumber, own, (j, point) => store(members[i][j], point));
    });
    return result;
  };
  return {
    at: valuesAt,
    cost: Math.max(...ranges.map(({ transfer }) => transfer.cost)),
    finest: ranges.every(({ transfer }) => transfer.finest),
  };
}

function eachPoint(
  { c, transfer }: Range,
  wavenumber: number,
  xi: Float64Array,
  use: (index: number, point: Point) => void,
): void {
  const start = [complexArray(xi.length), complexArray(xi.length)];
  start[0].im = xi.map((x) => (2 * x) / c);
  start[1].re.fill(1);
  const { matrix, error, gain, logScale } = transfer.at(xi, { start });
  xi.forEach((x, j) => {
    const unit = c / (2 * x);
    const a = mul(at(matrix[0], j), complex(0, -unit));
    const b = sub(at(matrix[1], j), a);
    // A change of q by the wavenumber is one of q/c by the wavenumber over c.
    const exposed = (gain[j] * (1 + unit) * wavenumber) / c;
    use(j, { a, b, error: error[j] * (1 + unit), gain: exposed, logScale: logScale[j] });
  });
}

interface Limit extends Point {
  /** If so, `a` and `b` are the residues of a pole, and the errors are theirs. */
  isPole: boolean;
}

/** If v₁ cannot be told from 0, as for a pure soliton, the limit is finite: a = c v₁′/(2i). */
function limitAtZero({ c, transfer }: Range, { model, blur }: Potential): Limit {
  const zero = new Float64Array(1);
  const { matrix, slope = [], error, gain, logScale } = transfer.at(zero, { slopes: true });
  const toA = complex(0, -c / 2);
  const first = complex(matrix[1].re[0]);
  const own = transfer.at(zero, { start: [complexArray(1), { re: Float64Array.of(1), im: zero }] });
  const shift = Math.exp(own.logScale[0] - logScale[0]);
  const [ownError, ownGain] = [own.error[0] * shift, own.gain[0] * shift];
  if (abs(first) > 2 * (ownError + ownGain * blur)) {
    const a = mul(first, toA);
    const errors = { error: (ownError * c) / 2, gain: (ownGain * c) / 2 };
    return { isPole: true, a, b: scale(a, -1), ...errors, logScale: logScale[0] };
  }
  const a = complex(add(at(matrix[0], 0), mul(at(slope[1], 0), toA)).re);
  const reach = 1 + (c * (model.end - model.start)) / 2;
  const errors = { error: error[0] + ownError * reach, gain: Math.min(gain[0], ownGain) * reach };
  const b = complex(matrix[3].re[0] - a.re);
  return { isPole: false, a, b, ...errors, logScale: logScale[0] };
}

/** The values at 0 ≤ ξ ≪ 1/duration. At a pole itself they are those of ξ → 0+, scaled to `POLE`. */
function nearZero(limit: Limit, xi: number, duration: number): Point {
  const size = abs(limit.a);
  const error = limit.error + 4 * xi * duration * size;
  if (!limit.isPole) return { ...limit, error };
  const factor = Math.min(1 / xi, POLE / size);
  const [a, b] = [scale(limit.a, factor), scale(limit.b, factor)];
  const logScale = xi === 0 ? 0 : limit.logScale;
  return { a, b, error: error * factor, gain: limit.gain * factor, logScale };
}
