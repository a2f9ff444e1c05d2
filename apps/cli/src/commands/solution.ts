import { checkCount, checkPoints } from '@nft/core/internal';
import { writePropagation, type SignalFormat } from '@nft/io';
import { exactSolution, type SolutionOptions } from '@nft/nlse';
import type { Command } from 'commander';
import {
  addPlotFlag,
  extensionsOf,
  toleranceOf,
  type SolverFlags,
} from '../arguments/solver-flags.js';
import { parseList, parseNumber, parseWindow, refuseOption } from '../arguments/values.js';
import { deliver } from '../output/deliver.js';
import { checkDestination } from '../output/destination.js';
import { withProgress } from '../output/progress.js';
import { checkPlot } from '../plot/destination.js';
import { addParameterFlags, solutionOf } from '../solution/parameters.js';
import { solutionReport } from '../solution/report.js';

interface Flags extends SolverFlags {
  window?: string;
  samples?: string;
  distance?: string;
  snapshots?: string;
}

const FORMATS: readonly SignalFormat[] = ['json', 'csv'];

const DESCRIPTION = `Samples an exact solution of i q_z + q_tt + 2κ|q|²q = 0, or of its extension to \
the fifth order. "nft propagate" and "nft forward" read the result.`;

const NAMES = `  soliton              A sech(At); with --kappa -1, the dark soliton
  dark-soliton         black at rest, grey with a --velocity
  akhmediev            a breather that is periodic in t
  kuznetsov-ma         a breather that is periodic in z
  peregrine            the rogue wave between the two
  darboux              any --eigenvalues on a --seed
  maximal-breather     a periodic breather of a higher --order
  breather-to-soliton  a travelling wave of the extended equation`;

const HELP = `
Names:
${NAMES}

Examples:
  nft solution peregrine
  nft solution soliton --amplitude 2 --velocity 1 --out soliton.json
  nft solution akhmediev --a 0.32 --distance -3:3:61 --out breather.csv
  nft solution darboux --seed cn --m 0.5 --eigenvalues -0.3+0.85i,0.9i,0.3+0.95i
  nft solution breather-to-soliton --alpha 0.75 --gamma -0.12 --delta -0.13`;

export function define(command: Command): void {
  command
    .description(DESCRIPTION)
    .argument('[name]', 'one of the names below')
    .addHelpText('after', HELP)
    .action(run)
    .optionsGroup('Samples (default: one period, or all of a pulse, and enough to resolve it):')
    .option('--window <start:end>', 'the span of time')
    .option('--samples <count>', 'cut the window into so many cells, each sampled at its middle')
    .option('--distance <z>', 'where the field is wanted (default: 0); a list gives snapshots')
    .option('--snapshots <list>', 'further distances: FROM:TO:COUNT, or numbers with commas');
  addParameterFlags(command);
  command
    .optionsGroup('Accuracy:')
    .option('--tolerance <error>', 'the error to stay within (default: 1e-8)')
    .option('--strict', 'exit with code 3 if there is a warning')
    .optionsGroup('Output:')
    .option('--json', 'print the whole result as JSON instead of the table')
    .option('--out <file>', `write the whole result to a ${extensionsOf(FORMATS)} file`);
  addPlotFlag(command);
}

async function run(name: string | undefined, flags: Flags): Promise<void> {
  if (name === undefined) refuseOption(`Name a solution:\n${NAMES}`);
  const { window, samples } = flags;
  const solution = await solutionOf(name, flags);
  const options = {
    ...(window !== undefined && { window: await parseWindow('--window', window) }),
    ...(samples !== undefined && {
      samples: checkCount('--samples', await parseNumber('--samples', samples)),
    }),
    ...(await distancesOf(flags)),
    tolerance: await toleranceOf(flags),
  };
  const destination = checkDestination(flags.out, FORMATS, undefined);
  const plot = await checkPlot(flags, []);
  const result = withProgress((onProgress) => exactSolution(solution, { ...options, onProgress }));

  const { kappa, eigenvalues, period } = result;
  const stored = {
    ...result,
    snapshots: result.snapshots.map(({ distance, q }) => ({ distance, q })),
    details: { kappa, solution: name, eigenvalues, period },
  };
  await deliver(
    {
      report: () => solutionReport(solution, result),
      bytes: (format) => writePropagation(stored, format),
      warnings: result.warnings,
      plot: plot?.(async () =>
        (await import('../plot/evolution.js')).solutionPlot(solution, options, result),
      ),
    },
    flags,
    destination,
  );
}

/** A list of distances is short for those snapshots, with the field itself at the last. */
async function distancesOf({ distance, snapshots }: Flags): Promise<SolutionOptions> {
  const listOf = async (flag: string, text?: string): Promise<Float64Array | undefined> =>
    text === undefined ? undefined : checkPoints(await parseList(flag, text), flag);
  const [ends, further] = [
    await listOf('--distance', distance),
    await listOf('--snapshots', snapshots),
  ];
  const isList = ends !== undefined && ends.length > 1;
  if (isList && further) refuseOption('With --snapshots, --distance takes one number, not a list.');
  return { distance: ends?.at(-1), snapshots: isList ? ends : further };
}
