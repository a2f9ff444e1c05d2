/** Files from real instruments and programs. They belong to others, so they lie outside the repository. */
import { existsSync, readFileSync } from 'node:fs';
import { openFile, readGratingTarget, readSignal, type ReadSignalOptions } from '@nft/io';
import { describe, expect, test } from 'vitest';
import { read, refusalOf } from './files.js';

const FOLDER = new URL('../../../../shared/samples/', import.meta.url);

const open = (name: string) => openFile(readFileSync(new URL(name, FOLDER)));
const signal = async (name: string, options?: ReadSignalOptions) => read(await open(name), options);
const sum = (values: Iterable<number>) => [...values].reduce((a, b) => a + b);

describe.skipIf(!existsSync(FOLDER))('the samples', () => {
  test('a measured grating, two structs deep', async () => {
    const file = await open('bragg-waveguide-318nm.mat');
    const { t0, dt, re } = read(file, { value: 'testResult.rows.channel_2', time: 'wavelength' });
    expect([t0, dt, re.length]).toEqual([1457, 0.008, 15751]);
    expect([re[0], re[10724]]).toEqual([-27.381663358916178, -48.19388909711594]);
    const { reflectance, wavelength } = readGratingTarget(file, { baseline: 'channel_2' }).target;
    const stopped = Array.from(wavelength).filter((_, n) => reflectance[n] > 0.9);
    expect([stopped[0], stopped.at(-1)]).toEqual(
      [1536e-9, 1545e-9].map((x) => expect.closeTo(x, 8.5)),
    );
  });

  test('a measured coupler, in rows', async () => {
    const { t0, dt, re } = await signal('contra-coupler-272nm.csv', { value: 'channel_2' });
    expect([t0, dt, re.length, re[0], re[3205], re[11000]]).toEqual([
      1260, 0.01, 11001, -62.1707, -35.0403, -69.4083,
    ]);
  });

  test('a buoy', async () => {
    const { re } = await signal('waverider-2005-07-01.raw', { value: 2, dt: 1 / 1.28 });
    expect([re.length, re[0], re[2302], sum(re)]).toEqual([2303, -67, -144, -516]);
  });

  test('two oscilloscopes', async () => {
    const four = await signal('rigol-ds1054z.csv', { value: 'CH3', imag: 'CH4' });
    expect([four.t0, four.dt, four.re.length, four.re[1199], four.im[1199]]).toEqual([
      -3e-7, 5e-10, 1200, 3.36, -0.2,
    ]);
    const one = await signal('rigol-ds1102e.csv');
    expect([one.t0, one.dt, one.re.length, one.re[599]]).toEqual([-6e-6, 2e-8, 600, -1.36]);
  });

  test('MATLAB, in both byte orders', async () => {
    for (const name of ['testcomplex_7.4_GLNX86.mat', 'testcomplex_6.1_SOL2.mat']) {
      const { re, im } = await signal(name, { dt: 1 });
      expect([re.length, re[1], im[1]]).toEqual([9, 0.7071067811865476, 0.7071067811865475]);
    }
    const field = await signal('teststruct_7.4_GLNX86.mat', {
      value: 'teststruct.complexfield',
      dt: 1,
    });
    expect([field.re, field.im]).toEqual(
      Array(2).fill([Math.SQRT2, expect.closeTo(Math.E, 14), Math.PI]),
    );
  });

  test('MATLAB 7.3', async () => {
    const { re, im } = await signal('complex-v73.mat', { dt: 1 });
    expect([re, im].map(String)).toEqual(['1,-1,1,1,-1,-1,0', '0,0,1,-1,1,-1,1']);
    const file = await open('chunked-v73.mat');
    const part = (value: string) => readSignal(file, { value, dt: 1 }).q.re;
    expect([part('var1(:,1)')[1], part('var1(:,33)')[27], part('var2(27,:)')[89]]).toEqual([
      0.6319758740950348, 5, 10,
    ]);
    const sums = Array.from({ length: 128 }, (_, k) => sum(part(`var2(:,${k + 1})`)));
    expect(sum(sums)).toBeCloseTo(8232.016257164, 8);
  });

  test('NumPy', async () => {
    const file = await open('si3n4-dispersion.npz');
    const { t0, dt, re } = read(file, { time: 'wav', value: 'neff(36,:)' });
    expect([t0, t0 + 74 * dt, re[74]]).toEqual([0.4, expect.closeTo(3, 13), 1.5541287889454984]);
    expect(refusalOf(() => read(file, { value: 'neff(1,:)', dt: 1 }))).toMatch(/NaN/);
    expect(refusalOf(() => read(file, { value: 'neff', dt: 1 }))).toMatch(/36 × 75.*neff\(:,1\)/);
  });

  test('WAV', async () => {
    const { dt, re, im } = await signal('stereo-float32.wav');
    expect([dt, re.length, re[1], im[440]]).toEqual([
      1 / 44100,
      441,
      Math.fround(0.050118685),
      Math.fround(0.5098514),
    ]);
  });
});
