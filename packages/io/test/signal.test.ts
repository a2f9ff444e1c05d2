import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { signalFromSamples, type Signal } from '@nft/core';
import {
  readPrescribedSpectrum,
  readSignal,
  readSpectrum,
  writePropagation,
  writeSignal,
  writeSpectrum,
  type SignalFormat,
} from '@nft/io';
import { read, refusalOf, utf8 } from './files.js';

// Files like this one are in users' hands: it must stay readable as it is.
const STORED = readFileSync(new URL('signal-version-1.json', import.meta.url), 'utf8');

const written = (signal: Signal, format?: SignalFormat) =>
  Buffer.concat([...writeSignal(signal, format)]);

test('version 1 is read and written', () => {
  expect(read(STORED)).toEqual({
    t0: -0.15,
    dt: 0.1,
    re: [0, 0.30000000000000004, 2, 0],
    im: [0, -1, 1e-300, 0.5],
  });
  expect(JSON.parse(String(written(readSignal(utf8(STORED)))))).toEqual(JSON.parse(STORED));
});

test('JSON written by hand needs no format, and may have real samples and a byte-order mark', () => {
  const signal = read('\ufeff\n {"t0": 1, "dt": 2, "q": [3, [4, 5]]}');
  expect(signal).toEqual({ t0: 1, dt: 2, re: [3, 4], im: [0, 5] });
});

test('samples survive either format exactly, and their times to rounding', () => {
  const sample = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);
  const signals = fc.record({
    re: fc.array(sample, { minLength: 2, maxLength: 300 }),
    t0: fc.double({ min: -1e3, max: 1e3, noNaN: true }).map((x) => x + 0),
    dt: fc.double({ min: 1e-4, max: 10, noNaN: true }),
  });
  const property = fc.property(signals, ({ re, t0, dt }) => {
    const im = re.toReversed();
    const signal = signalFromSamples({ re, im }, { t0, dt });
    expect(read(written(signal))).toEqual({ t0, dt, re, im });
    const table = read(written(signal, 'csv'));
    expect(table).toMatchObject({ re, im });
    const rounding = 8 * Number.EPSILON * (Math.abs(t0) + re.length * dt);
    expect(Math.abs(table.t0 - t0)).toBeLessThan(rounding);
    expect(Math.abs(table.dt - dt) * (re.length - 1)).toBeLessThan(rounding);
  });
  fc.assert(property, { seed: 5 });
});

test.each<[string, string, RegExp]>([
  ['"nft-signal"', '"nft-methods"', /format must be "nft-signal"/],
  ['"version": 1', '"version": 2', /version 2.*newer release/],
  ['"dt": 0.1', '"dt": -1', /dt must be above 0/],
  ['"t0"', '"start"', /t0 is missing/],
  ['[0, 0.5]', 'null', /q\[3\] must be a complex number/],
  ['"q"', '"boundStates"', /a spectrum, not a signal/],
])('%s changed to %s is refused', (old, replacement, message) => {
  expect(refusalOf(() => read(STORED.replace(old, replacement)))).toMatch(message);
});

test('an option for tables is not ignored for JSON, and NaN is not written', () => {
  expect(refusalOf(() => read(STORED, { dt: 1 }))).toMatch(/--dt is for a table/);
  const q = { re: Float64Array.of(NaN), im: Float64Array.of(0) };
  expect(refusalOf(() => writeSignal({ q, t0: 0, dt: 1 }))).toMatch(/Sample 0/);
});

const FIRST = { re: Float64Array.of(1, 5), im: Float64Array.of(2, 6) };
const SECOND = { re: Float64Array.of(3, 7), im: Float64Array.of(4, 8) };
const DUAL = { q: FIRST, q2: SECOND, t0: 0, dt: 0.5 };
const ROWS = '0,1,2,3,4\n0.5,5,6,7,8\n';

test.each(['json', 'csv'] as const)('two polarisations survive %s', (format) => {
  expect(readSignal(written(DUAL, format))).toMatchObject(DUAL);
});

test.each([
  't,re1,im1,re2,im2',
  'time (ps),q1_real,q1_imag,q2_real,q2_imag',
  't,Re(Ex),Im(Ex),Re(Ey),Im(Ey)',
  't,XI,XQ,YI,YQ',
  't,I1 (V),Q1 (V),I2 (V),Q2 (V)',
  't,x_re,x_im,y_re,y_im',
])('the header %s names two polarisations', (header) => {
  expect(readSignal(utf8(`${header}\n${ROWS}`))).toMatchObject(DUAL);
});

test('a second signal is chosen by number, demanded, or left out, but never guessed', () => {
  const chosen = readSignal(utf8(ROWS), { value2: 2, imag2: 3 });
  expect(chosen).toMatchObject({ q: SECOND, q2: FIRST });
  expect(readSignal(utf8(ROWS), { companion: 'r' })).toMatchObject({ q: FIRST, r: SECOND });
  expect(readSignal(written(DUAL, 'csv'), { value: 're', imag: 'im' }).q2).toBeUndefined();
  expect(readSignal(utf8('x,y\n0,1\n1,2\n')).q2).toBeUndefined();
  expect(refusalOf(() => read('0,1,2\n1,3,4\n', { companion: 'q2' }))).toMatch(/--value2/);
  expect(refusalOf(() => read(ROWS, { value: 2, value2: 2 }))).toMatch(/chosen twice/);
  expect(refusalOf(() => read(STORED, { companion: 'q2' }))).toMatch(/no q2/);
});

test('a propagation in a fibre keeps its stored form, and either format reads as its last field', () => {
  const stored = readFileSync(new URL('propagation-version-1.json', import.meta.url), 'utf8');
  const result = {
    ...DUAL,
    units: 'fibre',
    distance: 80,
    details: { fibre: { beta2: -20, gamma: 1.25 } },
    snapshots: [
      { distance: 80, q: FIRST, q2: SECOND },
      { distance: 40, q: SECOND, q2: FIRST },
    ],
  } as const;
  expect(JSON.parse(String(Buffer.concat([...writePropagation(result)])))).toEqual(
    JSON.parse(stored),
  );
  expect(readSignal(utf8(stored))).toMatchObject({ ...DUAL, units: 'fibre' });
  expect(readSignal(Buffer.concat([...writePropagation(result, 'csv')]))).toMatchObject(DUAL);
});

test.each(['json', 'csv'] as const)('the scales of a spectrum survive %s', (format) => {
  const spectrum = readSpectrum(readFileSync(new URL('spectrum-version-1.json', import.meta.url)));
  const scales = { time: 10, power: 0.16, distance: 12.5 };
  const bytes = Buffer.concat([...writeSpectrum({ ...spectrum, scales, solitons: [] }, format)]);
  expect(readPrescribedSpectrum(bytes)).toMatchObject({ scales, warnings: [] });
});
