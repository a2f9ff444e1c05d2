/**
 * The progress bar. The work blocks the main thread, and not all of it reports, so a thread of its
 * own draws the bar. That thread exists only if standard error is a terminal.
 */
import { writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Progress } from '@nft/core';
import type { Command } from 'commander';
import { ProgressBoard } from './progress-board.js';

/** From dist/output, and from dist/chunks where the bundle has this code. */
const THREAD = new URL('../output/progress-thread.js', import.meta.url);

let board: ProgressBoard | undefined;

function startProgress(): void {
  if (board || !process.stderr.isTTY || process.env.TERM === 'dumb') return;
  const { Worker } = createRequire(import.meta.url)(
    'node:worker_threads',
  ) as typeof import('node:worker_threads');
  board = new ProgressBoard();
  const workerData = {
    memory: board.memory,
    start: Date.now() - 1000 * process.uptime(),
    columns: process.stderr.columns || 80,
  };
  // The work is worth more than its bar, and goes on if that fails.
  new Worker(THREAD, { workerData }).on('error', () => undefined).unref();
  process.once('exit', endProgress);
}

/** Wipes the bar. To be called before anything else is written to the terminal. */
export function endProgress(): void {
  const width = board?.close();
  board = undefined;
  process.off('exit', endProgress);
  if (width) writeSync(process.stderr.fd, `\r${' '.repeat(width)}\r`);
}

/** Shows the bar for all of a command, with its reading and writing, unless it waits for standard input. */
export function keepProgress(command: Command): void {
  if (![...command.args, ...Object.values<unknown>(command.opts())].includes('-')) startProgress();
}

/** Runs synchronous work, whose reports fill the bar. */
export function withProgress<T>(work: (onProgress: (progress: Progress) => void) => T): T {
  startProgress();
  try {
    return work((progress) => board?.post(progress));
  } finally {
    board?.post({ stage: '', fraction: NaN });
  }
}
