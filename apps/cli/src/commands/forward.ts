import type { DualSignal, ManakovSpectrum, Spectrum } from '@nft/core';
import { checkChoice, checkKappa } from '@nft/core/internal';
import { forward, type AknsSignal } from '@nft/forward';
import { checkForwardOptions, EQUATIONS, INTERPOLATIONS } from '@nft/forward/internal';
import { writeSpectrum, type SpectrumFormat } from '@nft/io';
import type { Command } from 'commander';
import { addSolverFlags, toleranceOf, type SolverFlags } from '../arguments/solver-flags.js';
import { parseList, parseNumber, refuseOption } from '../arguments/values.js';
import { addFibreFlags, hasFibreFlags, type FibreFlags } from '../fibre/flags.js';
import { normaliserOf } from '../fibre/forward.js';
import { withTimesInPs } from '../fibre/times.js';
import { addCompanionFlags, loadDualSignal, loadWithCompanion } from '../input/companion.js';
import {
  addSignalFlags,
  loadSignal,
  type LoadedSignal,
  type SignalFlags,
} from '../input/signal.js';
import { manakovReport } from '../manakov/report.js';
import { deliver } from '../output/deliver.js';
import { checkDestination } from '../output/destination.js';
import { withProgress } from '../output/progress.js';
import { checkPlot } from '../plot/destination.js';
import { spectrumReport } from '../report/spectrum.js';

interface Flags extends SignalFlags, FibreFlags, SolverFlags {
  equation?: string;
  kappa?: string;
  finder?: string;
  xi?: string;
  only?: string;
  interpolation?: string;
}

type Equation = (typeof EQUATIONS)[number];

const FORMATS: readonly SpectrumFormat[] = ['json', 'csv'];
const PARTS = ['continuous', 'discrete'] as const;

const DESCRIPTION = `Finds the nonlinear spectrum of a signal q(t) that vanishes at both ends: its \
solitons (eigenvalues, norming constants, residues) and its radiation (a, b and the reflection \
b/a), for the equation i q_z + q_tt + 2κ|q|²q = 0, or for the one that --equation names.`;

const HELP = `
Equations, and what they scatter by. Most are v′ = [[−iξ, q], [r, iξ]] v:
  nlse         r = −κq*
  manakov      the same in two polarisations, q and q2
  kdv          y″ + (q + ξ²)y = 0 for a real q; a positive hump holds solitons
  mkdv         r = −κq for a real q
  sine-gordon  q = −r = −u_t/2; the signal is the real field u
  sinh-gordon  q = r = −u_t/2
  akns         any r; also gives ā, b̄ and the eigenvalues below the real axis

Examples:
  nft forward mine.csv
  nft forward mine.csv --out spectrum.json --tolerance 1e-10 --strict
  nft forward scope.csv --time Second --value CH1 --imag CH2
  nft forward samples.txt --dt 0.05 --t0 -25.6
  nft forward --q '2.2*sech(t)' --window -32:32 --samples 1024
  nft forward --q 'step(1-abs(t))' --window -2:2 --kappa -1 --xi -5:5:11
  nft forward trace.csv --dispersion 17ps/nm/km --gamma 1.3/W/km
  nft forward --equation kdv --q '6*sech(t)^2' --window -20:20
  nft forward --equation sine-gordon --q '4*atan(exp(t))' --window -32:32
  nft forward --q '0.6*sech(t)' --q2 '0.8*sech(t)' --window -32:32
  nft forward --q '2*sech(t)' --r '-0.5*i*sech(t)' --window -32:32`;

export function define(command: Command): void {
  command.description(DESCRIPTION).addHelpText('after', HELP).action(run);
  addSignalFlags(command);
  addCompanionFlags(command, ['q2', 'r']);
  command
    .optionsGroup('Transform:')
    .option(
      '--equation <name>',
      `${EQUATIONS.join(', ')} (default: nlse; manakov with --q2, akns with --r)`,
    )
    .option('--kappa <k>', '1 for focusing, -1 for defocusing (default: 1)')
    .option(
      '--xi <list>',
      'where to find the radiation: FROM:TO:COUNT, or numbers with commas (default: the whole band)',
    )
    .option('--only <part>', 'continuous (the radiation) or discrete (the solitons)')
    .option(
      '--interpolation <kind>',
      'what lies between the samples: bandlimited, polynomial or step (default: auto)',
    )
    .option(
      '--finder <name>',
      'how the solitons are found; see "nft methods" (default: counted-search)',
    );
  addFibreFlags(command, 'forward');
  addSolverFlags(command, FORMATS);
}

function equationOf(flags: Flags): Equation {
  const implied = flags.q2 !== undefined ? 'manakov' : flags.r !== undefined ? 'akns' : 'nlse';
  const equation = checkChoice('--equation', flags.equation ?? implied, EQUATIONS);
  if (hasFibreFlags(flags) && equation !== 'nlse' && equation !== 'manakov') {
    refuseOption(
      `The units of a fibre belong to the equations nlse and manakov, not to ${equation}. Leave them out.`,
    );
  }
  return equation;
}

async function load(
  equation: Equation,
  file: string | undefined,
  flags: SignalFlags,
  tolerance: number,
): Promise<LoadedSignal> {
  if (equation === 'manakov') return loadDualSignal(file, flags, tolerance);
  if (equation !== 'akns') return loadSignal(file, flags, tolerance);
  const { companion, ...loaded } = await loadWithCompanion(file, flags, tolerance, 'r');
  const signal: AknsSignal = { ...loaded.signal, r: companion };
  return { ...loaded, signal };
}

async function run(file: string | undefined, flags: Flags): Promise<void> {
  // All that can be refused is refused before the signal is read, which may take long.
  const { kappa = '1', xi, only, interpolation = 'auto', method, finder } = flags;
  const equation = equationOf(flags);
  const options = {
    equation,
    kappa: checkKappa(await parseNumber('--kappa', kappa)),
    xi: xi === undefined ? undefined : await parseList('--xi', xi),
    only: only === undefined ? undefined : checkChoice('--only', only, PARTS),
    interpolation: checkChoice('--interpolation', interpolation, INTERPOLATIONS),
    method,
    finder,
    tolerance: await toleranceOf(flags),
  };
  checkForwardOptions(equation, options);
  const destination = checkDestination(flags.out, FORMATS, file);
  const plot = await checkPlot(flags, [file]);
  const normalise = await normaliserOf(flags);
  const loaded = await load(equation, file, await withTimesInPs(flags), options.tolerance);
  const units = normalise(loaded);
  const warnings = [...loaded.warnings, ...units.warnings];

  const found = withProgress((onProgress): Spectrum | ManakovSpectrum => {
    const all = { ...options, ...units.options, onProgress };
    return all.equation === 'manakov'
      ? forward(units.signal as DualSignal, { ...all, equation: 'manakov' })
      : forward(units.signal, { ...all, equation: all.equation });
  });
  const spectrum = { ...found, warnings: [...warnings, ...found.warnings] };
  await deliver(
    {
      report: () => [
        ...(spectrum.equation === 'manakov'
          ? manakovReport(spectrum, loaded.origin)
          : spectrumReport(spectrum, loaded.origin)),
        ...units.report(spectrum),
      ],
      bytes: (format) => writeSpectrum({ ...spectrum, ...units.fields(spectrum) }, format),
      warnings: spectrum.warnings,
      plot: plot?.(async () =>
        (await import('../plot/forward.js')).forwardPlot(
          spectrum,
          units.signal,
          units.fields(spectrum),
          loaded.origin,
        ),
      ),
    },
    flags,
    destination,
  );
}
