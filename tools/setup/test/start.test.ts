import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT, STATE } from '../paths.js';

const EXAMPLE = join(ROOT, 'examples/pulse.csv');
let folder: string;

/** Through npm itself, from a folder below the top of the checkout. No argument may need quoting. */
function npmStart(args: string[], input: string = ''): SpawnSyncReturns<string> {
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_config_log/i.test(name));
  return spawnSync('npm', ['start', '--', ...args], {
    cwd: folder,
    env: Object.fromEntries(inherited),
    input,
    encoding: 'utf8',
    maxBuffer: Infinity,
    shell: process.platform === 'win32',
  });
}

beforeAll(() => {
  mkdirSync(STATE, { recursive: true });
  folder = mkdtempSync(join(STATE, 'my signals '));
  copyFileSync(EXAMPLE, join(folder, 'mine.csv'));
});
afterAll(() => rmSync(folder, { recursive: true }));

test('without arguments it shows the example, and on standard error how to go on', () => {
  const { status, stdout, stderr } = npmStart([]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/soliton|bound state/i);
  expect(stderr).toContain('npm start -- forward');
});

test("a path is relative to the user's folder, and standard output holds the result alone", () => {
  const { stdout, stderr } = npmStart(['forward', 'mine.csv', '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ format: 'nft-spectrum' });
  expect(stderr).toBe('');
});

test('standard input passes through', () => {
  const { stdout } = npmStart(['forward', '-', '--json'], readFileSync(EXAMPLE, 'utf8'));
  expect(JSON.parse(stdout)).toMatchObject({ format: 'nft-spectrum' });
});

test('the exit code passes through', () => {
  expect(npmStart(['forward', 'absent.csv'])).toMatchObject({ status: 2, stdout: '' });
});
