import { signalFromFunction } from '@nft/core';
import { polyKernels } from '@nft/poly/internal';
import { describe, expect, test } from 'vitest';
import { forwardKernels } from '../src/kernels/select.js';
import { blockGrid } from '../src/model/model.js';
import { readSamples } from '../src/model/reading.js';
import { inCellUnits } from '../src/model/samples.js';

const twins = [forwardKernels('wasm'), forwardKernels('js')];

const largestGap = (x, y) => x.reduce((most, v, i) => Math.max(most, Math.abs(v - y[i])), 0);
const wiggle = (i) => Math.sin(1 + i * i);

test('the two backends are different code', () => {
  expect(twins[0].scatterBlocks).not.toBe(twins[1].scatterBlocks);
});

describe.each(['bandlimited', 'polynomial', 'step'] as const)(
  'under %s reading',
  (interpolation) => {
    const signal = signalFromFunction(
      (t) => ({ re: 2 * Math.exp(-t * t), im: t * Math.exp(-t * t) }),
      { window: [-7, 7], samples: 101 },
    );
    const options = { interpolation, target: 1e-14, harmless: 0, reach: 1 };
    const { model } = readSamples(inCellUnits(signal), options, polyKernels());
    const nodes = { re: Float64Array.of(-1, 0, 0.3, 0.7), im: Float64Array.of(0, 0.1, -0.1, 0) };

    test.each([1, -1] as const)('both cross the blocks alike, for κ = %i', (kappa) => {
      const task = { ...blockGrid(model, 6), model, nodes, kappa, tolerance: 1e-14 };
      const [wasm, js] = twins.map((kernels) => kernels.scatterBlocks(task));
      expect(Math.max(...wasm.values.map(Math.abs))).toBeGreaterThan(0.1);
      // Each is within 6 × 1e-14 of the truth, times the growth of a block.
      expect(largestGap(wasm.values, js.values)).toBeLessThan(1e-12);
      expect(largestGap(wasm.errors, js.errors)).toBeLessThan(1e-12);
    });
  },
);

describe('the sweepers', () => {
  const [count, terms] = [23, 9];
  const series = {
    start: 0,
    length: 1.5,
    count,
    centre: 0.2,
    radius: 1.1,
    mu: 0.4,
    terms,
    coefficients: new Float64Array(4 * terms * count).map(
      (_, i) => wiggle(i) / 3 ** (1 + ((i >> 2) % terms)),
    ),
    kept: new Float64Array(count).map((_, block) => block % (terms + 1)),
  };
  const lambda = { re: 0.5, im: 0.25 };
  const productAt = (kernels, z) =>
    kernels.withSweepers((load) => {
      const { value, slope, exponent } = load(series).product(z);
      return [value.re, value.im, slope.re, slope.im].map((x) => x * 2 ** exponent);
    });

  test('give the same matrices and the same product', () => {
    const [wasm, js] = twins.map((kernels) =>
      kernels.withSweepers((load) => load(series).matrices(lambda).slice()),
    );
    expect(wasm.length).toBe(16 * count);
    expect(largestGap(wasm, js)).toBeLessThan(1e-14);
    expect(largestGap(productAt(twins[0], lambda), productAt(twins[1], lambda))).toBeLessThan(
      1e-12,
    );
  });

  test.each([0, 1])('give the derivative of their product (backend %i)', (index) => {
    const h = 1e-6;
    const [below, at, above] = [-h, 0, h].map((step) =>
      productAt(twins[index], { ...lambda, re: lambda.re + step }),
    );
    const quotient = [0, 1].map((part) => (above[part] - below[part]) / (2 * h));
    expect(largestGap(quotient, at.slice(2))).toBeLessThan(1e-7 * Math.hypot(at[2], at[3]));
  });
});
