import { NftError } from '@nft/core';
import { LIMITS } from '@nft/core/internal';
import { refuseFile } from '../file.js';
import { decode } from './encoding.js';

export interface Line {
  /** Without white space at its end. */
  text: string;
  /** From 1, as an editor counts. */
  number: number;
}

/** Room for a million samples along a row. */
const LONGEST_LINE = 2 ** 26;

/** Room for a blank line and a comment beside every sample. */
const MOST_LINES = 3 * LIMITS.samples;

/** CR CR LF is what comes of writing CR LF to a Windows file in text mode. */
const LINE_END = /\r{0,2}\n|\r/;

/** Nothing but separators, as a spreadsheet saves an empty row. */
// eslint-disable-next-line no-control-regex
const BLANK = /^[\s,;"\x1a]*$/;

/** A spreadsheet's #N/A or #DIV/0! starts like a comment, but stands for a sample. */
const COMMENT = /^\s*(?:#(?!N\/A|[A-Z/0]+[!?])|%|!|\/\/|```)/;

/** A field that starts with a quote, has some text, and is still open where the line ends. */
const OPEN_FIELD = /(?:^|[,;\t ])"[^"]+$/;
const CLOSES_FIELD = /^(?:[^"]|"")*"(?:[,;\t ]|$)/;

/** Beyond these, a quote is taken for a stray one. */
const MOST_JOINED_LINES = 20;
const LONGEST_JOINED_LINE = 2 ** 14;

/** A spreadsheet keeps the line break of a cell within quotes. Such lines come as one, joined by a space. */
export function linesOf(bytes: Uint8Array): Generator<Line> {
  return bytes.includes('"'.charCodeAt(0)) ? joined(plainLinesOf(bytes)) : plainLinesOf(bytes);
}

function* joined(lines: Iterable<Line>): Generator<Line> {
  let held: Line[] = [];
  for (let line of lines) {
    if (held.length > 0) {
      const mayJoin = held.length < MOST_JOINED_LINES && line.text.length < LONGEST_JOINED_LINE;
      if (mayJoin && !line.text.replaceAll('""', '').includes('"')) {
        held.push(line);
        continue;
      }
      if (mayJoin && CLOSES_FIELD.test(line.text)) {
        line = { text: [...held, line].map(({ text }) => text).join(' '), number: held[0].number };
      } else yield* held;
      held = [];
    }
    if (endsInQuotes(line.text)) held.push(line);
    else yield line;
  }
  yield* held;
}

function endsInQuotes(text: string): boolean {
  if (text.length > LONGEST_JOINED_LINE) return false;
  let isOpen = false;
  for (let n = text.indexOf('"'); n >= 0; n = text.indexOf('"', n + 1)) isOpen = !isOpen;
  return isOpen && OPEN_FIELD.test(text.replaceAll('""', '')) && kindOfLine(text) === 'content';
}

function* plainLinesOf(bytes: Uint8Array): Generator<Line> {
  let number = 0;
  let rest = '';
  let isOpen = true;
  for (const piece of decode(bytes)) {
    if (rest.length > LONGEST_LINE) {
      refuseFile(`Line ${number + 1} is longer than 64 MiB. Put one sample on each line.`);
    }
    // A long line is searched only once it has ended.
    if (rest.length > piece.length && isOpen && !/[\r\n]/.test(piece)) {
      rest += piece;
      continue;
    }
    const text = rest + piece;
    // A CR at the end of a piece may be the start of a longer line end.
    const held = text.endsWith('\r\r') ? 2 : text.endsWith('\r') ? 1 : 0;
    const whole = text.slice(0, text.length - held);
    const lines = whole.includes('\r') ? whole.split(LINE_END) : whole.split('\n');
    rest = lines.pop() + '\r'.repeat(held);
    isOpen = held === 0;
    for (const line of lines) yield { text: line.trimEnd(), number: ++number };
    if (number > MOST_LINES) {
      throw new NftError('limit-exceeded', `The file has over ${MOST_LINES} lines. Use fewer.`);
    }
  }
  if (rest) yield { text: rest.trimEnd(), number: number + 1 };
}

export function kindOfLine(text: string): 'blank' | 'comment' | 'content' {
  // Nearly every line starts with a digit or a minus.
  const first = text.charAt(0);
  if ((first >= '0' && first <= '9') || first === '-') return 'content';
  return BLANK.test(text) ? 'blank' : COMMENT.test(text) ? 'comment' : 'content';
}
