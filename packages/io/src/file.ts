/** What is checked of every file before a reader sees it. */
import { NftError } from '@nft/core';
import { describe, LIMITS } from '@nft/core/internal';

/** The first bytes of formats that are often mistaken for text. */
const SIGNATURES: readonly (readonly [start: string, name: string])[] = [
  ['\x93NUMPY', 'a NumPy array'],
  ['MATLAB 5.0 MAT', 'in a MATLAB format'],
  ['MATLAB 7.3 MAT', 'in a MATLAB format'],
  ['\x89HDF', 'HDF5'],
  ['RIFF', 'WAV'],
  ['PK\x03\x04', 'a zip archive, such as .xlsx or .npz'],
  ['\x1f\x8b', 'a gzip archive'],
  ['\xff\xfe\0\0', 'UTF-32'],
  ['\0\0\xfe\xff', 'UTF-32'],
];

export function refuseFile(message: string): never {
  throw new NftError('invalid-file', message);
}

/** Refuses the first of these options that is given, as being for another kind of file. */
export function refuseOptions(options: object, use: string): void {
  const stray = Object.entries(options).find(([, value]) => value !== undefined);
  if (stray) throw new NftError('invalid-option', `--${stray[0]} is for ${use}. Leave it out.`);
}

export function checkFile(bytes: Uint8Array): void {
  if (!ArrayBuffer.isView(bytes) || bytes.BYTES_PER_ELEMENT !== 1) {
    refuseFile(`Pass the bytes of the file as a Uint8Array, not ${describe(bytes)}.`);
  }
  if (bytes.length === 0) refuseFile('The file is empty.');
  if (bytes.length > LIMITS.fileBytes) {
    throw new NftError('limit-exceeded', 'The file is above the limit of 1 GiB. Use a part of it.');
  }
}

/** The name of the binary format that the file declares, if it is a known one. */
export function binaryFormat(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 16));
  return SIGNATURES.find(([start]) => head.startsWith(start))?.[1];
}
