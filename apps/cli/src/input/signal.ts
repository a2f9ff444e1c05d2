/** The SIGNAL of a command line: a file, standard input, or a formula. */
import type { ComplexArray, Sampling, Signal, Warning } from '@nft/core';
import { checkCount, describe } from '@nft/core/internal';
import { readSignal } from '@nft/io';
import type { Command } from 'commander';
import { parseNumber, parseWindow, refuseFlags, refuseOption } from '../arguments/values.js';
import { nameOfInput, readFile } from './bytes.js';
import { describeColumns, shortened } from './origin.js';

const FILE_FLAGS = ['time', 'value', 'imag', 'value2', 'imag2', 'dt', 't0'] as const;
const FORMULA_FLAGS = ['q', 'window', 'samples'] as const;
const DEFAULT_SAMPLES = '1024';

const UNITS_IGNORED: Warning = {
  code: 'ignored-field',
  message:
    'The file is in ps and √W, but its numbers are taken as normalised. Give the fibre with --beta2 and --gamma.',
};

/** The second polarisation, or the second potential of the AKNS system. */
export type Companion = 'q2' | 'r';

export type SignalFlags = Partial<
  Record<(typeof FILE_FLAGS)[number] | (typeof FORMULA_FLAGS)[number] | Companion | 'gamma', string>
>;

export interface LoadedSignal {
  signal: Signal;
  /** Where it came from and how it was understood, for a person to check. */
  origin: string;
  /** In a table, the name or number of the column of times. */
  timeColumn?: string | number;
  warnings: Warning[];
}

interface Samples extends LoadedSignal {
  /** A file's second signal. */
  companion?: ComplexArray;
  /** Puts a formula on the same time axis. */
  sampling: Sampling;
}

export function addSignalFlags(command: Command): void {
  command
    .argument(
      '[file]',
      'a text table of time and value, or of time, real and imaginary part; JSON from "nft inverse"; - for standard input',
    )
    .optionsGroup('Signal from a file (a column is a name, or a number from 1):')
    .option('--time <column>', 'the times')
    .option('--value <column>', 'the signal, or its real part')
    .option('--imag <column>', 'the imaginary part')
    .option('--dt <step>', 'the time step, for a file without times')
    .option('--t0 <time>', 'with --dt, the time of the first sample (default: 0)')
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
    refuseFlags(FILE_FLAGS, flags, 'a file, not for a formula');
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

export async function signalFromFile(
  file: string,
  flags: SignalFlags,
  wanted?: Companion,
): Promise<Samples> {
  const { time, value, imag, value2, imag2 } = flags;
  const dt = flags.dt === undefined ? undefined : await parseNumber('--dt', flags.dt);
  const t0 = flags.t0 === undefined ? undefined : await parseNumber('--t0', flags.t0);
  const { columns, q, q2, r, units, ...axis } = await readFile(file, (bytes) =>
    readSignal(bytes, { time, value, imag, value2, imag2, companion: wanted, dt, t0 }),
  );
  const origin = `${nameOfInput(file)} (${describeColumns(columns)})`;
  const samples = q.re.length;
  const start = axis.t0 - axis.dt / 2;
  return {
    signal: { q, t0: axis.t0, dt: axis.dt },
    companion: r ?? q2,
    sampling: { window: [start, start + samples * axis.dt], samples },
    origin,
    timeColumn: columns.time,
    warnings: units && flags.gamma === undefined ? [UNITS_IGNORED] : [],
  };
}
