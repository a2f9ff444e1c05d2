/** Standard output and standard error, whose readers may leave early, as `head` does. */
import { fstatSync } from 'node:fs';
import { refuseSystemError } from '../system-error.js';
import { endProgress } from './progress.js';

/** A failed write also emits an error event, which would end the process with a stack trace. */
export function ignoreClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
}

/** Waits for each piece to be taken, so that a slow reader does not fill the memory. */
export async function print(pieces: Iterable<string | Uint8Array>): Promise<void> {
  // The bar may stay while a file takes the output, but not beside a pager or on the same screen.
  if (!fstatSync(process.stdout.fd).isFile()) endProgress();
  for (const piece of pieces) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) => {
      process.stdout.write(piece, resolve);
    });
    // Windows reports a closed pipe as EOF.
    if (error?.code === 'EPIPE' || error?.code === 'EOF') return;
    if (error) refuseSystemError('write to standard output', error);
  }
}

export function printDiagnostic(line: string): void {
  endProgress();
  process.stderr.write(`${line}\n`);
}

/** The last line of a table for a person, by which it is known if it is piped into another command. */
export const END_OF_TABLE = 'For every value and digit, add --json or --out FILE.';
