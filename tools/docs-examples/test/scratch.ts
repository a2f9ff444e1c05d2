/** A folder in which examples run as they would for a reader. */
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parsePipeline } from './command-line.js';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

const TIMEOUT_MS = 100_000;

export interface Outcome {
  status: number | null;
  stdout: Buffer;
  stderr: string;
}

/** The paths, from the top of the checkout, of what a folder holds. */
export function listed(folder: string): string[] {
  return fs.readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`);
}

/** Holds the built packages, a copy of examples/, and mine.csv, which stands for the reader's file. */
export function createScratch(): string {
  const scratch = fs.mkdtempSync(join(tmpdir(), 'nft docs '));
  fs.cpSync(join(ROOT, 'examples'), join(scratch, 'examples'), { recursive: true });
  fs.copyFileSync(join(ROOT, 'examples/pulse.csv'), join(scratch, 'mine.csv'));
  const scope = join(scratch, 'node_modules/@nft');
  fs.mkdirSync(scope, { recursive: true });
  for (const folder of [...listed('packages'), 'conformance']) {
    // On Windows a junction needs no privilege. Elsewhere it is a plain link.
    fs.symlinkSync(join(ROOT, folder), join(scope, basename(folder)), 'junction');
  }
  return scratch;
}

export function runModule(code: string, scratch: string): Outcome {
  fs.writeFileSync(join(scratch, 'example.mjs'), code);
  return runNode(['example.mjs'], scratch);
}

/** The outcome of the last command of the pipeline, or of the first that fails. */
export function runCommandLine(line: string, scratch: string): Outcome {
  let outcome: Outcome = { status: 0, stdout: Buffer.alloc(0), stderr: '' };
  for (const { words, input, output } of parsePipeline(line)) {
    const stdin = input ? fs.readFileSync(join(scratch, input)) : outcome.stdout;
    outcome = runNode(nodeArguments(words), scratch, stdin);
    if (outcome.status !== 0) break;
    if (output) fs.writeFileSync(join(scratch, output), outcome.stdout);
  }
  return outcome;
}

function nodeArguments(words: string[]): string[] {
  if (words[0] === 'nft') return [join(ROOT, 'apps/cli/bin/nft.js'), ...words.slice(1)];
  // Without the two dashes npm would keep the options for itself.
  if (['npm start', 'npm start --'].includes(words.slice(0, 3).join(' '))) {
    return [join(ROOT, 'tools/setup/start.js'), ...words.slice(3)];
  }
  throw new Error(`Only "nft …" and "npm start -- …" can be run, not: ${words.join(' ')}`);
}

function runNode(args: string[], scratch: string, input?: Buffer): Outcome {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: scratch,
    env: { ...process.env, INIT_CWD: scratch },
    input,
    maxBuffer: Infinity,
    timeout: TIMEOUT_MS,
  });
  return { status, stdout, stderr: String(stderr) };
}
