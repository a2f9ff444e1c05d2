import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as quantities from '../src/arguments/quantities.js';
import { nft, scratchFolder } from './command.js';

const FIBRE = '--bragg 1550nm --neff 1.45';

test('a quantity is the double that its SI value is written as', async () => {
  const { parseQuantity, ANGLE, DISPERSION, LENGTH, SHARE, WAVELENGTH, widthAt } = quantities;
  const cases: [string, quantities.Dimension, number][] = [
    ['1549.3nm', WAVELENGTH, 1549.3e-9],
    ['1.55 µm', WAVELENGTH, 1.55e-6],
    ['1.55e-6', WAVELENGTH, 1.55e-6],
    ['2*5mm', LENGTH, 0.01],
    ['3m', LENGTH, 3],
    ['-1360ps/nm', DISPERSION, -1.36],
    ['pi', ANGLE, Math.PI],
    ['90deg', ANGLE, Math.PI / 2],
    ['99%', SHARE, 0.99],
    ['-10dB', SHARE, 0.1],
  ];
  for (const [text, dimension, value] of cases) {
    expect(await parseQuantity('--x', text, dimension)).toBe(value);
  }
  expect((await parseQuantity('--x', '100GHz', widthAt(1550e-9))) * 1e9).toBeCloseTo(0.8014, 4);
  for (const text of ['1550', 'nm', '1550ps', '']) {
    await expect(parseQuantity('--x', text, WAVELENGTH)).rejects.toThrow(/such as 1550nm/);
  }
});

test('analyse gives the closed form of a uniform grating, as JSON and as a table', () => {
  const line = `grating analyse --coupling 200 --length 10mm ${FIBRE} --wavelengths 1549nm:1551nm:2001`;
  const found = JSON.parse(nft(`${line} --json --strict`).stdout);
  expect(found).toMatchObject({ format: 'nft-grating-response', version: 1, warnings: [] });
  expect(found.wavelength[1000]).toBeCloseTo(1550e-9, 20);
  expect(found.reflectance[1000]).toBeCloseTo(Math.tanh(2) ** 2, 13);
  expect(found.transmittanceDb[1000]).toBeCloseTo(-20 * Math.log10(Math.cosh(2)), 11);
  expect(found.groupDelay[1000] * 299_792_458).toBeCloseTo((1.45 * Math.tanh(2)) / 200, 12);
  expect(nft(line).stdout).toMatch(/1550\.0+ +0\.929349 +-11\.509 +-?3\.142 +23\.313/);
});

test('a design from a falling table in dB is written for analyse, which finds the target', () => {
  const cwd = scratchFolder();
  const decibels = (x: number) => -1 - 10 * (x / 0.2) ** 4;
  const rows = Array.from({ length: 101 }, (_, n) => 0.5 - n / 100).map(
    (x) => `${(1550 + x).toFixed(2)},${decibels(x)}\n`,
  );
  writeFileSync(join(cwd, 'target.csv'), `wavelength (nm),reflectance (dB)\n${rows.join('')}`);
  const line = `grating design target.csv ${FIBRE} --strict --length`;
  const design = nft(`${line} 30mm --out design.json`, { cwd });
  expect([design.status, design.stderr]).toEqual([0, '']);
  expect(design.stdout).toMatch(/linear phase is assumed[^]*the target is met/);
  const check = nft('grating analyse design.json --wavelengths 1550.15nm --json', { cwd });
  expect(JSON.parse(check.stdout).reflectance[0]).toBeCloseTo(10 ** (decibels(0.15) / 10), 2);

  const short = nft(`${line} 3mm`, { cwd });
  expect(short.status).toBe(3);
  expect(short.stderr).toMatch(/too short.*mm would do.*\[too-short\]/);
});

test.each([
  [`analyse --coupling 200 --length 10 ${FIBRE}`, /--length needs a number with a unit/],
  ['analyse --coupling 200 --length 10mm --neff 1.45', /--bragg 1550nm/],
  [`analyse --coupling 200 --length 10mm --coupler ${FIBRE}`, /--neff2/],
  [`analyse p.csv --length 10mm ${FIBRE}`, /--length is for a profile from flags/],
  [`design flattop --length 10mm ${FIBRE}`, /none of the ready targets: flat-top/],
  [`design multichannel --bandwidth 1nm --length 10mm ${FIBRE}`, /needs --channels/],
])('grating %s is refused', (line, message) => {
  const { status, stdout, stderr } = nft(`grating ${line}`);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
});

test('both commands take the methods that are listed for them', () => {
  const listed = JSON.parse(nft('methods --json').stdout);
  const [{ name: analysis }] = listed['grating-analyse'];
  const { name } = listed['grating-design'][1];
  const rest = `--length 30mm ${FIBRE} --json --method`;
  const design = nft(`grating design flat-top --bandwidth 0.4nm ${rest} ${name}`);
  expect(JSON.parse(design.stdout).method).toBe(name);
  const response = nft(`grating analyse --coupling 50 --wavelengths 1550nm ${rest} ${analysis}`);
  expect(JSON.parse(response.stdout).reflectance[0]).toBeCloseTo(Math.tanh(1.5) ** 2, 12);
});
