/** The flags that every solver command takes. */
import { checkTolerance } from '@nft/core/internal';
import type { Command } from 'commander';
import { parseNumber } from './values.js';

export interface SolverFlags {
  tolerance?: string;
  method?: string;
  json?: boolean;
  out?: string;
  strict?: boolean;
}

const DEFAULT_TOLERANCE = '1e-8';

export function addSolverFlags(
  command: Command,
  formats: readonly string[],
  tolerance: string = DEFAULT_TOLERANCE,
): void {
  const extensions = formats.map((format) => `.${format}`).join(' or ');
  command
    .optionsGroup('Accuracy:')
    .option('--tolerance <error>', `the error to stay within (default: ${tolerance})`)
    .option('--method <name>', 'one of those that "nft methods" lists')
    .option('--strict', 'exit with code 3 if there is a warning')
    .optionsGroup('Output:')
    .option('--json', 'print the whole result as JSON instead of the table')
    .option('--out <file>', `write the whole result to a ${extensions} file`);
}

export async function toleranceOf({ tolerance = DEFAULT_TOLERANCE }: SolverFlags): Promise<number> {
  return checkTolerance(await parseNumber('--tolerance', tolerance));
}
