import { expect, test } from 'vitest';
import type { ReadSignalOptions } from '@nft/io';
import { read, refusalOf, utf8 } from './files.js';

const ROWS = '0,1,2\n0.5,3,4\n1,2,1\n';

type Case = [what: string, file: string | Uint8Array, message: RegExp, options?: ReadSignalOptions];

test.each<Case>([
  ['no bytes', '', /empty/],
  ['blank lines alone', '\ufeff \n\n', /empty/],
  ['comments alone', '# 1,2\n', /no rows of numbers/],
  ['a header alone', 't,q\n', /no rows of numbers: line 1/],
  ['one row', 't,q\n0,1\n', /one row/],
  ['binary data', Uint8Array.from({ length: 500 }, (_, n) => n * 37), /binary/],
  ['zero bytes', new Uint8Array(64), /binary/],
  ['a NumPy array', Buffer.from('\x93NUMPY\x01\0', 'latin1'), /NumPy/],
  ['a JSON array', '[\n1,\n2]', /JSON/],
  ['an endless line', '1'.repeat(3e6), /Line 1 has thousands of characters/],
  ['NaN', 't,q\n0,1\n1,NaN\n2,1', /Line 3, column 2 \("q"\): "NaN" is not a finite/],
  ['Infinity', 't,q\n0,1\n1,-Infinity\n2,1', /Line 3.*not a finite/],
  ['an overflow', 't,q\n0,1\n1,1e999\n2,1', /Line 3.*too large/],
  ['a word', '# note\n\nt,q\n0,1\n1,oops\n2,1', /Line 5.*"oops" is not a number/],
  ['a word in the first row', 'zero,1.5\n1,2\n2,1\n3,1', /Line 1, column 1: "zero"/],
  ['a word below the header', 't,q\n0,oops\n1,2\n2,1', /Line 2.*"oops"/],
  ['a typo atop a lone column', '1.5x\n2\n1', /Line 1.*"1.5x"/, { dt: 1 }],
  ['a row of words', 't,q\n0,1\nt,q\n1,2\n2,1', /Line 3/],
  ['a total', 't,q\n0,1\n1,2\nTotal,3', /Line 4/],
  ['hexadecimal', 't,q\n0,1\n1,0x10\n2,1', /Line 3.*"0x10"/],
  ['a complex real part', 't,re,im\n0,1+2i,1\n1,2,1', /Line 2.*complex/],
  ['units in the last column', '0,1,2 V\n1,2,3 V', /Line 1, column 3/],
  ['an empty cell', 't,re,im\n0,1,1\n1,,2\n2,1,1', /Line 3.*missing/],
  ['a last row cut short', `${ROWS}1.5,2`, /Line 4, column 3.*missing/],
  ['a row too long', `${ROWS}1.5,1,234.5,2`, /Line 4.*4 fields/],
  ['a short row among spaces', '0 1 2\n1 3\n2 1 2', /Line 2.*2 fields/, { value: 2 }],
  ["a spreadsheet's error", 'q\n1\n#N/A\n2', /Line 3.*#N\/A/, { dt: 1 }],
  ['a gap in a lone column', '1\n2\n\n3', /Line 3 is empty/, { dt: 1 }],
  ['empty cells without times', 're,im\n1,2\n,\n0,1', /Line 3 is empty/, { dt: 1 }],
  ['two decimal marks', 't;q\n0;1,5\n1;1.234\n2;1,5', /Line 3.*line 2.*one decimal mark/],
  ['what may be thousands', 't\tq\n0\t999\n1\t1,234\n2\t999', /Line 3.*thousands/],
  ['what may be one column or two', '0,5\n1,25\n0,5', /decimal comma/, { dt: 1 }],
  ['a header shorter than the rows', `t,q\n${ROWS}`, /2 names.*3 fields/],
  ['a phase beside a stranger', `t,CH1,phase\n${ROWS}`, /"phase".*--angle/],
  ['the same, named in a comment', `# t CH1 phase\n${ROWS}`, /"phase"/],
  ['power', 't,Power (mW)\n0,1\n1,2', /power/],
  ['two channels', `t,CH1,CH2\n${ROWS}`, /2 \("CH1"\), 3 \("CH2"\).*--value/],
  ['four columns without names', '0,1,2,3\n1,1,2,3', /4 columns.*--value/],
  ['an imaginary part alone', 't,im\n0,1\n1,2', /real part/],
  ['no times', 're,im\n1,2\n3,4', /no column of times.*--dt/],
  ['one column', '1\n2\n3', /no column of times.*--dt/],
  ['sample numbers for times', 'X,CH1\nSequence,Volt\n0,4\n1,2\n2,3', /no column of times/],
  ['row numbers before the times', '1,0.1,5\n2,0.2,3\n3,0.3,4', /may be the time/],
  ['dt beside named times', 't,q\n0,1\n1,2', /--dt is for a file without times/, { dt: 1 }],
  ['dt beside unnamed times', '0,1.5\n0.5,2\n1,1', /--dt is for/, { dt: 1 }],
  ['an unknown name', `t,a,b\n${ROWS}`, /--value "c" fits no column.*"a"/, { value: 'c' }],
  ['a name that fits twice', `t,a,a\n${ROWS}`, /fits 2 columns/, { value: 'a' }],
  ['column 0', ROWS, /number from 1/, { value: 0 }],
  ['one column twice', ROWS, /chosen twice/, { value: 2, imag: 2 }],
  ['t0 without dt', ROWS, /--t0 needs --dt/, { t0: 1 }],
  ['time with dt', ROWS, /both give/, { time: 1, dt: 1 }],
  ['a step of 0', ROWS, /above 0/, { dt: 0 }],
  ['a misspelt option', ROWS, /no option "step"/, { step: 1 } as ReadSignalOptions],
])('refuses %s', (_, file, message, options) => {
  expect(refusalOf(() => read(file, options))).toMatch(message);
});

test('refuses more than 2^24 rows, and more than 1 GiB', () => {
  const limit = expect.objectContaining({ code: 'limit-exceeded' });
  expect(() => read(utf8('1\n'.repeat(2 ** 24 + 1)), { dt: 1 })).toThrow(limit);
  expect(() => read(new Uint8Array(2 ** 30 + 1))).toThrow(limit);
});
