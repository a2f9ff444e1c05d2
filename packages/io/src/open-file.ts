/** Recognises a binary format, and loads its reader only then. */
import { checkOptionNames } from '@nft/core/internal';
import type { Contents } from './binary/variable.js';
import { binaryFormat, checkFile, refuseFile, withContents } from './file.js';

export interface OpenFileOptions {
  /** The type of the samples in a file that has nothing else, as SigMF spells it: `cf32`, `ri16_be`. */
  raw?: string;
  /** With the bytes of a .sigmf-data file, those of its .sigmf-meta. */
  metadata?: Uint8Array;
}

/**
 * Makes the bytes of any file fit for the readers: .npy, .npz, .mat, HDF5, WAV and SigMF archives are
 * told by their content. Text and JSON come back as they are.
 */
export async function openFile(
  bytes: Uint8Array,
  options: OpenFileOptions = {},
): Promise<Uint8Array> {
  checkOptionNames(options, ['raw', 'metadata']);
  checkFile(bytes);
  const contents = await unpack(bytes, options);
  if (!contents) return bytes;
  if (contents.variables.length === 0) refuseFile('The file holds no variables.');
  const { opened } = await import('./binary/opened.js');
  return withContents(bytes, opened(contents));
}

async function unpack(
  bytes: Uint8Array,
  { raw, metadata }: OpenFileOptions,
): Promise<Contents | undefined> {
  if (metadata) return (await import('./binary/sigmf.js')).readSigmf(bytes, metadata);
  const format = binaryFormat(bytes);
  if (raw !== undefined) {
    if (format?.kind) refuseFile(`The file is ${format.name}, not raw samples. Leave out --raw.`);
    return (await import('./binary/recording.js')).readRaw(bytes, raw);
  }
  switch (format?.kind) {
    case 'npy': {
      const { npyVariables } = await import('./binary/npy.js');
      return {
        format: 'NumPy .npy',
        variables: npyVariables('', bytes, bytes.length, () => bytes),
      };
    }
    case 'npz':
      return (await import('./binary/npz.js')).readNpz(bytes);
    case 'mat':
      return (await import('./binary/mat.js')).readMat(bytes);
    case 'mat73':
    case 'hdf5':
      return (await import('./binary/hdf5.js')).readHdf5(bytes, format.kind === 'mat73');
    case 'wav':
      return (await import('./binary/wav.js')).readWav(bytes);
    case 'tar':
      return (await import('./binary/sigmf.js')).readSigmfArchive(bytes);
    default:
      return undefined;
  }
}
