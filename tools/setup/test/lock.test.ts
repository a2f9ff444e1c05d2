import { existsSync, mkdirSync, mkdtempSync, rmSync, utimesSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, expect, test } from 'vitest';
import { withLock } from '../lock.js';

const folder = mkdtempSync(join(tmpdir(), 'nft lock '));
const lock = join(folder, 'lock');
afterAll(() => rmSync(folder, { recursive: true }));

test('two holders take turns', async () => {
  const events: string[] = [];
  const work = async (): Promise<void> => {
    events.push('enter');
    await sleep(20);
    events.push('leave');
  };
  await Promise.all([withLock(lock, work), withLock(lock, work)]);
  expect(events).toEqual(['enter', 'leave', 'enter', 'leave']);
});

test('an abandoned lock is taken over, and a failure releases it', async () => {
  mkdirSync(lock);
  utimesSync(lock, 0, 0);
  await expect(withLock(lock, () => Promise.reject(new Error('no disk')))).rejects.toThrow('disk');
  expect(existsSync(lock)).toBe(false);
});
