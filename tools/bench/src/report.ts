/** The results as Markdown, laid out so that it also reads well in a terminal. */
import { cpus, totalmem, type } from 'node:os';
import type { Line } from './line.js';

const COLUMNS = ['work', 'ours', 'beside', 'result', 'target', 'goal', 'verdict'] as const;
const BEGIN = '<!-- The results are written by the benchmark, from here -->';
const END = '<!-- to here. -->';

export function report(lines: Line[]): string {
  const notes = lines.filter(({ note }) => note).map(({ work, note }) => `- **${work}.** ${note}`);
  return [table(lines), notes.join('\n'), hardware()].filter((part) => part).join('\n\n');
}

/** The page with its results replaced. */
export function withResults(page: string, results: string): string {
  const begin = page.indexOf(BEGIN);
  const end = page.indexOf(END);
  if (begin < 0 || end < begin) throw new Error(`The page lacks "${BEGIN}" or "${END}".`);
  return `${page.slice(0, begin)}${BEGIN}\n\n${results}\n\n${page.slice(end)}`;
}

function table(lines: Line[]): string {
  const cells = lines.map((line) => COLUMNS.map((column) => line[column]));
  const widths = COLUMNS.map((name, k) =>
    Math.max(name.length, ...cells.map((row) => row[k].length)),
  );
  const rule = widths.map((width) => '-'.repeat(width));
  return [COLUMNS, rule, ...cells]
    .map((row) => `| ${row.map((cell, k) => cell.padEnd(widths[k])).join(' | ')} |`)
    .join('\n');
}

function hardware(): string {
  const cores = cpus();
  const processor = `${cores[0]?.model.trim()} (${cores.length} cores)`;
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  const backend = process.env.NFT_BACKEND ? `, ${process.env.NFT_BACKEND} backend` : '';
  return `Measured on ${processor}, ${memory}, ${type()} ${process.arch}, Node ${process.versions.node}${backend}.`;
}
