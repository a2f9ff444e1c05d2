import { eigenfunctions } from '@nft/sturm-liouville';
import { expect, test } from 'vitest';
import { beam, quadrature } from './checks.js';

const modes = (problem, options) =>
  eigenfunctions(problem, { method: 'chebyshev', ...options }).eigenfunctions;

const worst = (x, values, exact) => Math.max(...x.map((t, n) => Math.abs(values[n] - exact(t))));

test.each([
  [beam('hinged', 'hinged'), [0, 1, 49], undefined],
  [beam('hinged', 'hinged'), [0, 1, 5], 40],
  [beam('dirichlet', 'dirichlet', { p: 3 }), [0, 1, 49], undefined],
])('sines are met within the estimate, case %#', (problem, index, size) => {
  const { x } = quadrature([0, 1]);
  for (const { index: n, y, derivative, errorEstimate } of modes(problem, { index, size, x })) {
    const k = (n + 1) * Math.PI;
    expect(errorEstimate).toBeLessThan(1e-10);
    expect(worst(x, y, (t) => Math.SQRT2 * Math.sin(k * t))).toBeLessThan(
      Math.SQRT2 * errorEstimate,
    );
    expect(worst(x, derivative, (t) => Math.SQRT2 * k * Math.cos(k * t))).toBeLessThan(1e-10 * k);
  }
});

test('the rigid motions of a free beam are a shift and a turn about the centre of mass', () => {
  const x = [0, 0.3, 1];
  const [shift, turn] = modes(beam('free', 'free', { p2: 1e9 }), { index: [0, 1], x });
  expect(worst(x, shift.y, () => 1)).toBeLessThan(1e-13);
  expect(worst(x, turn.y, (t) => Math.sqrt(3) * (1 - 2 * t))).toBeLessThan(1e-13);
});

const pushed = [-1, 1].map((sign) => [{ y: sign * 2e6, shear: 1 }, { moment: 1 }]);

test.each([
  ['a stepped free beam', beam('free', 'free', { p2: '1+7*step(x-0.25)' }), (x) => 1 + x],
  ['a free beam at one size', beam('free', 'free'), (x) => 1 + x, 40],
  ['a double eigenvalue under thrust', beam('hinged', 'hinged', { p1: '-5*pi^2' })],
  ['modes at opposite ends, equal to all digits', beam(...pushed)],
  ['two wells', beam('clamped', 'clamped', { p0: '1e8*step(0.25-abs(x-0.5))' })],
  ['a ring', beam('periodic', 'periodic')],
  ['a twisted ring', beam('antiperiodic', 'antiperiodic', { q: '20*cos(2*pi*x)' })],
  ['triplets', { q: '-40*cos(2*x)+400*sin(2*x)^2', domain: ['-pi/2', 'pi/2'] }],
])('eigenfunctions are orthonormal: %s', (name, problem, w = undefined, size = undefined) => {
  const [from, to] = name === 'triplets' ? [-Math.PI / 2, Math.PI / 2] : [0, 1];
  const { x, weights } = quadrature([0, 1, 2, 3, 4].map((n) => from + ((to - from) * n) / 4));
  const found = modes(w ? { ...problem, w } : problem, { index: { from: 0, to: 5 }, x, size });
  for (const f of found) {
    for (const g of found) {
      const product = x.reduce(
        (sum, t, n) => sum + weights[n] * (w?.(t) ?? 1) * f.y[n] * g.y[n],
        0,
      );
      expect(Math.abs(product - (f === g ? 1 : 0))).toBeLessThan(1e-10);
    }
  }
});

test.each(['clamped', 'hinged', 'free', 'sliding', [{ y: 1 }, { dy: -3, moment: 1 }]])(
  'every mode is positive just right of the left end: %o',
  (left) => {
    for (const size of [undefined, 36]) {
      const problem = beam(left, 'clamped', { p2: '2-x' });
      for (const { y } of modes(problem, { index: { from: 0, to: 4 }, x: [1e-3], size })) {
        expect(y[0]).toBeGreaterThan(0);
      }
    }
  },
);
