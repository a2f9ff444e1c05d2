/**
 * Solves the collocation equations of all elements by carrying a frame from end to end, and tells which
 * eigenvalues lie below λ by Atkinson's Prüfer angles: the θ₁, θ₂ for which (V + iU)(V + iU)ᵀ has the
 * eigenvalues e^{2iθ}. Less those of the right end, they rise with λ, and one of them passes a multiple
 * of π at each eigenvalue. So none can be missed, and a double one is no harder than two simple ones.
 */
import { dd, type DoubleDouble } from '@nft/core/internal';
import { over } from '../arithmetic.js';
import type { EndFrame } from './ends.js';
import { orthonormaliser, overlap } from './frame.js';
import type { Frame, FrameArithmetic, Square, Transfer } from './frame.js';
import type { Element, Window } from './mesh.js';

/** A problem, collocated for the λ of one window. */
export interface Chain {
  window: Window;
  elements: Element[];
  transfers: Transfer[];
  left: EndFrame;
  right: EndFrame;
  frames: FrameArithmetic;
  /** Whether only one of the two angles moves, as for separated ends of second order. */
  isScalar: boolean;
}

/** For each index, a continuous function of λ that is negative below that eigenvalue and positive above. */
export type Miss = (index: number) => number;

/** Is shown the frame at each node, and the combination that made it orthonormal there. */
export type Visitor = (node: number, frame: Frame, combination: Square) => void;

/** Within this of a multiple of π, an angle is taken from the sines, which keep all its digits. */
const NEAR = 1e-6;

export function muOf({ centre, radius }: Window, lambda: DoubleDouble): DoubleDouble {
  return over(dd.sub(lambda, dd.from(centre)), radius);
}

/** Node n is the left end of element n, and has its scales. The last node has those of the last element. */
export function sweepRight(chain: Chain, lambda: DoubleDouble, visit?: Visitor): Miss {
  const { elements, transfers, frames, left, right } = chain;
  const mu = muOf(chain.window, lambda);
  const frame = [...left.frame];
  const winding = new Winding(frame);
  visit?.(0, frame, [1, 0, 0, 1]);
  for (let n = 0; n < elements.length; n++) {
    frames.advance(frame, transfers[n], mu, false);
    winding.follow(frame);
    if (n + 1 < elements.length && elements[n + 1].scales !== elements[n].scales) {
      frames.rescale(frame, elements[n].scales, elements[n + 1].scales);
      winding.follow(frame);
    }
    const combination = orthonormaliser(frame);
    frames.combine(frame, combination);
    visit?.(n + 1, frame, combination);
  }
  return missOf(chain, frame, left.angle + winding.change() - right.angle);
}

export function sweepLeft(chain: Chain, lambda: DoubleDouble, visit: Visitor): void {
  const { elements, transfers, frames } = chain;
  const mu = muOf(chain.window, lambda);
  const frame = [...chain.right.frame];
  visit(elements.length, frame, [1, 0, 0, 1]);
  for (let n = elements.length - 1; n >= 0; n--) {
    if (n + 1 < elements.length && elements[n + 1].scales !== elements[n].scales) {
      frames.rescale(frame, elements[n + 1].scales, elements[n].scales);
    }
    frames.advance(frame, transfers[n], mu, true);
    const combination = orthonormaliser(frame);
    frames.combine(frame, combination);
    visit(n, frame, combination);
  }
}

/** Follows θ₁ + θ₂ = arg det(V + iU) through steps of less than π. */
class Winding {
  private re: number = 0;
  private im: number = 0;
  private turns: number = 0;
  private readonly start: number;

  constructor(frame: Frame) {
    this.follow(frame);
    this.start = Math.atan2(this.im, this.re);
  }

  follow(f: Frame): void {
    const re = f[2] * f[7] - f[3] * f[6] - (f[0] * f[5] - f[1] * f[4]);
    // Adding 0 turns −0, which atan2 puts below the cut, into 0.
    const im = f[0] * f[7] + f[2] * f[5] - f[1] * f[6] - f[3] * f[4] + 0;
    const sense = this.re * im - this.im * re;
    if (this.im >= 0 && im < 0 && sense > 0) this.turns++;
    if (this.im < 0 && im >= 0 && sense < 0) this.turns--;
    this.re = re;
    this.im = im;
  }

  change(): number {
    return 2 * Math.PI * this.turns + Math.atan2(this.im, this.re) - this.start;
  }
}

/** Splits the sum of the two angles. But for rotations, C + iS is diag(e^{iθ₁}, e^{iθ₂}). */
function missOf({ frames, right, isScalar }: Chain, frame: Frame, sum: number): Miss {
  const c = [0, 4].flatMap((i) => [0, 4].map((j) => overlap(right.frame, i, frame, j)));
  const { square: s, determinant: detS } = frames.sines(right.frame, frame);
  const detC = c[0] * c[3] - c[1] * c[2];
  const mixed = c[0] * s[3] + s[0] * c[3] - c[1] * s[2] - s[1] * c[2];
  const turning = Math.hypot(c[0] + c[3], c[1] - c[2], s[0] + s[3], s[1] - s[2]);
  const mirroring = Math.hypot(c[0] - c[3], c[1] + c[2], s[0] - s[3], s[1] + s[2]);
  const isMirrored = Math.cos(sum - Math.atan2(mixed, detC - detS)) < 0;
  const spread = 2 * (isMirrored ? Math.atan2(turning, mirroring) : Math.atan2(mirroring, turning));

  return (index) => {
    const isUpper = index % 2 === 0;
    const angle = isScalar
      ? sum + Math.PI / 2 - index * Math.PI
      : (sum + (isUpper ? spread : -spread)) / 2 - Math.floor(index / 2) * Math.PI;
    if (!(Math.abs(angle) < NEAR)) return angle;
    // The tangents solve det(tC − S) = 0.
    const discriminant = mixed * mixed - 4 * detC * detS;
    if (discriminant <= 0) return mixed / (2 * detC);
    const half = (mixed + (mixed < 0 ? -1 : 1) * Math.sqrt(discriminant)) / 2;
    if (Math.sin(spread) > 1e3 * NEAR) return detS / half;
    return (isUpper === spread < Math.PI / 2 ? Math.max : Math.min)(detS / half, half / detC);
  };
}
