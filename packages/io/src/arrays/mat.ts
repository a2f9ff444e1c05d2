/** Writes MATLAB's level 5 format, not compressed. Records become structs, and vectors columns. */
import { utf8 } from '../binary/bytes.js';
import { CLASS, ELEMENT, FLAG, MAT_HEADER_LENGTH } from '../binary/mat-codes.js';
import { doubles, integers } from './pieces.js';
import type { Branch, NumberLeaf, TextLeaf, Tree } from './tree.js';

/** Its size must be written before its bytes are made. */
interface Element {
  size: number;
  pieces: () => Iterable<Uint8Array>;
}

export function* matPieces(tree: Branch): Generator<Uint8Array> {
  const header = new Uint8Array(MAT_HEADER_LENGTH);
  header.set(utf8('MATLAB 5.0 MAT-file, written by nft'.padEnd(116)));
  header.set([0, 1, ...utf8('IM')], 124);
  yield header;
  for (const [name, member] of tree) yield* arrayOf(member, name).pieces();
}

function element(type: number, parts: Element[]): Element {
  const size = parts.reduce((sum, part) => sum + part.size, 0);
  const padding = (8 - (size % 8)) % 8;
  return {
    size: 8 + size + padding,
    *pieces(): Generator<Uint8Array> {
      yield integers([type, size], 4);
      for (const part of parts) yield* part.pieces();
      if (padding > 0) yield new Uint8Array(padding);
    },
  };
}

function plain(bytes: Uint8Array): Element {
  return { size: bytes.length, pieces: () => [bytes] };
}

function matrix(flags: number, shape: number[], name: string, parts: Element[]): Element {
  return element(ELEMENT.matrix, [
    element(ELEMENT.uint32, [plain(integers([flags, 0], 4))]),
    element(ELEMENT.int32, [plain(integers(shape.length < 2 ? [shape[0] ?? 1, 1] : shape, 4))]),
    element(ELEMENT.int8, [plain(utf8(name))]),
    ...parts,
  ]);
}

function arrayOf(tree: Tree, name: string): Element {
  if (!(tree instanceof Map)) return 'texts' in tree ? characters(tree, name) : numbers(tree, name);
  const names = [...tree.keys()];
  const width = names.some(({ length }) => length > 31) ? 64 : 32;
  const table = names.map((field) => field.slice(0, width - 1).padEnd(width, '\0')).join('');
  return matrix(CLASS.struct, [1, 1], name, [
    // MATLAB expects this one in the short form, which has its size and type in one word.
    plain(integers([(4 << 16) | ELEMENT.int32, width], 4)),
    element(ELEMENT.int8, [plain(utf8(table))]),
    ...[...tree.values()].map((member) => arrayOf(member, '')),
  ]);
}

function numbers({ shape, re, im, isLogical }: NumberLeaf, name: string): Element {
  /** Where the nth number in MATLAB's order lies in ours. */
  const placeOf = (n: number): number => {
    let [rest, place] = [n, 0];
    for (const length of shape) {
      place = place * length + (rest % length);
      rest = Math.floor(rest / length);
    }
    return place;
  };
  if (isLogical) {
    const data = plain(Uint8Array.from(re, (_, n) => re[placeOf(n)]));
    return matrix(CLASS.uint8 | FLAG.logical, shape, name, [element(ELEMENT.uint8, [data])]);
  }
  const planes = (im ? [re, im] : [re]).map((plane) =>
    element(ELEMENT.float64, [
      { size: plane.byteLength, pieces: () => doubles(plane.length, (n) => plane[placeOf(n)]) },
    ]),
  );
  return matrix(CLASS.double | (im ? FLAG.complex : 0), shape, name, planes);
}

/** A row for each text, filled up with spaces. */
function characters({ texts }: TextLeaf, name: string): Element {
  const rows = texts.length;
  const width = texts.reduce((most, { length }) => Math.max(most, length), 0);
  const codes = new Uint16Array(rows * width).map((_, n) => {
    const code = texts[n % rows].charCodeAt(Math.floor(n / rows)) || 32;
    // Readers disagree on whether a pair of surrogates is one character or two.
    return code >= 0xd800 && code < 0xe000 ? 0xfffd : code;
  });
  const data = element(ELEMENT.utf16, [plain(integers(codes, 2))]);
  return matrix(CLASS.char, [rows, width], name, [data]);
}
