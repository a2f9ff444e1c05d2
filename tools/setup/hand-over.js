import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './paths.js';

/**
 * Runs a script as this process's program, so that standard input, signals and the exit code are
 * its own, and no second Node has to start.
 * @param {string} script A path from the top of the checkout.
 * @param {string[]} args
 * @param {string} folder The working directory.
 * @returns {Promise<void>}
 */
export async function handOver(script, args, folder) {
  const path = join(ROOT, script);
  process.chdir(folder);
  process.argv = [process.execPath, path, ...args];
  await import(pathToFileURL(path).href);
}
