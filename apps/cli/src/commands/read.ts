import { describeFile, writeSignal, type FileDescription, type SignalFromFile } from '@nft/io';
import type { Command } from 'commander';
import { addPlotFlag } from '../arguments/solver-flags.js';
import { refuseOption } from '../arguments/values.js';
import { nameOfInput, readFile } from '../input/bytes.js';
import { describeColumns } from '../input/origin.js';
import { addFileFlags, readOptionsOf, type SignalFlags } from '../input/signal.js';
import { describeConversion, inUnitsOfCommand } from '../input/units.js';
import { deliver } from '../output/deliver.js';
import { checkDestination } from '../output/destination.js';
import { print } from '../output/streams.js';
import { checkPlot } from '../plot/destination.js';
import { alignColumns, counted } from '../report/columns.js';

interface Flags extends SignalFlags {
  json?: boolean;
  out?: string;
  plot?: string;
  strict?: boolean;
}

const FORMATS = ['json', 'csv'] as const;
const MOST_ENTRIES = 200;

const DESCRIPTION = `Lists the columns or variables of a file, and says how the other commands \
understand it as a signal, or which flags they would need. With --json or --out it gives that signal.`;

const HELP = `
Examples:
  nft read capture.mat
  nft read capture.mat --value run.field --time run.t --out signal.csv
  nft read scope.csv --value CH1 --imag CH2 --json
  nft read modes.npz --time wav --value 'neff(3,:)'
  nft read samples.bin --raw cf32 --dt 1e-6 --out signal.npz`;

export function define(command: Command): void {
  command.description(DESCRIPTION).addHelpText('after', HELP).action(run);
  addFileFlags(command);
  command
    .option('--value2 <column>', 'the second polarisation, or its real part')
    .option('--imag2 <column>', 'its imaginary part')
    .optionsGroup('Output:')
    .option('--json', 'print the signal as JSON instead of the description')
    .option('--out <file>', 'write the signal to a .json, .csv, .npz or .mat file')
    .option('--strict', 'exit with code 3 if there is a warning');
  addPlotFlag(command);
}

async function run(file: string | undefined, flags: Flags): Promise<void> {
  if (file === undefined) refuseOption('Name a file, or - for standard input. See --help.');
  const options = await readOptionsOf(flags);
  const destination = checkDestination(flags.out, FORMATS, file);
  const plot = await checkPlot(flags, [file]);
  const description = await readFile(file, (bytes) => describeFile(bytes, options), flags.raw);
  const { signal: stored, doubt } = description;
  const name = nameOfInput(file);
  if (!stored) {
    if (flags.json || destination || plot) refuseOption(`${name}: ${doubt}`);
    const lines = [...listing(name, description), '', 'Not read as a signal', `  ${doubt}`];
    return print([`${lines.join('\n')}\n`]);
  }
  const signal = inUnitsOfCommand(stored, flags);
  const conversion = describeConversion(stored, signal);
  await deliver(
    {
      report: () => [...listing(name, description), '', ...reading(signal, conversion)],
      bytes: (format) => writeSignal(signal, format),
      warnings: [...(signal.warnings ?? [])],
      plot: plot?.(async () => (await import('../plot/read.js')).readPlot(signal, name)),
    },
    flags,
    destination,
  );
}

function listing(name: string, { format, entries }: FileDescription): string[] {
  // Names come from the file, and must not steer the terminal.
  const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ').slice(0, 100);
  const rows = entries
    .slice(0, MOST_ENTRIES)
    .map((entry) => [entry.number, printable(entry.name), printable(entry.content)]);
  const more = entries.length > MOST_ENTRIES ? [`  and ${entries.length - MOST_ENTRIES} more`] : [];
  return [`${name}: ${format}`, ...alignColumns(rows, 'rll'), ...more];
}

function reading(signal: SignalFromFile, conversion: string): string[] {
  const { q, q2, t0, dt, columns, timeUnit, valueUnit } = signal;
  const short = (value: number): string => String(Number(value.toPrecision(13)));
  const time = (value: number): string => short(value) + (timeUnit ? ` ${timeUnit}` : '');
  const count = q.re.length;
  const kind = q.im.some((value) => value !== 0) ? 'complex' : 'real';
  const peak = q.re.reduce((most, re, n) => Math.max(most, Math.hypot(re, q.im[n])), 0);
  const rows = [
    ['from', describeColumns(columns) + conversion],
    ['samples', counted(count, `${kind} sample`) + (q2 ? ' in each of two polarisations' : '')],
    ['times', `${time(t0)} to ${time(t0 + (count - 1) * dt)}, in steps of ${time(dt)}`],
    ['peak', `${Number(peak.toPrecision(6))} ${valueUnit ?? ''}`],
  ];
  return ['Read as a signal', ...alignColumns(rows, 'll')];
}
