import { NftError, type ComplexArray } from '@nft/core';
import { checkChoice, checkFinite, checkOptionNames, checkSignal } from '@nft/core/internal';
import { refuseFile, refuseOptions } from './file.js';
import { isJson, parseJson } from './json/field.js';
import { readLastBlock } from './propagation/blocks.js';
import { signalDocumentOf, type StoredSignal } from './signal/json.js';
import { chooseWithCompanion, type Companion } from './table/companion-columns.js';
import { titleOf, type Column } from './table/table.js';
import { evenAxis, type Axis } from './table/time-axis.js';
import { openDelimited } from './text/delimited.js';

/** A column is given by its name, or by its number from 1. Messages spell these as flags: --time. */
export interface ReadSignalOptions {
  time?: string | number;
  /** The real part. Without `imag` the signal is this column alone. */
  value?: string | number;
  imag?: string | number;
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
  /** With `dt`, the time of the first sample. The default is 0. */
  t0?: number;
}

type Title = string | number;

export interface SignalFromFile extends StoredSignal {
  r?: ComplexArray;
  /** The columns that were read: each one's name if it has one, else its number from 1. In JSON, the field `q`. */
  columns: { value: Title } & Partial<Record<'time' | 'imag' | 'value2' | 'imag2', Title>>;
}

/** Reads a signal from delimited text or JSON. Where the file could mean two things, it is refused. */
export function readSignal(bytes: Uint8Array, options: ReadSignalOptions = {}): SignalFromFile {
  checkOptionNames(options, ['time', 'value', 'imag', 'value2', 'imag2', 'companion', 'dt', 't0']);
  const { companion } = options;
  if (companion !== undefined) checkChoice('companion', companion, ['q2', 'r']);
  const givenAxis = axisOf(options);
  if (isJson(bytes)) return fromJson(bytes, options);
  const table = openDelimited(bytes, givenAxis !== undefined);
  const { time, value, imag, second } = chooseWithCompanion(table, options, !givenAxis, companion);
  const chosen = [time, value, imag, second?.value, second?.imag].filter(
    (column) => column !== undefined,
  );
  const { values, emptyRow, placeOf } = readLastBlock(table, chosen, time);
  if (emptyRow && !time) {
    refuseFile(
      `${emptyRow} is empty. Without times, that may be a missing sample: fill it in, or delete the line.`,
    );
  }
  const plane = (column?: Column): Float64Array =>
    column ? values[chosen.indexOf(column)] : new Float64Array(values[0].length);
  const q = { re: plane(value), im: plane(imag) };
  return {
    ...checkSignal({ q, ...(givenAxis ?? evenAxis(values[0], placeOf)) }),
    ...(second && { [companion ?? 'q2']: { re: plane(second.value), im: plane(second.imag) } }),
    columns: {
      time: time && titleOf(time),
      value: titleOf(value),
      imag: imag && titleOf(imag),
      ...(second && { value2: titleOf(second.value), imag2: second.imag && titleOf(second.imag) }),
    },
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
    ...(companion === 'r' && { r: root.get('r').complexes(signal.q.re.length) }),
    columns: { value: 'q', ...(second && { value2: second }) },
  };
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
