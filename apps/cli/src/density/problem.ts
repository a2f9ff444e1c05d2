/** The PROBLEM of `nft density`: a JSON file, standard input, or flags. */
import { readDensityProblem } from '@nft/io';
import type { DensityProblem } from '@nft/sturm-liouville';
import type { Command } from 'commander';
import { refuseFlags, refuseOption } from '../arguments/values.js';
import { parseEnd } from '../eigen/ends.js';
import { parseDomain } from '../eigen/problem.js';
import { readFile } from '../input/bytes.js';

const FLAGS = ['q', 'domain', 'left', 'breakpoints'] as const;

export type DensityFlags = Partial<Record<(typeof FLAGS)[number], string>>;

export function addDensityFlags(command: Command): void {
  command
    .argument('[problem]', 'a JSON file, or - for standard input; or else use the flags below')
    .optionsGroup('Equation:')
    .option('--q <formula>', 'the potential, a formula in x')
    .option('--domain <a:inf>', 'the half-line (default: 0:inf)')
    .option(
      '--left <end>',
      `dirichlet, neumann, a condition such as "2*y+y'=0", or natural: the smallest solution at a singular end, and y = 0 at any other (default: natural)`,
    )
    .option('--breakpoints <list>', 'the x of narrow features; jumps and kinks are found without');
}

export async function loadDensityProblem(
  file: string | undefined,
  flags: DensityFlags,
): Promise<DensityProblem> {
  if (file !== undefined) {
    refuseFlags(FLAGS, flags, 'a problem that is typed, not for a file');
    return (await readFile(file, readDensityProblem)).problem;
  }
  if (flags.q === undefined) {
    refuseOption('There is no problem. Name a JSON file, or give a potential such as --q "-1/x".');
  }
  const left = flags.left === undefined ? undefined : await parseEnd('--left', flags.left, false);
  if (left === 'periodic' || left === 'antiperiodic') {
    refuseOption(`A half-line cannot be ${left}. Give --left a condition for that end alone.`);
  }
  const domain = flags.domain === undefined ? undefined : await parseDomain(flags.domain);
  return { q: flags.q, domain, left, breakpoints: flags.breakpoints?.split(',') };
}
