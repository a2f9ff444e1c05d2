/** Unpacks no more than was announced, and verifies it, since fflate checks no sums. */
import { Inflate } from 'fflate';
import { refuseDamaged } from './variable.js';

/** Deflate packs up to 1032 bytes into one, so a piece unpacks to 16 MiB at most. */
const PIECE = 2 ** 14;
const BEST_RATIO = 1032;

/** Far more than the longest block that is stored as it is. */
const LONGEST_SILENCE = 2 ** 18;

/** The first `size` bytes of a raw deflate stream, or as many as it has. */
export function inflateStart(packed: Uint8Array, size: number): Uint8Array {
  const result = new Uint8Array(Math.min(size, BEST_RATIO * packed.length));
  const piece = Math.min(PIECE, Math.max(64, size >>> 4));
  let filled = 0;
  let silence = 0;
  const stream = new Inflate((data) => {
    const taken = data.subarray(0, result.length - filled);
    result.set(taken, filled);
    filled += taken.length;
    if (data.length > 0) silence = 0;
  });
  try {
    for (let at = 0; at < packed.length && filled < size; at += piece) {
      if ((silence += piece) > LONGEST_SILENCE) break;
      stream.push(packed.subarray(at, at + piece), at + piece >= packed.length);
    }
  } catch {
    refuseDamaged('its compressed data cannot be unpacked');
  }
  return result.subarray(0, filled);
}

export function verified(data: Uint8Array, size: number, isSumRight: boolean): Uint8Array {
  if (data.length !== size || !isSumRight) refuseDamaged('its data do not match their checksum');
  return data;
}

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++)
    remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

/** The checksum of zip. */
export function crc32(data: Uint8Array): number {
  let crc = -1;
  for (let n = 0; n < data.length; n++) crc = CRC_TABLE[(crc ^ data[n]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** The checksum of zlib (RFC 1950). */
export function adler32(data: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let start = 0; start < data.length; start += 2048) {
    const end = Math.min(start + 2048, data.length);
    for (let n = start; n < end; n++) high += low += data[n];
    [low, high] = [low % 65521, high % 65521];
  }
  return high * 65536 + low;
}
