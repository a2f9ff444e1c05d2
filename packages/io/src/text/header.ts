/** Tells the lines that name the columns from the titles and comments above the data. */
import { roleOfLabel } from '../table/column-roles.js';
import { subjectOfLabel } from '../table/spectral-names.js';
import { splitFields } from './fields.js';
import type { Layout } from './layout.js';
import { kindOfLine } from './lines.js';
import { settingIn } from './settings.js';

/** Names, units, and perhaps a line that groups the columns. */
const MOST_HEADER_LINES = 3;

/** The fields of each header line, from the top. A lone line may have fewer than the data. */
export function findHeader(layout: Layout): string[][] {
  const { preamble, separator, width } = layout;
  const candidates = preamble
    .filter(({ text }) => kindOfLine(text) === 'content')
    .filter(({ text }) => width > 2 || !settingIn(text))
    .slice(-MOST_HEADER_LINES)
    .map(({ text }) => splitNames(text, layout));
  const fits = (names: string[]): boolean =>
    separator === ' ' ? names.length === width : names.length >= width;
  const header = candidates.slice(candidates.findLastIndex((names) => !fits(names)) + 1);
  if (header.length > 0) return withoutSettings(header);

  // A line of units may lack the last ones, and a header may not match the data.
  const fitting = candidates.at(-2);
  if (fitting && fits(fitting) && hasKnownName(fitting)) return candidates.slice(-2);
  const last = candidates.at(-1);
  if (last && last.length > 1 && hasKnownName(last)) return [last];
  return commentedHeader(layout);
}

/** Above the name of the time, a line that groups the columns has nothing, but a setting has its own name. */
function withoutSettings(header: string[][]): string[][] {
  if (header.length === 1) return header;
  const isTime = (name: string): boolean => roleOfLabel(name) === 'time' && !/^sec/i.test(name);
  const line = header.findLastIndex((names) => names.some(isTime));
  const column = header[line]?.findIndex(isTime);
  return header.filter((names, n) => n >= line || !names[column] || isTime(names[column]));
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
