import { gaussLegendre, integrate } from '@nft/core/internal';
import { expect, test } from 'vitest';

test.each([1, 2, 5, 8, 40])('%i Gauss nodes integrate every power below twice that', (count) => {
  const { nodes, weights } = gaussLegendre(count);
  for (let power = 0; power < 2 * count; power++) {
    const sum = nodes.reduce((total, x, j) => total + weights[j] * x ** power, 0);
    const exact = power % 2 === 0 ? 2 / (power + 1) : 0;
    expect(Math.abs(sum - exact)).toBeLessThan(2 * count * Number.EPSILON);
  }
});

const options = { from: 0, to: 1, pieces: 4, tolerance: 1e-10, budget: 1e5 };

test.each([
  ['an oscillation', (x: number) => Math.cos(200 * x), Math.sin(200) / 200],
  ['a narrow peak', (x: number) => 1e-3 / (1e-6 + (x - 0.3) ** 2), Math.atan(700) + Math.atan(300)],
  ['a logarithm at an end', Math.log, -1],
  ['a logarithm on a border', (x: number) => Math.log(Math.abs(x - 0.5)), -1 - Math.LN2],
])('%s is integrated to the tolerance', (_, f, exact) => {
  const { value, errorEstimate } = integrate((x) => x.map(f), options);
  expect(Math.abs(value - exact)).toBeLessThan(options.tolerance);
  expect(errorEstimate).toBeLessThan(options.tolerance);
});

test('a spent budget ends the refinement, and the estimate shows it', () => {
  let values = 0;
  const rough = (x: Float64Array) => {
    values += x.length;
    return x.map((t) => Math.cos(1e6 * t));
  };
  const { errorEstimate } = integrate(rough, { ...options, budget: 1000 });
  // A round at most doubles the values so far.
  expect(values).toBeLessThan(2 * 1000 + 32);
  expect(errorEstimate).toBeGreaterThan(options.tolerance);
});
