import { mkdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { setInterval, clearInterval } from 'node:timers';
import { setTimeout as sleep } from 'node:timers/promises';

/** The holder touches the lock this often. One left untouched for long belongs to a dead process. */
const HEARTBEAT_MS = 1000;
const ABANDONED_MS = 15_000;
const RETRY_MS = 100;

/**
 * Does `work` while no other process holds the lock, which is a folder at `path`.
 * @param {string} path
 * @param {() => Promise<void>} work
 * @returns {Promise<void>}
 */
export async function withLock(path, work) {
  while (!tryToTake(path)) await sleep(RETRY_MS);
  const heartbeat = setInterval(() => utimesSync(path, new Date(), new Date()), HEARTBEAT_MS);
  try {
    await work();
  } finally {
    clearInterval(heartbeat);
    rmSync(path, { recursive: true, force: true });
  }
}

/**
 * @param {string} path
 * @returns {boolean}
 */
function tryToTake(path) {
  try {
    mkdirSync(path);
    return true;
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EEXIST') throw error;
  }
  const held = statSync(path, { throwIfNoEntry: false });
  if (held && Math.abs(Date.now() - held.mtimeMs) > ABANDONED_MS) {
    rmSync(path, { recursive: true, force: true });
  }
  return false;
}
