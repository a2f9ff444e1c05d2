import { checkChoice, checkKappa, findMethod } from '@nft/core/internal';
import { periodic, periodicMethods, unstableModes, type PeriodicOptions } from '@nft/forward';
import { INTERPOLATIONS } from '@nft/forward/internal';
import { writePeriodicSpectrum } from '@nft/io';
import type { Command } from 'commander';
import { addSolverFlags, toleranceOf, type SolverFlags } from '../arguments/solver-flags.js';
import { parseNumber } from '../arguments/values.js';
import { addCompanionFlags, loadWithCompanion } from '../input/companion.js';
import { addSignalFlags, loadSignal, type SignalFlags } from '../input/signal.js';
import { deliver } from '../output/deliver.js';
import { checkDestination } from '../output/destination.js';
import { withProgress } from '../output/progress.js';
import { checkPlot } from '../plot/destination.js';
import { parseBox, parsePoints } from '../periodic/arguments.js';
import { periodicReport } from '../periodic/report.js';
import { seaReport } from '../periodic/sea-report.js';
import { addSeaFlags, seaReaderOf, type SeaFlags } from '../periodic/sea.js';

interface Flags extends SignalFlags, SeaFlags, SolverFlags {
  equation?: string;
  kappa?: string;
  box?: string;
  phase?: string;
  lambda?: string;
  only?: string;
  interpolation?: string;
}

const FORMATS = ['json', 'csv'] as const;
const EQUATIONS = ['nlse', 'kdv', 'mkdv', 'sine-gordon', 'sinh-gordon', 'akns'] as const;
const PARTS = ['main', 'monodromy'] as const;

const DESCRIPTION = `Finds the nonlinear spectrum of a signal q(t) whose window is one period: the \
main spectrum, where the Floquet discriminant Δ is ±1, the auxiliary spectra, and the bands and \
spines. With --sea it finds the unstable modes in a record of the sea's elevation.`;

const HELP = `
Examples:
  nft periodic one-period.csv --out spectrum.json
  nft periodic --q '1.2+0.2*cos(t)' --window '0:2*pi' --box -2:2,-2:2
  nft periodic --q '-2*cos(2*t)' --window 0:pi --equation kdv
  nft periodic --q 'exp(0.3*i*t)' --window 0:5 --phase auto
  nft periodic --q 'cos(t)' --window '0:2*pi' --kappa -1 --lambda -2:2:9 --only monodromy
  nft periodic buoy.raw --value 2 --dt 1/1.28 --sea cm --depth 60`;

export function define(command: Command): void {
  command.description(DESCRIPTION).addHelpText('after', HELP).action(run);
  addSignalFlags(command);
  addCompanionFlags(command, ['r']);
  command
    .optionsGroup('Transform:')
    .option(
      '--equation <name>',
      `${EQUATIONS.join(', ')} (default: nlse). For the Gordon equations the signal is the field u`,
    )
    .option('--kappa <k>', '1 for focusing, -1 for defocusing (default: 1)')
    .option(
      '--box <re0:re1,im0:im1>',
      "where to look for roots (default: the signal's band and height)",
    )
    .option(
      '--phase <angle>',
      'θ in q(t + period) = exp(iθ) q(t), in radians, or auto (default: 0)',
    )
    .option(
      '--lambda <list>',
      'also give Δ and the monodromy matrix here: FROM:TO:COUNT, or numbers with commas, such as 0.3,-1+0.5*i',
    )
    .option('--only <part>', 'main (no auxiliary spectra) or monodromy (no roots)')
    .option(
      '--interpolation <kind>',
      'what lies between the samples: bandlimited, polynomial or step (default: auto)',
    );
  addSeaFlags(command);
  addSolverFlags(command, FORMATS);
}

async function optionsOf(flags: Flags): Promise<PeriodicOptions & { tolerance: number }> {
  const implied = flags.r === undefined ? 'nlse' : 'akns';
  const { equation = implied, interpolation = 'auto', phase = '0' } = flags;
  const { kappa, box, lambda, only, method } = flags;
  return {
    equation: checkChoice('--equation', equation, EQUATIONS),
    kappa: kappa === undefined ? undefined : checkKappa(await parseNumber('--kappa', kappa)),
    box: box === undefined ? undefined : await parseBox('--box', box),
    phase: phase === 'auto' ? phase : await parseNumber('--phase', phase),
    lambda: lambda === undefined ? undefined : await parsePoints('--lambda', lambda),
    only: only === undefined ? undefined : checkChoice('--only', only, PARTS),
    interpolation: checkChoice('--interpolation', interpolation, INTERPOLATIONS),
    method: method === undefined ? undefined : findMethod(periodicMethods, method),
    tolerance: await toleranceOf(flags),
  };
}

async function run(file: string | undefined, flags: Flags): Promise<void> {
  // All that can be refused is refused before the signal is read, which may take long.
  const options = await optionsOf(flags);
  const envelopeOf = await seaReaderOf(flags);
  const destination = checkDestination(flags.out, FORMATS, file);
  const plot = await checkPlot(flags, [file]);
  const loaded =
    options.equation === 'akns'
      ? await loadWithCompanion(file, flags, options.tolerance, 'r')
      : { ...(await loadSignal(file, flags, options.tolerance)), companion: undefined };

  const envelope = envelopeOf?.(loaded.signal);
  const signal = envelope ?? { ...loaded.signal, r: loaded.companion };
  const settings: PeriodicOptions = envelope
    ? { ...options, kappa: envelope.kappa, only: 'main' }
    : options;
  const found = withProgress((onProgress) => periodic(signal, { ...settings, onProgress }));
  const warnings = [...loaded.warnings, ...(envelope?.warnings ?? []), ...found.warnings];
  const sea = envelope && { sea: envelope.sea, unstableModes: unstableModes(found, envelope) };
  await deliver(
    {
      report: () =>
        sea ? seaReport(found, sea, loaded.origin) : periodicReport(found, loaded.origin),
      bytes: (format) => writePeriodicSpectrum({ ...found, ...sea, warnings }, format),
      warnings,
      plot: plot?.(async () =>
        (await import('../plot/periodic.js')).periodicPlot(found, signal, settings, loaded.origin),
      ),
    },
    flags,
    destination,
  );
}
