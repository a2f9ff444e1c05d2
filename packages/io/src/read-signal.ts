import type { ComplexArray } from '@nft/core';
import { checkChoice, checkOptionNames } from '@nft/core/internal';
import { contentsOf, refuseFile, refuseOptions } from './file.js';
import { isJson, parseJson } from './json/field.js';
import { fromTable } from './signal/from-table.js';
import { SIGNAL_FORMAT, signalDocumentOf, TIME_UNITS, type StoredSignal } from './signal/json.js';
import { checkTimeWishes } from './signal/times.js';
import type { Companion } from './table/companion-columns.js';
import type { PartTitles } from './table/parts.js';
import type { AngleUnit } from './table/polar.js';

/** A column is given by its name or dotted path, or by its number from 1. Messages spell these as flags: --time. */
export interface ReadSignalOptions {
  time?: string | number;
  /** The real part. Without `imag` the signal is this column alone, real or complex. */
  value?: string | number;
  imag?: string | number;
  /** The phase, in place of `imag`. `value` is then the magnitude, or the power if it is named so. */
  angle?: string | number;
  angleUnit?: AngleUnit;
  /** The same for a second signal. */
  value2?: string | number;
  imag2?: string | number;
  /**
   * Demands a second signal: the polarisation `q2`, or `r` of the AKNS system. By default `q2` is
   * read if the file names it, unless `value` chooses the signal.
   */
  companion?: Companion;
  /** The time step, in place of a column of times. */
  dt?: number;
  /** With `dt` or the file's own step, the time of the first sample. The default is the file's, or 0. */
  t0?: number;
  /** Interpolates samples at uneven times, with a warning, where they would be refused. */
  resample?: boolean;
}

type Title = string | number;

export interface SignalFromFile extends StoredSignal {
  r?: ComplexArray;
  /** Present if a file of JSON says that the signal is one of the defocusing equation. */
  kappa?: -1;
  /** The columns that were read: each one's name if it has one, else its number from 1. In JSON, the field `q`. */
  columns: PartTitles & Partial<Record<'time' | 'value2' | 'imag2', Title>>;
}

const OPTIONS = [
  ...['time', 'value', 'imag', 'angle', 'angleUnit', 'value2', 'imag2'],
  ...['companion', 'dt', 't0', 'resample'],
];

/**
 * Reads a signal from delimited text, JSON, or a binary file that `openFile` has opened. Where the file
 * could mean two things, it is refused.
 */
export function readSignal(bytes: Uint8Array, options: ReadSignalOptions = {}): SignalFromFile {
  checkOptionNames(options, OPTIONS);
  const { companion, angleUnit } = options;
  if (companion !== undefined) checkChoice('companion', companion, ['q2', 'r']);
  if (angleUnit !== undefined) checkChoice('--angle-unit', angleUnit, ['rad', 'deg']);
  checkTimeWishes(options);
  const isDocument = isJson(bytes);
  const contents = contentsOf(bytes);
  if (isDocument && !(contents && options.value !== undefined)) return fromJson(bytes, options);
  const signal = fromTable(bytes, options);
  if (!contents || contents.text('format') !== SIGNAL_FORMAT.format) return signal;
  const timeUnit = TIME_UNITS.find((unit) => unit === contents.text('timeUnit'));
  return {
    ...signal,
    ...(contents.text('units') === 'fibre' && { units: 'fibre' }),
    ...(options.dt === undefined && { timeUnit }),
    valueUnit: contents.text('valueUnit'),
  };
}

function fromJson(bytes: Uint8Array, { companion, ...options }: ReadSignalOptions): SignalFromFile {
  const root = parseJson(bytes);
  const signal = signalDocumentOf(root);
  refuseOptions(options, 'a table, but the file is JSON');
  if (companion && root.get(companion).kind === 'absent') {
    refuseFile(
      `The file has no ${companion}. Add that field, or give a formula with --${companion}.`,
    );
  }
  const second = companion ?? (signal.q2 && 'q2');
  return {
    ...signal,
    ...(root.get('kappa').summary === '-1' && { kappa: -1 }),
    ...(companion === 'r' && { r: root.get('r').complexes(signal.q.re.length) }),
    columns: { value: 'q', ...(second && { value2: second }) },
  };
}
