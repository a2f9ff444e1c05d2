import type { Warning } from '@nft/core';
import type { SolverFlags } from '../arguments/solver-flags.js';
import { EXIT_CODE } from '../exit-code.js';
import type { Drawing } from '../plot/destination.js';
import { replaceFile, type Destination } from './destination.js';
import { END_OF_TABLE, print, printDiagnostic } from './streams.js';

/** What a solver command found, in each form that may be asked for. */
export interface Result<Format extends string> {
  /** The lines of the table for a person. */
  report: () => string[];
  bytes: (format: Format | 'json') => Iterable<Uint8Array>;
  warnings: Warning[];
  /** Present if a picture is wanted. */
  plot?: Drawing;
}

/** The files come first, so that they are written even if nobody reads standard output. */
export async function deliver<Format extends string>(
  result: Result<Format>,
  { json, strict }: SolverFlags,
  destination?: Destination<Format>,
): Promise<void> {
  if (destination) await replaceFile(destination, result.bytes(destination.format));
  const drawn = await result.plot?.();
  if (json) {
    await print(result.bytes('json'));
  } else {
    const ending = destination ? `Wrote the whole result to ${destination.name}.` : END_OF_TABLE;
    await print([
      `${[...result.report(), '', ...(drawn ? [`Drew ${drawn}.`] : []), ending].join('\n')}\n`,
    ]);
  }
  for (const { code, message } of result.warnings) printDiagnostic(`warning: ${message} [${code}]`);
  if (strict && result.warnings.length > 0) process.exitCode = EXIT_CODE.strictWarning;
}
