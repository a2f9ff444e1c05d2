/** Finds, from the first lines of a file, how its fields are separated and where its data begin. */
import { describe } from '@nft/core/internal';
import { refuseFile } from '../file.js';
import { isAxisSetting } from '../table/stated-axis.js';
import { SEPARATORS, splitFields, type Separator } from './fields.js';
import { kindOfLine, linesOf, type Line } from './lines.js';
import { isNumeric } from './numbers.js';
import { settingIn } from './settings.js';

export interface Layout {
  separator: Separator;
  /** The number of fields in a usual row. */
  width: number;
  /** The lines above the data that are not blank: titles, comments and headers. */
  preamble: Line[];
  /** The first rows of the data. */
  rows: Line[];
}

/** A way to split the lines, and the commonest row that comes of it. */
interface Trial {
  separator: Separator;
  /** A letter for each field: n for a number, w for anything else. */
  shape: string;
  /** How many characters were understood as numbers. */
  score: number;
}

const HEAD_LINES = 400;
const KEPT_COMMENTS = 8;
const HEAD_CHARACTERS = 2 ** 21;

/** Enough of a line to tell how it is split. */
const TRIAL_CHARACTERS = 2 ** 14;

const COUNT_SETTING = /points|samples|length|count|channels?$/i;
const COMMON_FACTOR = /^\s*1\.0e[-+]\d+ \*$/;

export function findLayout(bytes: Uint8Array): Layout {
  const head = headOf(bytes);
  const content = head.filter(isContent).map(shortened);
  if (head.length === 0) refuseFile('The file is empty, but for blank lines.');
  if (content.length === 0) refuseFile('The file has comments, but no rows of numbers.');
  if (/^\s*(?:\{|\[\s*(?:[-\d[{]|$))/.test(content[0].text)) {
    refuseFile(
      'The file looks like JSON, but is no object in braces. A table has one row of numbers on each line.',
    );
  }

  const { separator, shape, score } = bestTrial(content);
  if (score === 0) {
    const { number, text } = content[Math.min(1, content.length - 1)];
    refuseFile(`The file has no rows of numbers: line ${number} reads ${describe(text)}.`);
  }

  // A damaged first row must be reported, not passed over as a title.
  const fieldsAt = (n: number): string[] => splitFields(content[n].text, separator);
  const resemblesData = (n: number): boolean =>
    fieldsAt(n).some((field, column) => shape[column] === 'n' && isNumeric(field)) ||
    content[n].text.split(/[\s,;]+/).every((word) => /^[-+.]?\d/.test(word));
  let first = content.findIndex((_, n) => shapeOf(fieldsAt(n)) === shape);
  // But "Sample Interval,1e-9" is a setting: it has a known name, or stands among others.
  const isSetting = (n: number): boolean => {
    const name = shape.startsWith('n') ? settingIn(content[n].text)?.name : undefined;
    if (name === undefined) return false;
    return (
      isAxisSetting(name) || COUNT_SETTING.test(name) || (n > 0 && !!settingIn(content[n - 1].text))
    );
  };
  while (first > 0 && resemblesData(first - 1) && !isSetting(first - 1)) first--;
  const factor = content.slice(0, first + 1).find(({ text }) => COMMON_FACTOR.test(text));
  if (factor) {
    refuseFile(
      `Line ${factor.number}, ${describe(factor.text.trim())}, is a factor that MATLAB prints above a matrix. Save the matrix with writematrix or save.`,
    );
  }

  const preamble = head.filter(({ number }) => number < content[first].number);
  return { separator, width: shape.length, preamble, rows: content.slice(first) };
}

/** Samples along a row are cut after a whole field. */
function shortened(line: Line): Line {
  const { text, number } = line;
  if (text.length <= TRIAL_CHARACTERS) return line;
  const start = text.slice(0, TRIAL_CHARACTERS);
  const mark = [';', '\t', ',', ' '].find((separator) => start.split(separator).length > 100);
  if (!mark) refuseFile(`Line ${number} has thousands of characters, but is no row of numbers.`);
  return { number, text: start.slice(0, start.lastIndexOf(mark)) };
}

function isContent(line: Line): boolean {
  return kindOfLine(line.text) === 'content';
}

/** Of a run of comments only the last few are kept, since only those can be a header. */
function headOf(bytes: Uint8Array): Line[] {
  const head: Line[] = [];
  let characters = 0;
  let comments = 0;
  for (const line of linesOf(bytes)) {
    const kind = kindOfLine(line.text);
    if (kind === 'blank') continue;
    if (kind === 'content')
      characters += Math.max(line.text.length / 32, Math.min(line.text.length, TRIAL_CHARACTERS));
    comments = kind === 'comment' ? comments + 1 : 0;
    if (comments > KEPT_COMMENTS) head.splice(-KEPT_COMMENTS, 1);
    if (head.push(line) >= HEAD_LINES || characters > HEAD_CHARACTERS) break;
  }
  return head;
}

function bestTrial(lines: Line[]): Trial {
  return SEPARATORS.map((separator) => trialOf(lines, separator)).reduce((best, trial) =>
    trial.score > best.score ? trial : best,
  );
}

function trialOf(lines: Line[], separator: Separator): Trial {
  const rows = new Map<string, number>();
  const trial: Trial = { separator, shape: '', score: 0 };
  let most = 0;
  for (const { text } of lines) {
    if (separator !== ',' && !(separator === ' ' ? /\s/.test(text) : text.includes(separator)))
      continue;
    const fields = splitFields(text, separator);
    const shape = shapeOf(fields);
    // Unsplit, the row 0,5 would be one number, and always score above 0 and 5.
    if (!shape.includes('n') || (separator !== ',' && fields.length === 1)) continue;
    for (let k = 0; k < fields.length; k++) if (shape[k] === 'n') trial.score += fields[k].length;
    // Rows that start with a number weigh more than settings such as "Points,1024".
    const weight = (rows.get(shape) ?? 0) + (shape.startsWith('n') ? 4 : 1);
    rows.set(shape, weight);
    if (weight > most) [most, trial.shape] = [weight, shape];
  }
  return trial;
}

function shapeOf(fields: string[]): string {
  return fields.map((field) => (isNumeric(field) ? 'n' : 'w')).join('');
}
