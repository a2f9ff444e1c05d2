/**
 * Both kinds of problem are Hamiltonian systems for z = (u₁, u₂, v₁, v₂):
 *
 *     a beam        (y, y′, −shear, moment)
 *     second order  (·, y, ·, p y′)
 *
 * The spare pair of a second-order problem is constant. With periodic ends, it carries the values at one
 * end to the other. A frame is two solutions that span all those which satisfy one end's conditions.
 */
import { dd, type DoubleDouble } from '@nft/core/internal';
import { times } from '../arithmetic.js';

/** Two columns of four numbers. In double-double, their eight low parts follow. */
export type Frame = number[];

/** A 2 × 2 matrix by rows. */
export type Square = readonly [number, number, number, number];

/** An element works with dᵢuᵢ and vᵢ/dᵢ, which are all of one size. */
export type Scales = readonly [number, number];

/** A 4 × 4 matrix as a polynomial in μ: entry (i, j) of the power k is at 16k + 4i + j. */
export interface Transfer {
  hi: Float64Array;
  lo?: Float64Array;
}

/** What a sweep does to a frame, in place. */
export interface FrameArithmetic {
  advance: (frame: Frame, transfer: Transfer, mu: DoubleDouble, backwards: boolean) => void;
  rescale: (frame: Frame, from: Scales, to: Scales) => void;
  /** Multiplies from the right, which keeps the span. */
  combine: (frame: Frame, square: Square) => void;
  /** The products V_gᵀ U_f − U_gᵀ V_f, and their determinant. It is 0 if the spans share a solution. */
  sines: (g: Frame, f: Frame) => { square: Square; determinant: number };
}

/** A symplectic [[A, B], [C, D]] has the inverse [[Dᵀ, −Bᵀ], [−Cᵀ, Aᵀ]]. */
const INVERSE_PLACE = times(16, (n) => 4 * ((n & 3) ^ 2) + ((n >> 2) ^ 2));
const INVERSE_SIGN = times(16, (n) => ((n ^ (n >> 2)) & 2 ? -1 : 1));

const matrix = new Float64Array(16);

export const PLAIN_FRAMES: FrameArithmetic = {
  advance(frame, { hi }, { hi: mu }, backwards) {
    for (let n = 0; n < 16; n++) {
      let value = 0;
      for (let k = hi.length - 16 + n; k >= 0; k -= 16) value = value * mu + hi[k];
      if (backwards) matrix[INVERSE_PLACE[n]] = INVERSE_SIGN[n] * value;
      else matrix[n] = value;
    }
    for (let column = 0; column < 8; column += 4) {
      const a = frame[column];
      const b = frame[column + 1];
      const c = frame[column + 2];
      const d = frame[column + 3];
      for (let i = 0, n = 0; i < 4; i++, n += 4) {
        frame[column + i] =
          matrix[n] * a + matrix[n + 1] * b + matrix[n + 2] * c + matrix[n + 3] * d;
      }
    }
  },
  rescale(frame, from, to) {
    for (let n = 0; n < 8; n++)
      frame[n] *= n & 2 ? from[n & 1] / to[n & 1] : to[n & 1] / from[n & 1];
  },
  combine(frame, square) {
    for (let i = 0; i < 4; i++) {
      const first = frame[i];
      frame[i] = first * square[0] + frame[i + 4] * square[2];
      frame[i + 4] = first * square[1] + frame[i + 4] * square[3];
    }
  },
  sines(g, f) {
    const sine = (i: number, j: number): number =>
      g[i + 2] * f[j] + g[i + 3] * f[j + 1] - g[i] * f[j + 2] - g[i + 1] * f[j + 3];
    const square: Square = [sine(0, 0), sine(0, 4), sine(4, 0), sine(4, 4)];
    return { square, determinant: square[0] * square[3] - square[1] * square[2] };
  },
};

export const WIDE_FRAMES: FrameArithmetic = {
  advance(frame, { hi, lo }, mu, backwards) {
    const rows = times(4, () => new Array<DoubleDouble>(4));
    for (let n = 0; n < 16; n++) {
      let value = dd.ZERO;
      for (let k = hi.length - 16 + n; k >= 0; k -= 16) {
        if (hi[k] === 0 && value.hi === 0) continue;
        value = dd.add(dd.mul(value, mu), { hi: hi[k], lo: lo?.[k] ?? 0 });
      }
      const place = backwards ? INVERSE_PLACE[n] : n;
      rows[place >> 2][place & 3] = backwards && INVERSE_SIGN[n] < 0 ? dd.negate(value) : value;
    }
    columnsOf(frame).forEach((column, j) =>
      rows.forEach((row, i) => write(frame, 4 * j + i, dd.dot(row, column))),
    );
  },
  rescale(frame, from, to) {
    for (let n = 0; n < 8; n++) {
      const [above, below] = n & 2 ? [from, to] : [to, from];
      write(frame, n, dd.div(dd.scale(read(frame, n), above[n & 1]), dd.from(below[n & 1])));
    }
  },
  combine(frame, square) {
    const [first, second] = columnsOf(frame);
    for (let n = 0; n < 8; n++) {
      const j = n >> 2;
      write(
        frame,
        n,
        dd.add(dd.scale(first[n & 3], square[j]), dd.scale(second[n & 3], square[j + 2])),
      );
    }
  },
  sines(g, f) {
    const [a, b, c, d] = columnsOf(g).flatMap(([u1, u2, v1, v2]) =>
      columnsOf(f).map((column) => dd.dot([v1, v2, dd.negate(u1), dd.negate(u2)], column)),
    );
    return { square: [a.hi, b.hi, c.hi, d.hi], determinant: dd.sub(dd.mul(a, d), dd.mul(b, c)).hi };
  },
};

function read(frame: Frame, n: number): DoubleDouble {
  return { hi: frame[n], lo: frame[n + 8] };
}

function write(frame: Frame, n: number, { hi, lo }: DoubleDouble): void {
  frame[n] = hi;
  frame[n + 8] = lo;
}

function columnsOf(frame: Frame): DoubleDouble[][] {
  return times(2, (j) => times(4, (i) => read(frame, 4 * j + i)));
}

/** The product of column i of one frame and column j of another, where i and j are 0 or 4. */
export function overlap(g: Frame, i: number, f: Frame, j: number): number {
  return g[i] * f[j] + g[i + 1] * f[j + 1] + g[i + 2] * f[j + 2] + g[i + 3] * f[j + 3];
}

/**
 * The combination, of positive determinant, that makes the columns orthonormal. A much longer column
 * goes first, or it would wipe out the small entries of the other.
 */
export function orthonormaliser(f: Frame): Square {
  const first = overlap(f, 0, f, 0);
  const second = overlap(f, 4, f, 4);
  const lead = second > 16 * first ? 4 : 0;
  const square = lead === 0 ? first : second;
  const part = overlap(f, 0, f, 4) / square;
  let rest = 0;
  for (let i = 0; i < 4; i++) rest += (f[4 - lead + i] - part * f[lead + i]) ** 2;
  const a = 1 / Math.sqrt(square);
  const b = 1 / Math.sqrt(rest);
  return lead === 0 ? [a, -part * b, 0, b] : [0, -b, a, part * b];
}
