/** Pairs in JSON: [first, second], each a complex number. A list has one pair for each ξ. */
import { complexArray, type Complex, type ComplexArray, type Pair } from '@nft/core';
import { setAt } from '@nft/core/internal';
import { refuseFile } from '../file.js';
import type { Field } from '../json/field.js';

/** Whether a constant is a pair. Two plain numbers are one complex number, unless a pair is expected. */
export function isPair(field: Field): boolean {
  return field.kind === 'array' && field.items().some(({ kind }) => kind === 'array');
}

export function pairOf(field: Field, ifNull?: Complex): Pair<Complex> {
  const items = field.kind === 'array' ? field.items() : [];
  if (items.length !== 2) field.refuse('a pair of complex numbers, [[re, im], [re, im]]');
  return [items[0].complex(ifNull), items[1].complex(ifNull)];
}

export function pairsOf(field: Field, length: number, ifNull?: Complex): Pair<ComplexArray> {
  const items = field.items();
  if (items.length !== length) {
    refuseFile(`${field.path} has ${items.length} pairs, but needs ${length}.`);
  }
  const pairs = [complexArray(length), complexArray(length)] as const;
  items.forEach((item, n) => pairOf(item, ifNull).forEach((z, i) => setAt(pairs[i], n, z)));
  return pairs;
}
