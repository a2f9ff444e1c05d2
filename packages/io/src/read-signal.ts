import { NftError } from '@nft/core';
import { checkFinite, checkOptionNames, checkSignal } from '@nft/core/internal';
import { refuseFile, refuseOptions } from './file.js';
import { isJson, parseJson } from './json/field.js';
import { signalDocumentOf, type StoredSignal } from './signal/json.js';
import { chooseColumns } from './table/choose-columns.js';
import { titleOf } from './table/table.js';
import { evenAxis, type Axis } from './table/time-axis.js';
import { openDelimited } from './text/delimited.js';

/** A column is given by its name, or by its number from 1. Messages spell these as flags: --time. */
export interface ReadSignalOptions {
  time?: string | number;
  /** The real part. Without `imag` the signal is this column alone. */
  value?: string | number;
  imag?: string | number;
  /** The time step, in place of a column of times. */
  dt?: number;
  /** With `dt`, the time of the first sample. The default is 0. */
  t0?: number;
}

export interface SignalFromFile extends StoredSignal {
  /** The columns that were read: each one's name if it has one, else its number from 1. In JSON, the field `q`. */
  columns: { time?: string | number; value: string | number; imag?: string | number };
}

/** Reads a signal from delimited text or JSON. Where the file could mean two things, it is refused. */
export function readSignal(bytes: Uint8Array, options: ReadSignalOptions = {}): SignalFromFile {
  checkOptionNames(options, ['time', 'value', 'imag', 'dt', 't0']);
  const givenAxis = axisOf(options);
  if (isJson(bytes)) return fromJson(bytes, options);
  const table = openDelimited(bytes, givenAxis !== undefined);
  const { time, value, imag } = chooseColumns(table, options, !givenAxis);
  const chosen = [time, value, imag].filter((column) => column !== undefined);
  const { values, emptyRow, placeOf } = table.read(chosen);
  if (emptyRow && !time) {
    refuseFile(
      `${emptyRow} is empty. Without times, that may be a missing sample: fill it in, or delete the line.`,
    );
  }
  const [re, im = new Float64Array(re.length)] = values.slice(time ? 1 : 0);
  return {
    ...checkSignal({ q: { re, im }, ...(givenAxis ?? evenAxis(values[0], placeOf)) }),
    columns: { time: time && titleOf(time), value: titleOf(value), imag: imag && titleOf(imag) },
  };
}

function fromJson(bytes: Uint8Array, options: ReadSignalOptions): SignalFromFile {
  const signal = signalDocumentOf(parseJson(bytes));
  refuseOptions(options, 'a table, but the file is JSON');
  return { ...signal, columns: { value: 'q' } };
}

function axisOf({ time, dt, t0 }: ReadSignalOptions): Axis | undefined {
  const refuse = (message: string): never => {
    throw new NftError('invalid-option', message);
  };
  if (dt === undefined) {
    return t0 === undefined ? undefined : refuse('--t0 needs --dt: together they give the times.');
  }
  if (time !== undefined) refuse('--time and --dt both give the times. Leave one out.');
  if (checkFinite('--dt', dt) <= 0) refuse(`--dt, the time step, must be above 0, not ${dt}.`);
  return { t0: checkFinite('--t0', t0 ?? 0), dt };
}
