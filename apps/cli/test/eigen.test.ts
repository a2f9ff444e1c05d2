import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nft, scratchFolder } from './command.js';

/** Runs a command that must succeed without a warning. */
function json(args: string, options?: Parameters<typeof nft>[1]) {
  const { status, stdout, stderr } = nft(`eigen ${args} --json`, options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

function expectValues(result: { eigenvalues: { value: number }[] }, exact: number[]) {
  expect(result.eigenvalues).toHaveLength(exact.length);
  exact.forEach((value, n) => {
    const error = Math.abs(result.eigenvalues[n].value - value);
    expect(error).toBeLessThan(1e-10 * Math.max(1, Math.abs(value)));
  });
}

test('the table has ten eigenvalues, right to their last digit', () => {
  const { status, stdout, stderr } = nft('eigen --q x^2+x^4 --domain -inf:inf --index 0:9');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const rows = [...stdout.matchAll(/^ +(\d) +(\d+\.(\d+)) +(\de-\d+)$/gm)];
  expect(rows.map(([, index]) => index).join('')).toBe('0123456789');
  for (const [n, exact] of [
    [0, 1.392351641530292],
    [9, 46.9650095056755],
  ]) {
    const [, , value, decimals] = rows[n];
    expect(decimals.length).toBeGreaterThanOrEqual(8);
    expect(Math.abs(Number(value) - exact)).toBeLessThan(10 ** -decimals.length + 1e-13);
  }
});

test('a problem comes from standard input, and an index that does not exist is left out', () => {
  const problem = { q: '-6*sech(x)^2', domain: ['-inf', 'inf'] };
  const input = JSON.stringify({ id: 'any', kind: 'sturm-liouville', problem });
  const { status, stdout, stderr } = nft('eigen - --index 0,1,2 --json --strict', { input });
  expect(status).toBe(3);
  expect(stderr).toMatch(/^warning: .*\[no-such-eigenvalue\]\n$/);
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({ format: 'nft-eigenvalues', version: 1 });
  expect(result).not.toHaveProperty('eigenfunctions');
  expectValues(result, [-4, -1]);
});

test('Robin ends, a range and points reach the solver', () => {
  const result = json("--p 2 --domain 0:pi --left py'=3y --right 3*y-py'=0 --range -inf:9 --x 0,1");
  expectValues(result, [-4.5, 2, 8]);
  expect(result.x).toEqual([0, 1]);
  const { y, derivative } = result.eigenfunctions[0];
  expect(y[1] / y[0]).toBeCloseTo(Math.exp(1.5), 7);
  expect(derivative[1] / y[1]).toBeCloseTo(1.5, 7);
});

test('a table gives the potential and the domain, and --out writes the eigenfunctions', () => {
  const cwd = scratchFolder();
  const rows = Array.from({ length: 81 }, (_, n) => `${n / 4 - 10},${(n / 4 - 10) ** 2}\n`);
  writeFileSync(join(cwd, 'well.csv'), `x,V\n${rows.join('')}`);
  // A cubic spline is exact for a parabola.
  expectValues(json('--q well.csv --index 0:1 --out states.csv', { cwd }), [1, 3]);
  const [header, ...lines] = readFileSync(join(cwd, 'states.csv'), 'utf8').trim().split('\n');
  expect(header).toMatch(/^x,y_0,y_1,dy_0,dy_1,lambda_0,/);
  expect(lines.length).toBeGreaterThan(50);
  for (const [x, y, , slope] of lines.map((line) => line.split(',').map(Number))) {
    expect(y).toBeCloseTo(Math.PI ** -0.25 * Math.exp((-x * x) / 2), 9);
    expect(slope).toBeCloseTo(-x * y, 8);
  }
});

test('several weights and an end with lambda make a pencil', () => {
  const result = json("--w 0 --w -1 --domain 0:1 --right 0.5*lambda*y+py'=0 --region -2:1,0:5");
  const exact = [0.5, 1.5].map((k) => [-Math.log(3) / 2, k * Math.PI]);
  expect(result.eigenvalues).toMatchObject(
    exact.map((pair, index) => ({ index, value: pair.map((part) => expect.closeTo(part, 10)) })),
  );
});

test('a pulse that is cut off at its window gets its bound states, and no warning', () => {
  // A box of height A and length L has tan(kL) = −k/η, where k² + η² = A².
  const signal = { q: '3*pi/4*sqrt(2)*exp(-2*i*t)', window: [2, 3], support: 'window' };
  const result = json('-', { input: JSON.stringify({ kind: 'nft', signal }) });
  const value = [1, 0.75 * Math.PI].map((part) => expect.closeTo(part, 10));
  expect(result.eigenvalues).toMatchObject([{ index: 0, value, multiplicity: 1 }]);
  expect(result.boundStates).toMatchObject([{ lambda: value }]);
});

test('methods lists the family, and the manual names every flag', () => {
  expect(JSON.parse(nft('methods --json').stdout).eigen[0].name).toBe(json('--domain 0:1').method);
  const manual = ['command-line', 'pencils']
    .map((page) => readFileSync(new URL(`../../../docs/${page}.md`, import.meta.url), 'utf8'))
    .join('');
  const flags = nft('eigen --help').stdout.match(/(?<=^ {2})--[\w-]+/gm) ?? [];
  expect(flags).toContain('--range');
  for (const flag of flags) expect(manual).toContain(`\`${flag}`);
});

test.each<[string, RegExp]>([
  ['', /no problem/],
  ['--q x^2', /needs a domain/],
  ['--q t^2 --domain 0:1', /variable is x/],
  ['--domain inf:0', /backwards/],
  ['--domain 0:1 --index 1.5', /whole numbers from 0/],
  ['--domain 0:1 --index 0:1e7', /limit/],
  ['--domain 0:1 --index 0 --range 0:1', /both choose/],
  ['--domain 0:1 --p2 1 --left clamped', /needs --right/],
  ['--domain 0:1 --p x-0.25 --out new.csv', /0\.25/],
  ['--domain 0:1 --w 1 --w 1', /rectangle to search.*--region/],
  ['--domain 0:1 --nonlinear y^3', /--slope or --integral/],
  ['in.json --q x', /two problems/],
  ['in.json', /in.json: There is no field "Q"/],
  ['well.csv', /--q well.csv/],
  ['--q well.csv --out well.csv', /is the input file/],
])('eigen %s is refused', (args, message) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'in.json'), '{ "Q": "x", "domain": [0, 1] }');
  writeFileSync(join(cwd, 'well.csv'), '0,1\n1,2\n');
  const { status, stdout, stderr } = nft(`eigen ${args}`.trim(), { cwd });
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toMatch(message);
  expect(readdirSync(cwd).sort()).toEqual(['in.json', 'well.csv']);
});
