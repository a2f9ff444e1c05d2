import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { NftError } from '@nft/core';
import { readSignal } from '@nft/io';
import { read, utf8 } from './files.js';

const BODY = '-0.5,0.25,-1\n0,1.5,0\n0.5,2e-3,0.75\n1,-0.125,3\n';
const CLEAN = `t,re,im\n${BODY}`;
const SIGNAL = { t0: -0.5, dt: 0.5, re: [0.25, 1.5, 0.002, -0.125], im: [-1, 0, 0.75, 3] };
const REAL = { ...SIGNAL, im: [0, 0, 0, 0] };

const eachRow = (text: string, change: (fields: string[], row: number) => unknown[]) =>
  text
    .trim()
    .split('\n')
    .map((line, row) => change(line.split(','), row).join(','))
    .join('\n');
const withDecimalCommas = (separator: string) =>
  CLEAN.replaceAll(',', separator).replaceAll('.', ',');

describe('the same signal is read from a file with', () => {
  test.each(
    Object.entries({
      'a header': CLEAN,
      'no header': BODY,
      semicolons: CLEAN.replaceAll(',', ';'),
      tabs: CLEAN.replaceAll(',', '\t'),
      'runs of spaces': CLEAN.replaceAll(',', '   ').replace(/^/gm, ' '),
      'spaces after commas': CLEAN.replaceAll(',', ', '),
      'decimal commas and semicolons': withDecimalCommas(';'),
      'decimal commas and tabs': withDecimalCommas('\t'),
      'decimal commas and spaces': withDecimalCommas(' '),
      'decimal commas in quotes': eachRow(CLEAN, (row) =>
        row.map((x) => `"${x.replace('.', ',')}"`),
      ),
      'decimal commas, but a point before an exponent': withDecimalCommas(';').replace(
        '2e',
        '2.0e',
      ),
      'CR LF': CLEAN.replaceAll('\n', '\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      'no last line end': CLEAN.trim(),
      'blank lines': `\n${CLEAN.replaceAll('\n', '\n \n')},,\n`,
      'trailing separators': CLEAN.replaceAll('\n', ',\n'),
      comments: `# 1,2,3\n% note\n${CLEAN.replace('0.5,2e', '// more\n0.5,2e')}# end`,
      'a thousand comments': '# 1,2\n'.repeat(1000) + CLEAN,
      'a title and settings': `Run 7, Monday\nPoints,4\nGain,0.5\n\n${CLEAN}`,
      'a title but no header': `A measured pulse\n${BODY}`,
      'a line of units': `Time,Real,Imag\ns,V,V\n${BODY}`,
      'units for some columns': `Time,Real,Imag\ns,,\n${BODY}`,
      'names with spaces, among spaces': `time (s) Re(q) Im(q)\n${BODY.replaceAll(',', ' ')}`,
      'a separator inside a name': `"time, s","real ""x""",imag\n${BODY}`,
      'I and Q': `t,I,Q\n${BODY}`,
      'names in camel case': `timePs,qReal,qImag\n${BODY}`,
      'columns in another order': eachRow(CLEAN, (row) => row.toReversed()),
      'a header in a comment': `# im re t\n${eachRow(BODY, (row) => row.toReversed())}`,
      'a comment of three words': `# time domain pulse\n${BODY}`,
      'the index of a data frame': eachRow(CLEAN, (row, n) => [n ? n - 1 : '', ...row]),
      'a column of notes': eachRow(CLEAN, (row, n) => [...row, ['note', '', 'ok', '', ''][n]]),
      'another column of numbers': eachRow(CLEAN, (row, n) => [...row, n ? 'NaN' : 'power']),
      "Fortran's exponents": CLEAN.replace('2e-3', '2.0D-03'),
      'typographic minus signs': CLEAN.replaceAll('-', '−'),
    }),
  )('%s', (_, text) => expect(read(text)).toEqual(SIGNAL));

  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  test.each(
    Object.entries({
      'a UTF-8 mark': utf8(`\ufeff${BODY}`),
      'UTF-16 LE': utf16(`\ufeff${BODY}`),
      'UTF-16 BE': utf16(`\ufeff${CLEAN}`).swap16(),
      'unmarked UTF-16 LE': utf16(CLEAN),
      'unmarked UTF-16 BE': utf16(BODY).swap16(),
      'a Windows code page': Buffer.from(`t (µs),réel,imaginaire\n${BODY}`, 'latin1'),
    }),
  )('%s', (_, bytes) => expect(read(bytes)).toEqual(SIGNAL));
});

describe('columns', () => {
  const scope = `Second,CH1 (V),CH2 (V)\n${BODY}`;

  test('two columns are time and value', () => {
    expect(read(eachRow(BODY, (row) => row.slice(0, 2)))).toEqual(REAL);
    expect(read(`x,q\n${eachRow(BODY, (row) => row.slice(0, 2))}`)).toEqual(REAL);
  });

  test('are chosen by number, or by name in any case and without the unit', () => {
    expect(read(scope, { time: 1, value: '2', imag: 3 })).toEqual(SIGNAL);
    expect(read(scope, { value: 'ch1', imag: 'CH2 (V)' })).toEqual(SIGNAL);
    expect(read(scope, { imag: 'CH2' })).toEqual(SIGNAL);
  });

  test('a value without an imaginary part is that column alone', () => {
    expect(read(CLEAN, { value: 're' })).toEqual(REAL);
  });

  test('dt and t0 stand in for times', () => {
    const axis = { dt: 0.5, t0: -0.5 };
    expect(
      read(
        eachRow(BODY, (row) => row.slice(1)),
        axis,
      ),
    ).toEqual(SIGNAL);
    expect(
      read(
        eachRow(BODY, (row) => [row[1]]),
        axis,
      ),
    ).toEqual(REAL);
    expect(read(CLEAN, { dt: 2, value: 're' })).toEqual({ ...REAL, t0: 0, dt: 2 });
  });

  test('one name above 0,5 makes it one number, and two names make it two', () => {
    expect(read('q\n0,5\n1,25\n0,5', { dt: 1 }).re).toEqual([0.5, 1.25, 0.5]);
    expect(read('re,im\n0,5\n1,25\n0,5', { dt: 1 }).im).toEqual([5, 25, 5]);
    expect(read('0,5\n1,25\n2,5')).toMatchObject({ dt: 1, re: [5, 25, 5] });
  });

  test('those that were read are reported', () => {
    expect(readSignal(utf8(CLEAN)).columns).toEqual({ time: 't', value: 're', imag: 'im' });
    expect(readSignal(utf8(BODY)).columns).toEqual({ time: 1, value: 2, imag: 3 });
  });
});

test('every double survives, in every dialect', () => {
  const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);
  const rows = fc.array(fc.tuple(double, double), { minLength: 2, maxLength: 30 });
  const dialect = fc.constantFrom(',.', ';.', ';,', '\t.', '\t,', ' .', ' ,');
  fc.assert(
    fc.property(rows, dialect, fc.boolean(), (values, [separator, mark], hasHeader) => {
      const lines = values.map((row, n) =>
        [n / 4, ...row].map((x) => String(x).replace('.', mark)).join(separator),
      );
      const header = hasHeader ? [['t', 're', 'im'].join(separator)] : [];
      expect(read([...header, ...lines].join('\n'))).toEqual({
        t0: 0,
        dt: 0.25,
        re: values.map(([re]) => re),
        im: values.map(([, im]) => im),
      });
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each(['\n', '\r\n', '\r\r\n', '\r'])(
  'lines ending in %j are counted in a long file',
  (end) => {
    // Each padding moves the line ends against the pieces in which the file is decoded.
    const rows = Array.from({ length: 20_000 }, (_, n) => `${100_000 + n},1`);
    for (let padding = 0; padding < 11; padding++) {
      const text = [`#${' '.repeat(padding)}`, ...rows, '120000,x'].join(end);
      expect(() => read(text)).toThrow('Line 20002,');
    }
  },
);

test('a damaged file is refused or gives a valid signal, and never crashes the reader', () => {
  const edit = fc.tuple(fc.nat(CLEAN.length - 1), fc.constantFrom(...'\0\n\r\t ",;.-e#x07é'));
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
      const characters = [...CLEAN];
      for (const [place, character] of edits) characters[place] = character;
      try {
        const { re, im, dt } = read(characters.join(''));
        expect([...re, ...im].every(Number.isFinite) && dt > 0).toBe(true);
      } catch (error) {
        expect(error).toBeInstanceOf(NftError);
      }
    }),
    { seed: 2, numRuns: 5000 },
  );
});
