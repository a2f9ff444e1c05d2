/** The slow steps of set-up. Their output is shown only if they fail. */
import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { ROOT, STATE } from './paths.js';

/** @type {{ packageManager: string }} */
const { packageManager } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const PNPM_HOME = join(STATE, packageManager);

/** @returns {Promise<void>} */
export async function install() {
  await fetchPnpm();
  const pnpm = join(PNPM_HOME, 'node_modules/pnpm/bin/pnpm.cjs');
  await runQuietly(process.execPath, [
    pnpm,
    'install',
    '--frozen-lockfile',
    '--prod=false',
    '--config.confirm-modules-purge=false',
    '--config.optimistic-repeat-install=false',
  ]);
}

/**
 * @param {string} filter The packages to build, in turbo's notation.
 * @returns {Promise<void>}
 */
export async function build(filter) {
  await fetchPnpm();
  const turbo = join(ROOT, 'node_modules/turbo/bin/turbo');
  const options = [`--filter=${filter}`, '--output-logs=errors-only'];
  await runQuietly(process.execPath, [turbo, 'run', 'build', ...options]);
}

/** @returns {Promise<void>} */
async function fetchPnpm() {
  const marker = join(PNPM_HOME, 'complete');
  if (existsSync(marker)) return;
  mkdirSync(PNPM_HOME, { recursive: true });
  const args = ['install', packageManager, '--prefix=.', '--no-save', '--no-audit', '--no-fund'];
  // On Windows npm is a batch file, which only a shell can start. No argument needs quoting.
  await runQuietly('npm', args, { cwd: PNPM_HOME, shell: process.platform === 'win32' });
  writeFileSync(marker, '');
}

/** @returns {NodeJS.ProcessEnv} */
function environment() {
  // Windows spells it Path, and a second spelling would be ignored.
  const pathName = Object.keys(process.env).find((name) => /^path$/i.test(name)) ?? 'PATH';
  // Turbo looks for pnpm on the path, and the build scripts for node.
  const folders = [join(PNPM_HOME, 'node_modules/.bin'), dirname(process.execPath)];
  return {
    ...process.env,
    [pathName]: [...folders, process.env[pathName]].join(delimiter),
    npm_config_loglevel: 'info',
    npm_config_update_notifier: 'false',
    TURBO_TELEMETRY_DISABLED: '1',
    TURBO_NO_UPDATE_NOTIFIER: '1',
  };
}

/**
 * @param {string} program
 * @param {string[]} args
 * @param {{ cwd?: string, shell?: boolean }} [options]
 * @returns {Promise<void>}
 */
function runQuietly(program, args, options) {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, {
      cwd: ROOT,
      env: environment(),
      // Standard input may hold the user's signal.
      stdio: ['ignore', 'pipe', 'pipe'],
      ...options,
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => (output += text));
    }
    child.on('error', reject);
    child.on('close', (code) => {
      if (code === 0) resolve();
      else reject(new Error(`${[program, ...args].join(' ')}\n\n${output}`));
    });
  });
}
