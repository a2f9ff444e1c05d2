import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writePeriodicSpectrum } from '@nft/io';

// Files like this one are in users' hands: the format must stay as it is.
const STORED = readFileSync(new URL('periodic-spectrum-version-1.json', import.meta.url), 'utf8');

const pair = (re: number[], im: number[]) => ({
  re: Float64Array.from(re),
  im: Float64Array.from(im),
});

const spectrum = {
  equation: 'nlse',
  kappa: 1 as const,
  grid: { t0: 0.25, dt: 0.5, count: 4 },
  phase: 0,
  method: 'counted-roots',
  interpolation: 'step',
  box: { re: [-1, 2], im: [0, 1] } as const,
  main: [
    { lambda: { re: 0, im: 0.5 }, multiplicity: 1, discriminant: 1, errorEstimate: 1e-15 },
    {
      lambda: { re: 1.5, im: 0 },
      multiplicity: 2,
      discriminant: -1,
      errorEstimate: 1e-13,
      spread: 1e-7,
    },
  ],
  auxiliary: [{ re: 1.5, im: 0 }],
  maAblowitz: { rho: [{ re: 0.5, im: 0.25 }], xi: [] },
  auxiliaryErrorEstimate: 1e-14,
  bands: [{ from: -1, to: 2 }],
  spines: [pair([0, 0], [0.5, 0])],
  monodromy: {
    lambda: pair([1], [0]),
    discriminant: pair([0.6], [0]),
    m11: pair([0.6], [0]),
    m12: pair([0.8], [0]),
    m21: pair([-0.8], [0]),
    m22: pair([0.6], [0]),
    errorEstimate: 1e-12,
  },
  checks: { count: { expected: 3, found: 3, proved: true } },
  warnings: [],
};

const written = (format?: 'csv') =>
  String(Buffer.concat([...writePeriodicSpectrum(spectrum, format)]));

test('version 1 is written', () => {
  expect(JSON.parse(written())).toEqual(JSON.parse(STORED));
});

test('the table is rectangular, with a row for each λ', () => {
  const rows = written('csv')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  expect(new Set(rows.map(({ length }) => length)).size).toBe(1);
  expect(rows.map(([part]) => part).join(' ')).toBe(
    'part main main auxiliary rho band band spine spine monodromy',
  );
  expect(rows[2].slice(0, 9).join()).toBe('main,1.5,0,,2,1e-13,-1,0,1e-7');
});
