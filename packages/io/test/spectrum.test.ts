import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { complexArray, type Spectrum } from '@nft/core';
import { readPrescribedSpectrum, readSpectrum, writeSpectrum, type SpectrumFormat } from '@nft/io';
import { refusalOf, utf8 } from './files.js';

// Files like this one are in users' hands: it must stay readable as it is.
const STORED = readFileSync(new URL('spectrum-version-1.json', import.meta.url), 'utf8');
const stored = readSpectrum(utf8(STORED));

const written = (spectrum: Spectrum, format?: SpectrumFormat) =>
  Buffer.concat([...writeSpectrum(spectrum, format)]);
const pair = (re: number[], im: number[]) => ({
  re: Float64Array.from(re),
  im: Float64Array.from(im),
});

describe('JSON', () => {
  test('version 1 is read', () => {
    expect(stored.continuous.b).toEqual(pair([1, 0], [0, 0.8]));
    expect(stored.continuous.reflection.re[0]).toBeNaN();
    expect(stored.continuous.reflectionErrorEstimate).toBe(Infinity);
    expect(stored.boundStates[0].lambda).toEqual({ re: 0.5, im: 1 });
    expect(stored.boundStates[1]).toMatchObject({ norming: null, logNorming: { re: 1500, im: 3 } });
  });

  test('version 1 is written', () => {
    expect(JSON.parse(String(written(stored)))).toEqual(JSON.parse(STORED));
  });

  test('every double survives a round trip, also -0 and the logarithm of 0', () => {
    const doubles = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), {
      maxLength: 40,
    });
    fc.assert(
      fc.property(doubles, (values) => {
        const z = pair([-0, ...values], [...values, 5e-324]);
        const logB = pair([-Infinity, ...values], [0, ...values]);
        const continuous = {
          ...stored.continuous,
          xi: z.re,
          a: z,
          b: z,
          reflection: z,
          logA: z,
          logB,
        };
        const spectrum: Spectrum = { ...stored, only: 'continuous', continuous, boundStates: [] };
        expect(readSpectrum(written(spectrum))).toStrictEqual(spectrum);
      }),
      { seed: 4 },
    );
  });

  test.each<[string, string, RegExp]>([
    ['"nft-spectrum"', '"nft-signal"', /format must be "nft-spectrum"/],
    ['"version": 1', '"version": 2', /version 2.*newer release/],
    ['"kappa": 1,', '', /kappa is missing/],
    ['"dt": 1', '"dt": 0', /grid.dt must be above 0/],
    ['[0, 0.75]', '[0, -0.75]', /boundStates\[1\].lambda must be in the upper half plane/],
    ['[0, 0.8]', '[0, "0.8"]', /continuous.b\[1\] must be a complex number/],
    ['[0.6, 0]', '[1e999, 0]', /continuous.a\[1\]/],
    ['"xi": [0,', '"xi": [-1, 0,', /continuous.a has 2 values, but needs 3/],
    ['"continuous": {', '"continuous": ', /not valid JSON/],
  ])('%s changed to %s is refused', (old, replacement, message) => {
    expect(refusalOf(() => readSpectrum(utf8(STORED.replace(old, replacement))))).toMatch(message);
  });
});

describe('CSV', () => {
  const recordsOf = (spectrum: Spectrum) => {
    const [names, ...rows] = String(written(spectrum, 'csv'))
      .trimEnd()
      .split('\n')
      .map((line) => line.split(','));
    for (const row of rows) expect(row).toHaveLength(names.length);
    return rows.map((row) => Object.fromEntries(names.map((name, k) => [name, row[k]])));
  };

  test('one rectangular table holds the bound states and the continuous spectrum', () => {
    expect(recordsOf(stored)).toMatchObject([
      { part: 'discrete', xi: '', lambda_re: '0.5', residue_im: '-2', errorEstimate: '1e-9' },
      { part: 'discrete', norming_re: '', logNorming_re: '1500', logResidue_im: '-1' },
      { part: 'discrete', multiplicity: '2', normingDerivative_im: '2', errorEstimate: '' },
      { part: 'continuous', xi: '0', b_re: '1', reflection_re: '', lambda_re: '' },
      { part: 'continuous', xi: '0.30000000000000004', a_re: '0.6', errorEstimate: '3e-10' },
    ]);
  });

  test('a part that was not computed has no columns', () => {
    const [record] = recordsOf({ ...stored, only: 'continuous', boundStates: [] });
    expect(Object.keys(record).join()).toBe(
      'part,xi,a_re,a_im,b_re,b_im,reflection_re,reflection_im,errorEstimate,kappa,t0,dt,count',
    );
  });
});

test('a long spectrum comes in short pieces, which join up', () => {
  const xi = Float64Array.from({ length: 100_001 }, (_, n) => n / 3);
  const z = { ...complexArray(xi.length), im: xi };
  const spectrum = {
    ...stored,
    continuous: { ...stored.continuous, xi, a: z, b: z, reflection: z },
  };
  for (const format of ['json', 'csv'] as const) {
    const lengths = [...writeSpectrum(spectrum, format)].map(({ length }) => length);
    expect(Math.max(...lengths)).toBeLessThan(2 ** 18);
  }
  expect(readSpectrum(written(spectrum)).continuous.reflection.im).toEqual(xi);
});

describe('another equation', () => {
  const text = readFileSync(new URL('spectrum-akns-version-1.json', import.meta.url), 'utf8');
  const akns = readSpectrum(utf8(text));

  test('is read and written with its lower half', () => {
    expect(akns.lower.boundStates[0].lambda).toEqual({ re: 0.25, im: -0.5 });
    expect(JSON.parse(String(written(akns)))).toEqual(JSON.parse(text));
  });

  test('is named in every row of a rectangular table', () => {
    const rows = String(written(akns, 'csv'))
      .trim()
      .split('\n')
      .map((row) => row.split(','));
    expect(rows.map((row) => [row[0], row.at(-1), row.length - rows[0].length])).toEqual([
      ['part', 'equation', 0],
      ['continuous', 'akns', 0],
      ['lower-discrete', 'akns', 0],
      ['lower-continuous', 'akns', 0],
    ]);
    expect(rows[2][rows[0].indexOf('logNorming_re')]).toBe('900');
  });

  test.each(['json', 'csv'] as const)('is not taken for one to invert, in %s', (format) => {
    const kdv = { ...stored, equation: 'kdv' } as const;
    expect(() => readPrescribedSpectrum(written(kdv, format))).toThrow(/equation "kdv", but only/);
  });
});
