/** The SPECTRUM of a command line: a file, standard input, or a formula; and solitons by flag. */
import type { Kappa } from '@nft/core';
import { checkChoice, checkKappa, describe } from '@nft/core/internal';
import { readPrescribedSpectrum, type PrescribedFromFile } from '@nft/io';
import type { Command } from 'commander';
import { parseSolitons } from '../arguments/soliton.js';
import { parseNumber, parseWindow, refuseFlags, refuseOption } from '../arguments/values.js';
import { nameOfInput, readFile } from './bytes.js';
import { describeColumns } from './origin.js';
import { addFormFlags, angleUnitOf, signalFromFile } from './signal.js';

const TIME_FLAGS = ['time', 'dt', 't0'] as const;
const FILE_FLAGS = [
  'quantity',
  'xi',
  'value',
  'imag',
  'angle',
  'angleUnit',
  ...TIME_FLAGS,
] as const;
const FORMULA_FLAGS = ['reflection', 'b'] as const;
const QUANTITIES = ['reflection', 'b', 'b-in-time'] as const;

type Flag = (typeof FILE_FLAGS)[number] | (typeof FORMULA_FLAGS)[number] | 'support' | 'kappa';
export type SpectrumFlags = Partial<Record<Flag, string>> & { soliton?: string[] };

export interface LoadedSpectrum extends Omit<PrescribedFromFile, 'columns'> {
  /** The file, and how it was understood. */
  origin?: string;
}

export function addSpectrumFlags(command: Command): void {
  command
    .argument(
      '[file]',
      'what "nft forward" wrote, a table of ξ and the reflection or b (text, .npz, .mat), or JSON written by hand; - for standard input',
    )
    .optionsGroup('Spectrum:')
    .option('--reflection <formula>', 'b/a, as a formula in xi')
    .option('--b <formula>', 'b, as a formula in xi')
    .option('--support <from:to>', 'the formula is 0 outside these ξ (default: searched for)')
    .option(
      '--soliton <lambda[:norming]>',
      'an eigenvalue and its norming constant (default: -1), or two with a comma for two polarisations; once for each soliton',
      (text: string, earlier: string[] = []) => [...earlier, text],
    )
    .option('--kappa <k>', "1 for focusing, -1 for defocusing (default: the file's, or 1)")
    .optionsGroup('Spectrum from a table (a column is a name, or a number from 1):')
    .option(
      '--quantity <name>',
      'reflection, b, or b-in-time for B(τ) with b(ξ) = ∫ B(τ) exp(-iξτ) dτ (default: as the header says, or reflection)',
    )
    .option('--xi <column>', 'the values of ξ')
    .option('--value <column>', 'the quantity, or its real part')
    .option('--imag <column>', 'the imaginary part')
    .option('--time <column>', 'for b-in-time, the values of τ')
    .option('--dt <step>', 'for b-in-time, the step of τ if the file has none')
    .option('--t0 <time>', 'with --dt, the first τ (default: 0)');
  addFormFlags(command);
}

export async function loadSpectrum(
  file: string | undefined,
  flags: SpectrumFlags,
): Promise<LoadedSpectrum> {
  const kappa =
    flags.kappa === undefined ? undefined : checkKappa(await parseNumber('--kappa', flags.kappa));
  const support =
    flags.support === undefined ? undefined : await parseWindow('--support', flags.support);
  const solitons = flags.soliton && parseSolitons(flags.soliton);
  const loaded = file === undefined ? fromFlags(flags, kappa) : await fromFile(file, flags, kappa);

  const { spectrum } = loaded;
  if (support && !FORMULA_FLAGS.some((name) => typeof spectrum[name] === 'string')) {
    refuseOption('--support is for a formula in xi, and there is none. Leave it out.');
  }
  if (solitons && spectrum.boundStates?.length) {
    refuseOption('The file has solitons of its own. Add to its boundStates, not with --soliton.');
  }
  // Whether the parts agree on the number of polarisations is left to `inverse`.
  const whole = { ...spectrum, ...(support && { support }), ...solitons } as typeof spectrum;
  return { ...loaded, spectrum: whole };
}

function fromFlags(flags: SpectrumFlags, kappa?: Kappa): LoadedSpectrum {
  const { reflection, b, soliton } = flags;
  if ((reflection ?? b ?? soliton) === undefined) {
    refuseOption(
      'There is no spectrum. Name a file, or give a formula such as --b "0.5*sech(pi*xi)", or a soliton such as --soliton 0.5i. See --help.',
    );
  }
  if (reflection !== undefined && b !== undefined) {
    refuseOption('--reflection and --b both give the radiation. Leave one out.');
  }
  refuseFlags(FILE_FLAGS, flags, 'a table, and no file is named');
  return { spectrum: { kappa, reflection, b }, options: {}, warnings: [] };
}

async function fromFile(
  file: string,
  flags: SpectrumFlags,
  kappa?: Kappa,
): Promise<LoadedSpectrum> {
  const formula = flags.reflection ?? flags.b;
  if (formula !== undefined) {
    refuseOption(
      `There are two spectra: the file ${describe(file)} and the formula ${describe(formula)}. Give one, and put a formula in quotes.`,
    );
  }
  const quantity =
    flags.quantity === undefined
      ? undefined
      : checkChoice('--quantity', flags.quantity, QUANTITIES);
  if (quantity === 'b-in-time') {
    refuseFlags(['xi'], flags, 'a table of ξ, not for b-in-time');
    const { signal, origin, warnings } = await signalFromFile(file, flags);
    return { spectrum: { kappa, bInTime: signal }, options: {}, origin, warnings };
  }
  refuseFlags(TIME_FLAGS, flags, '--quantity b-in-time');
  const { xi, value, imag, angle } = flags;
  const angleUnit = angleUnitOf(flags);
  const { columns, ...read } = await readFile(file, (bytes) =>
    readPrescribedSpectrum(bytes, { xi, value, imag, angle, angleUnit, quantity, kappa }),
  );
  const understood = columns ? ` (${describeColumns(columns)})` : '';
  return { ...read, origin: nameOfInput(file) + understood };
}
