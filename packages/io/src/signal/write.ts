import type { ComplexArray } from '@nft/core';
import { checkChoice, checkCompanion, checkSignal } from '@nft/core/internal';
import { jsonFile } from '../json/stringify.js';
import { encode } from '../text/encoding.js';
import { SIGNAL_FORMAT, type StoredSignal } from './json.js';

export type SignalFormat = 'json' | 'csv';

/**
 * The bytes of a file, in pieces that are made as they are taken. JSON holds everything; CSV holds
 * the times and the samples. Both keep every digit.
 */
export function writeSignal(
  signal: StoredSignal,
  format: SignalFormat = 'json',
): Iterable<Uint8Array> {
  const isJson = checkChoice('format', format, ['json', 'csv']) === 'json';
  const checked = checkStored(signal);
  if (isJson) return jsonFile(signalDocument(checked));
  return { [Symbol.iterator]: () => encode(csvLines(checked)) };
}

export function checkStored<T extends StoredSignal>(signal: T): T {
  const first = checkSignal(signal);
  const { q2 } = signal;
  return { ...signal, ...first, q2: q2 && checkCompanion('q2', q2, first) };
}

/** `details` are further fields, which stand before the samples. */
export function signalDocument(signal: StoredSignal, details: object = {}): object {
  const { t0, dt, units, method, errorEstimate, warnings = [], q, q2 } = signal;
  const { timeUnit, valueUnit } = signal;
  // The samples come last, so that the top of the file can be read by eye.
  return {
    ...SIGNAL_FORMAT,
    t0,
    dt,
    units,
    timeUnit,
    valueUnit,
    method,
    errorEstimate,
    warnings,
    ...details,
    q,
    q2,
  };
}

function* csvLines(signal: StoredSignal): Generator<string> {
  yield csvHeader(signal);
  yield* csvRows(signal);
}

export function csvHeader({ q2, timeUnit, valueUnit }: StoredSignal): string {
  const named = (name: string, unit?: string): string =>
    unit && /^[√\w]+$/.test(unit) ? `${name} (${unit})` : name;
  const parts = ['re', 'im', ...(q2 ? ['re2', 'im2'] : [])].map((name) => named(name, valueUnit));
  return `${named('t', timeUnit)},${parts.join(',')}\n`;
}

export function* csvRows({ q, q2, t0, dt }: StoredSignal, prefix: string = ''): Generator<string> {
  const cells = (values: ComplexArray | undefined, n: number): string =>
    values ? `,${values.re[n]},${values.im[n]}` : '';
  for (let n = 0; n < q.re.length; n++) {
    yield `${prefix}${t0 + n * dt}${cells(q, n)}${cells(q2, n)}\n`;
  }
}
