/**
 * A spectrum as one rectangular table: a row for each bound state, then one for each ξ. The column
 * `part` tells them apart, and a cell that does not apply, or is not finite, is empty. Every row
 * ends with κ and the time grid, so that they survive sorting and filtering.
 */
import type { Spectrum } from '@nft/core';
import { SCALE_COLUMNS, type PhysicalFields } from '../propagation/units.js';

const CONTINUOUS = ['a', 'b', 'reflection'] as const;
const RARE_CONTINUOUS = ['logA', 'logB'] as const;
const DISCRETE = ['lambda', 'norming', 'residue'] as const;
const RARE_DISCRETE = [
  'logNorming',
  'logResidue',
  'normingDerivative',
  'logNormingDerivative',
] as const;

/** The header and the cells of a column that belongs to one part. */
type Column = [name: string, valueAt: (row: number) => number | undefined];

export function* csvLines(spectrum: Spectrum & PhysicalFields): Generator<string> {
  const { only, kappa, grid, scales, boundStates, continuous } = spectrum;
  const left = only === 'discrete' ? [] : continuousColumns(spectrum);
  const right = only === 'continuous' ? [] : discreteColumns(spectrum);
  const cells = (columns: Column[], row: number): string =>
    columns.map(([, valueAt]) => cell(valueAt(row))).join('');
  const names = [...left, ...right].map(([name]) => name);
  const sizes = scales ? [scales.time, scales.power, scales.distance] : [];
  const settings = [kappa, grid.t0, grid.dt, grid.count, ...sizes].map(cell).join('');

  yield `part,${names.join(',')},errorEstimate,kappa,t0,dt,count${scales ? `,${SCALE_COLUMNS.join(',')}` : ''}\n`;
  for (const [n, { errorEstimate }] of boundStates.entries()) {
    yield `discrete${','.repeat(left.length)}${cells(right, n)}${cell(errorEstimate)}${settings}\n`;
  }
  const ending = `${','.repeat(right.length)}${cell(continuous.errorEstimate)}${settings}\n`;
  for (let n = 0; n < continuous.xi.length; n++) yield `continuous${cells(left, n)}${ending}`;
}

function cell(value?: number): string {
  return Number.isFinite(value) ? `,${value}` : ',';
}

function continuousColumns({ continuous }: Spectrum): Column[] {
  const names = [...CONTINUOUS, ...RARE_CONTINUOUS.filter((name) => continuous[name])];
  return [
    ['xi', (n) => continuous.xi[n]],
    ...names.flatMap((name): Column[] => [
      [`${name}_re`, (n) => continuous[name]?.re[n]],
      [`${name}_im`, (n) => continuous[name]?.im[n]],
    ]),
  ];
}

function discreteColumns({ boundStates }: Spectrum): Column[] {
  const rare = RARE_DISCRETE.filter((name) => boundStates.some((state) => state[name]));
  return [
    ['multiplicity', (n) => boundStates[n].multiplicity],
    ...[...DISCRETE, ...rare].flatMap((name): Column[] => [
      [`${name}_re`, (n) => boundStates[n][name]?.re],
      [`${name}_im`, (n) => boundStates[n][name]?.im],
    ]),
    ['lambdaErrorEstimate', (n) => boundStates[n].lambdaErrorEstimate],
  ];
}
