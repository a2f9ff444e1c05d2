/** MATLAB's version 7.3, which is HDF5 behind a header, and plain HDF5. The HDF Group's library reads it. */
import { NftError } from '@nft/core';
import { LIMITS } from '@nft/core/internal';
import { Dataset, File, Group, ready, Reference, type Metadata } from 'h5wasm';
import { Bytes, numberType, type NumberType } from './bytes.js';
import { OBJECT_FAULT, SPARSE_FAULT } from './mat-codes.js';
import {
  checkNesting,
  joinPath,
  LONGEST_TEXT,
  once,
  refuseDamaged,
  refuseUnpacked,
  sizeOf,
  type Contents,
  type Variable,
} from './variable.js';

type Library = Awaited<typeof ready>;

/** Runs an action on the file, which is open only for so long. */
type Use = <T>(action: (file: File) => T) => T;

interface Walk {
  library: Library;
  use: Use;
  isMatlab: boolean;
  variables: Variable[];
  visited: number;
  size: number;
}

/** H5T_class_t. */
const [INTEGER, FLOAT, REFERENCE] = [0, 1, 7];

const PLAIN_CLASS = /^(?:double|single|u?int\d+|logical|char|cell|struct|)$/;

/** In the library's own file system, which lies in memory, so that no link leads to a real file. */
const NAME = '/nft-input.h5';

export async function readHdf5(bytes: Uint8Array, isMatlab: boolean): Promise<Contents> {
  const library = await ready;
  library.activate_throwing_error_handler();
  const use: Use = (action) => {
    library.FS.writeFile(NAME, bytes, { canOwn: true } as object);
    try {
      const file = new File(NAME, 'r');
      try {
        return action(file);
      } finally {
        file.close();
      }
    } catch (error) {
      if (error instanceof NftError) throw error;
      return refuseDamaged('the HDF5 library cannot read it');
    } finally {
      library.FS.unlink(NAME);
    }
  };
  const walk: Walk = { library, use, isMatlab, variables: [], visited: 0, size: 0 };
  use((file) => visit(file, '', 0, walk));
  return { format: isMatlab ? 'MATLAB .mat, version 7.3' : 'HDF5', variables: walk.variables };
}

function visit(entity: unknown, path: string, depth: number, walk: Walk): void {
  checkNesting(++walk.visited, depth);
  if (!(entity instanceof Group || entity instanceof Dataset)) return;
  const { attrs } = entity;
  const stated = attrs.MATLAB_class?.value;
  const kind = typeof stated === 'string' ? stated : '';
  if (attrs.MATLAB_sparse) {
    walk.variables.push({ path, shape: [], type: 'sparse', fault: SPARSE_FAULT });
  } else if (!PLAIN_CLASS.test(kind) && !attrs.MATLAB_empty) {
    walk.variables.push({ path, shape: [], type: 'object', fault: OBJECT_FAULT });
  } else if (entity instanceof Group) {
    // MATLAB keeps the contents of cells in "#refs#".
    for (const name of entity.keys().filter((key) => !key.startsWith('#'))) {
      visit(entity.get(name), joinPath(path, name), depth + 1, walk);
    }
  } else if (attrs.MATLAB_empty) {
    // Its data are its dimensions.
    walk.variables.push({ path, shape: [0, 0], type: 'empty' });
  } else if (entity.metadata.type === REFERENCE) {
    checkNesting(walk.visited + entity.metadata.total_size, depth);
    [entity.value].flat().forEach((reference, n) => {
      if (!(reference instanceof Reference)) return;
      // A struct array has an array of references for each field.
      const member =
        kind === 'cell' ? `${path}{${n + 1}}` : path.replace(/(?=\.[^.]*$|$)/, `(${n + 1})`);
      visit(entity.dereference(reference), member, depth + 1, walk);
    });
  } else walk.variables.push(variableOf(entity, path, kind, walk));
}

function variableOf(dataset: Dataset, path: string, kind: string, walk: Walk): Variable {
  const { metadata } = dataset;
  const stored = metadata.shape ?? [0];
  const size = sizeOf(stored) * metadata.size;
  const chunk = sizeOf(metadata.chunks ?? []) * metadata.size;
  if ((walk.size += size) > LIMITS.fileBytes || chunk > LIMITS.fileBytes) refuseUnpacked();
  const shape = walk.isMatlab ? stored.toReversed() : stored;
  const members = metadata.compound_type?.members;
  const parts = members
    ? [/^r(?:e|eal)?$/i, /^i(?:m|mag)?$/i].map((name) => members.find((m) => name.test(m.name)))
    : [{ ...metadata, offset: 0 }];
  const types = parts.map((part) => part && typeOf(part));
  if (types.includes(undefined)) return { path, shape, type: 'other', fault: 'holds no numbers' };

  const data = once(() => walk.use((file) => rawData(walk.library, file, dataset.path, size)));
  const numbers = once(() => {
    const [re, im] = parts.map((part, k) =>
      new Bytes(data(), part?.littleEndian).numbers(
        types[k] as NumberType,
        part?.offset,
        metadata.size,
      ),
    );
    return { re, im };
  });
  if (kind === 'char') {
    const length = shape[0] === 1 ? Math.min(sizeOf(shape), LONGEST_TEXT) : 0;
    const characterAt = (_: unknown, n: number): string => String.fromCharCode(numbers().re(n));
    const texts = (): string[] => [Array.from({ length }, characterAt).join('')];
    return { path, shape: shape[0] > 1 ? [shape[0]] : [], type: 'text', texts };
  }
  const isComplex = parts.length === 2;
  const type = kind === 'logical' ? kind : `${isComplex ? 'complex ' : ''}${types[0]}`;
  return { path, shape, type, isComplex, isColumnMajor: walk.isMatlab, numbers };
}

function typeOf({ type, signed, size }: Metadata): NumberType | undefined {
  if (type === FLOAT) return numberType('f', 8 * size);
  return type === INTEGER ? numberType(signed ? 'i' : 'u', 8 * size) : undefined;
}

/** `Dataset.value` would make an array of two for each complex number. */
function rawData(library: Library, file: File, path: string, size: number): Uint8Array {
  const pointer = library._malloc(size);
  if (!pointer) refuseUnpacked();
  try {
    library.get_dataset_data(file.file_id, path, null, null, null, BigInt(pointer));
    return library.HEAPU8.slice(pointer, pointer + size);
  } finally {
    library._free(pointer);
  }
}
