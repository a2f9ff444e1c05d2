/** What both grating commands take. */
import { NftError } from '@nft/core';
import type { Waveguide } from '@nft/grating';
import type { GratingFormat } from '@nft/io';
import type { Command } from 'commander';
import { parseQuantity, WAVELENGTH, type Dimension } from '../arguments/quantities.js';
import { addPlotFlag } from '../arguments/solver-flags.js';
import { parseNumber, refuseOption } from '../arguments/values.js';
import { nameOfInput, readBytes } from '../input/bytes.js';

export interface WaveguideFlags {
  bragg?: string;
  neff?: string;
  neff2?: string;
  coupler?: boolean;
}

export const FORMATS: readonly GratingFormat[] = ['json', 'csv'];

export function addWaveguideFlags(command: Command): void {
  command
    .optionsGroup('Waveguide:')
    .option('--bragg <wavelength>', 'the wavelength that the nominal period matches: 1550nm')
    .option('--neff <index>', 'the effective index of the mode that is launched: 1.45')
    .option('--neff2 <index>', 'that of the mode that it is coupled to (default: the same)')
    .option('--coupler', 'couple to a mode that runs forwards; needs a lower --neff2');
}

export function addResultFlags(command: Command, tolerance: string, file: string): void {
  command
    .optionsGroup('Accuracy:')
    .option('--tolerance <error>', tolerance)
    .option('--method <name>', 'one of those that "nft methods" lists')
    .option('--strict', 'exit with code 3 if there is a warning')
    .optionsGroup('Output:')
    .option('--json', 'print the whole result as JSON, in SI units, instead of the table')
    .option('--out <file>', file);
  addPlotFlag(command);
}

/** Flags come before what a file states. */
export async function waveguideOf(
  flags: WaveguideFlags,
  stated: Partial<Waveguide> = {},
): Promise<Waveguide> {
  const kind = flags.coupler ? 'coupler' : stated.kind;
  const bragg = (await optional('--bragg', flags.bragg, WAVELENGTH)) ?? stated.bragg;
  const neff = (await optional('--neff', flags.neff)) ?? stated.neff;
  // A second index that only repeats the first follows it.
  const second = stated.neff2 === stated.neff ? undefined : stated.neff2;
  const neff2 = (await optional('--neff2', flags.neff2)) ?? second;
  if (bragg === undefined) refuseOption('Give the Bragg wavelength, such as --bragg 1550nm.');
  if (neff === undefined) refuseOption('Give the effective index, such as --neff 1.45.');
  if (kind === 'coupler' && neff2 === undefined) {
    refuseOption('A coupler needs the effective index of its second mode, such as --neff2 1.44.');
  }
  return { kind, bragg, neff, neff2 };
}

/** A quantity, or without a dimension a plain number. */
export async function optional(
  flag: string,
  text: string | undefined,
  dimension?: Dimension,
): Promise<number | undefined> {
  if (text === undefined) return undefined;
  return dimension ? parseQuantity(flag, text, dimension) : parseNumber(flag, text);
}

/** Refuses the first of these flags that is given. */
export function refuseStray<Flags>(
  flags: Flags,
  names: (keyof Flags & string)[],
  use: string,
): void {
  const stray = names.find((name) => flags[name] !== undefined);
  if (stray === undefined) return;
  const flag = stray.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  refuseOption(`--${flag} is for ${use}. Leave it out.`);
}

/** `origin` says where it came from and how it was understood. */
export async function readFile<Content extends { columns: string[] }>(
  file: string,
  read: (bytes: Uint8Array) => Content,
): Promise<Content & { origin: string[] }> {
  const [name, bytes] = [nameOfInput(file), await readBytes(file)];
  try {
    const content = read(bytes);
    const columns = content.columns.length > 0 ? [`  ${content.columns.join(', ')}`] : [];
    return { ...content, origin: [name, ...columns] };
  } catch (error) {
    throw error instanceof NftError ? new NftError(error.code, `${name}: ${error.message}`) : error;
  }
}
