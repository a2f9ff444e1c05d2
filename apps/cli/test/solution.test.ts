import { expect, test } from 'vitest';
import { nft } from './command.js';

interface Written {
  q: [number, number][];
  snapshots: { distance: number; q: [number, number][] }[];
}

test('a list of distances gives snapshots, in a signal file', () => {
  const { status, stdout } = nft(
    'solution peregrine --distance -1,0 --window -1:1 --samples 1 --json',
  );
  const written = JSON.parse(stdout) as Written;
  expect(status).toBe(0);
  expect(written).toMatchObject({
    format: 'nft-signal',
    version: 1,
    t0: 0,
    dt: 2,
    distance: 0,
    kappa: 1,
    solution: 'peregrine',
    eigenvalues: [[0, 1]],
    warnings: [],
  });
  expect(written.q[0][0]).toBeCloseTo(-3, 14);
  expect(written.snapshots.map(({ distance }) => distance)).toEqual([-1, 0]);
  expect(Math.hypot(...written.snapshots[0].q[0])).toBeCloseTo(Math.sqrt(25 / 17), 14);
});

test('nft forward finds the eigenvalues of a solution on its default grid', () => {
  const input = nft(
    'solution darboux --eigenvalues -0.3+0.9i,0.6i --shifts 0:-1,0.5:1 --json',
  ).stdout;
  const { status, stdout } = nft('forward - --only discrete --strict --json', { input });
  const { boundStates } = JSON.parse(stdout) as { boundStates: { lambda: number[] }[] };
  expect(status).toBe(0);
  expect(boundStates.flatMap(({ lambda }) => lambda)).toEqual(
    [-0.3, 0.9, 0, 0.6].map((part) => expect.closeTo(part, 8) as number),
  );
});

test('a defocusing signal is not taken for a focusing one in silence', () => {
  const input = '{ "t0": 0, "dt": 1, "kappa": -1, "q": [[1, 0]] }';
  expect(nft('propagate - --distance 1', { input }).stderr).toMatch(/--kappa -1.*ignored-field/);
  expect(nft('propagate - --distance 1 --kappa -1', { input }).stderr).toBe('');
});

test('a pipe without --json says what it lacks', () => {
  const { status, stderr } = nft('propagate - --distance 1', {
    input: nft('solution soliton').stdout,
  });
  expect(status).toBe(2);
  expect(stderr).toMatch(/Add --json/);
});

test('an unknown name lists the known ones', () => {
  const { status, stderr } = nft('solution rogue');
  expect(status).toBe(2);
  expect(stderr).toMatch(/akhmediev, kuznetsov-ma, peregrine/);
});
