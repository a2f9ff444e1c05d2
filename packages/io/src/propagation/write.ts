/** A signal that has travelled, with its snapshots. It is an nft-signal with further fields. */
import type { ComplexArray } from '@nft/core';
import { checkChoice, checkFinite } from '@nft/core/internal';
import { jsonFile } from '../json/stringify.js';
import type { StoredSignal } from '../signal/json.js';
import {
  checkStored,
  csvHeader,
  csvRows,
  signalDocument,
  writeSignal,
  type SignalFormat,
} from '../signal/write.js';
import { encode } from '../text/encoding.js';

/** The field at one distance, on the time axis of the signal. */
export interface StoredSnapshot {
  distance: number;
  q: ComplexArray;
  q2?: ComplexArray;
}

export interface StoredPropagation extends StoredSignal {
  /** Where `q` is. */
  distance?: number;
  snapshots?: readonly StoredSnapshot[];
  /** Further fields for the top level of the JSON, such as `kappa` and `invariants`. */
  details?: object;
}

/**
 * As `writeSignal`. With snapshots, CSV starts each row with the distance z and holds a block of
 * rows for each. The last block is the signal itself, and is the one that `readSignal` reads.
 */
export function writePropagation(
  result: StoredPropagation,
  format: SignalFormat = 'json',
): Iterable<Uint8Array> {
  const isJson = checkChoice('format', format, ['json', 'csv']) === 'json';
  if (format === 'csv' && !result.snapshots?.length) return writeSignal(result, format);
  const checked = checkStored(result);
  for (const { distance, q, q2 } of result.snapshots ?? []) {
    checkFinite('The distance of a snapshot', distance);
    checkStored({ ...checked, q, q2 });
  }
  if (isJson) return jsonFile(documentOf(checked));
  return { [Symbol.iterator]: () => encode(csvLines(checked)) };
}

function documentOf(result: StoredPropagation): object {
  const { distance, details, snapshots } = result;
  return {
    ...signalDocument(result, { distance, ...details }),
    snapshots: snapshots?.length ? snapshots : undefined,
  };
}

function* csvLines(result: StoredPropagation): Generator<string> {
  const { t0, dt, distance, snapshots = [] } = result;
  const others = snapshots.filter((one) => one.distance !== distance);
  yield `z,${csvHeader(result)}`;
  for (const one of distance === undefined ? others : [...others, result]) {
    yield* csvRows({ t0, dt, q: one.q, q2: one.q2 }, `${one.distance},`);
  }
}
