import { readFileSync } from 'node:fs';
import type { ComplexArray } from '@nft/core';
import { analyseGrating, designGrating, flatTopTarget } from '@nft/grating';
import {
  readGratingProfile,
  readGratingTarget,
  writeGratingDesign,
  writeGratingResponse,
} from '@nft/io';
import { describe, expect, test } from 'vitest';
import { refusalOf, utf8 } from './files.js';

const FIBRE = { bragg: 1550e-9, neff: 1.45 };
const stored = (name: string) => readFileSync(new URL(name, import.meta.url));
const joined = (pieces: Iterable<Uint8Array>) => Buffer.concat([...pieces]);
const near = (values: number[]) => values.map((x) => expect.closeTo(x, 12));

describe('a target', () => {
  const read = (text: string, value?: string) => readGratingTarget(utf8(text), { value }).target;

  test.each([
    'wavelength (nm),reflectance\n1550,1\n1551,0.1',
    'Wavelength [µm];Reflectivity [%]\n1,55;100\n1,551;10',
    'wavelength_nm,reflectance_dB\n1550,0\n1551,-10',
    'wavelength,R\nnm,dB\n1550,0\n1551,-10',
    'RdB,lambda\n0,1.55e-6\n-10,1.551e-6',
    '1550 0\n1551 -10',
    '# wavelength (nm) R (%)\n1550 100\n1551 10',
    'wavelength,power (dBm)\n1.55,0\n1.551,-10',
    'wavelength (nm),Return Loss (dB)\n1550,0\n1551,10',
    'wavelength (nm),return_loss\n1550,0\n1551,-10',
    'wavelength (nm),insertion loss (dB)\n1550,999\n1551,0.4575749056067513',
    'wavelength (nm),transmittance\n1550,0\n1551,0.9',
    '{ "wavelength": [1.55e-6, 1.551e-6], "reflectance": [1, 0.1] }',
  ])('is read in SI units from %j', (text) => {
    const { wavelength, reflectance } = read(text);
    expect(Array.from(wavelength)).toEqual([1550e-9, 1551e-9]);
    expect(Array.from(reflectance)).toEqual(near([1, 0.1]));
  });

  test('may have frequencies, a phase and a delay', () => {
    const target = read('f (THz),R,phase (deg),groupDelay_ps\n200,1,180,5\n100,0,90,7');
    expect(target.wavelength[0] * 200e12).toBeCloseTo(299_792_458, 5);
    expect(Array.from(target.phase!)).toEqual([Math.PI, Math.PI / 2]);
    expect(Array.from(target.groupDelay!)).toEqual([5e-12, 7e-12]);
  });

  test('may have -inf dB, and lack its delay where it is faint', () => {
    const header = 'wavelength (nm),R (dB),delay (ps)\n';
    const target = read(`${header}1553,-20,\n1549,-inf,NaN\n1550,0,5\n1551,0,7`);
    expect(Array.from(target.reflectance)).toEqual(near([0.01, 0, 1, 1]));
    expect(Array.from(target.groupDelay!)).toEqual([7e-12, 5e-12, 5e-12, 7e-12]);
    expect(() => read(`${header}1550,0,5\n1551,-3,NaN`)).toThrow(/Line 3 has no group delay/);
    expect(() => read(`${header}1550,0,5\n1551,NaN,5`)).toThrow(/Line 3.*not a finite number/);
  });

  test('is chosen among channels by name', () => {
    const text = 'wavelength,channel_1,channel_2\n1550,-40,-10\n1551,-40,-20';
    expect(Array.from(read(text, 'channel_2').reflectance)).toEqual(near([0.1, 0.01]));
    expect(refusalOf(() => read(text))).toMatch(/choose with --value/);
  });

  test.each([
    ['wavelength,R,delay\n1550,1,50\n1551,0,60', /"delay"\) needs a unit/],
    ['wavelength (furlong),R\n1550,1\n1551,0', /unit that is not known/],
    ['1550,1,0\n1551,0,0', /Name them/],
    ['wavelength,R,R\n1550,1,0\n1551,0,0', /could both be the reflectance/],
    ['wavelength,R\n1550,1\n1551,NaN\n1552,0', /Line 3, column 2/],
    ['{ "format": "nft-signal", "version": 1 }', /nft-grating-response/],
  ])('that is unclear is refused: %j', (text, message) => {
    expect(refusalOf(() => read(text))).toMatch(message);
  });
});

describe('a profile', () => {
  const read = (text: string) => readGratingProfile(utf8(text)).profile;

  test.each([
    'z (mm),coupling re (1/m),coupling im (1/m)\n1,0,200\n3,100,0',
    'z,re,im\n0.001,0,200\n0.003,100,0',
    '0.001 0 200\n0.003 100 0',
    'z_um,kappa (1/cm),phase (deg)\n1000,2,90\n3000,1,0',
    'position [cm],Re k [mm^-1],Im k\n0.1,0,0.2\n0.3,0.1,0',
    '{ "z": [0.001, 0.003], "coupling": [[0, 200], [100, 0]] }',
  ])('is read in SI units from %j', (text) => {
    const { z, coupling } = read(text) as { z: Float64Array; coupling: ComplexArray };
    expect([...z, ...coupling.re, ...coupling.im]).toEqual(near([0.001, 0.003, 0, 100, 200, 0]));
  });

  test('may be an index modulation and a period, at positions whose digits are rounded', () => {
    const profile = read(
      'z (mm),Δn,period (nm)\n0.167,1e-4,534\n0.5,2e-4,535\n0.833,0,536\n1.167,0,537',
    );
    expect([profile.indexModulation![1], profile.period![1]]).toEqual([2e-4, 535e-9]);
    expect(profile.z[1] - profile.z[0]).toBeCloseTo(profile.z[3] - profile.z[2], 15);
  });

  test.each([
    ['z,coupling\n1,200\n5,200', /needs a unit/],
    ['z (mm),coupling\n1,200\n2,200\n4,200\n5,200', /Line 4: z must rise in even steps/],
    ['z (mm),coupling,period (nm)\n1,200,534\n2,200,535', /a period goes with the latter/],
    ['z (mm),foo\n1,200\n2,200', /needs the position and the coupling/],
  ])('that is unclear is refused: %j', (text, message) => {
    expect(refusalOf(() => read(text))).toMatch(message);
  });
});

describe.each(['json', 'csv'] as const)('as %s', (format) => {
  const target = flatTopTarget({ centre: 1550e-9, bandwidth: 0.4e-9 });
  const design = designGrating(target, { ...FIBRE, length: 0.03 });
  const { response } = design;

  test('a design is read back as the profile that was checked', () => {
    const { profile } = readGratingProfile(joined(writeGratingDesign(design, format)));
    const again = analyseGrating(profile, { ...FIBRE, wavelengths: response.wavelength });
    expect(again.warnings).toEqual([]);
    expect([...again.reflectance]).toEqual(near([...response.reflectance]));
  });

  test('a response is read back as a target', () => {
    const read = readGratingTarget(joined(writeGratingResponse(response, format))).target;
    expect([read.reflectance, read.phase]).toEqual([response.reflectance, response.phase]);
    expect(read.groupDelay![160] / response.groupDelay[160]).toBeCloseTo(1, 14);
    expect(read.wavelength[7] / response.wavelength[7]).toBeCloseTo(1, 14);
  });
});

test('version 1 of both formats can still be read', () => {
  const { target } = readGratingTarget(stored('grating-response-version-1.json'));
  expect(target.reflectance[0]).toBeCloseTo(Math.tanh(2) ** 2, 13);
  const { profile, waveguide } = readGratingProfile(stored('grating-design-version-1.json'));
  expect(waveguide).toEqual({ ...FIBRE, kind: 'bragg', neff2: 1.45 });
  const { reflectance } = analyseGrating(profile, { ...FIBRE, wavelengths: [1550e-9] });
  const { response } = JSON.parse(String(stored('grating-design-version-1.json')));
  expect(reflectance[0]).toBeCloseTo(response.reflectance[1], 12);
});
