import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const BIN = fileURLToPath(new URL('../bin/nft.js', import.meta.url));
export const EXAMPLE = fileURLToPath(new URL('../../../examples/pulse.csv', import.meta.url));

/** Runs the built command. A string is split at its spaces. */
export function nft(args: string | string[], options: { cwd?: string; input?: string } = {}) {
  const words = typeof args === 'string' ? args.split(' ') : args;
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...words], {
    ...options,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return { status, stdout, stderr };
}

/** An empty folder that lasts as long as the test. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'nft cli '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
