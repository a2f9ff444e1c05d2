/** Boundary conditions as frames. */
import { NftError } from '@nft/core';
import { asTyped } from '../equation.js';
import type { CheckedProblem } from '../../problem/problem.js';
import { orthonormaliser, overlap, WIDE_FRAMES, type Frame, type Scales } from './frame.js';

export type Side = 'left' | 'right';

export interface EndFrame {
  /** Scaled, orthonormal, and in double-double. */
  frame: Frame;
  /** The sum of its two Prüfer angles: each in [0, π) on the left, and in (0, π] on the right. */
  angle: number;
}

/** A sum that cancels to this share of its terms is taken for 0. */
const CANCELLED = 1e-13;

/** The condition a·u + b·v = 0 stands as the column (b, −a). */
function columnsAt(problem: CheckedProblem, side: Side): number[] {
  if (problem.kind === 'fourth-order') {
    return problem[side]
      .toSorted((x, y) => Math.abs(y.shear) - Math.abs(x.shear))
      .flatMap(({ y, dy, moment, shear }) => [-shear, moment, -y, -dy]);
  }
  const end = problem[side];
  if (end === 'periodic' || end === 'antiperiodic') {
    const sign = end === 'antiperiodic' && side === 'right' ? -1 : 1;
    return [1, sign, 0, 0, 0, 0, 1, -sign];
  }
  const { y, py } = end === 'natural' ? { y: 1, py: 0 } : end;
  return [0, py, 0, -y, ...(side === 'left' ? [1, 0, 0, 0] : [0, 0, 1, 0])];
}

function total(terms: readonly number[]): number {
  const sum = terms.reduce((x, y) => x + y);
  return Math.abs(sum) <= CANCELLED * Math.max(...terms.map(Math.abs)) ? 0 : sum;
}

/** Whether the end does no work on the beam that its own motion does not store. */
export function isSelfAdjoint(problem: CheckedProblem, side: Side): boolean {
  const f = columnsAt(problem, side);
  const minor = (i: number, j: number): number => total([f[i] * f[j + 4], -f[j] * f[i + 4]]);
  if ([0, 1, 2].every((i) => [1, 2, 3].every((j) => minor(i, j) === 0))) {
    throw new NftError(
      'invalid-problem',
      `The two conditions at the ${side} end say the same. Give two independent ones.`,
    );
  }
  return total([f[0] * f[6], f[1] * f[7], -f[2] * f[4], -f[3] * f[5]]) === 0;
}

export function endFrame(problem: CheckedProblem, side: Side, scales: Scales): EndFrame {
  const columns = columnsAt(problem, side);
  const typed = columns.map(asTyped);
  const f = [...typed.map(({ hi }) => hi), ...typed.map(({ lo }) => lo)];
  WIDE_FRAMES.rescale(f, [1, 1], scales);
  const [first, second] = [0, 4].map((j) => 1 / Math.hypot(...f.slice(j, j + 4)));
  WIDE_FRAMES.combine(f, [first, 0, 0, second]);
  do WIDE_FRAMES.combine(f, orthonormaliser(f));
  while (Math.abs(overlap(f, 0, f, 4)) > CANCELLED);

  // The cotangents of the angles solve det(V − tU) = 0. Each rank that U lacks is an angle of 0 or π.
  const [u1, u2, , , u3, u4] = columns;
  let rank = total([u1 * u4, -u2 * u3]) === 0 ? 1 : 2;
  if (!(u1 || u2 || u3 || u4)) rank = 0;
  const detU = f[0] * f[5] - f[1] * f[4];
  const detV = f[2] * f[7] - f[3] * f[6];
  const mixed = f[0] * f[7] + f[2] * f[5] - f[1] * f[6] - f[3] * f[4];
  const sign = Math.sign(rank === 2 ? detU : mixed);
  // A mixed term of −0 must not read as a negative angle.
  let angle = rank === 0 ? 0 : Math.atan2(sign * mixed + 0, sign * (detV - detU));
  if (angle < 0) angle += 2 * Math.PI;
  return { frame: f, angle: side === 'left' ? angle : angle + (2 - rank) * Math.PI };
}

/** A beam without springs has at least this many straight lines that satisfy its ends. */
export function freedoms(problem: CheckedProblem): number {
  if (problem.kind !== 'fourth-order') return 0;
  const holds = [...problem.left, ...problem.right].filter(({ y, dy }) => y !== 0 || dy !== 0);
  return holds.some(({ moment, shear }) => moment !== 0 || shear !== 0) ? 0 : 2 - holds.length;
}
