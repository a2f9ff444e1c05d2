/** Between bytes and text, piece by piece, since a file may be longer than the longest string. */
import { binaryFormat, refuseFile, type BinaryFormat } from '../file.js';

// Node and browsers both have these, but the language's own library does not declare them.
declare const TextDecoder: new (encoding: string) => {
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
};
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

const PIECE = 2 ** 16;

/** Control characters, other than white space and the end-of-file mark of DOS. */
// eslint-disable-next-line no-control-regex
const NOT_TEXT = /[\0-\x08\x0e-\x19\x1c-\x1f]/;

/** The text of a file, without its byte-order mark. Refuses a binary file. */
export function* decode(bytes: Uint8Array): Generator<string> {
  const format = binaryFormat(bytes);
  const decoder = new TextDecoder(encodingOf(bytes.subarray(0, PIECE)));
  for (let start = 0; start < bytes.length; start += PIECE) {
    const text = decoder.decode(bytes.subarray(start, start + PIECE), { stream: true });
    if (start === 0 && (format || NOT_TEXT.test(text))) refuseBinary(format);
    yield text;
  }
  yield decoder.decode();
}

function refuseBinary(format?: BinaryFormat): never {
  if (format?.kind)
    refuseFile(`The file is ${format.name}. Pass its bytes through openFile first.`);
  refuseFile(
    format
      ? `The file is ${format.name}. ${format.cure ?? 'Save the data as plain CSV in UTF-8.'}`
      : 'The file is binary, in no known format. If it holds raw samples, give their type, as in --raw cf32. Otherwise save it as CSV, .npz or .mat (version 5 or later).',
  );
}

/** Gathers short strings into pieces of UTF-8 that are worth a write each. */
export function* encode(strings: Iterable<string>): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let pending = '';
  for (const text of strings) {
    pending += text;
    if (pending.length < PIECE) continue;
    yield encoder.encode(pending);
    pending = '';
  }
  if (pending) yield encoder.encode(pending);
}

function encodingOf(head: Uint8Array): string {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return 'utf-8';
  // In UTF-16 every other byte of a digit is zero.
  const zeros = [0, 0];
  for (let n = head.indexOf(0); n >= 0; n = head.indexOf(0, n + 1)) zeros[n % 2]++;
  if (zeros[1] > head.length / 4) return 'utf-16le';
  if (zeros[0] > head.length / 4) return 'utf-16be';
  // Numbers are the same in every code page, so a wrong guess can only garble a name.
  const asUtf8 = new TextDecoder('utf-8').decode(head, { stream: true });
  return asUtf8.includes('\ufffd') ? 'windows-1252' : 'utf-8';
}
