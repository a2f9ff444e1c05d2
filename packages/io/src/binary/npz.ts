/** NumPy's .npz: a zip archive of .npy files. Offsets are those of PKWARE's APPNOTE, section 4.3. */
import { LIMITS } from '@nft/core/internal';
import { refuseFile } from '../file.js';
import { Bytes } from './bytes.js';
import { crc32, inflateStart, verified } from './inflate.js';
import { headerLength, npyVariables } from './npy.js';
import {
  checkNesting,
  once,
  refuseDamaged,
  refuseUnpacked,
  type Contents,
  type Variable,
} from './variable.js';

interface Entry {
  name: string;
  isEncrypted: boolean;
  method: number;
  crc: number;
  packedSize: number;
  size: number;
  offset: number;
}

const SIGNATURE = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50, locator: 0x07064b50 };
const [STORED, DEFLATED] = [0, 8];
const IN_ZIP64 = 0xffffffff;

export function readNpz(file: Uint8Array): Contents {
  const bytes = new Bytes(file);
  const entries = entriesOf(bytes);
  if (entries.reduce((sum, { size }) => sum + size, 0) > LIMITS.fileBytes) refuseUnpacked();
  const arrays = entries.filter(({ name }) => name.endsWith('.npy') && !/^__MACOSX/.test(name));
  if (arrays.length === 0) {
    refuseFile(
      'The file is a zip archive without NumPy arrays. Unpack it; or, if it is a workbook such as .xlsx, save the sheet as CSV.',
    );
  }
  return { format: 'NumPy .npz', variables: arrays.flatMap((entry) => variablesOf(bytes, entry)) };
}

function variablesOf(bytes: Bytes, entry: Entry): Variable[] {
  const { offset, method, size } = entry;
  if (entry.isEncrypted || (method !== STORED && method !== DEFLATED)) {
    refuseFile('The archive is encrypted or packed in an unusual way. Save it with numpy.savez.');
  }
  if (bytes.get('uint32', offset) !== SIGNATURE.local)
    refuseDamaged('an array is not in its place');
  const start = offset + 30 + bytes.get('uint16', offset + 26) + bytes.get('uint16', offset + 28);
  const packed = bytes.part(start, entry.packedSize).data;
  const first = (length: number): Uint8Array =>
    method === STORED ? packed.subarray(0, length) : inflateStart(packed, length);
  const whole = once(() => {
    const data = first(size);
    return verified(data, size, crc32(data) === entry.crc);
  });
  return npyVariables(entry.name.slice(0, -4), first(headerLength(first(12))), size, whole);
}

function entriesOf(bytes: Bytes): Entry[] {
  // A comment of up to 65535 bytes may follow the last record.
  let end = bytes.length - 22;
  const earliest = Math.max(0, end - 65535);
  while (end >= earliest && bytes.get('uint32', end) !== SIGNATURE.end) end--;
  if (end < earliest) refuseDamaged('the archive lacks its table of contents');
  let [count, at] = [bytes.get('uint16', end + 10), bytes.get('uint32', end + 16)];
  if (end >= 20 && bytes.get('uint32', end - 20) === SIGNATURE.locator) {
    const record = bytes.get('uint64', end - 12);
    [count, at] = [bytes.get('uint64', record + 32), bytes.get('uint64', record + 48)];
  }
  checkNesting(count, 0);
  return Array.from({ length: count }, () => {
    const record = bytes.part(at);
    if (record.get('uint32', 0) !== SIGNATURE.central) refuseDamaged('its contents cannot be read');
    const [name, extra, comment] = [28, 30, 32].map((place) => record.get('uint16', place));
    at += 46 + name + extra + comment;
    const wide = zip64Values(record.part(46 + name, extra));
    const [size, packedSize, offset] = [24, 20, 42]
      .map((place) => record.get('uint32', place))
      .map((value) => (value === IN_ZIP64 ? (wide.shift() ?? value) : value));
    return {
      name: record.text(46, name),
      isEncrypted: (record.get('uint16', 8) & 1) === 1,
      method: record.get('uint16', 10),
      crc: record.get('uint32', 16),
      ...{ size, packedSize, offset },
    };
  });
}

function zip64Values(extra: Bytes): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.get('uint16', at + 2)) {
    if (extra.get('uint16', at) !== 1) continue;
    const length = extra.get('uint16', at + 2) >> 3;
    return Array.from({ length }, (_, n) => extra.get('uint64', at + 4 + 8 * n));
  }
  return [];
}
