/**
 * a and b of y″ + (q + ξ²)y = 0 from a transfer matrix, for ξ ≥ 0 and without their free phases. The
 * solution that comes in is v = (2iξ/c, 1) e^{−iξt}, and what leaves is a times that, plus b (0, 1) e^{iξt}.
 * So a = c v₁/(2iξ), which has a pole at ξ = 0 unless v₁ vanishes there.
 */
import type { Complex } from '@nft/core';
import { abs, add, at, complex, complexArray, mul, scale, sub } from '@nft/core/internal';
import type { AxisTransfer } from '../general/transfer.js';
import type { Model } from '../model/model.js';

export interface Potential {
  /** q·dt². */
  model: Model;
  /** Its own wavenumber, about √max|q|. Doubts are those of ∫|q| over this. */
  wavenumber: number;
  /** A change of this size cannot be ruled out. */
  blur: number;
}

/** The transfer matrix of `schrodingerSystem` for this c. */
export interface Waves {
  c: number;
  transfer: AxisTransfer;
}

/** As one entry of `Scattered`. */
export interface Point {
  a: Complex;
  b: Complex;
  error: number;
  gain: number;
  logScale: number;
}

/** |a| and |b| stand as this at their pole. */
export const POLE = 1e150;

/** A change of q moves a by ∫δq φψ dt/(2iξ). Outside the signal |φψ| ≤ 2|a|; this allows for the inside. */
const STANDING_WAVE = 4;

/** Whether ξ counts as 0, as the middle of a rounded grid should. */
export function isNextToZero(xi: number, duration: number): boolean {
  return xi * duration < 1e-10;
}

export function pointsOf(waves: Waves, potential: Potential, xi: Float64Array): Point[] {
  const { c, transfer } = waves;
  const { model, wavenumber } = potential;
  const duration = model.end - model.start;
  const start = [complexArray(xi.length), complexArray(xi.length)];
  start[0].im = xi.map((x) => (2 * x) / c);
  start[1].re.fill(1);
  const { matrix, error, gain, logScale } = transfer.at(xi, { start });
  let limit: Limit | undefined;
  return Array.from(xi, (x, j) => {
    if (isNextToZero(x, duration))
      return nearZero((limit ??= limitAtZero(waves, potential)), x, duration);
    const unit = c / (2 * x);
    const a = mul(at(matrix[0], j), complex(0, -unit));
    const b = sub(at(matrix[1], j), a);
    const exposed = Math.min(gain[j] * (1 + unit), STANDING_WAVE * abs(a) * unit);
    return {
      a,
      b,
      error: error[j] * (1 + unit),
      gain: (exposed * wavenumber) / c,
      logScale: logScale[j],
    };
  });
}

interface Limit extends Point {
  /** If so, `a` and `b` are the residues of a pole, and the errors are theirs. */
  isPole: boolean;
}

/** If v₁ cannot be told from 0, as for a pure soliton, the limit is finite: a = M₁₁ + c M′₁₂/(2i). */
function limitAtZero({ c, transfer }: Waves, { model, wavenumber, blur }: Potential): Limit {
  const zero = new Float64Array(1);
  const start = [complexArray(1), { re: Float64Array.of(1), im: zero }];
  const own = transfer.at(zero, { start });
  const [error, gain, logScale] = [own.error[0], (own.gain[0] * wavenumber) / c, own.logScale[0]];
  const [first, second] = own.matrix.map(({ re }) => re[0]);
  const toA = complex(0, -c / 2);
  const reach = 1 + (c * (model.end - model.start)) / 2;
  if (logScale > 0 || Math.abs(first) > 2 * (error + gain * blur)) {
    const a = scale(toA, first);
    const exposed = Math.min((gain * c) / 2, STANDING_WAVE * abs(a) * reach + wavenumber);
    return { isPole: true, a, b: scale(a, -1), error: (error * c) / 2, gain: exposed, logScale };
  }
  const { matrix, slope = [] } = transfer.at(zero, { slopes: true });
  const a = complex(add(at(matrix[0], 0), mul(at(slope[1], 0), toA)).re);
  const exposed = Math.min(gain, STANDING_WAVE * abs(a)) * reach;
  return {
    isPole: false,
    a,
    b: complex(second - a.re),
    error: error * reach,
    gain: exposed,
    logScale,
  };
}

/** The values at 0 ≤ ξ ≪ 1/duration. At a pole itself they are those of ξ → 0+, scaled to `POLE`. */
function nearZero(limit: Limit, xi: number, duration: number): Point {
  const size = abs(limit.a);
  const error = limit.error + 4 * xi * duration * size;
  if (!limit.isPole) return { ...limit, error };
  const wanted = Math.min(size / xi, POLE);
  const [a, b] = [limit.a, limit.b].map(({ im }) => complex(0, Math.sign(im) * wanted));
  // Only its sign is left of a value that has been scaled.
  if (wanted === POLE) return { a, b, error: 0, gain: 0, logScale: 0 };
  return { a, b, error: error / xi, gain: limit.gain / xi, logScale: limit.logScale };
}
