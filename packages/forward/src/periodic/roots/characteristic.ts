/** The functions of the monodromy matrix whose roots are the spectra. */
import type { Complex } from '@nft/core';
import { abs, add, complex, div, EPSILON, mul, scale, sub } from '@nft/core/internal';
import type { Entries, Monodromy, MonodromyValue } from '../monodromy.js';

/** f and f′, divided by e^{logScale}. */
export interface Value {
  value: Complex;
  slope: Complex;
  logScale: number;
}

/** With the errors of the value, on its scale: that of the computation, and that plus the samples'. */
export interface MeasuredValue extends Value {
  own: number;
  total: number;
}

export interface Characteristic {
  /** The period. */
  length: number;
  at(z: Complex): Value;
  measure(z: Complex): MeasuredValue;
}

interface Formula extends Value {
  /** The error of the value, for these errors of the entries. */
  error: (entries: Entries<number>) => number;
}

function characteristic(
  monodromy: Monodromy,
  formula: (value: MonodromyValue) => Formula,
): Characteristic {
  return {
    length: monodromy.length,
    at: (z) => formula(monodromy.at(z)),
    measure(z) {
      const measured = monodromy.measure(z);
      const { value, slope, logScale, error } = formula(measured);
      // z itself is rounded.
      const own = error(measured.own) + 2 * EPSILON * abs(z) * abs(slope);
      return { value, slope, logScale, own, total: own + error(measured.doubt) };
    },
  };
}

export function halfTrace([first, , , last]: Entries<Complex>): Complex {
  return scale(add(first, last), 0.5);
}

/**
 * Δ − sign. At a narrow gap M is close to ±I and that difference cancels, so there it is taken from
 *
 *     Δ² − 1 = ¼(M₁₁ − M₂₂)² + M₁₂M₂₁,
 *
 * whose error shrinks with the gap. An error δ of M then moves the gap's edges by δ, and not by √δ.
 */
export function discriminantLess(monodromy: Monodromy, sign: 1 | -1): Characteristic {
  return characteristic(monodromy, ({ matrix, slope, logScale }) => {
    const unit = Math.exp(-logScale);
    const delta = halfTrace(matrix);
    const difference = complex(delta.re - sign * unit, delta.im);
    const diagonal = scale(sub(matrix[0], matrix[3]), 0.5);
    const sizes = [abs(diagonal), abs(matrix[1]), abs(matrix[2])];
    if (!(abs(difference) < unit / 4 && sizes[0] + sizes[1] + sizes[2] < 2 * unit)) {
      return {
        value: difference,
        slope: halfTrace(slope),
        logScale,
        error: (errors) => (errors[0] + errors[3]) / 2,
      };
    }
    const square = add(mul(diagonal, diagonal), mul(matrix[1], matrix[2]));
    const squareSlope = add(
      mul(diagonal, sub(slope[0], slope[3])),
      add(mul(slope[1], matrix[2]), mul(matrix[1], slope[2])),
    );
    const sum = complex(delta.re + sign * unit, delta.im);
    return {
      value: div(square, sum),
      slope: div(squareSlope, scale(delta, 2)),
      logScale,
      error: (errors) =>
        (sizes[0] * (errors[0] + errors[3]) + sizes[1] * errors[2] + sizes[2] * errors[1]) /
        abs(sum),
    };
  });
}

/** Σ weight·entry: each auxiliary spectrum is the roots of one such sum. */
export function combination(monodromy: Monodromy, weights: Entries<Complex>): Characteristic {
  const sum = (entries: Entries<Complex>): Complex =>
    entries.reduce((total, entry, k) => add(total, mul(weights[k], entry)), complex(0));
  const error = (errors: Entries<number>): number =>
    errors.reduce((total, size, k) => total + abs(weights[k]) * size, 0);
  return characteristic(monodromy, ({ matrix, slope, logScale }) => ({
    value: sum(matrix),
    slope: sum(slope),
    logScale,
    error,
  }));
}
