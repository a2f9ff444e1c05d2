import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inUnitsOfCommand } from '../src/input/units.js';
import { BIN, EXAMPLE, nft, scratchFolder } from './command.js';

test('a signal is the same after .mat and .npz, also on standard input', () => {
  const cwd = scratchFolder();
  const { t0, dt, q } = JSON.parse(
    nft(['read', EXAMPLE, '--json', '--out', 'a.mat'], { cwd }).stdout,
  );
  expect(nft('read a.mat --out b.npz', { cwd }).stdout).toMatch(/MATLAB.*Read as a signal/s);
  const input = readFileSync(join(cwd, 'b.npz'));
  const piped = spawnSync(process.execPath, [BIN, 'read', '-', '--json'], { input });
  expect(JSON.parse(piped.stdout.toString())).toMatchObject({ format: 'nft-signal', t0, dt, q });
});

test('SigMF is found by either of its files', () => {
  const cwd = scratchFolder();
  const global = { 'core:datatype': 'cf32_le', 'core:sample_rate': 4 };
  writeFileSync(join(cwd, 'a.sigmf-meta'), JSON.stringify({ global, captures: [] }));
  writeFileSync(join(cwd, 'a.sigmf-data'), Float32Array.of(1, 2, 3, 4));
  const { dt, q, timeUnit } = JSON.parse(nft('read a.sigmf-meta --json', { cwd }).stdout);
  expect([dt, timeUnit, q.flat()]).toEqual([0.25, 's', [1, 2, 3, 4]]);
});

test('an ambiguous file is described, but gives no JSON', () => {
  const input = 't,CH1,CH2\n0,1,2\n1,2,3\n';
  expect(nft('read -', { input })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/3 {2}CH2.*--value/s),
  });
  expect(nft('read - --json', { input })).toMatchObject({ status: 2, stdout: '' });
});

test('times that name a unit become seconds, for read and forward alike', () => {
  const input = 'time (ns),q\n-0.1,0\n0,1\n0.1,0\n';
  const axis = { t0: -1e-10, dt: 1e-10 };
  const signal = JSON.parse(nft('read - --json', { input }).stdout);
  expect(signal).toMatchObject({ ...axis, timeUnit: 's' });
  const { grid } = JSON.parse(nft('forward - --xi 0 --only continuous --json', { input }).stdout);
  expect(grid).toMatchObject(axis);
});

test("--t0 beside a file's step is in seconds, or with a fibre in ps", () => {
  const q = { re: new Float64Array(2), im: new Float64Array(2) };
  const signal = { q, t0: 500, dt: 2, timeUnit: 'ns', columns: { value: 'q' } };
  expect(inUnitsOfCommand(signal, { t0: '500' })).toMatchObject({ t0: 500, dt: 2e-9 });
  const { t0, dt, timeUnit } = inUnitsOfCommand(signal, { t0: '500', gamma: '1' });
  expect([t0, dt, timeUnit]).toEqual([expect.closeTo(0.5, 14), 2, 'ns']);
});
