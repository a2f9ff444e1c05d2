/** Writes .npz as numpy.savez does: not compressed, since doubles hardly shrink. Names have dots. */
import { Zip, ZipPassThrough } from 'fflate';
import { utf8 } from '../binary/bytes.js';
import { joinPath } from '../binary/variable.js';
import { doubles, integers } from './pieces.js';
import type { Branch, Leaf, Tree } from './tree.js';

/** A fixed date, so that the same result gives the same bytes. */
const DATE = new Date(2000, 0, 1);

export function* npzPieces(tree: Branch): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    ready.push(piece);
  });
  for (const [path, leaf] of leavesOf(tree, '')) {
    const entry = Object.assign(new ZipPassThrough(`${path}.npy`), { mtime: DATE });
    zip.add(entry);
    for (const piece of npyPieces(leaf)) {
      entry.push(piece);
      yield* ready.splice(0);
    }
    entry.push(new Uint8Array(0), true);
  }
  zip.end();
  yield* ready;
}

function* leavesOf(tree: Tree, path: string): Generator<[string, Leaf]> {
  if (!(tree instanceof Map)) yield [path, tree];
  else for (const [name, member] of tree) yield* leavesOf(member, joinPath(path, name));
}

function* npyPieces(leaf: Leaf): Generator<Uint8Array> {
  if ('texts' in leaf) {
    const points = leaf.texts.map((text) => Array.from(text, (one) => one.codePointAt(0) ?? 0));
    const width = points.reduce((most, { length }) => Math.max(most, length), 1);
    yield header(`<U${width}`, leaf.shape);
    for (const text of points)
      yield integers(
        Array.from({ length: width }, (_, n) => text[n] ?? 0),
        4,
      );
    return;
  }
  const { shape, re, im, isLogical } = leaf;
  yield header(isLogical ? '|b1' : im ? '<c16' : '<f8', shape);
  if (isLogical) yield Uint8Array.from(re);
  else if (im) yield* doubles(2 * re.length, (n) => (n % 2 ? im : re)[n >> 1]);
  else yield* doubles(re.length, (n) => re[n]);
}

/** Version 1.0, padded so that the data start at a multiple of 64. */
function header(descr: string, shape: number[]): Uint8Array {
  const lengths = shape.map((length) => `${length},`).join(' ');
  const text = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${lengths}), }`;
  const length = 64 * Math.ceil((text.length + 11) / 64) - 10;
  const start = [0x93, ...utf8('NUMPY'), 1, 0, ...integers([length], 2)];
  return Uint8Array.from([...start, ...utf8(`${text.padEnd(length - 1)}\n`)]);
}
