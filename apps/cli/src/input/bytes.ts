/** The bytes of a file or of standard input, within the limit on size. */
import { createReadStream, readFileSync, statSync } from 'node:fs';
import { NftError } from '@nft/core';
import { LIMITS } from '@nft/core/internal';
import { refuseSystemError } from '../system-error.js';

export const STANDARD_INPUT = '-';

export function nameOfInput(file: string): string {
  return file === STANDARD_INPUT ? 'standard input' : file;
}

/** What a reader makes of a file. Its refusals start with the file's name. */
export async function readFile<T>(file: string, read: (bytes: Uint8Array) => T): Promise<T> {
  const bytes = await readBytes(file);
  try {
    return read(bytes);
  } catch (error) {
    if (!(error instanceof NftError)) throw error;
    throw new NftError(error.code, `${nameOfInput(file)}: ${error.message}`);
  }
}

export async function readBytes(file: string): Promise<Uint8Array> {
  const name = nameOfInput(file);
  try {
    if (file === STANDARD_INPUT) {
      if (!process.stdin.isTTY) return await readStream(process.stdin, name);
      throw new NftError('invalid-file', '"-" reads standard input, but nothing is piped into it.');
    }
    const status = statSync(file);
    if (status.isDirectory())
      throw new NftError('invalid-file', `${name} is a folder, not a file.`);
    // A pipe does not know its size.
    if (!status.isFile()) return await readStream(createReadStream(file), name);
    checkSize(status.size, name);
    return readFileSync(file);
  } catch (error) {
    return refuseSystemError(`read ${name}`, error);
  }
}

async function readStream(stream: AsyncIterable<Uint8Array>, name: string): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of stream) {
    size += piece.length;
    checkSize(size, name);
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

function checkSize(size: number, name: string): void {
  if (size <= LIMITS.fileBytes) return;
  throw new NftError('limit-exceeded', `${name} is above the limit of 1 GiB. Use a part of it.`);
}
