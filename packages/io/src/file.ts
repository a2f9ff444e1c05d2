/** What is checked of every file before a reader sees it. */
import { NftError } from '@nft/core';
import { describe, LIMITS } from '@nft/core/internal';
import type { OpenedContents } from './binary/opened.js';

export interface BinaryFormat {
  name: string;
  /** Absent if there is no reader for it. */
  kind?: 'npy' | 'npz' | 'mat' | 'mat73' | 'hdf5' | 'wav' | 'tar';
  /** What to do where there is no reader. */
  cure?: string;
}

/* eslint-disable no-control-regex */
/** Matched against the first bytes. */
const SIGNATURES: readonly (readonly [RegExp, BinaryFormat])[] = [
  [/^\x93NUMPY/, { name: 'a NumPy array', kind: 'npy' }],
  [/^MATLAB 7\.3 MAT|^.{124}(?:\0\x02IM|\x02\0MI)/s, { name: 'a MATLAB file', kind: 'mat73' }],
  [/^MATLAB 5\.0 MAT|^.{124}(?:\0\x01IM|\x01\0MI)/s, { name: 'a MATLAB file', kind: 'mat' }],
  [/^\x89HDF/, { name: 'HDF5', kind: 'hdf5' }],
  [/^(?:RIFF|RIFX|RF64)/, { name: 'WAV', kind: 'wav' }],
  [/^PK(?:\x03\x04|\x05\x06)/, { name: 'a zip archive', kind: 'npz' }],
  [/^.{257}ustar[\0 ]/s, { name: 'a tar archive', kind: 'tar' }],
  [/^\x1f\x8b/, { name: 'a gzip archive', cure: 'Unpack it, as in gunzip -c FILE | nft read -.' }],
  // Version 4 has no signature, but starts with a type, two sizes, a flag and a name with its length.
  [
    /^(?:[\0-4]\0{3}.{8}[\0\x01]\0{3}[\x02-@]\0{3}|\0\0[\x03\x04].{9}\0{3}[\0\x01]\0{3}[\x02-@])[A-Za-z]\w*\0/s,
    {
      name: 'a MATLAB file of version 4',
      cure: "Save it again, with save -v7 in MATLAB or Octave, or with format='5' in SciPy.",
    },
  ],
  [/^(?:\xff\xfe\0\0|\0\0\xfe\xff)/, { name: 'UTF-32' }],
];
/* eslint-enable no-control-regex */

/** The refusal of a file that is sound, but does not say which of its parts are meant. */
export class Unsettled extends NftError {}

export function refuseUnsettled(message: string): never {
  throw new Unsettled('invalid-file', message);
}

export function refuseFile(message: string): never {
  throw new NftError('invalid-file', message);
}

/** Refuses the first of these options that is given, as being for another kind of file. */
export function refuseOptions(options: object, use: string): void {
  const stray = Object.entries(options).find(([, value]) => value !== undefined);
  if (!stray) return;
  const flag = stray[0].replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  throw new NftError('invalid-option', `--${flag} is for ${use}. Leave it out.`);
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

/** The binary format that the file declares, if it is a known one. */
export function binaryFormat(bytes: Uint8Array): BinaryFormat | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 264));
  return SIGNATURES.find(([start]) => start.test(head))?.[1];
}

/** A new view of the bytes that carries their variables, so that every reader takes one kind of argument. */
export function withContents(bytes: Uint8Array, contents: OpenedContents): Uint8Array {
  return Object.assign(bytes.subarray(), { contents });
}

/** The variables of a binary file that `openFile` has opened. */
export function contentsOf(
  bytes: Uint8Array & { contents?: OpenedContents },
): OpenedContents | undefined {
  return bytes.contents;
}
