/** The bytes of a file or of standard input, within the limit on size. */
import { createReadStream, readFileSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { NftError } from '@nft/core';
import { LIMITS } from '@nft/core/internal';
import { openFile } from '@nft/io';
import { END_OF_TABLE } from '../output/streams.js';
import { refuseSystemError } from '../system-error.js';

export const STANDARD_INPUT = '-';

/** The endings by which radios and their programs tell the type of raw samples. */
const RAW_ENDINGS: Record<string, string | undefined> = {
  ...{ '.cf32': 'cf32', '.fc32': 'cf32', '.cfile': 'cf32', '.cf64': 'cf64', '.fc64': 'cf64' },
  ...{ '.ci16': 'ci16', '.cs16': 'ci16', '.sc16': 'ci16', '.cs8': 'ci8', '.cu8': 'cu8' },
};

export function nameOfInput(file: string): string {
  return file === STANDARD_INPUT ? 'standard input' : file;
}

/** What a reader makes of a file. Its refusals start with the file's name. */
export async function readFile<T>(
  file: string,
  read: (bytes: Uint8Array) => T,
  raw?: string,
): Promise<T> {
  const bytes = await readBytes(file, raw);
  return withName(file, () => read(bytes));
}

/** The bytes, opened for the readers. `raw` is the type of the samples in a file that has nothing else. */
export async function readBytes(file: string, raw?: string): Promise<Uint8Array> {
  const stem = raw === undefined ? /^(.*\.sigmf)-(?:meta|data)$/s.exec(file)?.[1] : undefined;
  const metadata = stem === undefined ? undefined : await storedBytes(`${stem}-meta`);
  const bytes = await storedBytes(stem === undefined ? file : `${stem}-data`);
  if (new TextDecoder().decode(bytes.subarray(-2 * END_OF_TABLE.length)).includes(END_OF_TABLE)) {
    throw new NftError(
      'invalid-file',
      `${nameOfInput(file)} is the table that nft prints for a person. Add --json to the command that wrote it.`,
    );
  }
  return withName(file, () =>
    openFile(bytes, { raw: raw ?? RAW_ENDINGS[extname(file).toLowerCase()], metadata }),
  );
}

async function withName<T>(file: string, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof NftError)) throw error;
    throw new NftError(error.code, `${nameOfInput(file)}: ${error.message}`);
  }
}

async function storedBytes(file: string): Promise<Uint8Array> {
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
