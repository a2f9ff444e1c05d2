/**
 * Splits a line into fields. The CSV libraries do not split at runs of spaces, and the one that
 * tracks line numbers, csv-parse, takes five times as long.
 */

/** A space stands for any run of white space. Of two that fit equally well, the earlier wins. */
export const SEPARATORS = [',', ';', '\t', ' '] as const;
export type Separator = (typeof SEPARATORS)[number];

/** The sign within "0.18 + 0.26i", whose spaces separate nothing. */
const INNER_SIGN = /(?<=[\d.]) ([-+]) +(?=-?[\d.][\d.,]*(?:e[-+]?\d+)?[ij]\b)/gi;

/** The fields, trimmed and unquoted, up to the last that is not empty. */
export function splitFields(line: string, separator: Separator): string[] {
  const fields = line.includes('"') ? splitQuoted(line, separator) : splitPlain(line, separator);
  while (fields[fields.length - 1] === '') fields.pop();
  return fields;
}

function splitPlain(line: string, separator: Separator): string[] {
  if (separator === ' ') {
    const joined = /[ij]/.test(line) ? line.replace(INNER_SIGN, '$1') : line;
    return joined.trim().split(/\s+/);
  }
  const fields: string[] = [];
  let start = 0;
  for (let end = line.indexOf(separator); end >= 0; end = line.indexOf(separator, start)) {
    fields.push(line.slice(start, end).trim());
    start = end + 1;
  }
  fields.push(line.slice(start).trim());
  return fields;
}

function splitQuoted(line: string, separator: Separator): string[] {
  const fields: string[] = [];
  const finish = (field: string): void => {
    if (field === '' && separator === ' ') return;
    const text = field.trim();
    const isQuoted = text.length > 1 && text.startsWith('"') && text.endsWith('"');
    fields.push(isQuoted ? text.slice(1, -1).replaceAll('""', '"').trim() : text);
  };
  let start = 0;
  let inQuotes = false;
  for (let n = 0; n < line.length; n++) {
    if (line[n] === '"') inQuotes = !inQuotes;
    const separates = line[n] === separator || (separator === ' ' && line[n] === '\t');
    if (!separates || inQuotes) continue;
    finish(line.slice(start, n));
    start = n + 1;
  }
  finish(line.slice(start));
  return fields;
}
