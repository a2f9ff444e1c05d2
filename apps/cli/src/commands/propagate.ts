import { writePropagation, type SignalFormat } from '@nft/io';
import type { Command } from 'commander';
import { addSolverFlags } from '../arguments/solver-flags.js';
import { addFibreFlags, hasFibreFlags } from '../fibre/flags.js';
import { addCompanionFlags } from '../input/companion.js';
import { addSignalFlags } from '../input/signal.js';
import { deliver } from '../output/deliver.js';
import { checkDestination } from '../output/destination.js';
import { withProgress } from '../output/progress.js';
import { checkPlot } from '../plot/destination.js';
import { fibreRun } from '../propagate/fibre.js';
import { addLinkFlags, addRunFlags, type Flags } from '../propagate/flags.js';
import { normalisedRun } from '../propagate/normalised.js';
import { propagationReport } from '../propagate/report.js';
import { addStartFlags, loadStart } from '../propagate/start.js';

const FORMATS: readonly SignalFormat[] = ['json', 'csv'];

const DESCRIPTION = `Solves i q_z + q_tt + 2κ|q|²q = 0 or one of its relatives, or sends a signal \
along a fibre with loss and amplifiers. The signal is taken as periodic over its window.`;

const HELP = `
Examples:
  nft propagate mine.csv --distance 2 --out later.json
  nft propagate --q '2*sech(t)' --window -32:32 --distance pi/4 --snapshots 0:pi/4:5
  nft propagate --q 'sech(t)' --q2 '0.5*sech(t-3)' --window -32:32 --distance 1
  nft propagate --q 'exp(-t^2/200)' --window -200ps:200ps --distance 5km --beta2 -20 --gamma 0
  nft propagate trace.csv --distance 400km --dispersion 17 --gamma 1.3 --loss 0.2 \\
    --span 80km --noise-figure 5dB --seed 7`;

export function define(command: Command): void {
  command.description(DESCRIPTION).addHelpText('after', HELP).action(run);
  addSignalFlags(command);
  addCompanionFlags(command);
  addStartFlags(command);
  addRunFlags(command);
  addFibreFlags(command, 'propagate');
  addLinkFlags(command);
  addSolverFlags(command, FORMATS);
}

async function run(file: string | undefined, flags: Flags): Promise<void> {
  const { solve, title, units, details } = await (hasFibreFlags(flags) ? fibreRun : normalisedRun)(
    flags,
  );
  const destination = checkDestination(flags.out, FORMATS, file);
  const plot = await checkPlot(flags, [file]);
  const { signal, origin, ...input } = await loadStart(file, flags);

  const found = withProgress((onProgress) => solve(signal, onProgress));
  const warnings = [...input.warnings, ...found.warnings];
  const stored = {
    ...found,
    ...{ units, warnings },
    details: { ...details(found), steps: found.steps, invariants: found.invariants },
    snapshots: found.snapshots.map(({ distance, invariants, q, q2 }) => ({
      distance,
      invariants,
      q,
      q2,
    })),
  };
  await deliver(
    {
      report: () => [origin, ...propagationReport(signal, found, title(found), units)],
      bytes: (format) => writePropagation(stored, format),
      warnings,
      plot: plot?.(async () =>
        (await import('../plot/evolution.js')).propagationPlot(
          signal,
          found,
          { solve, units },
          origin,
        ),
      ),
    },
    flags,
    destination,
  );
}
