import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Spectrum } from '@nft/core';
import {
  readPrescribedSpectrum,
  readSpectrum,
  writeSpectrum,
  type ReadPrescribedOptions,
} from '@nft/io';
import { refusalOf, utf8 } from './files.js';

const STORED = readFileSync(new URL('spectrum-version-1.json', import.meta.url), 'utf8');
const stored = readSpectrum(utf8(STORED));

const read = (file: string | object, options?: ReadPrescribedOptions) =>
  readPrescribedSpectrum(utf8(typeof file === 'string' ? file : JSON.stringify(file)), options);
const pair = (re: number[], im: number[]) => ({
  re: Float64Array.from(re),
  im: Float64Array.from(im),
});

describe('JSON', () => {
  test('all that writeSpectrum wrote of the spectrum is read', () => {
    const spectrum = { ...stored, method: undefined, interpolation: undefined };
    expect(read(STORED)).toEqual({ spectrum, options: {}, warnings: [] });
  });

  test('a formula with solitons needs no format', () => {
    const boundStates = [{ lambda: [0, 1], residue: -2 }];
    expect(read({ kappa: 1, b: 'sech(xi)/2', support: [-9, 9], boundStates })).toEqual({
      spectrum: {
        kappa: 1,
        b: 'sech(xi)/2',
        support: [-9, 9],
        boundStates: [{ lambda: { re: 0, im: 1 }, residue: { re: -2, im: 0 } }],
      },
      options: {},
      warnings: [],
    });
  });

  test('samples are real or complex, at a list of points, on a grid or in time', () => {
    const values = pair([1, 2], [0, 3]);
    const grid = { from: 1, to: 0, count: 2 };
    const given = [1, [2, 3]];
    expect(read({ xi: [1, 0], b: given }).spectrum).toEqual({
      xi: Float64Array.of(1, 0),
      b: values,
    });
    expect(read({ xi: grid, reflection: given }).spectrum).toEqual({
      xi: grid,
      reflection: values,
    });
    expect(read({ bInTime: { t0: 0, dt: 1, q: given } }).spectrum).toEqual({
      bInTime: { t0: 0, dt: 1, q: values },
    });
  });

  test('a test case gives its spectrum and its options', () => {
    const options = { window: [-2, 2], samples: 9, tolerance: 1e-10 };
    const file = { id: 'x', kappa: -1, spectrum: { reflection: 0.5 }, expectedQ: 't', ...options };
    expect(read(file)).toEqual({
      spectrum: { kappa: -1, reflection: '0.5' },
      options,
      warnings: [],
    });
  });

  test('an unknown field is named in a warning', () => {
    const { warnings } = read({ b: '0', solitons: [], boundStates: [{ lambda: [0, 1], x: 1 }] });
    const message = expect.stringContaining('"solitons", "boundStates[0].x"');
    expect(warnings).toEqual([{ code: 'ignored-field', message }]);
  });

  test.each<[object, RegExp, ReadPrescribedOptions?]>([
    [{ b: '0', bound_states: [] }, /"bound_states". Did you mean boundStates/],
    [{ b: '0', kapa: -1 }, /Did you mean kappa/],
    [{ spectrum: { reflexion: '0' } }, /"spectrum.reflexion". Did you mean reflection/],
    [{ boundStates: [{ lambda: [0, 1], normingConstant: 1 }] }, /Did you mean norming\?/],
    [{ boundStates: [{ lambda: 'i' }] }, /boundStates\[0\].lambda must be a complex number/],
    [{ kappa: 1 }, /holds no spectrum/],
    [{ t0: 0, dt: 1, q: [1] }, /a signal, not a spectrum/],
    [{ b: '0', kappa: 0 }, /kappa must be 1 or -1/],
    [{ kappa: 1, spectrum: { kappa: -1, b: '0' } }, /differ/],
    [{ b: '0', support: [1, -1] }, /support.*lower end first/],
    [{ b: { re: [1] } }, /b must be a formula/],
    [{ format: 'nft-spectrum', version: 2, b: '0' }, /newer release/],
    [{ b: '0', kappa: 1 }, /--kappa is -1, but the file says 1/, { kappa: -1 }],
    [{ b: '0' }, /--value is for a plain table/, { value: 2 }],
  ])('%j is refused', (file, message, options) => {
    expect(refusalOf(() => read(file, options))).toMatch(message);
  });
});

describe('the CSV of writeSpectrum', () => {
  const csv = (spectrum: Spectrum) => String(Buffer.concat([...writeSpectrum(spectrum, 'csv')]));
  const defocusing: Spectrum = { ...stored, kappa: -1, boundStates: [] };

  test('gives back both parts, κ and the grid, also from a spreadsheet with decimal commas', () => {
    const { spectrum, warnings } = read(csv(stored));
    expect(stored).toMatchObject(spectrum);
    expect(Object.keys(spectrum).join()).toBe('kappa,grid,continuous,boundStates');
    expect(spectrum.boundStates).toMatchObject([
      { norming: { re: -1, im: 0 } },
      { logNorming: { re: 1500, im: 3 } },
      { multiplicity: 2, normingDerivative: { re: 0, im: 2 } },
    ]);
    expect(spectrum.continuous?.b).toEqual(stored.continuous.b);
    expect(warnings).toEqual([]);
    const saved = csv(stored).replaceAll(',', ';').replaceAll('.', ',');
    expect(read(saved).spectrum).toEqual(spectrum);
    expect(read(csv(defocusing)).spectrum.kappa).toBe(-1);
  });

  test('says if a part or κ is missing', () => {
    const none = pair([], []);
    const continuous = { ...stored.continuous, xi: none.re, a: none, b: none, reflection: none };
    expect(read(csv({ ...stored, only: 'discrete', continuous })).spectrum.only).toBe('discrete');
    expect(read(csv({ ...defocusing, only: 'continuous' })).spectrum.only).toBe('continuous');
    const cut = csv(defocusing).replace(/(,[^,\n]*){4}$/gm, '');
    expect(read(cut).warnings).toMatchObject([{ code: 'incomplete-spectrum' }]);
  });

  test.each<[string | RegExp, string, RegExp]>([
    ['0.6,0,', 'x,0,', /Line 6, column a_re: "x" is not a number/],
    [/,1,-1.5,1,4\n$/, ',-1,-1.5,1,4\n', /Line 6, column kappa.*differs/],
    ['\ncontinuous', '\nboth', /Line 5.*neither/],
    [/\n.*/s, '', /no rows/],
  ])('%s changed to %j is refused', (old, replacement, message) => {
    expect(refusalOf(() => read(csv(stored).replace(old, replacement)))).toMatch(message);
  });
});

describe('a plain table', () => {
  const ROWS = '2,0.1,0.4\n1,0.2,0.5\n-0.5,0.3,0.6\n';
  const xi = Float64Array.of(2, 1, -0.5);
  const values = pair([0.1, 0.2, 0.3], [0.4, 0.5, 0.6]);

  test.each<[string, string, ReadPrescribedOptions?]>([
    ['', 'reflection'],
    ['', 'b', { quantity: 'b' }],
    ['xi,re,im', 'reflection'],
    ['k,real,imag', 'reflection'],
    ['lambda,r_re,r_im', 'reflection'],
    ['ξ,Re ρ(ξ),Im ρ(ξ)', 'reflection'],
    ['xi,Re(b/a),Im(b/a)', 'reflection'],
    ['xi,reflectionRe,reflectionIm', 'reflection'],
    ['xi,b_re,b_im', 'b'],
    ['xi,reb,imb', 'b'],
    ['# xi, Re(b), Im(b)', 'b'],
    ['omega,x,y', 'reflection', { xi: 1, value: 'x', imag: 3 }],
  ])('with the header %j holds %s', (header, quantity, options) => {
    expect(read(`${header}\n${ROWS}`, options).spectrum).toEqual({ xi, [quantity]: values });
  });

  test('real values under a header in a comment', () => {
    expect(read('# xi b\n0 0.5\n1 0.25\n', { kappa: -1 })).toMatchObject({
      spectrum: { kappa: -1, b: pair([0.5, 0.25], [0, 0]) },
      columns: { xi: 'xi', value: 'b' },
    });
  });

  test('of several quantities b is taken, unless the reflection is asked for', () => {
    const file = 'n,a_re,a_im,r_re,r_im,b_im,b_re,|b|,xi\n1,1,2,3,4,5,6,7,8\n2,1,2,3,4,5,6,7,9\n';
    expect(read(file).spectrum.b).toEqual(pair([6, 6], [5, 5]));
    expect(read(file, { quantity: 'reflection' }).spectrum.reflection).toEqual(
      pair([3, 3], [4, 4]),
    );
  });

  test.each<[string, RegExp, ReadPrescribedOptions?]>([
    [`t,re,im\n${ROWS}`, /seems to be a signal/],
    [`frequency,re,im\n${ROWS}`, /is not ξ/],
    [`xi,r,phase\n${ROWS}`, /named like a modulus/],
    ['xi,reflectance\n0,1\n1,1\n', /named like a modulus/],
    [`xi,x,y\n${ROWS}`, /not clear which columns/],
    [`xi,a_re,a_im\n${ROWS}`, /No column holds/],
    [`xi,b_re,b_im\n${ROWS}`, /No column holds.*reflection/, { quantity: 'reflection' }],
    ['re,im\n0,1\n1,1\n', /no column of ξ/],
    [`${ROWS}0,0,0\n`, /Line 4: ξ turns back/],
    [`2,0,0\n${ROWS}`, /Line 2: ξ = 2 is repeated/],
    [`${ROWS}-1,NaN,0\n`, /Line 4.*NaN/],
    [ROWS, /chosen twice/, { xi: 2, value: 2 }],
  ])('%j is refused', (file, message, options) => {
    expect(refusalOf(() => read(file, options))).toMatch(message);
  });
});
