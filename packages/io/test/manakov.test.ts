import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readManakovSpectrum, readPrescribedSpectrum, readSpectrum, writeSpectrum } from '@nft/io';
import { refusalOf, utf8 } from './files.js';

// Files like this one are in users' hands: it must stay readable as it is.
const STORED = readFileSync(new URL('manakov-version-1.json', import.meta.url), 'utf8');
const stored = readManakovSpectrum(utf8(STORED));

const written = (format) => Buffer.concat([...writeSpectrum(stored, format)]);
const prescribed = (json: object) => readPrescribedSpectrum(utf8(JSON.stringify(json))).spectrum;

test('version 1 is read and written, with a pair for each ξ', () => {
  expect([...stored.continuous.b[1].im]).toEqual([0, -0.5, 0]);
  expect(stored.boundStates[1].norming).toEqual([
    { re: -0.6, im: 0 },
    { re: 0, im: 0.8 },
  ]);
  expect(JSON.parse(String(written('json')))).toEqual(JSON.parse(STORED));
});

test.each(['json', 'csv'])('what is written as %s can be inverted', (format) => {
  const { spectrum, warnings } = readPrescribedSpectrum(written(format));
  const [far, double] = stored.boundStates;
  expect(warnings).toEqual([]);
  expect(spectrum).toMatchObject({
    equation: 'manakov',
    grid: stored.grid,
    continuous: { b: stored.continuous.b },
    boundStates: [
      { logNorming: far.logNorming },
      { norming: double.norming, normingDerivative: double.normingDerivative },
    ],
  });
});

test('two plain numbers are a pair only where the file has two polarisations', () => {
  const boundStates = [{ lambda: [0, 1], norming: [3, 4] }];
  const pair = [
    { re: 3, im: 0 },
    { re: 4, im: 0 },
  ];
  expect(prescribed({ boundStates }).boundStates[0].norming).toEqual({ re: 3, im: 4 });
  expect(prescribed({ equation: 'manakov', boundStates }).boundStates[0].norming).toEqual(pair);
  expect(prescribed({ boundStates: [{ lambda: [0, 1], norming: [3, [4, 0]] }] })).toMatchObject({
    equation: 'manakov',
    boundStates: [{ norming: pair }],
  });
});

test('a spectrum of another kind is refused', () => {
  expect(refusalOf(() => readSpectrum(utf8(STORED)))).toMatch(/readManakovSpectrum/);
  expect(refusalOf(() => prescribed({ equation: 'kdv', boundStates: [] }))).toMatch(/"kdv"/);
});
