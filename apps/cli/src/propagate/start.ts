/** The signal at distance 0: a file, a formula, or a cosine seed. */
import { describe, rounded } from '@nft/core/internal';
import { cosineSeed } from '@nft/nlse';
import type { Command } from 'commander';
import { toleranceOf } from '../arguments/solver-flags.js';
import { parseComplexes, parseNumber, refuseFlags, refuseOption } from '../arguments/values.js';
import { hasFibreFlags } from '../fibre/flags.js';
import { signalInPs, withTimesInPs } from '../fibre/times.js';
import { loadAnySignal, loadDualSignal } from '../input/companion.js';
import { shortened } from '../input/origin.js';
import { FILE_FLAGS, loadSignal, type LoadedSignal } from '../input/signal.js';
import { countOf, equationOf, type Flags } from './flags.js';

const OTHER_SIGNALS = ['q', 'q2', 'window', ...FILE_FLAGS, 'resample'] as const;

export function addStartFlags(command: Command): void {
  command
    .optionsGroup('Signal from a cosine seed, A₀ + 2 Σ Aₘ cos(mΩt) of mean power 1:')
    .option('--cosine-seed <amplitudes>', 'A₁, A₂, … with commas, such as 1e-4 or 0.027+0.046i')
    .option('--frequency <omega>', 'Ω; below 2 the wave is unstable')
    .option('--periods <count>', 'in the window (default: 1, with 256 samples for each)');
}

export async function loadStart(file: string | undefined, flags: Flags): Promise<LoadedSignal> {
  if (flags.cosineSeed !== undefined) {
    if (file !== undefined) {
      refuseOption(
        `There are two signals: the file ${describe(file)} and --cosine-seed. Give one.`,
      );
    }
    return fromCosines(flags.cosineSeed, flags);
  }
  refuseFlags(['frequency', 'periods'], flags, '--cosine-seed');
  const equation = equationOf(flags);
  const load =
    equation === undefined ? loadAnySignal : equation === 'manakov' ? loadDualSignal : loadSignal;
  const loaded = await load(file, await withTimesInPs(flags), await toleranceOf(flags));
  return hasFibreFlags(flags) ? { ...loaded, signal: signalInPs(loaded, flags) } : loaded;
}

async function fromCosines(list: string, flags: Flags): Promise<LoadedSignal> {
  refuseFlags(OTHER_SIGNALS, flags, 'a file or a formula, not for --cosine-seed');
  if (flags.frequency === undefined) refuseOption('--cosine-seed needs Ω, as in --frequency 1.2.');
  const frequency = await parseNumber('--frequency', flags.frequency);
  const signal = cosineSeed({
    frequency,
    amplitudes: await parseComplexes('--cosine-seed', list),
    periods: await countOf('--periods', flags.periods),
    samples: await countOf('--samples', flags.samples),
  });
  const origin = `Cosine seed with Ω = ${rounded(frequency, 7)} and amplitudes ${shortened(list)}`;
  return { signal, origin, warnings: [] };
}
