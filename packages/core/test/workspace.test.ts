import { Workspace } from '@nft/core/internal';
import { expect, test, vi } from 'vitest';
import { refusal } from './refusal.js';

const section = (id: number, ...bytes: number[]) => [id, bytes.length, ...bytes];
const name = (text: string) => [text.length, ...Buffer.from(text)];

/** The least that a kernel module has: a memory, here of one page, and a heapBase, here 40. */
const MODULE = Buffer.from([
  ...[0, ...Buffer.from('asm'), 1, 0, 0, 0],
  ...section(1, 1, 0x60, 0, 1, 0x7f),
  ...section(3, 1, 0),
  ...section(5, 1, 0, 1),
  ...section(7, 2, ...name('memory'), 2, 0, ...name('heapBase'), 0, 0),
  ...section(10, 1, 4, 0, 0x41, 40, 0x0b),
]).toString('base64');

test('allocations are aligned, lie above the static data, and do not overlap', () => {
  const space = new Workspace(MODULE);
  const [first, second] = [space.allocate(3), space.allocate(1)];
  expect([first % 64, second % 64]).toEqual([0, 0]);
  expect(first).toBeGreaterThanOrEqual(40);
  expect(second).toBeGreaterThanOrEqual(first + 3 * 8);
});

test('values survive the growth of the memory, and what is read is a copy', () => {
  const space = new Workspace(MODULE);
  const [re, im] = [space.write([1, 2]), space.write([3, 4])];
  space.view(space.allocate(1e5), 1e5).fill(7);
  const copy = space.readComplex(re, im, 2);
  space.view(re, 2).fill(0);
  expect([...copy.re, ...copy.im]).toEqual([1, 2, 3, 4]);
});

test('a scope frees what it allocated, even if it throws', () => {
  const space = new Workspace(MODULE);
  const next = () => space.scoped(() => space.allocate(100));
  const address = next();
  const failing = () => {
    space.allocate(100);
    throw new Error('stopped');
  };
  expect(() => space.scoped(failing)).toThrow('stopped');
  expect(next()).toBe(address);
});

test('a table is installed once, and never inside a scope', () => {
  const space = new Workspace(MODULE);
  const install = vi.fn();
  space.table('twiddles', install);
  space.scoped(() => space.table('twiddles', install));
  expect(install).toHaveBeenCalledOnce();
  expect(() => space.scoped(() => space.table('other', install))).toThrow(/inside a scope/);
});

test('a large memory is given back when the outermost scope ends, and its tables with it', () => {
  const space = new Workspace<{ memory: { buffer: ArrayBuffer } }>(MODULE);
  const install = vi.fn();
  space.table('twiddles', install);
  space.scoped(() => {
    space.scoped(() => space.allocate(2 ** 26));
    expect(space.exports.memory.buffer.byteLength).toBeGreaterThan(2 ** 29);
  });
  expect(space.exports.memory.buffer.byteLength).toBe(65536);
  space.table('twiddles', install);
  expect(install).toHaveBeenCalledTimes(2);
});

test('more memory than can be had is refused, and the workspace stays usable', () => {
  const space = new Workspace(MODULE);
  expect(refusal(() => space.allocate(2 ** 30))).toMatch(/^limit-exceeded: This needs 8\.0 GiB/);
  expect([...space.read(space.write([5]), 1)]).toEqual([5]);
});
