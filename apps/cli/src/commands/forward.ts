import type { Spectrum } from '@nft/core';
import { checkChoice, checkKappa, findMethod } from '@nft/core/internal';
import { forward, forwardMethods } from '@nft/forward';
import { writeSpectrum, type SpectrumFormat } from '@nft/io';
import type { Command } from 'commander';
import { addSolverFlags, toleranceOf, type SolverFlags } from '../arguments/solver-flags.js';
import { parseList, parseNumber } from '../arguments/values.js';
import { addFibreFlags, type FibreFlags } from '../fibre/flags.js';
import { normaliserOf } from '../fibre/forward.js';
import { withTimesInPs } from '../fibre/times.js';
import { addSignalFlags, loadSignal, type SignalFlags } from '../input/signal.js';
import { deliver } from '../output/deliver.js';
import { checkDestination } from '../output/destination.js';
import { withProgress } from '../output/progress.js';
import { spectrumReport } from '../report/spectrum.js';

interface Flags extends SignalFlags, FibreFlags, SolverFlags {
  kappa?: string;
  xi?: string;
  only?: string;
  interpolation?: string;
}

const FORMATS: readonly SpectrumFormat[] = ['json', 'csv'];
const PARTS = ['continuous', 'discrete'] as const;
const INTERPOLATIONS = ['auto', 'bandlimited', 'polynomial', 'step'] as const;

const DESCRIPTION = `Finds the nonlinear spectrum of a signal q(t) that vanishes at both ends: its \
solitons (eigenvalues, norming constants, residues) and its radiation (a, b and the reflection \
b/a), for the equation i q_z + q_tt + 2κ|q|²q = 0.`;

const HELP = `
Examples:
  nft forward mine.csv
  nft forward mine.csv --out spectrum.json --tolerance 1e-10 --strict
  nft forward scope.csv --time Second --value CH1 --imag CH2
  nft forward samples.txt --dt 0.05 --t0 -25.6
  nft forward --q '2.2*sech(t)' --window -32:32 --samples 1024
  nft forward --q 'step(1-abs(t))' --window -2:2 --kappa -1 --xi -5:5:11
  nft forward trace.csv --dispersion 17ps/nm/km --gamma 1.3/W/km`;

export function define(command: Command): void {
  command.description(DESCRIPTION).addHelpText('after', HELP).action(run);
  addSignalFlags(command);
  command
    .optionsGroup('Transform:')
    .option('--kappa <k>', '1 for focusing, -1 for defocusing (default: 1)')
    .option(
      '--xi <list>',
      'where to find the radiation: FROM:TO:COUNT, or numbers with commas (default: the whole band)',
    )
    .option('--only <part>', 'continuous (the radiation) or discrete (the solitons)')
    .option(
      '--interpolation <kind>',
      'what lies between the samples: bandlimited, polynomial or step (default: auto)',
    );
  addFibreFlags(command, 'forward');
  addSolverFlags(command, FORMATS);
}

async function run(file: string | undefined, flags: Flags): Promise<void> {
  // All that can be refused is refused before the signal is read, which may take long.
  const { kappa = '1', xi, only, interpolation = 'auto', method } = flags;
  const options = {
    kappa: checkKappa(await parseNumber('--kappa', kappa)),
    xi: xi === undefined ? undefined : await parseList('--xi', xi),
    only: only === undefined ? undefined : checkChoice('--only', only, PARTS),
    interpolation: checkChoice('--interpolation', interpolation, INTERPOLATIONS),
    method: method === undefined ? undefined : findMethod(forwardMethods, method),
    tolerance: await toleranceOf(flags),
  };
  const destination = checkDestination(flags.out, FORMATS, file);
  const normalise = await normaliserOf(flags);
  const loaded = await loadSignal(file, await withTimesInPs(flags), options.tolerance);
  const units = normalise(loaded);
  const warnings = [...loaded.warnings, ...units.warnings];

  const found = withProgress((onProgress) =>
    forward(units.signal, { ...options, ...units.options, onProgress }),
  );
  const spectrum: Spectrum = { ...found, warnings: [...warnings, ...found.warnings] };
  await deliver(
    {
      report: () => [...spectrumReport(spectrum, loaded.origin), ...units.report(spectrum)],
      bytes: (format) => writeSpectrum({ ...spectrum, ...units.fields(spectrum) }, format),
      warnings: spectrum.warnings,
    },
    flags,
    destination,
  );
}
