/** The thread that draws the progress bar. It writes to the terminal itself, past the blocked main thread. */
import { writeSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { workerData } from 'node:worker_threads';
import type { Progress } from '@nft/core';
import { ProgressBoard } from './progress-board.js';

/** A command that is over sooner shows no bar. */
const QUIET_MS = 800;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const STANDARD_ERROR = 2;

const { memory, start, columns } = workerData as {
  memory: SharedArrayBuffer;
  start: number;
  columns: number;
};
let widest = 0;

/** Without a stage, a block runs through the bar. */
function lineFor({ stage, fraction }: Progress, elapsed: number): string {
  const time = `${Math.floor(elapsed / 1000)} s`;
  if (!stage) {
    const before = '-'.repeat(Math.floor(elapsed / REDRAW_MS) % (BAR_WIDTH - 2));
    return `[${`${before}###`.padEnd(BAR_WIDTH, '-')}] working, ${time}`;
  }
  const bar = '#'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
  return `[${bar}] ${String(Math.floor(100 * fraction)).padStart(3)}% ${stage}, ${time}`;
}

function draw(progress: Progress): number {
  const line = lineFor(progress, Date.now() - start).slice(0, columns - 1);
  widest = Math.max(widest, line.length);
  writeSync(STANDARD_ERROR, `\r${line.padEnd(widest)}`);
  return widest;
}

const board = new ProgressBoard(memory);
await setTimeout(Math.max(0, start + QUIET_MS - Date.now()));
while (board.show(draw)) await setTimeout(REDRAW_MS);
