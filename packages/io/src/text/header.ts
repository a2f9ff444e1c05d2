/** Tells the lines that name the columns from the titles and comments above the data. */
import { roleOfLabel } from '../table/column-roles.js';
import { subjectOfLabel } from '../table/spectral-names.js';
import { splitFields } from './fields.js';
import type { Layout } from './layout.js';
import { kindOfLine } from './lines.js';
import { isNumeric } from './numbers.js';

/** Names, units, and perhaps a line that groups the columns. */
const MOST_HEADER_LINES = 3;

/** The fields of each header line, from the top. A lone line may have fewer than the data. */
export function findHeader(layout: Layout): string[][] {
  const { preamble, separator, width } = layout;
  const candidates = preamble
    .filter(({ text }) => kindOfLine(text) === 'content')
    .map(({ text }) => splitNames(text, layout))
    // A name with one number is a setting.
    .filter((names) => names.length !== 2 || !isNumeric(names[1]))
    .slice(-MOST_HEADER_LINES);
  const fits = (names: string[]): boolean =>
    separator === ' ' ? names.length === width : names.length >= width;
  const header = candidates.slice(candidates.findLastIndex((names) => !fits(names)) + 1);
  if (header.length > 0) return header;

  // A line of units may lack the last ones, and a header may not match the data.
  const fitting = candidates.at(-2);
  if (fitting && fits(fitting) && hasKnownName(fitting)) return candidates.slice(-2);
  const last = candidates.at(-1);
  if (last && last.length > 1 && hasKnownName(last)) return [last];
  return commentedHeader(layout);
}

function hasKnownName(names: string[]): boolean {
  return names.some(isKnownName);
}

function isKnownName(name: string): boolean {
  return (roleOfLabel(name) ?? subjectOfLabel(name)) !== undefined;
}

function splitNames(text: string, { separator, width }: Layout): string[] {
  if (separator !== ' ') return splitFields(text, separator);
  // Where spaces separate the fields, a name may hold one too: "time (s)", or "real part".
  const ways = [
    splitFields(text, ' '),
    text.trim().split(/\s(?![\s([])/),
    text.trim().split(/\s{2,}|\t/),
    splitFields(text, ','),
  ];
  return (ways.find((names) => names.length === width) ?? ways[0]).map((name) => name.trim());
}

/** NumPy writes its header as a comment. Any other comment is unlikely to hold two known names. */
function commentedHeader(layout: Layout): string[][] {
  const comment = layout.preamble.at(-1)?.text ?? '';
  if (kindOfLine(comment) !== 'comment') return [];
  const text = comment.replace(/^[\s#%!/]+/, '');
  const names = [splitNames(text, layout), splitNames(text, { ...layout, separator: ' ' })].find(
    ({ length }) => length === layout.width,
  );
  const known = names?.filter(isKnownName) ?? [];
  return names && known.length >= Math.min(2, layout.width) ? [names] : [];
}
