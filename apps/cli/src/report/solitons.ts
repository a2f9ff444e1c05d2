import type { BoundState, Complex, Kappa, ManakovBoundState, Spectrum } from '@nft/core';
import { abs } from '@nft/core/internal';
import { alignColumns, counted } from './columns.js';
import { formatComplex, formatError, formatFromLog } from './digits.js';

/** A longer list shows only its strongest and its weakest. */
const MOST_ROWS = 12;
const LAST_ROWS = 3;

const EIGENVALUE_DIGITS = 9;
export const CONSTANT_DIGITS = 5;

export function solitonSection(spectrum: Spectrum): string[] {
  return solitonTable(spectrum, ['norming constant', 'residue'], constantCells);
}

/** `cells` gives the two columns that are headed by `names`. */
export function solitonTable<State extends BoundState | ManakovBoundState>(
  { boundStates, kappa }: { boundStates: readonly State[]; kappa: Kappa },
  names: [string, string],
  cells: (state: State) => string[],
): string[] {
  const { length } = boundStates;
  if (length === 0)
    return [kappa === 1 ? 'No solitons' : 'No solitons: a defocusing signal has none'];
  // All eigenvalues end at the same decimal place, unless their errors forbid it.
  const largest = Math.max(...boundStates.map(({ lambda }) => abs(lambda)));
  const finest = 2 * 10 ** (Math.floor(Math.log10(largest)) + 1 - EIGENVALUE_DIGITS);
  const rows = boundStates.map((state, index) => rowOf(state, index, finest, cells(state)));
  const hidden = length - MOST_ROWS + 1;
  if (length > MOST_ROWS) rows.splice(MOST_ROWS - 1 - LAST_ROWS, hidden, ['…', `${hidden} more`]);
  const header = ['', 'eigenvalue λ', 'error', ...names, 'error'];
  return [
    `${counted(length, 'soliton')} (bound ${length === 1 ? 'state' : 'states'})`,
    ...alignColumns([header, ...rows], 'rrrrrrl'),
  ];
}

function constantCells(state: BoundState): string[] {
  const { errorEstimate } = state;
  const constant = (value: Complex | null, log?: Complex): string => {
    if (log) return formatFromLog(log, errorEstimate, CONSTANT_DIGITS);
    return value ? formatComplex(value, errorEstimate * abs(value), CONSTANT_DIGITS) : 'undefined';
  };
  return [constant(state.norming, state.logNorming), constant(state.residue, state.logResidue)];
}

function rowOf(
  state: BoundState | ManakovBoundState,
  index: number,
  finest: number,
  constants: string[],
): string[] {
  const { lambda, lambdaErrorEstimate, errorEstimate, multiplicity } = state;
  return [
    String(index),
    formatComplex(
      lambda,
      Math.max(finest, lambdaErrorEstimate * Math.max(1, abs(lambda))),
      EIGENVALUE_DIGITS,
    ),
    formatError(lambdaErrorEstimate),
    ...constants,
    formatError(errorEstimate),
    multiplicity > 1 ? `multiplicity ${multiplicity}` : '',
  ];
}
