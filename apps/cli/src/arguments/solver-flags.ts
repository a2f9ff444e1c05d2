/** The flags that every solver command takes. */
import { checkTolerance } from '@nft/core/internal';
import type { Command } from 'commander';
import { keepProgress } from '../output/progress.js';
import { parseNumber } from './values.js';

export interface SolverFlags {
  tolerance?: string;
  method?: string;
  json?: boolean;
  out?: string;
  plot?: string;
  strict?: boolean;
}

const DEFAULT_TOLERANCE = '1e-8';

export function addSolverFlags(
  command: Command,
  formats: readonly string[],
  tolerance: string = DEFAULT_TOLERANCE,
): void {
  command
    .optionsGroup('Accuracy:')
    .option('--tolerance <error>', `the error to stay within (default: ${tolerance})`)
    .option('--method <name>', 'one of those that "nft methods" lists')
    .option('--strict', 'exit with code 3 if there is a warning')
    .optionsGroup('Output:')
    .option('--json', 'print the whole result as JSON instead of the table')
    .option('--out <file>', `write the whole result to a ${extensionsOf(formats)} file`);
  addPlotFlag(command);
}

/** Whatever is written as JSON can also be written for NumPy and MATLAB. */
export function extensionsOf(formats: readonly string[]): string {
  return `${[...formats, 'npz'].map((format) => `.${format}`).join(', ')} or .mat`;
}

/** A command with a result to draw may also take long, so this gives it the progress bar too. */
export function addPlotFlag(command: Command): void {
  command
    .option('--plot <file>', 'draw the result in a .svg or .png file')
    .hook('preAction', () => keepProgress(command));
}

export async function toleranceOf({ tolerance = DEFAULT_TOLERANCE }: SolverFlags): Promise<number> {
  return checkTolerance(await parseNumber('--tolerance', tolerance));
}
