import { expect, test } from 'vitest';
import { evolveSpectrum } from '../src/index.js';

const near = (re, im) => ({ re: expect.closeTo(re, 13), im: expect.closeTo(im, 13) });
const one = (re, im) => ({ re: Float64Array.of(re), im: Float64Array.of(im) });

test('both parts of a pair gain e^{4iλ²z}', () => {
  const norming = [0, 1].map((re) => ({ re, im: 0 }));
  const { boundStates, continuous } = evolveSpectrum(
    {
      equation: 'manakov',
      continuous: { xi: Float64Array.of(0.5), b: [one(0.3, 0), one(0, 0.4)] },
      boundStates: [{ lambda: { re: 0, im: 0.5 }, norming }],
    },
    Math.PI / 2,
  );
  expect(boundStates[0].norming).toEqual([near(0, 0), near(0, -1)]);
  expect(continuous.b.map(({ re, im }) => ({ re: re[0], im: im[0] }))).toEqual([
    near(0, 0.3),
    near(-0.4, 0),
  ]);
});

test('the spectrum of another equation is refused', () => {
  expect(() => evolveSpectrum({ equation: 'kdv', boundStates: [] }, 1)).toThrow(/"kdv"/);
});
