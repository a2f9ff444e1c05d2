/** The flags of "nft propagate", and those options that it has in any units. */
import type { Progress, Signal } from '@nft/core';
import { checkChoice, checkCount, findMethod } from '@nft/core/internal';
import {
  propagationMethods,
  type PropagateOptions,
  type Propagation,
  type PropagationEquation,
} from '@nft/nlse';
import type { Command } from 'commander';
import { addMisnomers } from '../arguments/misnomers.js';
import { toleranceOf, type SolverFlags } from '../arguments/solver-flags.js';
import { parseNumber, refuseOption } from '../arguments/values.js';
import type { FibreFlags } from '../fibre/flags.js';
import type { SignalFlags } from '../input/signal.js';

type Name =
  | ('distance' | 'snapshots' | 'equation' | 'coefficient' | 'steps' | 'maxSteps')
  | ('prune' | 'pruneBeta' | 'seed' | 'cosineSeed' | 'frequency' | 'periods');

export interface Flags extends SignalFlags, FibreFlags, SolverFlags, Partial<Record<Name, string>> {
  pathAveraged?: boolean;
}

/** A propagation whose options have been read, and which waits for its signal. */
export interface Run {
  /** `changes` replace options of the command line. */
  solve: (
    signal: Signal,
    onProgress: (progress: Progress) => void,
    changes?: Pick<PropagateOptions, 'snapshots' | 'tolerance'>,
  ) => Propagation;
  /** The equation, in words. */
  title: (found: Propagation) => string;
  /** The same, as fields of the JSON. */
  details: (found: Propagation) => object;
  units?: 'fibre';
}

const EQUATIONS: readonly PropagationEquation[] = ['nlse', 'manakov', 'hirota', 'sasa-satsuma'];

const MISNOMERS = {
  'z length': 'Say how far to go with --distance.',
  'dz step':
    'The steps are chosen to meet --tolerance. For equal ones, give their number in --steps.',
  'alpha attenuation':
    "A fibre's attenuation is --loss, in dB/km. The α of --equation hirota is --coefficient.",
  D: 'Give D with --dispersion, in ps/(nm km).',
  'spans span-length': 'Give the length of one span with --span, and that of all with --distance.',
};

export function addRunFlags(command: Command): void {
  addMisnomers(command, MISNOMERS);
  command
    .optionsGroup('Propagation:')
    .option('--distance <z>', 'how far to go; negative for backwards')
    .option('--kappa <k>', '1 for focusing, -1 for defocusing (default: 1)')
    .option('--snapshots <list>', 'distances on the way: FROM:TO:COUNT, or numbers with commas')
    .option('--equation <name>', `${EQUATIONS.join(', ')} (default: nlse, or manakov with q2)`)
    .option('--coefficient <c>', 'the weight of the third-order terms of hirota or sasa-satsuma')
    .option('--steps <count>', 'take so many equal steps, whatever the error')
    .option('--max-steps <count>', 'give up beyond so many steps')
    .option('--prune <periods>', 'keep only the Fourier modes of so many periods in the window')
    .option(
      '--prune-beta <beta>',
      'with --steps, damp the other modes c by exp(-beta |c|) instead',
    );
}

/** To be called right after `addFibreFlags`, whose group these join. */
export function addLinkFlags(command: Command): void {
  command
    .option('--noise-figure <value>', 'of each amplifier, such as 5dB (default: no noise)')
    .option(
      '--noise-bandwidth <value>',
      'filter the noise to this full width, such as 50GHz (default: 1/dt)',
    )
    .option('--seed <number>', 'of the noise (default: 0)')
    .option('--path-averaged', 'take each span as lossless, with γ averaged over its path');
}

export function distanceText({ distance }: Flags): string {
  if (distance?.includes(':')) {
    refuseOption(
      `--distance is where the run ends. For the field on the way, add --snapshots ${distance}.`,
    );
  }
  return (
    distance ??
    refuseOption('Say how far to go, as in --distance 2, or in a fibre --distance 80km.')
  );
}

export function equationOf({ equation }: Flags): PropagationEquation | undefined {
  return equation === undefined ? undefined : checkChoice('--equation', equation, EQUATIONS);
}

export async function countOf(flag: string, text?: string): Promise<number | undefined> {
  return text === undefined ? undefined : checkCount(flag, await parseNumber(flag, text));
}

export async function accuracyOf(
  flags: Flags,
): Promise<Pick<PropagateOptions, 'tolerance' | 'method' | 'steps' | 'maxSteps'>> {
  return {
    tolerance: await toleranceOf(flags),
    method: flags.method === undefined ? undefined : findMethod(propagationMethods, flags.method),
    steps: await countOf('--steps', flags.steps),
    maxSteps: await countOf('--max-steps', flags.maxSteps),
  };
}
