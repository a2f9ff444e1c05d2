import { expect, test } from 'vitest';
import { nft } from './command.js';

test('a soliton in two polarisations is transformed, moved and inverted', () => {
  const signal = '--q 0.6*sech(t) --q2 0.8*i*sech(t) --window -30:30 --samples 501';
  const spectrum = nft(`forward --equation manakov ${signal} --json --strict`);
  expect(spectrum.status).toBe(0);
  const { boundStates, continuous } = JSON.parse(spectrum.stdout);
  const near = (value: number) => expect.closeTo(value, 7);
  expect(boundStates).toMatchObject([
    {
      norming: [
        [near(-0.6), near(0)],
        [near(0), near(0.8)],
      ],
    },
  ]);
  expect(continuous.b[3]).toEqual([
    [near(0), near(0)],
    [near(0), near(0)],
  ]);

  // The soliton turns by e^{iz}.
  const back = nft('inverse - --distance pi/2 --json --strict', { input: spectrum.stdout });
  const { q, q2 } = JSON.parse(back.stdout);
  expect([back.status, q[250], q2[250]]).toEqual([0, [near(0), near(0.6)], [near(-0.8), near(0)]]);
});
