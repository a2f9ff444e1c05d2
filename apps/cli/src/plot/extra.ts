/** Work that only the picture needs. It is apart from the result, which --plot never changes. */
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { NftError, type Progress } from '@nft/core';
import { withProgress } from '../output/progress.js';
import { printDiagnostic } from '../output/streams.js';

/** Far finer than a pixel. */
export const PLOT_TOLERANCE = 1e-5;

/** If the solver refuses, the picture goes without that part, and the user is told. */
export function forPicture<T>(
  part: string,
  work: (onProgress: (progress: Progress) => void) => T,
): T | undefined {
  try {
    return withProgress((onProgress) =>
      work(({ fraction }) => onProgress({ stage: `${part} for the picture`, fraction })),
    );
  } catch (error) {
    return leaveOut(part, error);
  }
}

export function leaveOut(part: string, error: unknown): undefined {
  if (!(error instanceof NftError)) throw error;
  printDiagnostic(`note: The picture lacks the ${part}. ${error.message}`);
  return undefined;
}

const EQUATIONS: Partial<Record<string, string>> = {
  manakov: 'Manakov',
  kdv: 'KdV',
  mkdv: 'mKdV',
  'sine-gordon': 'Sine-Gordon',
  'sinh-gordon': 'Sinh-Gordon',
  akns: 'AKNS',
};

/** The origin of a signal without the columns that were read, after any equation but the usual one. */
export function titleOf(origin: string, equation: string = 'nlse'): string {
  const source = withoutFolder(origin.replace(/ \((time|value|real|ξ) .*\)$/s, ''));
  return EQUATIONS[equation] ? `${EQUATIONS[equation]}: ${source}` : source;
}

function withoutFolder(source: string): string {
  return existsSync(source) ? basename(source) : source;
}
