import type { Progress } from '@nft/core';

/** Work that is over sooner shows no bar. */
const QUIET_MS = 500;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

interface Terminal {
  isTTY?: boolean;
  columns?: number;
  write: (text: string) => unknown;
}

/**
 * Runs synchronous work under a bar, if standard error is a terminal. The work blocks the event
 * loop, so the bar is drawn from its reports and not by a timer.
 */
export function withProgress<T>(
  work: (onProgress: (progress: Progress) => void) => T,
  terminal: Terminal = process.stderr,
): T {
  let due = terminal.isTTY && process.env.TERM !== 'dumb' ? Date.now() + QUIET_MS : Infinity;
  let isDrawn = false;
  try {
    return work(({ stage, fraction }) => {
      if (Date.now() < due) return;
      const done = Math.min(1, Math.max(0, fraction));
      const bar = '#'.repeat(Math.round(done * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
      const line = `[${bar}] ${String(Math.floor(100 * done)).padStart(3)}% ${stage}`;
      terminal.write(CLEAR_LINE + line.slice(0, (terminal.columns || 80) - 1));
      due = Date.now() + REDRAW_MS;
      isDrawn = true;
    });
  } finally {
    if (isDrawn) terminal.write(CLEAR_LINE);
  }
}
