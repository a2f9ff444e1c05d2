/** A second signal on the time axis of the first: the polarisation q2, or r of the AKNS system. */
import type { ComplexArray, DualSignal } from '@nft/core';
import { describe } from '@nft/core/internal';
import type { Command } from 'commander';
import { refuseFlags, refuseOption } from '../arguments/values.js';
import { shortened } from './origin.js';
import { loadSamples, type Companion, type LoadedSignal, type SignalFlags } from './signal.js';

const MEANINGS: Record<Companion, string> = {
  q2: 'the second polarisation',
  r: 'r(t) of the AKNS system',
};

/** To be called after `addSignalFlags`. */
export function addCompanionFlags(command: Command, names: readonly Companion[] = ['q2']): void {
  command.optionsGroup(`Second signal (default: the file's ${names.join(' or ')}):`);
  for (const name of names) command.option(`--${name} <formula>`, `${MEANINGS[name]}, as --q`);
  command
    .option('--value2 <column>', 'in a file, the second signal, or its real part')
    .option('--imag2 <column>', 'its imaginary part');
}

/** Both polarisations. Without a second, it refuses. */
export async function loadDualSignal(
  file: string | undefined,
  flags: SignalFlags,
  tolerance: number,
): Promise<LoadedSignal & { signal: DualSignal }> {
  const { companion, ...loaded } = await loadWithCompanion(file, flags, tolerance, 'q2');
  return { ...loaded, signal: { ...loaded.signal, q2: companion } };
}

/** One polarisation or two, whichever the flags or the file give. */
export async function loadAnySignal(
  file: string | undefined,
  flags: SignalFlags,
  tolerance: number,
): Promise<LoadedSignal & { signal: Partial<DualSignal> }> {
  if (flags.q2 !== undefined) return loadDualSignal(file, flags, tolerance);
  const { companion: q2, ...loaded } = await loadSamples(file, flags, tolerance);
  return { ...loaded, signal: { ...loaded.signal, ...(q2 && { q2 }) } };
}

/** The signal, and the samples of `name` on its axis. Without those, it refuses. */
export async function loadWithCompanion(
  file: string | undefined,
  flags: SignalFlags,
  tolerance: number,
  name: Companion,
): Promise<LoadedSignal & { companion: ComplexArray }> {
  refuseFlags([name === 'r' ? 'q2' : 'r'], flags, `another --equation. This one takes --${name}`);
  const formula = flags[name];
  if (formula === undefined) {
    const { companion, ...loaded } = await loadSamples(file, flags, tolerance, name);
    if (companion) return { ...loaded, companion };
    refuseOption(`This equation needs ${MEANINGS[name]} too. Give its formula with --${name}.`);
  }
  refuseFlags(['value2', 'imag2'], flags, `a file's ${name}, but --${name} gives a formula`);
  const { origin, warnings, companion, sampling, ...loaded } = await loadSamples(
    file,
    flags,
    tolerance,
  );
  if (companion) {
    refuseOption(
      `The file has a second signal of its own. Leave out --${name} ${describe(formula)}.`,
    );
  }
  const { sampleFormula } = await import('./formula.js');
  const second = sampleFormula(formula, sampling, tolerance);
  return {
    ...loaded,
    companion: second.signal.q,
    origin: `${origin}, ${name}(t) = ${shortened(formula)}`,
    warnings: [...warnings, ...second.warnings],
  };
}
