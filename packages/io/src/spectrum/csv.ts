/**
 * A spectrum as one rectangular table: a row for each bound state, then one for each ξ. The column
 * `part` tells them apart, and a cell that does not apply, or is not finite, is empty. Every row
 * ends with κ and the time grid, so that they survive sorting and filtering. In two
 * polarisations a pair such as b has the columns b1 and b2. Any other equation than these two is named
 * in a last column, and the lower half of an AKNS spectrum follows the upper one.
 */
import {
  complexArray,
  type Complex,
  type ComplexArray,
  type ManakovSpectrum,
  type Pair,
  type Spectrum,
} from '@nft/core';
import { SCALE_COLUMNS, type PhysicalFields } from '../propagation/units.js';

const CONTINUOUS = ['a', 'b', 'reflection'] as const;
const RARE_CONTINUOUS = ['logA', 'logB'] as const;
const DISCRETE = ['norming', 'residue'] as const;
const RARE_DISCRETE = [
  'logNorming',
  'logResidue',
  'normingDerivative',
  'logNormingDerivative',
] as const;

/** The header and the cells of a column that belongs to one part. */
type Column = [name: string, valueAt: (row: number) => number | undefined];

type Half = Pick<Spectrum | ManakovSpectrum, 'continuous' | 'boundStates'>;

export function* csvLines(
  spectrum: (Spectrum | ManakovSpectrum) & PhysicalFields,
): Generator<string> {
  const { equation = 'nlse', only, kappa, grid, scales } = spectrum;
  const halves: Half[] =
    'lower' in spectrum && spectrum.lower ? [spectrum, spectrum.lower] : [spectrum];
  const columnsOf = (half: Half): Column[][] => [
    only === 'discrete' ? [] : continuousColumns(half, halves),
    only === 'continuous' ? [] : discreteColumns(half, halves),
  ];
  const cells = (columns: Column[], row: number): string =>
    columns.map(([, valueAt]) => cell(valueAt(row))).join('');
  const isNamed = equation !== 'nlse' && equation !== 'manakov';
  const names = [
    ...columnsOf(spectrum).flatMap((columns) => columns.map(([name]) => name)),
    ...['errorEstimate', 'kappa', 't0', 'dt', 'count'],
    ...(scales ? SCALE_COLUMNS : []),
    ...(isNamed ? ['equation'] : []),
  ];
  const sizes = scales ? [scales.time, scales.power, scales.distance] : [];
  const numbers = [kappa, grid.t0, grid.dt, grid.count, ...sizes].map(cell).join('');
  const settings = isNamed ? `${numbers},${equation}` : numbers;

  yield `part,${names.join(',')}\n`;
  for (const half of halves) {
    const { boundStates, continuous } = half;
    const [left, right] = columnsOf(half);
    const prefix = half === spectrum ? '' : 'lower-';
    for (const [n, { errorEstimate }] of boundStates.entries()) {
      yield `${prefix}discrete${','.repeat(left.length)}${cells(right, n)}${cell(errorEstimate)}${settings}\n`;
    }
    const ending = `${','.repeat(right.length)}${cell(continuous.errorEstimate)}${settings}\n`;
    for (let n = 0; n < continuous.xi.length; n++)
      yield `${prefix}continuous${cells(left, n)}${ending}`;
  }
}

function cell(value?: number): string {
  return Number.isFinite(value) ? `,${value}` : ',';
}

/** A column that any of the `halves` needs is there in all. */
function continuousColumns({ continuous }: Half, halves: Half[]): Column[] {
  const columns = (name: string, values: ComplexArray): Column[] => [
    [`${name}_re`, (n) => values.re[n]],
    [`${name}_im`, (n) => values.im[n]],
  ];
  return [
    ['xi', (n) => continuous.xi[n]],
    ...[...CONTINUOUS, ...RARE_CONTINUOUS].flatMap((name): Column[] => {
      const values = continuous[name];
      if (!values)
        return halves.some((half) => half.continuous[name]) ? columns(name, complexArray(0)) : [];
      if ('re' in values) return columns(name, values);
      return values.flatMap((part, i) => columns(`${name}${i + 1}`, part));
    }),
  ];
}

function discreteColumns({ boundStates, continuous }: Half, halves: Half[]): Column[] {
  const rare = RARE_DISCRETE.filter((name) =>
    halves.some((half) => half.boundStates.some((state) => state[name])),
  );
  const columns = (name: string, valueAt: (n: number) => Complex | undefined): Column[] => [
    [`${name}_re`, (n) => valueAt(n)?.re],
    [`${name}_im`, (n) => valueAt(n)?.im],
  ];
  const part = (
    value: Complex | Pair<Complex> | null | undefined,
    i: number,
  ): Complex | undefined => (!value ? undefined : 're' in value ? value : value[i]);
  const suffixes = 're' in continuous.b ? [''] : ['1', '2'];
  return [
    ['multiplicity', (n) => boundStates[n].multiplicity],
    ...columns('lambda', (n) => boundStates[n].lambda),
    ...[...DISCRETE, ...rare].flatMap((name) =>
      suffixes.flatMap((suffix, i) => columns(name + suffix, (n) => part(boundStates[n][name], i))),
    ),
    ['lambdaErrorEstimate', (n) => boundStates[n].lambdaErrorEstimate],
  ];
}
