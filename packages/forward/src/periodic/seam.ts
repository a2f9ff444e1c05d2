/** How the end of a window meets its start. */
import type { Complex } from '@nft/core';
import { abs, complex, conj, distance, mul, sub } from '@nft/core/internal';
import { findBreaks } from '../model/breaks.js';
import { NewtonFit } from '../model/newton.js';
import type { Samples } from '../model/samples.js';
import { staircaseDoubt } from '../model/steps.js';

export interface Seam {
  /** q(end) − q(start), its size, and about how well that is known. */
  difference: Complex;
  jump: number;
  error: number;
  /** arg q(end) − arg q(start), and ||q(end)| − |q(start)||. */
  phase: number;
  jumpOfModulus: number;
  /** Whether the signal is made of steps, or jumps about as far inside the window. */
  jumpsAnyway: boolean;
}

/** The last term of a one-sided fit understates its error by up to this. Empirical. */
const UNDERSTATED = 10;

export function seamOf(samples: Samples): Seam {
  const { count, peak } = samples;
  const borders = [0, ...findBreaks(samples), count];
  const newton = new NewtonFit();
  let error = 0;
  /** q at one end of the stretch that starts at border `index`. */
  const limit = (index: number, side: 1 | -1): Complex => {
    const piece = { from: borders[index], to: borders[index + 1] };
    const from = side === -1 ? piece.from : piece.to - 1;
    newton.fit(samples.q, { from, to: from + 1 }, piece, Number.EPSILON * peak);
    const value = complex(0);
    for (let k = 0; k < newton.terms; k++) {
      value.re += side ** k * newton.series[2 * k];
      value.im += side ** k * newton.series[2 * k + 1];
    }
    error += UNDERSTATED * newton.error;
    return value;
  };
  const [start, end] = [limit(0, -1), limit(borders.length - 2, 1)];
  const jump = distance(start, end);
  const turn = mul(end, conj(start));
  return {
    difference: sub(end, start),
    jump,
    error,
    phase: Math.atan2(turn.im, turn.re),
    jumpOfModulus: Math.abs(abs(end) - abs(start)),
    jumpsAnyway:
      staircaseDoubt(samples) < Infinity ||
      borders.slice(2).some((_, k) => distance(limit(k, 1), limit(k + 1, -1)) > jump / 4),
  };
}
