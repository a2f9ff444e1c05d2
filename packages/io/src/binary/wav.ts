/** WAV with integer or floating samples: RIFF, its big-endian twin RIFX, and RF64 (EBU Tech 3306). */
import { refuseFile } from '../file.js';
import { Bytes, numberType } from './bytes.js';
import { channelsOf, recording } from './recording.js';
import { refuseDamaged, type Contents } from './variable.js';

const [PCM, FLOAT, EXTENSIBLE] = [1, 3, 0xfffe];

/** What a program writes for the size of the data if it cannot go back, as in a pipe. */
const UNKNOWN_SIZES = [0xffffffff, 0x7fffffff, 0x7ffff000];

const MOST_CHUNKS = 10_000;

export function readWav(file: Uint8Array): Contents {
  const bytes = new Bytes(file, file[3] !== 'X'.charCodeAt(0));
  if (bytes.text(8, 4) !== 'WAVE') refuseFile('The file is RIFF, but not WAV.');
  let format: Bytes | undefined;
  let wideSize: number | undefined;
  for (let at = 12, n = 0; at < bytes.length && n < MOST_CHUNKS; n++) {
    const [name, size] = [bytes.text(at, 4), bytes.get('uint32', at + 4)];
    if (name === 'fmt ') format = bytes.part(at + 8, size);
    if (name === 'ds64') wideSize = bytes.get('uint64', at + 16);
    if (name === 'data' && format) {
      return contentsOf(format, bytes.part(at + 8, UNKNOWN_SIZES.includes(size) ? wideSize : size));
    }
    at += 8 + size + (size % 2);
  }
  return refuseDamaged('it has no samples, or does not say how they are stored');
}

function contentsOf(format: Bytes, data: Bytes): Contents {
  const [tag, channels, frame, bits] = [0, 2, 12, 14].map((at) => format.get('uint16', at));
  const rate = format.get('uint32', 4);
  const code = tag === EXTENSIBLE ? format.get('uint32', 24) : tag;
  if (code !== PCM && code !== FLOAT) {
    refuseFile(`The WAV file is compressed (format ${code}). Save it as PCM or as floats.`);
  }
  // Samples of 12 or 20 bits fill their bytes from the top.
  const stored = (8 * frame) / channels;
  const type = numberType(code === FLOAT ? 'f' : stored === 8 ? 'u' : 'i', stored);
  if (!Number.isInteger(stored / 8) || bits > stored || rate === 0) {
    refuseDamaged('its header contradicts itself');
  }
  if (!type)
    refuseFile(`The WAV file has samples of ${stored} bits. Save it with 32, or as floats.`);
  const encoding = { type, isComplex: false, isLittleEndian: data.isLittleEndian };
  return recording(`WAV, ${rate} Hz`, channelsOf(data.data, encoding, channels), rate);
}
