import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { EXAMPLE, nft, scratchFolder } from './command.js';

type Pair = [number, number];
interface Written {
  t0: number;
  dt: number;
  q: Pair[];
}

const sech = (x: number) => 1 / Math.cosh(x);

/** Runs a command that must succeed without a warning. */
function json(args: string | string[], options?: Parameters<typeof nft>[1]) {
  const words = typeof args === 'string' ? args.split(' ') : args;
  const { status, stdout, stderr } = nft([...words, '--json'], options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

function errorOf({ t0, dt, q }: Written, exact: (t: number, n: number) => Pair): number {
  const values = q.map((_, n) => exact(t0 + n * dt, n));
  const errors = q.map(([re, im], n) => Math.hypot(re - values[n][0], im - values[n][1]));
  return Math.max(...errors) / Math.max(...values.map((value) => Math.hypot(...value)));
}

const rowsOf = (file: string) =>
  readFileSync(file, 'utf8')
    .split('\n')
    .filter((line) => /^-?\d/.test(line))
    .map((line) => line.split(',').map(Number));

test.each([
  ['json', 'csv'],
  ['csv', 'json'],
])('forward to %s and inverse to %s return the samples, and forward reads them', (there, back) => {
  const cwd = scratchFolder();
  const first = json(['forward', EXAMPLE, '--out', `s.${there}`], { cwd });
  const signal = json(`inverse s.${there} --out q.${back}`, { cwd });
  const rows = rowsOf(EXAMPLE);
  expect(signal).toMatchObject({ format: 'nft-signal', version: 1, t0: rows[0][0], dt: 0.0625 });
  expect(signal.q).toHaveLength(rows.length);
  expect(errorOf(signal, (_, n) => [rows[n][1], rows[n][2]])).toBeLessThan(1e-8);
  const second = JSON.parse(nft(`forward q.${back} --only discrete --json`, { cwd }).stdout);
  expect(second.grid).toEqual(first.grid);
  expect(second.boundStates[2].lambda[1]).toBeCloseTo(first.boundStates[2].lambda[1], 6);
});

test('a spectrum is piped in with its κ, and the flags replace its grid', () => {
  const input = nft('forward --q sech(t) --window -32:32 --samples 511 --kappa -1 --json').stdout;
  const signal = json('inverse - --window -4:5 --samples 9', { input });
  expect(signal).toMatchObject({ t0: -3.5, dt: 1 });
  expect(errorOf(signal, (t) => [sech(t), 0])).toBeLessThan(1e-8);
});

describe('A sech t comes from b = −sin(πA) sech(πξ) and its solitons, given as', () => {
  const lines = (count: number, line: (x: number) => string) =>
    Array.from({ length: count }, (_, n) => line(n - (count - 1) / 2)).join('\n');
  const height = Math.sin(0.25 * Math.PI);
  const table = lines(801, (n) => `${-n / 40};${height * sech((Math.PI * n) / 40)}`);
  // B(τ) = (1/2π) ∫ b e^{iξτ} dξ.
  const inTime = lines(641, (n) => `${n / 5} ${(-height * sech(n / 10)) / (2 * Math.PI)}`);
  const written = {
    b: 'sin(pi/4)*sech(pi*xi)',
    boundStates: [{ lambda: [0, 0.75], norming: [-1, 0] }],
    window: [-8, 8],
  };

  test.each<[string, number, string, string?]>([
    ['a formula', 0.25, '--b -sin(pi/4)*sech(pi*xi) --support -12:12'],
    ['solitons alone', 2, '--soliton 0.5i:1 --soliton 1.5i'],
    ['a table and a soliton', 1.25, '- --quantity b --soliton 0.75i:exp(i*pi)', table],
    ['b in the time domain', 0.25, '- --quantity b-in-time', inTime],
    ['JSON written by hand', 1.25, '-', JSON.stringify(written)],
  ])('%s', (_, amplitude, args, input) => {
    const signal = json(`inverse ${args}`, { input });
    expect(errorOf(signal, (t) => [amplitude * sech(t), 0])).toBeLessThan(1e-8);
    // The window holds the pulse.
    expect(Math.min(-signal.t0, signal.t0 + signal.q.length * signal.dt)).toBeGreaterThan(7);
  });
});

test('the report says what was read, and lists few samples', () => {
  const { stdout } = nft('inverse --soliton i --window -1.5:1.5 --samples 3');
  expect(stdout).toMatch(/no radiation\n {2}1 soliton, focusing/);
  expect(stdout).toMatch(/3 samples from t = -1 to 1, step 1/);
  expect(stdout).toMatch(/ 0 +2\.000000 \+ 0\.000000i/);
});

test('a named method warns of its error, which --strict turns into exit code 3', () => {
  const [{ name }] = json('methods').inverse.filter(({ order }: { order: number }) => order === 2);
  const { status, stdout, stderr } = nft(`inverse --b 0.5*sech(xi) --method ${name} --strict`);
  expect(status).toBe(3);
  expect(stdout).toContain(`method ${name}`);
  expect(stderr).toMatch(/^warning: .*\[tolerance-not-reached\]\n$/);
});

test.each<[string, RegExp, string?]>([
  ['', /no spectrum/],
  ['in.txt --b 0', /two spectra/],
  ['--b 0 --reflection 0', /both give/],
  ['--b sech(t)', /variable is xi/],
  ['--b 0 --value 2', /--value is for a table/],
  ['--b 0 --support 1:-1', /--support 1:-1 is backwards/],
  ['--b 0 --method kicks', /"kicks".*fast-peeling/],
  ['--soliton 1,2', /--soliton needs an eigenvalue/],
  ['--soliton 1-i', /1 - 1i.*upper half plane/],
  ['--soliton i:0', /norming.* is 0/],
  ['--reflection 1.2*exp(-(xi-2)^2) --kappa -1', /at ξ = (2|1\.9)/],
  ['in.txt', /at ξ = 1\b/, 'xi,b\n-1,0\n0,0.5\n1,1.5\n2,0.5\n3,0\n'],
  ['in.txt', /in.txt: .*signal/, 't,q\n0,0\n1,1\n2,0\n'],
  ['in.txt', /Did you mean boundStates/, '{ "b": "0", "boundstates": [] }'],
  ['in.txt --support -1:1', /--support is for a formula/, '0,0\n1,0.5\n2,0\n'],
  ['in.txt --dt 1', /--dt is for --quantity b-in-time/],
  ['in.txt --soliton i', /solitons of its own/, '{ "boundStates": [{ "lambda": [0, 1] }] }'],
])('inverse %s is refused with %s', (args, message, content = '') => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'in.txt'), content);
  writeFileSync(join(cwd, 'out.csv'), 'precious');
  const { status, stdout, stderr } = nft(`inverse --out out.csv ${args}`.trim(), { cwd });
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^error: [^\n]{1,500}\n$/);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(readdirSync(cwd)).toEqual(['in.txt', 'out.csv']);
  expect(readFileSync(join(cwd, 'out.csv'), 'utf8')).toBe('precious');
});

test('the manual names every flag of the help', () => {
  const manual = readFileSync(new URL('../../../docs/command-line.md', import.meta.url), 'utf8');
  const flags = nft('inverse --help').stdout.match(/(?<=^ {2})--\w+/gm) ?? [];
  expect(flags).toContain('--soliton');
  for (const flag of flags) expect(manual).toContain(`\`${flag}`);
});

test('a far-off pulse comes back from a spectrum in CSV without a warning', () => {
  const cwd = scratchFolder();
  nft('forward --q 2.2*sech(t-1000) --window 975:1025 --samples 601 --out s.csv', { cwd });
  const back = json('inverse s.csv', { cwd });
  expect(errorOf(back, (t) => [2.2 * sech(t - 1000), 0])).toBeLessThan(1e-8);
});
