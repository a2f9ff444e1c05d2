/** Elements so short that no solution turns far on one, for all λ of a window. */
import { dd, type DoubleDouble } from '@nft/core/internal';
import { over, times } from '../arithmetic.js';
import type { Equation, Source } from '../equation.js';
import type { Scales } from './frame.js';
import type { Piece } from './pieces.js';

/** λ = centre + μ · radius, for μ from −1 to 1. */
export interface Window {
  centre: number;
  radius: number;
}

/** How a piece is to be divided. */
export interface Division {
  piece: Piece;
  /** Its length, times a bound on the wavenumber. */
  phase: number;
  count: number;
  scales: Scales;
}

export interface Element {
  from: DoubleDouble;
  width: DoubleDouble;
  scales: Scales;
  /** The piece that it is part of. */
  piece: Piece;
}

/**
 * The phase of one element. In scaled variables the argument of det(V + iU) turns at most 2.14 times as
 * fast as this, so by less than π, and its whole turns can be counted.
 */
const STEP = 1.4;

export function divide(
  { order, length, problem }: Equation,
  pieces: readonly Piece[],
  { centre, radius }: Window,
): Division[] {
  const softest = pieces.reduce((p, { least }) => Math.min(p, least.p), Infinity);
  let spare: number | undefined;
  return pieces.map((piece) => {
    const { from, to, least, most } = piece;
    const shifts = [centre * least.w, centre * most.w];
    const load =
      Math.max(most.q - Math.min(...shifts), Math.max(...shifts) - least.q) + radius * most.w;
    const tension = 4 * Math.max(most.p1, -least.p1);
    // A nearly rigid piece is scaled like its softer neighbours, which set the size of the forces.
    const felt = Math.max(softest, load * length ** order, tension * length ** 2);
    const p = Math.min(least.p, felt);
    const k = Math.max((load / p) ** (1 / order), Math.sqrt(tension / p), 1 / length);
    const d = Math.sqrt(p * k);
    spare ??= d;
    const phase = k * (to - from);
    const scales: Scales = [problem.kind === 'fourth-order' ? d * k : spare, d];
    return { piece, phase, count: Math.ceil(phase / STEP), scales };
  });
}

export function elementsOf(divisions: readonly Division[], source: Source): Element[] {
  return divisions.flatMap(({ piece, count, scales }) => {
    const start = source.place(piece.from);
    const width = over(dd.sub(source.place(piece.to), start), count);
    return times(count, (n) => ({ from: dd.add(start, dd.scale(width, n)), width, scales, piece }));
  });
}
