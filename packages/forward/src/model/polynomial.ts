/** Local polynomials, one-sided at the window's ends and at every jump or kink. */
import type { Complex } from '@nft/core';
import { chebyshevEnergy, complex, distance } from '@nft/core/internal';
import { findBreaks } from './breaks.js';
import type { Model } from './model.js';
import { NewtonFit } from './newton.js';
import { PanelWriter } from './panel-writer.js';
import type { Samples } from './samples.js';

/** Cells per panel where the signal is well resolved. Elsewhere each cell has its own. */
const WIDE = 4;

/** Where Newton's terms stop falling, the smallest understates the error. Empirical. */
const UNSETTLED = 8;

export interface Fitted {
  model: Model;
  /** About ∫|δq| between the model and the signal that was sampled. */
  doubt: number;
}

interface Border {
  value: Complex;
  slope: Complex;
}

/** `target` is the error allowed in ∫|q|. Gives up once the doubt exceeds `mostDoubt`. */
export function polynomialModel(
  samples: Samples,
  target: number,
  mostDoubt: number,
): Fitted | undefined {
  const { q, count, peak } = samples;
  const negligible = target / count;
  const writer = new PanelWriter({ peak, negligible, noise: 0 });
  const newton = new NewtonFit();
  const borders = [0, ...findBreaks(samples), count];
  let [doubt, energy] = [0, 0];
  let before: Border | undefined;
  for (let i = 1; i < borders.length; i++) {
    const piece = { from: borders[i - 1], to: borders[i] };
    let smooth = false;
    for (let from = piece.from, narrowUntil = from; from < piece.to;) {
      let to = from < narrowUntil ? from + 1 : Math.min(from + WIDE, piece.to);
      newton.fit(q, { from, to }, piece, negligible);
      if (!newton.converged && to > from + 1) {
        [narrowUntil, to] = [to, from + 1];
        newton.fit(q, { from, to }, piece, negligible);
      }
      const series = newton.series.subarray(0, 2 * newton.terms);
      writer.add(to, series, 0, newton.terms, smooth && newton.converged);
      energy += (chebyshevEnergy(series) * (to - from)) / 2;
      doubt += (newton.converged ? 1 : UNSETTLED) * newton.error * (to - from);
      if (before && from === piece.from)
        doubt += kinkDoubt(before, borderOf(series, to - from, -1));
      if (to === piece.to) before = borderOf(series, to - from, 1);
      if (doubt > mostDoubt) return undefined;
      smooth = newton.converged;
      from = to;
    }
  }
  return { model: writer.finish('polynomial', energy), doubt };
}

function borderOf(series: Float64Array, length: number, side: 1 | -1): Border {
  const [value, slope] = [complex(0), complex(0)];
  for (let k = 0, sign = 1; 2 * k < series.length; k++, sign *= side) {
    const weight = (2 * side * k * k) / length;
    value.re += sign * series[2 * k];
    value.im += sign * series[2 * k + 1];
    slope.re += sign * weight * series[2 * k];
    slope.im += sign * weight * series[2 * k + 1];
  }
  return { value, slope };
}

/**
 * Sides that would meet within a cell of the border are a kink that lies off it. A larger gap is a
 * jump, whose place no samples can tell, and which is taken to be on the border.
 */
function kinkDoubt(left: Border, right: Border): number {
  const gap = distance(left.value, right.value);
  return gap < distance(left.slope, right.slope) ? gap / 2 : 0;
}
