/** Samples that follow each other frame by frame, as in WAV, SigMF and the raw files of radios. */
import { NftError } from '@nft/core';
import { describe } from '@nft/core/internal';
import { Bytes, numberType, widthOf, type NumberType } from './bytes.js';
import { refuseDamaged, type Contents, type NumberAt, type Variable } from './variable.js';

export interface Encoding {
  type: NumberType;
  isComplex: boolean;
  isLittleEndian: boolean;
}

const MOST_CHANNELS = 1024;

/** A type as SigMF spells it, such as cf32_le or ri16_be. Without an order, it is little-endian. */
export function encodingOf(name: string): Encoding | undefined {
  const [, field, kind, bits, order] = /^([cr])([fiu])(8|16|32|64)(?:_([lb]e))?$/.exec(name) ?? [];
  const type = numberType(kind, Number(bits));
  return type && { type, isComplex: field === 'c', isLittleEndian: order !== 'be' };
}

export function readRaw(bytes: Uint8Array, name: string): Contents {
  const encoding = encodingOf(name);
  if (!encoding) {
    throw new NftError(
      'invalid-option',
      `--raw must be a type such as cf32, cf64, ci16, cu8, rf32 or cf32_be, not ${describe(name)}.`,
    );
  }
  return recording(`raw samples, ${name}`, channelsOf(bytes, encoding, 1));
}

export function recording(format: string, variables: Variable[], rate?: number): Contents {
  const axis = rate === undefined ? undefined : { dt: 1 / rate, unit: 's' };
  return { format, variables, axis, isRecording: true };
}

/** Integers are scaled so that their full range runs from −1 to 1. */
export function channelsOf(data: Uint8Array, encoding: Encoding, count: number): Variable[] {
  const { type, isComplex, isLittleEndian } = encoding;
  if (count < 1 || count > MOST_CHANNELS) refuseDamaged(`it claims ${count} channels`);
  const width = widthOf(type);
  const sample = isComplex ? 2 * width : width;
  const frame = count * sample;
  if (data.length % frame !== 0) {
    refuseDamaged(`its ${data.length} bytes are no whole number of samples of ${frame} bytes`);
  }
  const scale = type.startsWith('float') ? 1 : 2 ** (1 - 8 * width);
  const middle = type.startsWith('uint') ? 1 : 0;
  const from = (start: number): NumberAt => {
    const stored = new Bytes(data, isLittleEndian).numbers(type, start, frame);
    return (n) => stored(n) * scale - middle;
  };
  const isPair = count === 2 && !isComplex;
  return Array.from({ length: count }, (_, k) => ({
    path: count === 1 ? 'samples' : isPair ? 'IQ'[k] : `channel_${k + 1}`,
    shape: [data.length / frame],
    type: isComplex ? `complex ${type}` : type,
    isComplex,
    numbers: () => ({ re: from(k * sample), im: isComplex ? from(k * sample + width) : undefined }),
  }));
}
