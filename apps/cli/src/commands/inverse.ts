import { checkCount, findMethod } from '@nft/core/internal';
import { inverse, inverseMethods } from '@nft/inverse';
import { writeSignal, type SignalFormat } from '@nft/io';
import type { Command } from 'commander';
import { addSolverFlags, toleranceOf, type SolverFlags } from '../arguments/solver-flags.js';
import { parseNumber } from '../arguments/values.js';
import { evolved } from '../fibre/distance.js';
import { addFibreFlags, type FibreFlags } from '../fibre/flags.js';
import { inverseUnitsOf } from '../fibre/inverse.js';
import { addSpectrumFlags, loadSpectrum, type SpectrumFlags } from '../input/spectrum.js';
import { deliver } from '../output/deliver.js';
import { checkDestination } from '../output/destination.js';
import { withProgress } from '../output/progress.js';
import { checkPlot } from '../plot/destination.js';
import { prescribedSection } from '../report/prescribed.js';
import { signalSection } from '../report/signal.js';

interface Flags extends SpectrumFlags, FibreFlags, SolverFlags {
  window?: string;
  samples?: string;
  distance?: string;
}

const FORMATS: readonly SignalFormat[] = ['json', 'csv'];

const DESCRIPTION = `Finds the signal q(t) that has a given nonlinear spectrum: radiation (b, or the \
reflection b/a), solitons, or both. It undoes "nft forward".`;

const HELP = `
Examples:
  nft forward mine.csv --out spectrum.json
  nft inverse spectrum.json --out back.csv
  nft inverse table.csv --kappa -1 --window -20:20 --samples 1001
  nft inverse --b '0.5*sech(pi*xi)' --tolerance 1e-11 --json
  nft inverse --reflection '0.9*exp(-xi^2)' --kappa -1 --support -7:7
  nft inverse --soliton 1.5i:-1 --soliton 0.5i:1
  nft inverse --soliton 0.5i:0.6,0.8i --soliton 1i:1,0    (two polarisations)
  nft inverse --soliton 0.5i --time-scale 10ps --beta2 -21.7ps^2/km --gamma 1.3/W/km

JSON written by hand:
  { "kappa": 1, "b": "0.5*sech(pi*xi)", "support": [-12, 12],
    "boundStates": [{ "lambda": [0.5, 1], "norming": [-1, 0] }] }`;

export function define(command: Command): void {
  command.description(DESCRIPTION).addHelpText('after', HELP).action(run);
  addSpectrumFlags(command);
  command
    .optionsGroup("Signal (default: the file's grid, or else one that holds and resolves it):")
    .option('--window <start:end>', 'the span of time')
    .option('--samples <count>', 'cut the window into so many cells, each sampled at its middle')
    .option('--distance <z>', 'find the signal after it has travelled so far (default: 0)');
  addFibreFlags(command, 'inverse');
  addSolverFlags(command, FORMATS);
}

async function run(file: string | undefined, flags: Flags): Promise<void> {
  // All that can be refused is refused before the spectrum is read, which may take long.
  const { samples, tolerance, method } = flags;
  const options = {
    ...(samples !== undefined && {
      samples: checkCount('--samples', await parseNumber('--samples', samples)),
    }),
    ...(tolerance !== undefined && { tolerance: await toleranceOf(flags) }),
    ...(method !== undefined && { method: findMethod(inverseMethods, method) }),
  };
  const destination = checkDestination(flags.out, FORMATS, file);
  const plot = await checkPlot(flags, [file]);
  const { origin, ...input } = await loadSpectrum(file, flags);
  const units = await inverseUnitsOf(
    flags,
    input,
    input.spectrum.equation === 'manakov' ? 2 : undefined,
  );
  const spectrum = { ...input.spectrum, ...units.spectrum };
  const moved = await evolved(spectrum, units.distance, flags.window !== undefined);

  const found = withProgress((onProgress) =>
    inverse(moved.spectrum, { ...input.options, ...options, ...units.options, onProgress }),
  );
  const signal = {
    ...units.restore(found),
    warnings: [
      ...input.warnings,
      ...units.warnings,
      ...moved.warningsFor(found),
      ...found.warnings,
    ],
  };
  await deliver(
    {
      report: () => [
        ...prescribedSection(spectrum, signal.method, origin),
        ...units.report,
        '',
        ...signalSection(signal, signal.errorEstimate),
      ],
      bytes: (format) => writeSignal(signal, format),
      warnings: signal.warnings,
      plot: plot?.(async () =>
        (await import('../plot/inverse.js')).inversePlot(spectrum, found, units.scales, origin),
      ),
    },
    flags,
    destination,
  );
}
