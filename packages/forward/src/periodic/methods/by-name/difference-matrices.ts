/**
 * The standard eigenmethod, Wahls and Poor (55) and (56): the D steps of a scheme and two boundary
 * conditions are one pencil for the values of v on the borders of the cells. QZ solves it in O(D³).
 */
import type { Complex, Kappa } from '@nft/core';
import { abs, at, complex, generalisedEigen, log, mul, scale } from '@nft/core/internal';
import { cellsOf, partner, type Cells } from '../../../methods/cells.js';
import { normalisation } from '../../../methods/schemes/impulses.js';
import { WAHLS } from '../../../methods/schemes/sources.js';
import type { PeriodicMethod } from '../method.js';
import { checkSize, spectraFrom, type Condition } from './conditions.js';

/** The weights of v₁ and v₂ before a cell, and of v₁ and v₂ after it. */
type Stencil = readonly (Complex | number)[];

export interface Differences {
  label: string;
  order: number;
  step: string;
  /** The two equations of a cell, each as left·v = μ·right·v. */
  equations(q: Complex, kappa: Kappa): { left: Stencil; right: Stencil }[];
  /** x = −iλ·dt from μ, or nothing if μ repeats a root from inside the band. */
  rateOf(mu: Complex): Complex | undefined;
}

const MOST_SAMPLES = 256;

export const EULER: Differences = {
  label: 'euler',
  order: 1,
  step: '(55)–(56)',
  equations: (q, kappa) => [
    { left: [-1, scale(q, -1), 1, 0], right: [1, 0, 0, 0] },
    { left: [partner(q, kappa), 1, 0, -1], right: [0, 1, 0, 0] },
  ],
  rateOf: (mu) => mu,
};

export const CRANK_NICOLSON: Differences = {
  label: 'crank-nicolson',
  order: 2,
  step: '(46)',
  equations(q, kappa) {
    const [upper, lower] = [scale(q, -0.5), scale(partner(q, kappa), 0.5)];
    return [
      { left: [-1, upper, 1, upper], right: [0.5, 0, 0.5, 0] },
      { left: [lower, 1, lower, -1], right: [0, 0.5, 0, 0.5] },
    ];
  },
  rateOf: (mu) => mu,
};

/** The first row of the step and the second of its inverse, both linear in μ = e^x. */
export const ABLOWITZ_LADIK: Differences = {
  label: 'ablowitz-ladik',
  order: 2,
  step: '(48)',
  equations(q, kappa) {
    const alpha = 1 / normalisation(abs(q), kappa);
    return [
      { left: [0, scale(q, -1), alpha, 0], right: [1, 0, 0, 0] },
      { left: [0, alpha, partner(q, kappa), 0], right: [0, 0, 0, 1] },
    ];
  },
  rateOf: (mu) => (mu.re > 0 ? log(mu) : undefined),
};

export function differenceMatrices(scheme: Differences): PeriodicMethod {
  const name = `matrix-${scheme.label}`;
  return {
    name,
    order: scheme.order,
    source: `${WAHLS}, Section V-B with ${scheme.step}`,
    locate(signal, options) {
      checkSize(name, 'samples', signal.q.re.length, MOST_SAMPLES);
      const cells = cellsOf(signal, options.kappa);
      return spectraFrom((condition) => rootsOf(scheme, cells, condition), signal, options);
    },
  };
}

function rootsOf(scheme: Differences, cells: Cells, { level, ends }: Condition): Complex[] {
  const size = 2 * cells.count + 2;
  const plane = (): Float64Array[] => Array.from({ length: size }, () => new Float64Array(size));
  const [left, right] = [0, 1].map(() => ({ re: plane(), im: plane() }));
  const write = (matrix: typeof left, row: number, first: number, stencil: Stencil): void =>
    stencil.forEach((weight, k) => {
      matrix.re[row][first + k] += typeof weight === 'number' ? weight : weight.re;
      matrix.im[row][first + k] += typeof weight === 'number' ? 0 : weight.im;
    });
  for (let n = 0; n < cells.count; n++) {
    scheme.equations(at(cells.q, n), cells.kappa).forEach((equation, row) => {
      write(left, 2 * n + row, 2 * n, equation.left);
      write(right, 2 * n + row, 2 * n, equation.right);
    });
  }
  const last = size - 2;
  if (ends) {
    write(left, last, 0, ends);
    write(left, last + 1, last, ends);
  } else {
    for (const row of [0, 1]) {
      write(left, last + row, row, [-level]);
      write(left, last + row, last + row, [1]);
    }
  }
  return generalisedEigen(left, right)
    .values.flatMap((mu) => scheme.rateOf(mu) ?? [])
    .map((x) => mul(x, complex(0, 1 / cells.dt)))
    .filter((lambda) => Number.isFinite(abs(lambda)));
}
