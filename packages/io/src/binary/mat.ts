/** MATLAB's level 5 files, which versions 5 to 7 write, after MathWorks' "MAT-File Format". */
import { LIMITS } from '@nft/core/internal';
import { Bytes, widthOf } from './bytes.js';
import { adler32, inflateStart, verified } from './inflate.js';
import {
  CLASS,
  ELEMENT,
  FLAG,
  MAT_HEADER_LENGTH,
  NUMERIC_CLASSES,
  OBJECT_FAULT,
  SPARSE_FAULT,
} from './mat-codes.js';
import {
  checkNesting,
  LONGEST_TEXT,
  once,
  refuseDamaged,
  refuseUnpacked,
  sizeOf,
  type Contents,
  type NumberAt,
  type Variable,
} from './variable.js';

interface Element {
  type: number;
  data: Bytes;
  /** Where the next one starts. */
  end: number;
}

/** The body of an array. Its `head` is enough to list it, so that the `whole` may stay packed. */
interface Body {
  size: number;
  head: Bytes;
  whole: () => Bytes;
}

interface Walk {
  variables: Variable[];
  visited: number;
}

/** Room for the flags, the dimensions and a name. */
const HEAD_LENGTH = 512;

export function readMat(file: Uint8Array): Contents {
  const bytes = new Bytes(file, file[126] === 'I'.charCodeAt(0));
  if (bytes.get('uint16', 124) !== 0x100) refuseDamaged('its header names no known version');
  const bodies: Body[] = [];
  for (let at = MAT_HEADER_LENGTH; at < bytes.length;) {
    const { type, data, end } = elementAt(bytes, at);
    if (type === ELEMENT.matrix) bodies.push(plain(data));
    else if (type === ELEMENT.compressed) bodies.push(packed(data));
    else refuseDamaged('it holds something that is no variable');
    checkNesting(bodies.length, 0);
    at = end;
  }
  if (bodies.reduce((sum, { size }) => sum + size, 0) > LIMITS.fileBytes) refuseUnpacked();
  const walk: Walk = { variables: [], visited: 0 };
  for (const body of bodies) visit(body, undefined, 0, walk);
  return { format: 'MATLAB .mat, version 5 to 7', variables: walk.variables };
}

function elementAt(bytes: Bytes, at: number): Element {
  const tag = bytes.get('uint32', at);
  // Up to four bytes of data share eight with their tag.
  if (tag > 0xffff)
    return { type: tag & 0xffff, data: bytes.part(at + 4, tag >>> 16), end: at + 8 };
  const size = bytes.get('uint32', at + 4);
  const padded = tag === ELEMENT.compressed ? size : 8 * Math.ceil(size / 8);
  return { type: tag, data: bytes.part(at + 8, size), end: at + 8 + padded };
}

function plain(data: Bytes): Body {
  return { size: data.length, head: data, whole: () => data };
}

/** A zlib stream: two bytes, deflated data, and a checksum. */
function packed(stream: Bytes): Body {
  const deflated = stream.part(2, stream.length - 6).data;
  const sum = new Bytes(stream.data, false).get('uint32', stream.length - 4);
  const start = new Bytes(inflateStart(deflated, HEAD_LENGTH), stream.isLittleEndian);
  if (start.get('uint32', 0) !== ELEMENT.matrix) refuseDamaged('a packed variable is no array');
  const size = start.get('uint32', 4);
  const whole = once(() => {
    // Writers differ in whether they pad the last element, and in whether they count that.
    const data = inflateStart(deflated, size + 16);
    verified(data, data.length, adler32(data) === sum);
    return new Bytes(data.subarray(8), stream.isLittleEndian);
  });
  return { size, head: start.part(8), whole };
}

/** Within a struct or a cell, an array has no name of its own, and is given its `path`. */
function visit(body: Body, given: string | undefined, depth: number, walk: Walk): void {
  checkNesting(++walk.visited, depth);
  if (body.size === 0) return;
  const flagsElement = elementAt(body.head, 0);
  const flags = flagsElement.data.get('uint32', 0);
  const kind = flags & 0xff;
  const dimensions = elementAt(body.head, flagsElement.end);
  const name = kind === CLASS.opaque ? dimensions : elementAt(body.head, dimensions.end);
  const path = given ?? name.data.text();
  // The one without a name holds the insides of objects.
  if (path === '') return;
  const length = kind === CLASS.opaque ? 0 : Math.min(64, dimensions.data.length >> 2);
  const shape = Array.from({ length }, (_, n) => dimensions.data.get('uint32', 4 * n));
  const count = sizeOf(shape);
  const add = (rest: Omit<Variable, 'path' | 'shape'>, size: number[] = shape): void => {
    walk.variables.push({ path, shape: size, isColumnMajor: true, ...rest });
  };

  const type = NUMERIC_CLASSES[kind - CLASS.double];
  if (type) {
    if (count > body.size) refuseDamaged('an array is shorter than its dimensions say');
    const isComplex = (flags & FLAG.complex) !== 0;
    add({
      type: flags & FLAG.logical ? 'logical' : isComplex ? `complex ${type}` : type,
      isComplex,
      numbers: () => {
        const real = elementAt(body.whole(), name.end);
        const imaginary = isComplex ? elementAt(body.whole(), real.end) : undefined;
        return { re: numbersIn(real, count), im: imaginary && numbersIn(imaginary, count) };
      },
    });
  } else if (kind === CLASS.char) {
    const texts = (): string[] =>
      count === 0 || body.size > 4 * LONGEST_TEXT
        ? ['']
        : linesIn(elementAt(body.whole(), name.end), shape[0]);
    add({ type: 'text', texts }, shape[0] > 1 ? [shape[0]] : []);
  } else if (kind === CLASS.cell || kind === CLASS.struct) {
    visitMembers(body.whole().part(name.end), { path, count, kind }, depth, walk);
  } else if (kind === CLASS.sparse) add({ type: 'sparse', fault: SPARSE_FAULT });
  else add({ type: 'object', fault: OBJECT_FAULT });
}

function visitMembers(
  bytes: Bytes,
  { path, count, kind }: { path: string; count: number; kind: number },
  depth: number,
  walk: Walk,
): void {
  let at = 0;
  const next = (): Element => {
    const element = elementAt(bytes, at);
    at = element.end;
    return element;
  };
  const visitNext = (memberPath: string): void => {
    const { type, data } = next();
    if (type !== ELEMENT.matrix) refuseDamaged('a struct or a cell holds what is no array');
    visit(plain(data), memberPath, depth + 1, walk);
  };
  if (kind === CLASS.cell) {
    for (let n = 1; n <= count; n++) visitNext(`${path}{${n}}`);
    return;
  }
  const width = next().data.get('uint32', 0);
  const names = next().data;
  if (width === 0 || names.length < width) return;
  for (let n = 1; n <= count; n++) {
    const owner = count === 1 ? path : `${path}(${n})`;
    for (let start = 0; start + width <= names.length; start += width) {
      visitNext(`${owner}.${names.text(start, Math.min(width, 256))}`);
    }
  }
}

/** MATLAB stores doubles in a narrower type if that loses nothing. */
function numbersIn({ type, data }: Element, count: number): NumberAt {
  const stored = NUMERIC_CLASSES.find((name) => ELEMENT[name as keyof typeof ELEMENT] === type);
  if (!stored || data.length !== count * widthOf(stored)) {
    refuseDamaged('the numbers of an array do not match its dimensions');
  }
  return data.numbers(stored);
}

/** The rows of a matrix of characters. */
function linesIn({ type, data }: Element, rows: number): string[] {
  const isWide = type === ELEMENT.uint16 || type === ELEMENT.utf16;
  const codeAt = data.numbers('uint16');
  const characters = isWide
    ? Array.from({ length: data.length >> 1 }, (_, n) => String.fromCharCode(codeAt(n)))
    : [...data.text()];
  const lines = Array.from({ length: Math.min(rows, characters.length) }, () => '');
  characters.forEach((character, n) => (lines[n % lines.length] += character));
  return lines.map((line) => line.trimEnd());
}
