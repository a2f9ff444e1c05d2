import { forwardFamily, runConformance, type Family } from '@nft/conformance';
import { describe, expect, test } from 'vitest';
import { orderFaults } from '../src/convergence.js';
import { between, forAll } from '../src/property.js';

/** A family of its own: rules that integrate over [0, 1] with a given number of cells. */
interface Rule {
  order: number;
  integrate: (f: (x: number) => number, cells: number) => number;
}

const quadrature: Family<Rule> = {
  checks: ({ order, integrate }) => [
    {
      name: 'order/exp',
      run: () =>
        orderFaults(order, {
          sizes: [8, 16, 32, 64],
          floor: 1e-14,
          errorAt: (cells) => Math.abs(integrate(Math.exp, cells) - Math.expm1(1)),
        }),
    },
    {
      name: 'invariant/constant',
      run: () =>
        forAll(between(1, 2), 5, (c) =>
          Math.abs(integrate(() => c, 4) - c) < 1e-15
            ? []
            : [{ kind: 'wrong-value', message: 'Not exact.' }],
        ),
    },
  ],
};

const rule = (offset: number, order: number): Rule => ({
  order,
  integrate: (f, cells) =>
    Array.from({ length: cells }, (_, n) => f((n + offset) / cells) / cells).reduce(
      (x, y) => x + y,
    ),
});

describe('another family joins by listing its checks', () => {
  test('a right solver passes', () => {
    expect(runConformance(quadrature, rule(0.5, 2))).toMatchObject({
      passed: true,
      summary: '2 of 2 checks passed',
    });
  });

  test.each([
    [rule(0, 2), /order 1\.00, not 2/],
    [rule(0.5, 1), /order 2\.00, not 1/],
    [{ order: 2, integrate: () => NaN }, /order NaN/],
    [{ order: 2, integrate: () => Math.expm1(1) }, /the order cannot be seen/],
  ])('an order that is too high, too low or unseen fails, %#', (solver, message) => {
    const { passed, summary } = runConformance(quadrature, solver, { filter: /^order/ });
    expect(passed).toBe(false);
    expect(summary).toMatch(message);
  });

  test('an exception fails its check, names the input, and does not end the run', () => {
    const integrate = () => {
      throw new RangeError('too few cells');
    };
    expect(runConformance(quadrature, { order: 2, integrate }).summary).toMatch(
      /^0 of 2 checks passed\norder\/exp\n {2}exception: RangeError: too few cells\ninvariant\/constant\n.*too few cells Input: 1\.\d+$/,
    );
  });
});

test('a property that no input decides does not pass', () => {
  expect(forAll(between(0, 1), 3, () => null)).toHaveLength(1);
});

test.each([
  [
    () => runConformance(quadrature, rule(0.5, 2), { filter: 'order' }),
    /No check matches order.*order\/exp/,
  ],
  [() => runConformance(quadrature, rule(0.5, 2), { filter: 3 as never }), /filter must be/],
  [() => runConformance(quadrature, rule(0.5, 2), { only: 'x' } as never), /no option "only"/],
  [() => runConformance(rule(0.5, 2) as never, quadrature), /must be a family/],
  [() => runConformance(forwardFamily, { order: null } as never), /solve must be a function/],
  [
    () => runConformance(forwardFamily, { solve: () => ({}) } as never),
    /order must be .* not undefined/,
  ],
  [
    () => runConformance(forwardFamily, { order: 2, only: 'both', solve: () => ({}) } as never),
    /only must be/,
  ],
])('a bad call is refused, %#', (call, message) => {
  expect(call).toThrow(message);
});
