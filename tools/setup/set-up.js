/** Installs and builds whatever is out of date. Needs nothing but Node and npm. */
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildFingerprint, installFingerprint } from './fingerprint.js';
import { withLock } from './lock.js';
import { ROOT, STATE } from './paths.js';
import { build, install } from './steps.js';

export const EVERY_PACKAGE = '@nft/*';

/**
 * @typedef {object} Stage
 * @property {string} stamp The file that records the last success.
 * @property {string} notice
 * @property {(root: string) => import('./fingerprint.js').Fingerprint} fingerprint
 * @property {(filter: string) => Promise<void>} run
 */

/** @type {Stage} */
const INSTALL = {
  stamp: join(STATE, 'installed'),
  notice: 'Installing dependencies (a minute or two the first time)...',
  fingerprint: installFingerprint,
  run: install,
};

/** @type {Stage} */
const BUILD = {
  stamp: join(STATE, 'built'),
  notice: 'Building...',
  fingerprint: buildFingerprint,
  run: build,
};

/**
 * Ends the process with exit code 1 if a step fails.
 * @param {string} filter The package that is needed, or `EVERY_PACKAGE`.
 * @returns {Promise<void>}
 */
export async function setUp(filter) {
  if (isCurrent(INSTALL, EVERY_PACKAGE) && isCurrent(BUILD, filter)) return;
  try {
    mkdirSync(STATE, { recursive: true });
    await withLock(join(STATE, 'lock'), async () => {
      await update(INSTALL, EVERY_PACKAGE);
      await update(BUILD, filter);
    });
  } catch (error) {
    console.error(`Set-up failed: ${error instanceof Error ? error.message : error}`);
    process.exit(1);
  }
}

/**
 * @param {Stage} stage
 * @param {string} filter
 * @returns {boolean}
 */
function isCurrent(stage, filter) {
  if (!existsSync(stage.stamp)) return false;
  const stamp = readFileSync(stage.stamp, 'utf8');
  const { inputs, outputs } = stage.fingerprint(ROOT);
  return [filter, EVERY_PACKAGE].some((done) => stamp === `${done} ${inputs} ${outputs}`);
}

/**
 * @param {Stage} stage
 * @param {string} filter
 * @returns {Promise<void>}
 */
async function update(stage, filter) {
  if (isCurrent(stage, filter)) return;
  console.error(stage.notice);
  rmSync(stage.stamp, { force: true });
  // Inputs are read first, so that an edit made meanwhile is noticed next time.
  const { inputs } = stage.fingerprint(ROOT);
  await stage.run(filter);
  const { outputs } = stage.fingerprint(ROOT);
  writeFileSync(stage.stamp, `${filter} ${inputs} ${outputs}`);
}
