import { expect, test } from 'vitest';
import { eigenvalues, spectralDensity } from '../src/index.js';
import tables from './density-tables.json' with { type: 'json' };

const densityOf = (q, lambda, more = {}) =>
  spectralDensity({ q }, { lambda, only: 'density', ...more });
const valueOf = (...given: Parameters<typeof densityOf>) => densityOf(...given).density[0].value;

// A row is λ, x, f, and the errors of F¹, F², F³ and f⁶ to three digits.
test.each(tables.approximants)('Tables 8.1 to 8.3 of Fulton et al. for $q', ({ q, rows }) => {
  for (const [lambda, matchingPoint, f, ...errors] of rows.filter((_, k) => k % 3 === 0)) {
    ['f1', 'f2', 'f3', 'fn'].forEach((method, k) => {
      const size = method === 'fn' ? 6 : undefined;
      const error = (f - valueOf(q, lambda, { method, matchingPoint, size })) / Math.max(1, f);
      expect(Math.abs(error - errors[k])).toBeLessThan(5e-3 * Math.abs(errors[k]) + 1e-13);
    });
  }
});

test.each(tables.F3)('Table 8.4 for $q', ({ q, rows }) => {
  for (const [lambda, matchingPoint, value] of rows.filter((_, k) => k % 2 === 0)) {
    expect(valueOf(q, lambda, { method: 'f3', matchingPoint }) / value).toBeCloseTo(1, 9);
  }
});

test('a function serves as a formula does, at any scale', () => {
  const zeta3 = 1.2020569031595942;
  const { density, pointMass, warnings } = spectralDensity(
    { q: (x) => -1e9 / x },
    { lambda: 1e18 },
  );
  expect(density[0].value / (1e9 / -Math.expm1(-Math.PI))).toBeCloseTo(1, 11);
  expect(pointMass.value / (1e27 * (zeta3 / 2))).toBeCloseTo(1, 10);
  expect(warnings).toEqual([]);
});

test('the endless masses of a high angular momentum are within their estimate', () => {
  // The sum of the closed forms for l = 10, in 30 digits.
  const exact = 17636964966.68338;
  const { pointMass } = spectralDensity({ q: '110/x^2-200/x' }, { lambda: 1, tolerance: 1e-5 });
  expect(Math.abs(pointMass.value / exact - 1)).toBeLessThan(pointMass.errorEstimate);
});

test("Hulthén's potential is solved, though its formula cancels towards 0", () => {
  const [g, k] = [7, 1.5];
  const q = `-${g}/(exp(x)-1)`;
  // The Jost function is the product of 1 − g/(n(n − 2ik)).
  const turn = 2 * Math.PI;
  const exact =
    (g * Math.sinh(turn * k)) / (Math.cosh(turn * k) - Math.cos(turn * Math.sqrt(g - k * k)));
  expect(valueOf(q, k * k) / exact).toBeCloseTo(1, 10);
  for (const problem of [
    { q, domain: [0, Infinity] as const },
    { q: `-${g}/(exp(-x)-1)`, domain: [-Infinity, 0] as const },
  ]) {
    const { eigenvalues: found, warnings } = eigenvalues(problem, { index: [0, 1] });
    expect(found[0].value).toBeCloseTo(-9, 9);
    expect(found[1].value).toBeCloseTo(-9 / 16, 10);
    expect(warnings).toEqual([]);
  }
});

test('a far feature counts, however soon the wave is calm', () => {
  // With k = 3 before and after the step, and 2 on it.
  const [y, z] = [Math.sin(600) / 3, Math.cos(600)];
  const after = [y * Math.cos(2) + (z * Math.sin(2)) / 2, z * Math.cos(2) - 2 * y * Math.sin(2)];
  const exact = 1 / (Math.PI * (3 * after[0] ** 2 + after[1] ** 2 / 3));
  expect(valueOf('5*step(x-200)*step(201-x)', 9) / exact).toBeCloseTo(1, 10);
});

test.each([150, 3000])('a resonance behind a barrier of %i keeps its mass', (height) => {
  // The state of the well with an endless barrier: k cot k = −κ. The leak changes it by about e^{−2κ}.
  let k = 3;
  const kappa = () => Math.sqrt(height - k * k);
  for (let round = 0; round < 40; round++) k = Math.PI - Math.atan(k / kappa());
  const mass = (2 * k * k) / (1 + 1 / kappa());
  const problem = { q: `${height}*step(x-1)*step(2-x)` };
  const [{ value, errorEstimate }] = spectralDensity(problem, { lambda: 15 }).spectralFunction;
  const leak = 100 * Math.exp(-2 * kappa());
  expect(Math.abs(value / mass - 1)).toBeLessThan(errorEstimate + leak);
  expect(errorEstimate).toBeLessThan(1e-10 + leak);
});

test('a density below the range of a double is kept as a logarithm', () => {
  const { density, warnings } = densityOf('100/x', 0.01);
  expect(density[0].logValue).toBeCloseTo(Math.log(100) - 1000 * Math.PI, 9);
  expect(warnings.map(({ code }) => code)).toEqual(['out-of-range']);
});

test('a tail that keeps oscillating is not passed over in silence', () => {
  const { warnings } = densityOf((x) => (-8 * Math.sin(2 * x)) / x, 1);
  expect(warnings.map(({ code }) => code)).toEqual(['tolerance-not-reached']);
});

test.each([
  [{ q: 'x' }, {}, /no continuous spectrum/],
  [{ q: 'cos(x)' }, {}, /no limit/],
  [{ q: '1+1/x' }, {}, /tends to 1 /],
  [{ q: '1/x^3' }, {}, /q₀\/d²/],
  [{ q: '-1/x^2' }, {}, /unbounded below/],
  [{ q: '1/log(2+x)' }, {}, /falls so slowly/],
  [{ q: '1/sqrt(x)', left: 'neumann' }, {}, /only for the condition natural/],
  [{ domain: [0, 1] }, {}, /half-line/],
  [{ q: 'i*exp(-x)' }, {}, /complex values.*spps/],
  [{ w: 'x' }, {}, /has no "w"/],
  [{}, { lambda: [1, 0] }, /above 0/],
  [{}, { size: 3 }, /no size/],
  [{ q: 'exp(-x)/x' }, { method: 'fn', matchingPoint: 3 }, /Use the method f3/],
  [{ q: '9/x' }, { method: 'f2', matchingPoint: 3 }, /turning point/],
])('%j with %j is refused', (problem, options, message) => {
  expect(() => spectralDensity(problem, options)).toThrow(message);
});
