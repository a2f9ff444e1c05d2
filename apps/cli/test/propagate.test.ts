import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nft, scratchFolder } from './command.js';

interface Written {
  t0: number;
  dt: number;
  q: [number, number][];
}

function json<T = Written>(args: string, cwd?: string): T {
  const { status, stdout, stderr } = nft(`${args} --json`, { cwd });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout) as T;
}

const gap = ({ q }: Written, other: Written): number =>
  Math.max(...q.map(([re, im], n) => Math.hypot(re - other.q[n][0], im - other.q[n][1])));

test('two polarisations with snapshots are written as a table, and go on from its last block', () => {
  const cwd = scratchFolder();
  const start = '--q 0.6*sech(t) --q2 0.8*sech(t) --window -24:24 --samples 255';
  const first = nft(`propagate ${start} --distance -1 --snapshots -0.5,0 --out a.csv`, { cwd });
  expect(first.stdout).toMatch(/manakov, focusing[^]*\n +-0\.5 +1 +0 +1\.7\d +2\n/);
  const end = json<Written & { q2: number[][] }>('propagate a.csv --distance 3', cwd);
  expect(end).toMatchObject({
    format: 'nft-signal',
    invariants: { initial: { norm: expect.closeTo(2, 7) as number } },
  });
  expect(end.q2[127][1]).toBeCloseTo(0.8 * Math.sin(2), 7);
});

test('a trace in ns gives its soliton in W and ps, and the same field by either way along the fibre', () => {
  const cwd = scratchFolder();
  const rows = Array.from({ length: 400 }, (_, n) => (n - 200) * 1.5).map(
    (ps) => `${ps / 1000},${0.4 / Math.cosh((ps - 20) / 10)}`,
  );
  writeFileSync(join(cwd, 'trace.csv'), ['time (ns),field', ...rows].join('\n'));
  const fibre = '--beta2 -20ps²/km --gamma 1.25/(W·km)';
  const { stdout } = nft(`forward trace.csv ${fibre} --out s.json`, { cwd });
  expect(stdout).toMatch(/width T₀ +width FWHM[^]*\n +0 +0\.16 +10 +17\.6275 +3\.2 +0 +20\n/);
  expect(JSON.parse(readFileSync(join(cwd, 's.json'), 'utf8'))).toMatchObject({
    scales: { time: 10, distance: 10 },
  });
  const spectral = json('inverse s.json --distance 7000m', cwd);
  const direct = json(`propagate trace.csv ${fibre} --distance 7km`, cwd);
  expect(spectral).toMatchObject({ units: 'fibre', t0: expect.closeTo(-300, 9) as number });
  expect(gap(spectral, direct)).toBeLessThan(2e-8);
});

test.each([
  ['propagate --q 1 --window 0:1 --distance 1 --dz 0.1', /no --dz\. .* --steps/],
  ['forward --q 1 --window 0:1 --beta2 20 --gamma 1 --kappa 1', /is defocusing/],
  [
    'propagate --q 1 --window 0:1 --distance 1 --beta2 -2e-26 --gamma 1',
    /--beta2 needs a number with a unit/,
  ],
])('nft %s is refused', (args, message) => {
  expect(nft(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) as string });
});
