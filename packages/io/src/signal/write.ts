import { checkChoice, checkSignal } from '@nft/core/internal';
import { stringify } from '../json/stringify.js';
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
  const write = checkChoice('format', format, ['json', 'csv']) === 'json' ? jsonText : csvLines;
  const checked = { ...signal, ...checkSignal(signal) };
  return { [Symbol.iterator]: () => encode(write(checked)) };
}

function* jsonText(signal: StoredSignal): Generator<string> {
  const { t0, dt, method, errorEstimate, warnings = [], q } = signal;
  // The samples come last, so that the top of the file can be read by eye.
  yield* stringify({ ...SIGNAL_FORMAT, t0, dt, method, errorEstimate, warnings, q });
  yield '\n';
}

function* csvLines({ q, t0, dt }: StoredSignal): Generator<string> {
  yield 't,re,im\n';
  for (let n = 0; n < q.re.length; n++) yield `${t0 + n * dt},${q.re[n]},${q.im[n]}\n`;
}
