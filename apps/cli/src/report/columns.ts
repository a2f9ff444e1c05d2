/** Indented lines with aligned cells. `alignment` has an l or an r for each column. */
export function alignColumns(rows: string[][], alignment: string): string[] {
  const widths = [...alignment].map((_, k) => Math.max(...rows.map((row) => row[k]?.length ?? 0)));
  const pad = (cell: string, k: number): string =>
    alignment[k] === 'r' ? cell.padStart(widths[k]) : cell.padEnd(widths[k]);
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd());
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
