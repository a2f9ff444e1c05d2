/** A document as nested arrays. A list of records becomes a record of arrays, with a row for each item. */
import { NftError } from '@nft/core';
import { LIMITS } from '@nft/core/internal';
import { sizeOf } from '../binary/variable.js';
import { isComplex, isComplexArray, Zipped } from '../json/stringify.js';

/** The last index runs fastest. */
export interface NumberLeaf {
  shape: number[];
  re: Float64Array;
  im?: Float64Array;
  isLogical?: boolean;
}

export interface TextLeaf {
  shape: number[];
  texts: string[];
}

export type Leaf = NumberLeaf | TextLeaf;
export type Branch = Map<string, Tree>;
export type Tree = Leaf | Branch;

export function treeOf(document: object): Branch {
  const tree = nodeOf(withTimes(document)) as Branch;
  if (bytesIn(tree) <= LIMITS.fileBytes) return tree;
  throw new NftError(
    'limit-exceeded',
    'The result is above the limit of 1 GiB for .npz and .mat. Write it as CSV, or ask for fewer points.',
  );
}

/** A signal gets its times as well, ready to be plotted. */
function withTimes(document: { format?: string; t0?: number; dt?: number; q?: object }): object {
  const { format, t0 = 0, dt = 1, q } = document;
  if (format !== 'nft-signal' || !q || !isComplexArray(q)) return document;
  return { ...document, t: q.re.map((_, n) => t0 + n * dt) };
}

function bytesIn(tree: Tree): number {
  if (tree instanceof Map) return [...tree.values()].reduce((sum, one) => sum + bytesIn(one), 0);
  return 're' in tree ? tree.re.byteLength * (tree.im ? 2 : 1) : 0;
}

/** Undefined for null, which in a list becomes NaN. */
function nodeOf(value: unknown): Tree | undefined {
  if (typeof value === 'string') return { shape: [], texts: [value] };
  if (typeof value === 'number') return { shape: [], re: Float64Array.of(value) };
  if (typeof value === 'boolean')
    return { shape: [], re: Float64Array.of(+value), isLogical: true };
  if (typeof value !== 'object' || value === null) return undefined;
  if (ArrayBuffer.isView(value)) {
    const re = value instanceof Float64Array ? value : Float64Array.from(value as Int32Array);
    return { shape: [re.length], re };
  }
  if (isComplex(value)) {
    return { shape: [], re: Float64Array.of(value.re), im: Float64Array.of(value.im) };
  }
  if (isComplexArray(value)) return { shape: [value.re.length], re: value.re, im: value.im };
  if (value instanceof Zipped) {
    const { length } = value.arrays[0].re;
    const [re, im] = (['re', 'im'] as const).map((part) =>
      new Float64Array(2 * length).map((_, n) => value.arrays[n % 2][part][n >> 1]),
    );
    return { shape: [length, 2], re, im };
  }
  if (Array.isArray(value)) return stack(value.map(nodeOf));
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return new Map(members.map(([name, member]) => [name, nodeOf(member) ?? missing([])]));
}

function missing(shape: number[]): NumberLeaf {
  return { shape, re: new Float64Array(sizeOf(shape)).fill(NaN) };
}

function isAbsent(item?: Tree): boolean {
  return !item || ('re' in item && item.shape.length === 0 && !item.im && Number.isNaN(item.re[0]));
}

function stack(items: (Tree | undefined)[]): Tree {
  const present = items.filter((item): item is Tree => !isAbsent(item));
  if (present.length === 0) return missing([items.length]);
  if (present.every((item) => item instanceof Map)) {
    const names = new Set(present.flatMap((branch) => [...branch.keys()]));
    const column = (name: string): Tree =>
      stack(items.map((item) => (item instanceof Map ? item.get(name) : undefined)));
    return new Map([...names].map((name) => [name, column(name)]));
  }
  if (present.every((item) => 'texts' in item && item.shape.length === 0)) {
    const texts = items.map((item) => (item && 'texts' in item ? item.texts[0] : ''));
    return { shape: [items.length], texts };
  }
  const leaves = present.filter((item) => 're' in item);
  const isEven = leaves.every(({ shape }) => String(shape) === String(leaves[0].shape));
  if (leaves.length < present.length || !isEven) {
    return new Map(items.map((item, n) => [`item${n + 1}`, item ?? missing([])]));
  }
  const size = sizeOf(leaves[0].shape);
  const { shape, re } = missing([items.length, ...leaves[0].shape]);
  const im = leaves.some((leaf) => leaf.im) ? re.slice() : undefined;
  items.forEach((item, n) => {
    if (!item || !('re' in item) || isAbsent(item)) return;
    re.set(item.re, n * size);
    im?.set(item.im ?? new Float64Array(size), n * size);
  });
  const isLogical = leaves.length === items.length && leaves.every((leaf) => leaf.isLogical);
  return { shape, re, im, isLogical };
}
