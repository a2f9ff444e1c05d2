import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Line } from './line.js';
import { report, withResults } from './report.js';

/** Each is a file in rows/ that exports `measure(): Line[]`. */
const ROWS = [
  'forward',
  'burst',
  'solitons',
  'inverse',
  'peeling',
  'eigen',
  'papers',
  'propagate',
  'scale',
  'start',
];
const RUN_ROW = fileURLToPath(new URL('run-row.js', import.meta.url));
const PAGE = new URL('../../../docs/benchmarks.md', import.meta.url);
const USAGE = `Usage: npm run bench -- [ROW...] [--write]

ROW              ${ROWS.join(', ')}. Default: all
--write          measure all rows and put the table into docs/benchmarks.md
FNFT_LIB         the variable that names FNFT's shared library
MATSLISE_DRIVER  the variable that names a program that runs Matslise
PYTHON           the variable that names a Python with SciPy. Default: python3`;

/** A fresh process, so that no row inherits the memory or the compiled code of another. */
function measure(row: string): Line[] {
  console.error(`Measuring ${row}...`);
  const { status, output } = spawnSync(process.execPath, [RUN_ROW, row], {
    stdio: ['ignore', 'inherit', 'inherit', 'pipe'],
    encoding: 'utf8',
  });
  if (status === 0 && output[3]) return JSON.parse(output[3]) as Line[];
  process.exitCode = 1;
  const blank = { beside: '', result: '', target: '', goal: '' };
  return [{ work: row, ours: 'failed to run', ...blank, verdict: 'MISSED' }];
}

function refuse(message: string): never {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

function main(args: string[]): void {
  if (args.includes('--help')) return console.log(USAGE);
  const write = args.includes('--write');
  const chosen = args.filter((arg) => arg !== '--write' && arg !== '--');
  const unknown = chosen.find((row) => !ROWS.includes(row));
  if (unknown !== undefined) refuse(`There is no row or option "${unknown}".`);
  if (write && chosen.length > 0) refuse('--write replaces the whole table, so name no rows.');
  for (const name of ['FNFT_LIB', 'MATSLISE_DRIVER']) {
    const path = process.env[name];
    if (path && !existsSync(path)) refuse(`${name} names ${path}, which does not exist.`);
  }

  const results = report((chosen.length > 0 ? chosen : ROWS).flatMap(measure));
  console.log(results);
  if (write) writeFileSync(PAGE, withResults(readFileSync(PAGE, 'utf8'), results));
}

main(process.argv.slice(2));
