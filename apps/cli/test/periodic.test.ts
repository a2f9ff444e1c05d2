import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { nft } from './command.js';

const BUOY = fileURLToPath(
  new URL('../../../../shared/samples/waverider-2005-07-01.raw', import.meta.url),
);

test('a constant q and r give ±√(qr) as their simple points', () => {
  const { status, stdout, stderr } = nft(
    'periodic --q 2 --r -0.5 --equation akns --window -1:0 --samples 8 --box -1:1,-2:2 --lambda -1+0.5i --json',
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const { format, main, monodromy } = JSON.parse(stdout);
  expect([format, monodromy.lambda]).toEqual(['nft-periodic-spectrum', [[-1, 0.5]]]);
  expect(main.map(({ lambda, multiplicity }) => [lambda[1].toFixed(9), multiplicity])).toEqual([
    ['-1.000000000', 1],
    ['1.000000000', 1],
  ]);
});

test.skipIf(!existsSync(BUOY))('a buoy record gives its unstable modes', () => {
  const { status, stdout, stderr } = nft([
    'periodic',
    BUOY,
    ...'--value 2 --dt 1/1.28 --sea cm'.split(' '),
  ]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toMatch(/Hm0 3\.25 m[^]*\d+ unstable modes[^]*none is missing/);
});
