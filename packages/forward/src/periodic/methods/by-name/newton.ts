/**
 * Newton's search, Wahls and Poor (57) and (58), on the Ablowitz–Ladik scheme. The paper leaves open
 * where to start and when to stop. Here the starts fill the box evenly, and every root that is found is
 * divided out, so that a multiple one is found as often as it counts. Nothing proves that all are found.
 */
import type { Complex } from '@nft/core';
import { abs, add, complex, div, EPSILON, modulus, sub } from '@nft/core/internal';
import { polyKernels, type PolyKernels } from '@nft/poly/internal';
import { cellsOf, freeRate, rowValue } from '../../../methods/cells.js';
import { dual, plus, scaled, slopeOf, type Dual } from '../../../methods/dual.js';
import { normalisedAblowitzLadik } from '../../../methods/schemes/impulses.js';
import { WAHLS } from '../../../methods/schemes/sources.js';
import { sweepTables, tabulate, type Tables } from '../../../methods/step-table.js';
import type { PeriodicMethod, SpectralBox } from '../method.js';
import { checkSize, spectraFrom, type Condition } from './conditions.js';

/** Starts for each root that a box of this size may be expected to hold. Empirical. */
const STARTS = 3;

/** Steps of cells over all starts: a few minutes. */
const MOST_WORK = 1e9;

/** The inverse of the plastic number and its square, whose multiples fill the unit square evenly. */
const SPREAD = [0.7548776662466927, 0.5698402909980532];

interface Search {
  box: SpectralBox;
  /** π over the period: the distance between the roots of a weak signal. */
  spacing: number;
  starts: number;
  steps: number;
}

/** The condition's left side less its right, on a scale where the largest entry of M is about 1. */
type Residual = (lambda: Complex) => Dual;

export const newton: PeriodicMethod = {
  name: 'newton',
  order: 2,
  source: `${WAHLS}, (57)–(58) with (48)`,
  locate(signal, options) {
    const cells = cellsOf(signal, options.kappa);
    const spacing = Math.PI / (cells.count * cells.dt);
    // Beyond the band of the samples the scheme's spectrum repeats.
    const clip = (x: number): number =>
      Math.sign(x) * Math.min(Math.abs(x), Math.PI / 2 / cells.dt);
    const { re, im } = options.box;
    const box = { re: [clip(re[0]), clip(re[1])], im } as const;
    const height = Math.max(-im[0], im[1]) / spacing;
    const starts = Math.ceil(STARTS * ((box.re[1] - box.re[0]) / spacing + 2 * height + 4));
    const steps = Math.ceil(80 + 2 * Math.PI * height);
    checkSize('newton', 'steps across cells', starts * steps * cells.count, MOST_WORK);

    const tables = tabulate(normalisedAblowitzLadik.rule, cells);
    const kernels = polyKernels(options.backend);
    const rootsOf = (condition: Condition): Complex[] =>
      searched(residualOf(tables, condition, kernels), { box, spacing, starts, steps }).filter(
        (root) => clip(root.re) === root.re,
      );
    return spectraFrom(rootsOf, signal, options);
  },
};

function residualOf(tables: Tables, { weights, level }: Condition, kernels: PolyKernels): Residual {
  return (lambda) => {
    const rates = [freeRate(lambda, tables.cells.dt)];
    const [[left], [right]] = ([0, 1] as const).map((k) => sweepTables(tables, k, rates, kernels));
    const entries = [left[0], right[0], left[1], right[1]];
    const largest = Math.max(...entries.map(({ value, log }) => log.re + Math.log(abs(value))));
    return entries.reduce(
      (sum, entry, cell) => {
        const value = rowValue(entry, dual(complex(-largest)));
        return plus(sum, scaled(value, weights[cell].re, weights[cell].im));
      },
      dual(complex(-level * Math.exp(-largest))),
    );
  };
}

function searched(f: Residual, search: Search): Complex[] {
  const { box, spacing, starts } = search;
  const roots: Complex[] = [];
  for (let n = 1; n <= starts; n++) {
    const [across, up] = SPREAD.map((step) => (0.5 + n * step) % 1);
    const height = box.im[0] + up * (box.im[1] - box.im[0]);
    // Most roots lie near the real axis. A start on it could never leave it.
    const nearAxis = Math.min(Math.max(0, box.im[0]), box.im[1]) + (up - 0.5) * spacing;
    const isLow = n % 2 === 0 || height === 0;
    const start = complex(box.re[0] + across * (box.re[1] - box.re[0]), isLow ? nearAxis : height);
    for (let root = iterated(f, start, roots, search); root && roots.length < 2 * starts;) {
      roots.push(root);
      root = iterated(f, start, roots, search);
    }
  }
  return roots;
}

/** A root of f divided by the known ones, unless the iteration leaves the neighbourhood of the box. */
function iterated(
  f: Residual,
  start: Complex,
  known: readonly Complex[],
  { box, spacing, steps }: Search,
): Complex | undefined {
  const isNear = (x: number, [from, to]: readonly [number, number]): boolean =>
    x > from - 4 * spacing && x < to + 4 * spacing;
  let z = start;
  let last = Infinity;
  for (let count = 0; count < steps; count++) {
    const value = f(z);
    if (abs(value) === 0) return z;
    const pull = known.reduce((sum, root) => add(sum, div(complex(1), sub(z, root))), complex(0));
    const step = div(complex(1), sub(div(slopeOf(value), value), pull));
    const length = abs(step);
    // At a multiple root the steps stop shrinking while they are still long.
    const hasStalled = length >= last && last < 1e-2 * spacing && abs(value) < 1e-11;
    if (hasStalled) return z;
    z = sub(z, step);
    if (!isNear(z.re, box.re) || !isNear(z.im, box.im)) return undefined;
    if (length < 1e3 * EPSILON * (spacing + modulus(z.re, z.im))) return z;
    last = length;
  }
  return undefined;
}
