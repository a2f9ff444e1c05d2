/** NumPy's .npy, versions 1 to 3, as numpy.lib.format describes it. */
import { describe } from '@nft/core/internal';
import { refuseFile } from '../file.js';
import { Bytes, numberType } from './bytes.js';
import { joinPath, LONGEST_TEXT, refuseDamaged, sizeOf, type Variable } from './variable.js';

export const LONGEST_HEADER = 2 ** 16;

/** A plain array has one, without a name. A structured array has one for each of its fields. */
interface Member {
  name: string;
  kind: string;
  /** In bytes. */
  width: number;
  isLittleEndian: boolean;
}

/** The length of the whole header, from its first 12 bytes. */
export function headerLength(start: Uint8Array): number {
  const bytes = new Bytes(start);
  if (bytes.text(1, 5) !== 'NUMPY') refuseDamaged('an array has no NumPy header');
  const version = bytes.get('uint8', 6);
  if (version < 1 || version > 3) {
    refuseFile(`The array is in version ${version} of .npy, but only 1 to 3 are known.`);
  }
  const length = version === 1 ? 10 + bytes.get('uint16', 8) : 12 + bytes.get('uint32', 8);
  return length <= LONGEST_HEADER ? length : refuseDamaged('its header is far too long');
}

/** `head` holds the header at least. The `whole` file, of `size` bytes, is asked for when it is needed. */
export function npyVariables(
  path: string,
  head: Uint8Array,
  size: number,
  whole: () => Uint8Array,
): Variable[] {
  const start = headerLength(head);
  const header = new Bytes(head).part(0, start).text(head[6] === 1 ? 10 : 12);
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(header)?.[1];
  const lengths = /['"]shape['"]\s*:\s*\(([\dL,\s]*)\)/.exec(header)?.[1];
  const descr = /['"]descr['"]\s*:\s*(\[.*\]|['"][^'"]*['"])/s.exec(header)?.[1];
  if (!order || lengths === undefined || !descr) refuseDamaged('its header cannot be read');
  const shape = lengths.match(/\d+/g)?.map(Number) ?? [];
  if (/['"][|<>]?O\d*['"]\s*(?:\)|$)/.test(descr)) {
    const fault =
      'is an object array, which holds pickled Python and is never unpacked. Save it with dtype=float or complex';
    return [{ path, shape, type: 'object', fault }];
  }
  const members = membersOf(descr);
  if (!members) {
    const fault = `has the type ${describe(descr)}. Save it with dtype=float or complex`;
    return [{ path, shape, type: 'records', fault }];
  }
  const stride = members.reduce((sum, { width }) => sum + width, 0);
  const expected = start + sizeOf(shape) * stride;
  if (!(expected <= size)) refuseDamaged(`it has ${size} bytes where its header needs ${expected}`);
  if (expected < size) {
    refuseFile(
      `The array is followed by ${size - expected} more bytes, as after several calls of numpy.save on one file. Save one array, or use numpy.savez.`,
    );
  }

  let offset = start;
  return members.map((member) => {
    const at = offset;
    offset += member.width;
    const data = (): Bytes => new Bytes(whole().subarray(at), member.isLittleEndian);
    return {
      path: member.name ? joinPath(path, member.name) : path,
      shape,
      isColumnMajor: order === 'True',
      ...accessOf(member, data, stride, sizeOf(shape)),
    };
  });
}

function membersOf(descr: string): Member[] | undefined {
  const FIELD = /\(\s*u?['"]([^'"]*)['"]\s*,\s*['"]([^'"]*)['"]\s*\)/g;
  const isStructured = descr.startsWith('[');
  if (isStructured && /[^[\],\s]/.test(descr.replace(FIELD, ''))) return undefined;
  const fields = isStructured
    ? [...descr.matchAll(FIELD)].map(([, name, code]) => [name, code])
    : [['', descr.slice(1, -1)]];
  const members: Member[] = [];
  for (const [name, code] of fields) {
    const [, order, kind, size] = /^([<>|=]?)([a-zA-Z])([1-9]\d*)(?:\[\w+\])?$/.exec(code) ?? [];
    if (!kind) return undefined;
    const width = Number(size) * (kind === 'U' ? 4 : 1);
    members.push({ name, kind, width, isLittleEndian: order !== '>' });
  }
  return members.length > 0 ? members : undefined;
}

function accessOf(
  { kind, width }: Member,
  data: () => Bytes,
  stride: number,
  count: number,
): Omit<Variable, 'path' | 'shape'> {
  if (kind === 'U' || kind === 'S') {
    const textAt = (_: unknown, n: number): string =>
      kind === 'S' ? data().text(n * stride, width) : fromUtf32(data().part(n * stride, width));
    const isShort = count * width <= 4 * LONGEST_TEXT;
    return { type: 'text', texts: () => (isShort ? Array.from({ length: count }, textAt) : []) };
  }
  const isComplex = kind === 'c';
  const type = isComplex
    ? numberType('f', 4 * width)
    : numberType(kind === 'b' ? 'u' : kind, 8 * width);
  if (!type) {
    const name = /m/i.test(kind) ? 'dates or durations' : `values of the type ${kind}${width}`;
    return { type: 'other', fault: `holds ${name}. Save it with dtype=float or complex` };
  }
  return {
    type: kind === 'b' ? 'logical' : isComplex ? `complex ${type}` : type,
    isComplex,
    numbers: () => ({
      re: data().numbers(type, 0, stride),
      im: isComplex ? data().numbers(type, width / 2, stride) : undefined,
    }),
  };
}

function fromUtf32(bytes: Bytes): string {
  const pointAt = bytes.numbers('uint32');
  let text = '';
  for (let n = 0; 4 * n < bytes.length && pointAt(n) > 0; n++) {
    text += String.fromCodePoint(Math.min(pointAt(n), 0x10ffff));
  }
  return text;
}
