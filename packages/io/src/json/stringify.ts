/**
 * JSON as a stream of short strings. A complex number becomes [re, im], numbers keep every digit,
 * and what is not finite becomes null.
 */
import type { Complex, ComplexArray, Pair } from '@nft/core';
import { encode } from '../text/encoding.js';

/** The bytes of a file of JSON, with the document behind them, from which other formats are made. */
export interface JsonFile extends Iterable<Uint8Array> {
  document: object;
}

export function jsonFile(document: object): JsonFile {
  function* text(): Generator<string> {
    yield* stringify(document);
    yield '\n';
  }
  return { document, [Symbol.iterator]: () => encode(text()) };
}

/** Two arrays, to be written as one list of pairs. */
export class Zipped {
  constructor(readonly arrays: Pair<ComplexArray>) {}
}

export function* stringify(value: unknown, indent: string = ''): Generator<string> {
  if (typeof value === 'number') yield numberText(value);
  else if (typeof value !== 'object' || value === null) yield JSON.stringify(value);
  else if (value instanceof Float64Array) yield* list(value.length, (n) => numberText(value[n]));
  else if (isComplex(value)) yield complexText(value.re, value.im);
  else if (isComplexArray(value)) {
    yield* list(value.re.length, (n) => complexText(value.re[n], value.im[n]));
  } else if (value instanceof Zipped) {
    const textsAt = (n: number): string[] =>
      value.arrays.map(({ re, im }) => complexText(re[n], im[n]));
    yield* list(value.arrays[0].re.length, (n) => `[${textsAt(n).join(', ')}]`);
  } else if (Array.isArray(value)) {
    const items = value.map((item): Member => ['', item]);
    yield* block('[', items, ']', indent);
  } else {
    const members = Object.entries(value)
      .filter(([, member]) => member !== undefined)
      .map(([key, member]): Member => [`${JSON.stringify(key)}: `, member]);
    yield* block('{', members, '}', indent);
  }
}

type Member = [prefix: string, value: unknown];

function* block(open: string, members: Member[], close: string, indent: string): Generator<string> {
  yield open;
  for (const [n, [prefix, value]] of members.entries()) {
    yield `${n > 0 ? ',' : ''}\n${indent}  ${prefix}`;
    yield* stringify(value, `${indent}  `);
  }
  yield members.length > 0 ? `\n${indent}${close}` : close;
}

const BATCH = 1024;

function* list(length: number, textAt: (n: number) => string): Generator<string> {
  yield '[';
  for (let start = 0; start < length; start += BATCH) {
    const batch = Array.from({ length: Math.min(BATCH, length - start) }, (_, n) =>
      textAt(start + n),
    );
    yield (start > 0 ? ', ' : '') + batch.join(', ');
  }
  yield ']';
}

function numberText(value: number): string {
  if (!Number.isFinite(value)) return 'null';
  // The sign of zero decides between the phases π and −π.
  return Object.is(value, -0) ? '-0.0' : String(value);
}

function complexText(re: number, im: number): string {
  const isFinite = Number.isFinite(re) && Number.isFinite(im);
  return isFinite ? `[${numberText(re)}, ${numberText(im)}]` : 'null';
}

export function isComplex(value: object): value is Complex {
  return 're' in value && typeof value.re === 'number';
}

export function isComplexArray(value: object): value is ComplexArray {
  return 're' in value && value.re instanceof Float64Array;
}
