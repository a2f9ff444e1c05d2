/** Tells the lines that name the columns from the titles and comments above the data. */
import { roleOfLabel } from '../table/column-roles.js';
import { subjectOfLabel } from '../table/spectral-names.js';
import { timeUnitOf } from '../table/stated-axis.js';
import { splitFields } from './fields.js';
import type { Layout } from './layout.js';
import { kindOfLine } from './lines.js';
import { settingIn } from './settings.js';

/** Names, units, and perhaps a line that groups the columns. */
const MOST_HEADER_LINES = 3;

/** "phase: 3, power: 2" and "real and imaginary" name no columns. */
const SETTING_IN_COMMENT = /[=:]\s*[-+.]?\d/;
const PROSE = /^(?:and|or|of|the|is|are|with|versus|vs\.?)$/;

/** The fields of each header line, from the top. A lone line may have fewer than the data. */
export function findHeader(layout: Layout): string[][] {
  const comments = fittingComments(layout);
  const header = plainHeader(layout) ?? commentedHeader(comments, layout.width);
  const units = comments.slice(comments.indexOf(header[0]) + 1).find(isLineOfUnits);
  return header.length === 1 && units ? [...header, units] : header;
}

function plainHeader(layout: Layout): string[][] | undefined {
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
  return last && last.length > 1 && hasKnownName(last) ? [last] : undefined;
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

/**
 * NumPy writes its header as a comment, and remarks or a rule may follow it. Any other comment is
 * unlikely to hold two known names, or a time with its unit.
 */
function commentedHeader(comments: string[][], width: number): string[][] {
  const isTimeInUnit = (name: string): boolean =>
    /^(?:t|time)(?![a-z])/i.test(name) && timeUnitOf(name) !== undefined;
  const names = comments.findLast(
    (fields) =>
      fields.filter(isKnownName).length >= Math.min(2, width) || fields.some(isTimeInUnit),
  );
  return names ? [names] : [];
}

/** The comments just above the data that have a field for each column. */
function fittingComments(layout: Layout): string[][] {
  const { preamble, width } = layout;
  const start = preamble.findLastIndex(({ text }) => kindOfLine(text) !== 'comment') + 1;
  return preamble.slice(start).flatMap((line) => {
    const text = line.text.replace(/^[\s#%!/]+/, '');
    const ways = [splitNames(text, layout), splitNames(text, { ...layout, separator: ' ' })];
    const fields = ways.find(({ length }) => length === width);
    const isRemark = SETTING_IN_COMMENT.test(text) || fields?.some((field) => PROSE.test(field));
    return fields && !isRemark ? [fields] : [];
  });
}

function isLineOfUnits(fields: string[]): boolean {
  return fields.some((field) => /^[([]?[fpnuµμm]?s(?:ec)?[)\]]?$/.test(field));
}
