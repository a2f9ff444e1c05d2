import { checkChoice, findMethod } from '@nft/core/internal';
import { writeDensity, type DensityFormat } from '@nft/io';
import { densityMethods, spectralDensity } from '@nft/sturm-liouville';
import type { Command } from 'commander';
import { addSolverFlags, toleranceOf, type SolverFlags } from '../arguments/solver-flags.js';
import { parseList, parseNumber } from '../arguments/values.js';
import { addDensityFlags, loadDensityProblem, type DensityFlags } from '../density/problem.js';
import { densityReport } from '../density/report.js';
import { deliver } from '../output/deliver.js';
import { checkDestination } from '../output/destination.js';
import { withProgress } from '../output/progress.js';
import { checkPlot } from '../plot/destination.js';

interface Flags extends DensityFlags, SolverFlags {
  lambda?: string;
  only?: string;
  matchingPoint?: string;
  size?: string;
}

const FORMATS: readonly DensityFormat[] = ['json', 'csv'];

const DESCRIPTION = `Finds the spectral density f(λ) of −y″ + q y = λ y on a half-line, for a q that \
tends to 0. Also its integral from 0, and the point masses of the eigenvalues below 0.`;

const HELP = `
Examples:
  nft density --q "-1/x+2/x^2" --lambda 0.1,1,100
  nft density --q "-2*sech(x)^2" --left neumann --lambda 0.1:10:100 --out density.csv
  nft density --q "0.75/x^2" --lambda 1 --method f3 --matching-point 100
  nft density problem.json --lambda 1,2 --json`;

export function define(command: Command): void {
  command.description(DESCRIPTION).addHelpText('after', HELP).action(run);
  addDensityFlags(command);
  command
    .optionsGroup('Density:')
    .option(
      '--lambda <list>',
      'FROM:TO:COUNT, or numbers with commas, all above 0 (default: 0.1 to 10000, four to a decade)',
    )
    .option('--only <part>', 'density, to leave out its integral and the point masses')
    .option('--matching-point <x>', 'apply the method there (default: chosen for each λ)')
    .option('--size <n>', 'the N of the method fn');
  addSolverFlags(command, FORMATS, '1e-10');
}

async function run(file: string | undefined, flags: Flags): Promise<void> {
  const { lambda, only, matchingPoint, size, tolerance, method } = flags;
  const options = {
    ...(lambda !== undefined && { lambda: await parseList('--lambda', lambda) }),
    ...(only !== undefined && { only: checkChoice('--only', only, ['density'] as const) }),
    ...(matchingPoint !== undefined && {
      matchingPoint: await parseNumber('--matching-point', matchingPoint),
    }),
    ...(size !== undefined && { size: await parseNumber('--size', size) }),
    ...(tolerance !== undefined && { tolerance: await toleranceOf(flags) }),
    ...(method !== undefined && { method: findMethod(densityMethods, method) }),
  };
  const destination = checkDestination(flags.out, FORMATS, file);
  const plot = await checkPlot(flags, [file]);
  const problem = await loadDensityProblem(file, flags);

  const result = withProgress((onProgress) => spectralDensity(problem, { ...options, onProgress }));
  await deliver(
    {
      report: () => densityReport(problem, result),
      bytes: (format) => writeDensity(result, format),
      warnings: result.warnings,
      plot: plot?.(async () =>
        (await import('../plot/density.js')).densityPlot(problem, result, options),
      ),
    },
    flags,
    destination,
  );
}
