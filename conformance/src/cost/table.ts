/** Accuracy against cost as Markdown, and its place in a page. */
import { measureMethod, type Bench, type Cost } from './measure.js';
import type { CostStudy } from './study.js';

const END = '<!-- end of cost table -->';

/** The problem, a row for each method with a column for each target, and how to read it. */
export function costTable(study: CostStudy, bench: Bench, machine: string): string {
  const rows = study.methods.map((each) => {
    const { method, costs, refused } = measureMethod(study, each, bench);
    const cells = costs.map((cost) => (refused ? 'refuses' : cellOf(cost)));
    return [`\`${method.name}\``, String(method.order ?? 'adapts'), ...cells];
  });
  const head = ['method', 'order', ...bench.targets.map((target) => target.toExponential())];
  const { sizes } = study;
  const legend = sizes
    ? `A cell gives the time to reach the error above it, and in brackets the ${sizes.unit}, which are doubled from ${sizes.from}. A dash: not reached with ${sizes.to} ${sizes.unit}, within the method's limits, or before a run took ${duration(bench.patience)}.`
    : 'A cell gives the time to reach the error above it. A dash: not reached.';
  const command = `\`node conformance/bin/cost.js ${study.family}\``;
  return [
    study.problem,
    aligned([head, ...rows]),
    `${legend} Measured by ${command} on ${machine}.`,
  ].join('\n\n');
}

function cellOf(cost: Cost | null): string {
  if (!cost) return '–';
  return duration(cost.milliseconds) + (cost.size === null ? '' : ` (${cost.size})`);
}

function duration(milliseconds: number): string {
  const short = Number(milliseconds.toPrecision(2));
  return short < 1000 ? `${short} ms` : `${short / 1000} s`;
}

/** Laid out as Prettier would. */
function aligned([head, ...rows]: string[][]): string {
  const widths = head.map((title, k) =>
    Math.max(3, title.length, ...rows.map((row) => row[k].length)),
  );
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, k) => cell.padEnd(widths[k])).join(' | ')} |`;
  return [head, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}

/** The page with the table between the family's markers; undefined if it has no such markers. */
export function withTable(page: string, family: string, table: string): string | undefined {
  const begin = `<!-- cost table: ${family} -->`;
  const start = page.indexOf(begin);
  const end = page.indexOf(END, start);
  if (start < 0 || end < 0) return undefined;
  return `${page.slice(0, start)}${begin}\n\n${table}\n\n${page.slice(end)}`;
}
