/** The flags that take a second-order problem beyond the classical one. */
import { describe } from '@nft/core/internal';
import type { InterfaceCondition } from '@nft/sturm-liouville';
import type { Command } from 'commander';
import { refuseFlags, refuseOption } from '../arguments/values.js';

export const SYSTEM_FLAGS = ['interface', 'boundary', 'nonlinear', 'slope', 'integral'] as const;

export interface SystemFlags {
  interface?: string[];
  boundary?: string;
  nonlinear?: string;
  slope?: string;
  integral?: string;
}

interface SystemFields {
  interfaces?: InterfaceCondition[];
  boundary?: string[][];
  nonlinear?: string;
  normalization?: { slope: string } | { integral: string };
}

/** For a flag that may be given several times. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function addSystemFlags(command: Command): void {
  command
    .optionsGroup('Jumps, joined ends and nonlinear terms (a matrix is like "a,b;c,d"):')
    .option(
      '--interface <x:matrix>',
      "(y, py') is multiplied by the matrix at x; may be repeated",
      collect,
    )
    .option(
      '--boundary <matrix>',
      "two rows of factors of y(a), py'(a), y(b), py'(b), each with sum 0",
    )
    .option('--nonlinear <formula>', 'a term N in y and x, which needs one of these two sizes:')
    .option('--slope <number>', "y' at the left end")
    .option('--integral <number>', 'the integral of w y²');
}

export function parseMatrix(text: string): string[][] {
  return text.split(';').map((row) => row.split(',').map((entry) => entry.trim()));
}

export function systemFields(flags: SystemFlags): SystemFields {
  const { boundary, nonlinear, slope, integral } = flags;
  if (nonlinear === undefined) {
    refuseFlags(['slope', 'integral'], flags, 'a problem with --nonlinear');
  } else if ((slope === undefined) === (integral === undefined)) {
    refuseOption(
      'With --nonlinear the eigenvalues depend on the size of y. Fix it by either --slope or --integral, such as --integral 1.',
    );
  }
  const interfaces = flags.interface?.map((text) => {
    const [at, matrix, ...more] = text.split(':');
    if (matrix !== undefined && more.length === 0) return { at, matrix: parseMatrix(matrix) };
    return refuseOption(
      `--interface needs a place and a matrix, such as "1/2:1,0.5;0,1", not ${describe(text)}.`,
    );
  });
  return {
    ...(interfaces && { interfaces }),
    ...(boundary !== undefined && { boundary: parseMatrix(boundary) }),
    ...(nonlinear !== undefined && { nonlinear }),
    ...(slope !== undefined && { normalization: { slope } }),
    ...(integral !== undefined && { normalization: { integral } }),
  };
}
