/**
 * Steps of a full transfer matrix, at many λ. The twin of assembly/matrix.ts.
 *
 * The matrix is e^{−iλt}(F + D), where F is what it would be without a signal. Only D is kept, per
 * node and by rows, so that a weak signal keeps its relative accuracy.
 */
import type { Complex, ComplexArray } from '@nft/core';
import { add, at, complex, mul, scale } from '@nft/core/internal';
import { shear, type Vacuum } from './free.js';
import { turn, turnLessOne } from './js-column.js';

/** Free motion over some time: the lower components v gain `turn`·v + `shear`·u. */
interface Drift {
  turn: Complex;
  shear: Complex;
}

function driftOver(lambda: Complex, t: number, { background }: Vacuum): Drift {
  return { turn: turnLessOne(lambda, 2 * t), shear: shear(lambda, t, background).value };
}

function drift(column: Complex[], by: Drift): void {
  for (let i = 1; i < column.length; i++) {
    column[i] = add(column[i], add(mul(by.turn, column[i]), mul(by.shear, column[0])));
  }
}

/** Lets `change` work on each column of D at one node. */
function eachColumn(
  state: Float64Array,
  node: number,
  order: number,
  change: (column: Complex[], index: number) => void,
): void {
  for (let index = 0; index < order; index++) {
    const place = (row: number): number => 2 * (order * (order * node + row) + index);
    const column = Array.from({ length: order }, (_, row) =>
      complex(state[place(row)], state[place(row) + 1]),
    );
    change(column, index);
    column.forEach(({ re, im }, row) => state.set([re, im], place(row)));
  }
}

export function driftMatrix(
  state: Float64Array,
  nodes: ComplexArray,
  vacuum: Vacuum,
  length: number,
): void {
  for (let j = 0; j < nodes.re.length; j++) {
    const by = driftOver(at(nodes, j), length, vacuum);
    eachColumn(state, j, vacuum.order, (column) => drift(column, by));
  }
}

/**
 * The exponential of h[[0, q], [r, 0]] is three shears: by τhq, by σhr, and by τhq again. With
 * x = h²q·r, τ = tanh(√x/2)/√x and σ = sinh(√x)/√x. Cutting their series keeps the step symmetric.
 */
function impulsesAt(samples: readonly Complex[][], step: number, h: number): Complex[][] {
  const all = samples.map((signal) => scale(signal[step], h));
  const [q, r] = [all.slice(0, all.length / 2), all.slice(all.length / 2)];
  const x = q.reduce((sum, own, k) => add(sum, mul(own, r[k])), complex(0));
  const series = (c0: number, c1: number, c2: number): Complex =>
    add(complex(c0), mul(x, add(complex(c1), scale(x, c2))));
  const [tau, sigma] = [series(1 / 2, -1 / 24, 1 / 240), series(1, 1 / 6, 1 / 120)];
  return [q.map((own) => mul(own, tau)), r.map((own) => mul(own, sigma))];
}

/** Strang steps of length h through the samples of q and then r, from the time `elapsed` in the block. */
export function kickMatrix(
  state: Float64Array,
  nodes: ComplexArray,
  vacuum: Vacuum,
  samples: readonly Complex[][],
  h: number,
  elapsed: number,
): void {
  const { order, background } = vacuum;
  const impulses = samples[0].map((_, step) => impulsesAt(samples, step, h));
  for (let j = 0; j < nodes.re.length; j++) {
    const lambda = at(nodes, j);
    const [half, whole] = [driftOver(lambda, h / 2, vacuum), driftOver(lambda, h, vacuum)];
    eachColumn(state, j, order, (column, index) => {
      const free = column.map(() => complex(0));
      free[index] = index === 0 ? complex(1) : turn(lambda, 2 * elapsed);
      if (index === 0) free[1] = shear(lambda, elapsed, background).value;
      const shearUp = (q: Complex[]): void =>
        q.forEach(
          (own, k) => (column[0] = add(column[0], mul(own, add(column[k + 1], free[k + 1])))),
        );
      impulses.forEach(([q, r], step) => {
        drift(column, step === 0 ? half : whole);
        drift(free, step === 0 ? half : whole);
        shearUp(q);
        const first = add(column[0], free[0]);
        r.forEach((own, k) => (column[k + 1] = add(column[k + 1], mul(own, first))));
        shearUp(q);
      });
      drift(column, half);
    });
  }
}
