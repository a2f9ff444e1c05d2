/** Makes a scheme of a step that is no polynomial in λ, and so is worked out anew at each λ. */
import type { Complex } from '@nft/core';
import { complex } from '@nft/core/internal';
import { cellsOf, freeRate, rowValue, type Cells } from './cells.js';
import { dual, ONE, plus, scaled, slopeOf, ZERO, type Dual } from './dual.js';
import type { Scheme, SchemeValue } from './scheme.js';

/** The solution is (top, bottom)·e^log. */
export interface State {
  top: Dual;
  bottom: Dual;
  log: Dual;
}

export interface Walk {
  /** Takes the state across cell n, in place. */
  advance: (state: State, n: number) => void;
  /** At the end, a = top·e^{log + x·first} and b = bottom·e^{log + x·second}. */
  frame: readonly [number, number];
}

export interface StepwiseRule extends Omit<Scheme, 'discretise'> {
  walk: (cells: Cells) => (x: Dual) => Walk;
}

const HIGH = 2 ** 256;

export function stepwiseScheme({ walk, ...about }: StepwiseRule): Scheme {
  return {
    ...about,
    discretise(signal, kappa) {
      const cells = cellsOf(signal, kappa);
      const walkAt = walk(cells);
      const valueAt = (lambda: Complex): SchemeValue => {
        const x = freeRate(lambda, cells.dt);
        const { advance, frame } = walkAt(x);
        const { top, bottom, log } = sweep(advance, cells.count);
        const a = rowValue({ value: top, log }, scaled(x, frame[0]));
        const b = rowValue({ value: bottom, log }, scaled(x, frame[1]));
        return { a: complex(a.re, a.im), aDerivative: slopeOf(a), b: complex(b.re, b.im) };
      };
      return { at: (lambdas) => lambdas.map(valueAt) };
    },
  };
}

function sweep(advance: Walk['advance'], count: number): State {
  const state = { top: ONE, bottom: ZERO, log: ZERO };
  for (let n = 0; n < count; n++) {
    advance(state, n);
    const { top, bottom } = state;
    const size = Math.abs(top.re) + Math.abs(top.im) + Math.abs(bottom.re) + Math.abs(bottom.im);
    if (size < HIGH && size > 1 / HIGH) continue;
    const factor = size < 1 ? HIGH : 1 / HIGH;
    state.top = scaled(top, factor);
    state.bottom = scaled(bottom, factor);
    state.log = plus(state.log, dual(complex(Math.log(factor))), -1);
  }
  return state;
}
