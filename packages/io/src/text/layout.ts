/** Finds, from the first lines of a file, how its fields are separated and where its data begin. */
import { describe } from '@nft/core/internal';
import { refuseFile } from '../file.js';
import { SEPARATORS, splitFields, type Separator } from './fields.js';
import { kindOfLine, linesOf, type Line } from './lines.js';
import { isNumeric } from './numbers.js';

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
const HEAD_CHARACTERS = 2 ** 21;

export function findLayout(bytes: Uint8Array): Layout {
  const head = headOf(bytes);
  const content = head.filter(isContent);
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
  while (first > 0 && resemblesData(first - 1)) first--;

  const preamble = head.filter(({ number }) => number < content[first].number);
  return { separator, width: shape.length, preamble, rows: content.slice(first) };
}

function isContent(line: Line): boolean {
  return kindOfLine(line.text) === 'content';
}

/** Of a run of comments only the last is kept, since only that can be a header. */
function headOf(bytes: Uint8Array): Line[] {
  const head: Line[] = [];
  let characters = 0;
  let previous = 'content';
  for (const line of linesOf(bytes)) {
    const kind = kindOfLine(line.text);
    if (kind === 'blank') continue;
    if (kind === 'content') characters += line.text.length;
    else if (previous === 'comment') head.pop();
    previous = kind;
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
    const fields = splitFields(text, separator);
    const shape = shapeOf(fields);
    // Unsplit, the row 0,5 would be one number, and always score above 0 and 5.
    if (!shape.includes('n') || (separator !== ',' && fields.length === 1)) continue;
    trial.score += fields.filter(isNumeric).join('').length;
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
