/** The SIGNAL of a command line: a file, standard input, or a formula. */
import type { ComplexArray, Sampling, Signal, Warning } from '@nft/core';
import { checkChoice, checkCount, describe } from '@nft/core/internal';
import { readSignal, type ReadSignalOptions } from '@nft/io';
import type { Command } from 'commander';
import { parseNumber, parseWindow, refuseFlags, refuseOption } from '../arguments/values.js';
import { nameOfInput, readFile } from './bytes.js';
import { describeColumns, shortened } from './origin.js';
import { describeConversion, inUnitsOfCommand } from './units.js';

export const FILE_FLAGS = [
  'time',
  'value',
  'imag',
  'angle',
  'angleUnit',
  'value2',
  'imag2',
  'dt',
  't0',
  'raw',
] as const;
const FORMULA_FLAGS = ['q', 'window', 'samples'] as const;
const DEFAULT_SAMPLES = '1024';

const UNITS_IGNORED: Warning = {
  code: 'ignored-field',
  message:
    'The file is in ps and √W, but its numbers are taken as normalised. Give the fibre with --beta2 and --gamma.',
};

const KAPPA_IGNORED: Warning = {
  code: 'ignored-field',
  message:
    'The file is of the defocusing equation, but kappa is 1 by default. Give --kappa -1, or --kappa 1 if that is meant.',
};

/** The second polarisation, or the second potential of the AKNS system. */
export type Companion = 'q2' | 'r';

export type SignalFlags = Partial<
  Record<
    | (typeof FILE_FLAGS)[number]
    | (typeof FORMULA_FLAGS)[number]
    | Companion
    | 'gamma'
    | 'sea'
    | 'kappa',
    string
  >
> & { resample?: boolean };

export interface LoadedSignal {
  signal: Signal;
  /** Where it came from and how it was understood, for a person to check. */
  origin: string;
  /** The name or number of what gives the times in a file, unless they are known to be in ps. */
  timeColumn?: string | number;
  /** The unit of the times, if the file names one. */
  timeUnit?: string;
  warnings: Warning[];
}

interface Samples extends LoadedSignal {
  /** A file's second signal. */
  companion?: ComplexArray;
  /** Puts a formula on the same time axis. */
  sampling: Sampling;
}

export function addFileFlags(command: Command): void {
  command
    .argument(
      '[file]',
      'a text table, .npy, .npz, .mat, WAV, SigMF, raw samples, or JSON from nft; - for standard input',
    )
    .optionsGroup('Signal from a file (a column is a name, a dotted path, or a number from 1):')
    .option('--time <column>', 'the times')
    .option('--value <column>', 'the signal, real or complex, or its real part')
    .option('--imag <column>', 'the imaginary part');
  addFormFlags(command);
  command
    .option('--dt <step>', 'the time step, for a file without times')
    .option(
      '--t0 <time>',
      "with --dt or the file's step, the time of the first sample (default: 0)",
    )
    .option('--resample', 'interpolate samples whose times are uneven')
    .option('--raw <type>', 'the file is bare samples: cf32, cf64, ci16, cu8, rf32, cf32_be, …');
}

/** For values that are given as magnitude and phase. */
export function addFormFlags(command: Command): void {
  command
    .option('--angle <column>', 'the phase, with --value as the magnitude')
    .option('--angle-unit <unit>', "rad or deg (default: the header's, or rad within ±2π)");
}

export function addSignalFlags(command: Command): void {
  addFileFlags(command);
  command
    .optionsGroup('Signal from a formula:')
    .option(
      '--q <formula>',
      'q(t), made of t, numbers, pi, e, i, + - * / ^ and sqrt exp log sin cos tan sinh cosh tanh sech asin acos atan abs sign erf gamma step',
    )
    .option('--window <start:end>', 'the span of time')
    .option(
      '--samples <count>',
      `cut the window into so many cells, each sampled at its middle (default: ${DEFAULT_SAMPLES})`,
    );
}

/** One signal alone. A second is refused, since leaving it out would change the result. */
export async function loadSignal(
  file: string | undefined,
  flags: SignalFlags,
  tolerance: number,
): Promise<LoadedSignal> {
  refuseFlags(['q2'], flags, '--equation manakov');
  refuseFlags(['r'], flags, '--equation akns');
  refuseFlags(['value2', 'imag2'], flags, 'an --equation with a second signal, such as manakov');
  const { companion, ...loaded } = await loadSamples(file, flags, tolerance);
  if (companion) {
    refuseOption(
      `There are two polarisations in ${loaded.origin}, but this equation has one. Use --equation manakov where the command has it, or choose one from a table with --value and --imag.`,
    );
  }
  return loaded;
}

/** A file must hold the companion that is `wanted`. */
export async function loadSamples(
  file: string | undefined,
  flags: SignalFlags,
  tolerance: number,
  wanted?: Companion,
): Promise<Samples> {
  if (flags.q !== undefined) {
    if (file !== undefined) {
      refuseOption(
        `There are two signals: the file ${describe(file)} and the formula ${describe(flags.q)}. Give one, and put a formula in quotes.`,
      );
    }
    refuseFlags([...FILE_FLAGS, 'resample'], flags, 'a file, not for a formula');
    return fromFormula(flags.q, flags, tolerance);
  }
  if (file === undefined) {
    refuseOption(
      `There is no signal. Name a file, or give a formula such as --q "2*sech(t)" --window -32:32. See --help.`,
    );
  }
  refuseFlags(FORMULA_FLAGS, flags, 'a formula given with --q, not for a file');
  return signalFromFile(file, flags, wanted);
}

async function fromFormula(
  formula: string,
  { window, samples = DEFAULT_SAMPLES }: SignalFlags,
  tolerance: number,
): Promise<Samples> {
  if (window === undefined) refuseOption('--q needs a span of time, such as --window -32:32.');
  const sampling = {
    window: await parseWindow('--window', window),
    samples: checkCount('--samples', await parseNumber('--samples', samples)),
  };
  const { sampleFormula } = await import('./formula.js');
  return {
    ...sampleFormula(formula, sampling, tolerance),
    sampling,
    origin: `q(t) = ${shortened(formula)}`,
  };
}

export function angleUnitOf({ angleUnit }: { angleUnit?: string }): ReadSignalOptions['angleUnit'] {
  return angleUnit === undefined
    ? undefined
    : checkChoice('--angle-unit', angleUnit, ['rad', 'deg'] as const);
}

export async function readOptionsOf(flags: SignalFlags): Promise<ReadSignalOptions> {
  const { time, value, imag, angle, value2, imag2, resample } = flags;
  return {
    ...{ time, value, imag, angle, value2, imag2, resample },
    angleUnit: angleUnitOf(flags),
    dt: flags.dt === undefined ? undefined : await parseNumber('--dt', flags.dt),
    t0: flags.t0 === undefined ? undefined : await parseNumber('--t0', flags.t0),
  };
}

export async function signalFromFile(
  file: string,
  flags: SignalFlags,
  wanted?: Companion,
): Promise<Samples> {
  const options = { ...(await readOptionsOf(flags)), companion: wanted };
  const read = await readFile(file, (bytes) => readSignal(bytes, options), flags.raw);
  const converted = inUnitsOfCommand(read, flags);
  const { columns, q, q2, r, units, timeUnit, ...axis } = converted;
  // The warnings in a file of JSON are about the work that made it.
  const resampled = flags.resample ? (read.warnings ?? []) : [];
  const origin = `${nameOfInput(file)} (${describeColumns(columns)}${describeConversion(read, converted)})`;
  const samples = q.re.length;
  const start = axis.t0 - axis.dt / 2;
  return {
    signal: { q, t0: axis.t0, dt: axis.dt },
    companion: r ?? q2,
    sampling: { window: [start, start + samples * axis.dt], samples },
    origin,
    timeColumn: columns.time ?? (flags.dt === undefined && !units ? 'dt' : undefined),
    timeUnit,
    warnings: [
      ...resampled,
      ...(units && flags.gamma === undefined ? [UNITS_IGNORED] : []),
      ...(read.kappa && (flags.kappa ?? flags.gamma) === undefined ? [KAPPA_IGNORED] : []),
    ],
  };
}
