/** The SIGNAL of a command line: a file, standard input, or a formula. */
import { NftError, type Signal, type Warning } from '@nft/core';
import { checkCount, describe } from '@nft/core/internal';
import { readSignal, type SignalFromFile } from '@nft/io';
import type { Command } from 'commander';
import { parseNumber, parseWindow, refuseOption } from '../arguments/values.js';
import { nameOfInput, readBytes } from './bytes.js';

const FILE_FLAGS = ['time', 'value', 'imag', 'dt', 't0'] as const;
const FORMULA_FLAGS = ['q', 'window', 'samples'] as const;
const DEFAULT_SAMPLES = '1024';

export type SignalFlags = Partial<
  Record<(typeof FILE_FLAGS)[number] | (typeof FORMULA_FLAGS)[number], string>
>;

export interface LoadedSignal {
  signal: Signal;
  /** Where it came from and how it was understood, for a person to check. */
  origin: string;
  warnings: Warning[];
}

export function addSignalFlags(command: Command): void {
  command
    .argument(
      '[file]',
      'a text table of time and value, or of time, real and imaginary part; - for standard input',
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

export async function loadSignal(
  file: string | undefined,
  flags: SignalFlags,
  tolerance: number,
): Promise<LoadedSignal> {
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
  return fromFile(file, flags);
}

function refuseFlags(names: readonly (keyof SignalFlags)[], flags: SignalFlags, use: string): void {
  const stray = names.find((name) => flags[name] !== undefined);
  if (stray) refuseOption(`--${stray} is for ${use}. Leave it out.`);
}

async function fromFormula(
  formula: string,
  { window, samples = DEFAULT_SAMPLES }: SignalFlags,
  tolerance: number,
): Promise<LoadedSignal> {
  if (window === undefined) refuseOption('--q needs a span of time, such as --window -32:32.');
  const sampling = {
    window: await parseWindow('--window', window),
    samples: checkCount('--samples', await parseNumber('--samples', samples)),
  };
  const { sampleFormula } = await import('./formula.js');
  const shown = formula.length > 70 ? `${formula.slice(0, 69)}…` : formula;
  return { ...sampleFormula(formula, sampling, tolerance), origin: `q(t) = ${shown}` };
}

async function fromFile(file: string, flags: SignalFlags): Promise<LoadedSignal> {
  const { time, value, imag } = flags;
  const dt = flags.dt === undefined ? undefined : await parseNumber('--dt', flags.dt);
  const t0 = flags.t0 === undefined ? undefined : await parseNumber('--t0', flags.t0);
  const bytes = await readBytes(file);
  const name = nameOfInput(file);
  try {
    const { columns, ...signal } = readSignal(bytes, { time, value, imag, dt, t0 });
    return { signal, origin: `${name} (${describeColumns(columns)})`, warnings: [] };
  } catch (error) {
    throw error instanceof NftError ? new NftError(error.code, `${name}: ${error.message}`) : error;
  }
}

function describeColumns({ time, value, imag }: SignalFromFile['columns']): string {
  const name = (column: string | number): string =>
    typeof column === 'number' ? `column ${column}` : describe(column);
  const axis = time === undefined ? [] : [`time ${name(time)}`];
  const parts =
    imag === undefined
      ? [`value ${name(value)}`]
      : [`real ${name(value)}`, `imaginary ${name(imag)}`];
  return [...axis, ...parts].join(', ');
}
