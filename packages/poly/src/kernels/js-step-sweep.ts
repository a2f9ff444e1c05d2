/** The twin of assembly/step-sweep.ts. */
import type { ComplexArray } from '@nft/core';
import type { StepTable } from './kernels.js';

const HIGH = 2 ** 256;

export function sweepSteps(table: StepTable, column: number, points: ComplexArray): Float64Array {
  const length = 4 * table.order;
  const output = new Float64Array((length + 1) * points.re.length);
  for (let point = 0; point < points.re.length; point++) {
    let state = new Float64Array(length);
    let next = new Float64Array(length);
    state[4 * column] = 1;
    let exponent = 0;
    for (let first = 0; first < table.data.length; first += 2 * table.terms * table.order ** 2) {
      applyStep(table, first, points.re[point], points.im[point], state, next);
      [state, next] = [next, state];
      let largest = 0;
      for (let k = 0; k < length; k++) largest += Math.abs(state[k]);
      const shift = largest > HIGH ? 256 : largest < 1 / HIGH ? -256 : 0;
      for (let k = 0; shift !== 0 && k < length; k++) state[k] *= 2 ** -shift;
      exponent += shift;
    }
    output.set([...state, exponent], (length + 1) * point);
  }
  return output;
}

/** v ← A v and v′ ← A v′ + A′v, with A and A′ by Horner's rule. */
function applyStep(
  { order, terms, data }: StepTable,
  first: number,
  xr: number,
  xi: number,
  state: Float64Array,
  next: Float64Array,
): void {
  next.fill(0);
  for (let cell = 0; cell < order * order; cell++) {
    let [pr, pi, dr, di] = [0, 0, 0, 0];
    for (let term = terms - 1; term >= 0; term--) {
      const k = first + 2 * (terms * cell + term);
      const slope = dr * xr - di * xi + pr;
      di = dr * xi + di * xr + pi;
      dr = slope;
      const value = pr * xr - pi * xi + data[k];
      pi = pr * xi + pi * xr + data[k + 1];
      pr = value;
    }
    const from = 4 * (cell % order);
    const to = 4 * Math.floor(cell / order);
    const [ur, ui, tr, ti] = [state[from], state[from + 1], state[from + 2], state[from + 3]];
    next[to] += pr * ur - pi * ui;
    next[to + 1] += pr * ui + pi * ur;
    next[to + 2] += pr * tr - pi * ti + (dr * ur - di * ui);
    next[to + 3] += pr * ti + pi * tr + (dr * ui + di * ur);
  }
}
