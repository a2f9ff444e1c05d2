/** Eigenvalues and eigenfunctions as tables. What is complex takes two columns, ending in _re and _im. */
import type { Complex } from '@nft/core';
import type { StoredEigenvalue, StoredEigenvalues, StoredFunction } from './types.js';

type Cell = number | string | Complex | undefined;
type Column = [name: string, cells: ArrayLike<number | string | undefined>];

function columnsOf(name: string, cells: readonly Cell[], isComplex: boolean = false): Column[] {
  if (!isComplex && cells.every((own) => typeof own !== 'object')) {
    return [[name, cells]];
  }
  const imaginary = (own: Cell): number | undefined =>
    typeof own === 'object' ? own.im : own === undefined ? undefined : 0;
  return [
    [`${name}_re`, cells.map((own) => (typeof own === 'object' ? own.re : own))],
    [`${name}_im`, cells.map(imaginary)],
  ];
}

/** The estimate belongs to the digits, if there are any. */
function valueOf({ value, digits }: StoredEigenvalue): Cell {
  return digits ?? value;
}

function cell(value: number | string | undefined): string {
  return typeof value === 'string' || Number.isFinite(value) ? String(value) : '';
}

function* linesOf(columns: Column[], rows: number, constants: Column[] = []): Generator<string> {
  yield `${[...columns, ...constants].map(([name]) => name).join(',')}\n`;
  const ending = constants.map(([, cells]) => `,${cell(cells[0])}`).join('');
  for (let n = 0; n < rows; n++) {
    yield `${columns.map(([, cells]) => cell(cells[n])).join(',')}${ending}\n`;
  }
}

/** A row for each eigenvalue. */
export function valueLines({
  eigenvalues,
  region,
  boundStates,
}: StoredEigenvalues): Generator<string> {
  const optional = (name: string, read: (own: StoredEigenvalue) => Cell): Column[] => {
    const cells = eigenvalues.map(read);
    return cells.some((own) => own !== undefined) ? columnsOf(name, cells) : [];
  };
  const ranks = eigenvalues.reduce((most, own) => Math.max(most, own.ranks?.length ?? 0), 0);
  const columns: Column[] = [
    ['index', eigenvalues.map(({ index }) => index)],
    ...columnsOf('value', eigenvalues.map(valueOf), (region ?? boundStates) !== undefined),
    ['errorEstimate', eigenvalues.map(({ errorEstimate }) => errorEstimate)],
    ...optional('multiplicity', ({ multiplicity }) => multiplicity),
    ...optional('slope', ({ slope }) => slope),
    ...optional('lower', ({ enclosure }) => enclosure?.[0]),
    ...optional('upper', ({ enclosure }) => enclosure?.[1]),
    ...Array.from({ length: ranks }, (_, rank) =>
      optional(`rank_${rank}`, (own) => own.ranks?.find((sum) => sum.rank === rank)?.value),
    ).flat(),
  ];
  return linesOf(columns, eigenvalues.length);
}

function partsOf(name: string, values: StoredFunction): Column[] {
  if (values instanceof Float64Array) return [[name, values]];
  if (Array.isArray(values)) return values.map((own, k) => [`${name}_${k + 1}`, own]);
  return [
    [`${name}_re`, values.re],
    [`${name}_im`, values.im],
  ];
}

/** A row for each x. Every row ends with the eigenvalues, so that the table stays rectangular. */
export function functionLines(result: StoredEigenvalues): Generator<string> {
  const { eigenvalues, eigenfunctions = [], x = [] } = result;
  const columns: Column[] = [
    ['x', x],
    ...eigenfunctions.flatMap(({ index, y }) => partsOf(`y_${index}`, y)),
    ...eigenfunctions.flatMap(({ index, derivative }) => partsOf(`dy_${index}`, derivative)),
  ];
  return linesOf(columns, x.length, [
    ...eigenvalues.flatMap((own) => columnsOf(`lambda_${own.index}`, [valueOf(own)])),
    ...eigenvalues.map((own): Column => [`errorEstimate_${own.index}`, [own.errorEstimate]]),
  ]);
}
