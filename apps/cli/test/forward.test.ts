import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readSpectrum } from '@nft/io';
import { EXAMPLE, nft } from './command.js';

function spectrumOf(args: string | string[], input?: string) {
  const words = typeof args === 'string' ? args.split(' ') : args;
  const { status, stdout, stderr } = nft(['forward', ...words, '--json'], { input });
  expect(status, stderr).toBe(0);
  return readSpectrum(Buffer.from(stdout));
}

describe('the example', () => {
  const heights = [0, 1, 2].map((k) => Math.sqrt(3.4 ** 2 - 1.5 ** 2 / 4) - 0.5 - k);

  test('is what its script prints', () => {
    const printed = execFileSync(process.execPath, [join(dirname(EXAMPLE), 'make-pulse.js')]);
    const numbers = (text: Buffer) => String(text).trim().split(/[,\n]/).slice(3).map(Number);
    expect(numbers(readFileSync(EXAMPLE))).toEqual(
      numbers(printed).map((x) => expect.closeTo(x, 13)),
    );
  });

  test('has the eigenvalues of its closed form, and no warning', () => {
    const { boundStates, warnings, grid } = spectrumOf([EXAMPLE]);
    expect(warnings).toEqual([]);
    expect(grid).toEqual({ t0: -31.96875, dt: 0.0625, count: 1024 });
    expect(boundStates.map(({ lambda }) => lambda)).toEqual(
      heights.map((im) => ({ re: expect.closeTo(0.5, 8), im: expect.closeTo(im, 8) })),
    );
  });

  test('is shown on one screen, with solitons, radiation and checks', () => {
    const { status, stdout, stderr } = nft(['forward', EXAMPLE, '--strict']);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(stdout).toContain('3 solitons');
    for (const height of heights) expect(stdout).toContain(`+ ${height.toFixed(5).slice(0, -1)}`);
    expect(stdout).toMatch(/Radiation[^]*█[^]*23\.12 in the signal[^]*none is missing/);
    expect(stdout.split('\n').length).toBeLessThan(40);
  });

  test('gives the same from standard input, and with its columns and times as flags', () => {
    const text = readFileSync(EXAMPLE, 'utf8');
    const expected = spectrumOf([EXAMPLE]);
    expect(spectrumOf('-', text)).toEqual(expected);
    expect(spectrumOf('- --dt 1/16 --t0 -31.96875 --value re --imag 3', text)).toEqual(expected);
  });
});

test('values may start with a minus, and a defocusing rectangle has a(0) = cosh of its area', () => {
  const { kappa, continuous, interpolation } = spectrumOf(
    '--q -step(1-abs(t)) --window -2:2 --samples 64 --kappa -1 --xi -pi,0 --interpolation step',
  );
  expect({ kappa, interpolation }).toEqual({ kappa: -1, interpolation: 'step' });
  expect([...continuous.xi]).toEqual([-Math.PI, 0]);
  expect(continuous.a.re[1]).toBeCloseTo(Math.cosh(2), 8);
  expect(continuous.b.re[1]).toBeCloseTo(-Math.sinh(2), 8);
});

test('--only, --method, --xi and --tolerance reach the transform', () => {
  const pulse = '--q 2.2*sech(t) --window -32:32';
  const plain = spectrumOf(`${pulse} --only continuous --method kicks --xi -1:1:5`);
  expect(plain).toMatchObject({ only: 'continuous', method: 'kicks', boundStates: [] });
  expect([...plain.continuous.xi]).toEqual([-1, -0.5, 0, 0.5, 1]);
  const tight = spectrumOf(`${pulse} --tolerance 1e-11`);
  expect(tight.continuous.errorEstimate).toBeLessThan(1e-11);
  const { stdout } = nft(`forward ${pulse} --only discrete --method euler`);
  expect(stdout).not.toContain('Radiation');
  // The solitons are not Euler's.
  expect(stdout).toContain('method euler, finder counted-search');
});

test('a pole of the reflection does not blur its other values', () => {
  const { stdout } = nft('forward --q 1.5*sech(t) --window -32:32 --xi 0,0.5');
  // There b = sech(π/2) and |a| = tanh(π/2).
  const [, re, im] = /^ +0\.5 .* (-?\d\.\d{6,}) [-+] (\S+)i$/m.exec(stdout) ?? [];
  expect(Math.hypot(Number(re), Number(im))).toBeCloseTo(1 / Math.sinh(Math.PI / 2), 6);
  expect(stdout).toContain('at a pole');
});

test('the table stays short for sixty solitons', () => {
  const { stdout } = nft('forward --q 60.3*sech(t) --window -32:32 --samples 4096');
  expect(stdout).toMatch(/60 solitons[^]*59\.8000[^]*49 more[^]*0\.8000/);
  expect(stdout.split('\n').length).toBeLessThan(45);
});

test('a warning goes to standard error, and under --strict sets the exit code', () => {
  const cutOff = 'forward --q 2*sech(t) --window -2:2 --json';
  const { status, stdout, stderr } = nft(cutOff);
  expect(status).toBe(0);
  expect(stderr).toMatch(/^warning: .*\[not-decayed\]$/m);
  expect(nft(`${cutOff} --strict`)).toEqual({ status: 3, stdout, stderr });
});

test('a jump inside a cell is a warning, whose cure works', () => {
  const rectangle = 'forward --q step(1-abs(t)) --window -3:3 --only continuous --xi 0 --strict';
  const { status, stderr } = nft(`${rectangle} --samples 64`);
  expect(status).toBe(3);
  expect(stderr).toMatch(/jump or a corner at t = -1 .*--samples 66 /);
  expect(nft(`${rectangle} --samples 66`)).toMatchObject({ status: 0, stderr: '' });
});

test('methods lists what --method takes', () => {
  const { forward } = JSON.parse(nft('methods --json').stdout);
  expect(forward.map(Object.keys)).toContainEqual(['name', 'order', 'source']);
  const { stdout } = nft('methods');
  expect(stdout).toContain(`${forward[0].name} (default)`);
  for (const { name } of forward) expect(stdout).toContain(name);
});

test('help and version go to standard output', () => {
  const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  expect(nft('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  expect(nft([])).toMatchObject({ status: 0, stdout: expect.stringMatching(/forward[^]*methods/) });
  const help = nft('forward --help');
  expect(help).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples:') });
  expect(nft('help forward')).toEqual(help);
});

test('the manual names every flag of the help', () => {
  const manual = readFileSync(new URL('../../../docs/command-line.md', import.meta.url), 'utf8');
  const flags = nft('forward --help').stdout.match(/(?<=^ {2})--\w+/gm) ?? [];
  expect(flags).toContain('--xi');
  for (const flag of flags) expect(manual).toContain(`\`${flag}`);
});

describe('other equations', () => {
  test('KdV finds i and 2i in 6 sech² t, with no option and no warning', () => {
    const spectrum = spectrumOf('--equation kdv --q 6*sech(t)^2 --window -20:20 --strict');
    expect(spectrum.equation).toBe('kdv');
    expect(spectrum.boundStates.map(({ lambda }) => lambda)).toEqual(
      [2, 1].map((height) => ({ re: 0, im: expect.closeTo(height, 8) })),
    );
  });

  test('--r implies the AKNS system, and the table shows both half planes', () => {
    const { stdout } = nft('forward --q 2*sech(t) --r -0.5*sech(t) --window -32:32 --xi 0');
    expect(stdout).toMatch(/\+ 0\.500000000i[^]*Below the real axis[^]*- 0\.500000000i/);
  });
});
