import { checkChoice } from '@nft/core/internal';
import { NftError } from '@nft/core';
import type { JsonFile } from '../json/stringify.js';

export type ArraysFormat = 'npz' | 'mat';

/**
 * Turns the JSON that any writer of this package returned into a file for NumPy or MATLAB, with the same
 * fields as arrays: `writeArrays(writeSpectrum(spectrum), 'npz')`.
 */
export async function writeArrays(
  json: Iterable<Uint8Array>,
  format: ArraysFormat,
): Promise<Iterable<Uint8Array>> {
  checkChoice('format', format, ['npz', 'mat']);
  const { document } = json as Partial<JsonFile>;
  if (!document) {
    throw new NftError('invalid-option', 'Pass what a writer of @nft/io returned for JSON.');
  }
  const tree = (await import('./tree.js')).treeOf(document);
  const write =
    format === 'npz' ? (await import('./npz.js')).npzPieces : (await import('./mat.js')).matPieces;
  return { [Symbol.iterator]: () => write(tree) };
}
