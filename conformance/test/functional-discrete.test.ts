/** The kinds of problem that the functional-discrete method brings. NFT_CONFORMANCE=full runs all checks. */
import { runConformance } from '@nft/conformance';
import { eigenfunctions, eigenvalues, type AnyEigenproblem } from '@nft/sturm-liouville';
import { describe, expect, test } from 'vitest';
import { generalEigenFamily } from '../src/eigen/general/family.js';
import type { GeneralEigenSolver } from '../src/eigen/general/solver.js';

const domain = [0, 1] as const;
const IONKIN = [
  [1, 0, 0, 0],
  [0, 1, 0, -1],
];
const grid = { from: 0, to: 1, count: 401 };

/** Simpson's rule on that grid, good to 1e-7 for the lowest functions. */
function integral(f: (k: number) => number): number {
  let sum = f(0) + f(400);
  for (let k = 1; k < 400; k++) sum += (k % 2 === 1 ? 4 : 2) * f(k);
  return sum / 1200;
}

const codes = ({ warnings }: { warnings: { code: string }[] }) => warnings.map(({ code }) => code);

describe('with no method chosen', () => {
  const solver: GeneralEigenSolver = {
    solve: (problem, question) => eigenvalues(problem, question),
  };
  const isSlow = /enclosure|rescaled|adjoint|linear-term|agreement\/anti|case\/fd-exponential-two/;
  const names = generalEigenFamily
    .checks(solver)
    .map(({ name }) => name)
    .filter((name) => process.env.NFT_CONFORMANCE === 'full' || !isSlow.test(name));

  test.each(names)('%s', (filter) => {
    const { summary } = runConformance(generalEigenFamily, solver, { filter });
    expect(summary).toBe('1 of 1 checks passed');
  });

  test('a solver that is off by an index fails', () => {
    const solve: GeneralEigenSolver['solve'] = (problem, question) => {
      const found = eigenvalues(problem, { index: question.index.map((n) => n + 1) });
      return {
        ...found,
        eigenvalues: found.eigenvalues.map((own) => ({ ...own, index: own.index - 1 })),
      };
    };
    expect(
      runConformance(generalEigenFamily, { solve }, { filter: 'case/fd-transmission-free' }).passed,
    ).toBe(false);
  });
});

describe('hard cases', () => {
  test('a divergent series warns, and the value holds', () => {
    const problem = { domain, nonlinear: 'y^3', normalization: { integral: 100 } };
    const result = eigenvalues(problem, { index: 0, rank: 2 });
    expect(codes(result)).toEqual(['ill-conditioned']);
    expect(result.eigenvalues[0].value).toBeCloseTo(132.5658810061805, 9);
    expect(result.eigenvalues[0].terms![1].value).toBeCloseTo(150, 9);
  });

  test('a branch that collapses is left out', () => {
    // The quintic pulse has ∫ y² = π√3/2 at most.
    const result = eigenvalues(
      { domain, nonlinear: '-y^5', normalization: { integral: 10 } },
      { index: 0 },
    );
    expect([result.eigenvalues, codes(result)]).toEqual([[], ['no-such-eigenvalue']]);
    const reached = Number(/up to ([\d.]+) times/.exec(result.warnings[0].message)![1]);
    expect(reached).toBeCloseTo(((Math.PI * Math.sqrt(3)) / 20) ** 2, 3);
  });

  test('a sign change behind a high barrier is not overlooked', () => {
    // The ground state fills both wells, at about 6.42. One that stays in the lower well has 6.83 and a zero.
    const wells = { q: '(x^2-9)^2+0.02*x', domain: [-7, 7] } as const;
    const result = eigenvalues(
      { ...wells, nonlinear: 'y^3', normalization: { integral: 1 } },
      { index: 0 },
    );
    expect([result.eigenvalues, codes(result)]).toEqual([[], ['no-such-eigenvalue']]);
  });

  test('a Jordan chain gives its eigenvalue twice, and says so', () => {
    const result = eigenvalues({ domain, boundary: IONKIN }, { index: [1, 2] });
    for (const { value } of result.eigenvalues) expect(value).toBeCloseTo(4 * Math.PI ** 2, 10);
    expect(codes(result)).toContain('multiple-eigenvalue');
  });

  test('an integrable singularity may lie anywhere inside', () => {
    const [atZero, beside] = [0, 0.3].map((x) =>
      eigenvalues({ q: `abs(x-${x})^(-1/2)`, domain: [x - 0.3, x + 0.7] }, { index: 0 }),
    );
    expect([beside.method, beside.warnings]).toEqual(['functional-discrete', []]);
    expect(beside.eigenvalues[0].value).toBeCloseTo(atZero.eigenvalues[0].value, 9);
  });

  test('a range holds the eigenvalues by their real parts', () => {
    const found = eigenvalues({ q: '3*x', domain, boundary: IONKIN }, { range: [2, 100] });
    expect(found.eigenvalues.map(({ index }) => index)).toEqual([1, 2]);
  });

  test('one step encloses by the extremes of q', () => {
    const [{ enclosure }] = eigenvalues(
      { q: 'sin(4*x)', domain },
      { index: 0, enclosure: 1 },
    ).eigenvalues;
    expect(enclosure![0]).toBeCloseTo(Math.PI ** 2 + Math.sin(4), 10);
    expect(enclosure![1]).toBeCloseTo(Math.PI ** 2 + 1, 10);
  });
});

describe('eigenfunctions', () => {
  test('of a matrix are orthonormal, even for a double eigenvalue', () => {
    const q = [
      ['x', '1', '1'],
      ['1', 'x', '1'],
      ['1', '1', 'x'],
    ];
    const found = eigenfunctions({ q, domain }, { index: [0, 1, 2], x: grid }).eigenfunctions;
    for (const [u, v] of found.flatMap((one) => found.map((other) => [one, other]))) {
      const overlap = integral((k) => u.y.reduce((sum, own, c) => sum + own[k] * v.y[c][k], 0));
      expect(overlap).toBeCloseTo(u === v ? 1 : 0, 7);
    }
    for (const component of found[2].y)
      expect(component[100]).toBeCloseTo(Math.abs(found[2].y[0][100]), 10);
  });

  test('of a complex eigenvalue are sin κx', () => {
    const boundary = [
      [1, 0, 0, 0],
      [0, 1, 0, -0.4],
    ];
    const [{ y }] = eigenfunctions({ domain, boundary }, { index: 2, x: [0.3] }).eigenfunctions;
    const [a, b] = [2 * Math.PI, Math.acosh(2.5)];
    const [re, im] = [
      Math.sin(0.3 * a) * Math.cosh(0.3 * b),
      Math.cos(0.3 * a) * Math.sinh(0.3 * b),
    ];
    const size = Math.hypot(a, b) * Math.sqrt(Math.sinh(2 * b) / (4 * b));
    const found = y as { re: Float64Array; im: Float64Array };
    expect(found.re[0]).toBeCloseTo((re * a + im * b) / size, 10);
    expect(found.im[0]).toBeCloseTo((im * a - re * b) / size, 10);
  });

  test('jump at an interface by the flux over r', () => {
    const interfaces = [
      {
        at: 0.5,
        matrix: [
          [1, 0.25],
          [0, 1],
        ],
      },
    ];
    const x = [0.5 - 1e-14, 0.5];
    const [found] = eigenfunctions(
      { q: 'x', p: 2, domain, interfaces },
      { index: 1, x },
    ).eigenfunctions;
    const [y, derivative] = [found.y, found.derivative] as Float64Array[];
    expect(y[1] - y[0]).toBeCloseTo(0.25 * 2 * derivative[0], 9);
    expect(derivative[1]).toBeCloseTo(derivative[0], 9);
  });

  test('of a nonlinear problem keep their size, and their energy along x', () => {
    const problem = { domain, nonlinear: 'y^3', normalization: { integral: 40 } };
    const result = eigenfunctions(problem, { index: 0, x: grid });
    const [[{ value, slope }], [{ y, derivative }]] = [result.eigenvalues, result.eigenfunctions];
    expect(integral((k) => y[k] ** 2)).toBeCloseTo(40, 5);
    for (const k of [37, 200]) {
      const energy = derivative[k] ** 2 + value * y[k] ** 2 - y[k] ** 4 / 2;
      expect(energy / slope! ** 2).toBeCloseTo(1, 10);
    }
  });
});

test.each<[object, object, RegExp]>([
  [
    {
      q: [
        ['x', 1],
        [2, 0],
      ],
    },
    {},
    /must be symmetric/,
  ],
  [{ q: [[1, 2]] }, {}, /n rows of n entries/],
  [{ interfaces: [{ at: 1, matrix: [] }] }, {}, /strictly inside/],
  [
    {
      interfaces: [
        {
          at: 0.5,
          matrix: [
            [1, 2],
            [2, 4],
          ],
        },
      ],
    },
    {},
    /singular/,
  ],
  [
    {
      boundary: [
        [1, 0, 0, 0],
        [0, 1, 0, 0],
      ],
    },
    {},
    /degenerate/,
  ],
  [{ boundary: IONKIN, left: 'neumann' }, {}, /in place of left and right/],
  [{ boundary: IONKIN, q: '1e-4/(x-0.4)' }, {}, /too singular at x = 0.4/],
  [{ boundary: IONKIN }, { method: 'shooting' }, /Choose from functional-discrete/],
  [{ boundary: IONKIN }, { enclosure: 4, index: 0 }, /self-adjoint/],
  [{ nonlinear: 'cos(y)', normalization: { slope: 1 } }, {}, /vanish at y = 0/],
  [{ nonlinear: 'y^3' }, {}, /needs the size of y/],
  [{ nonlinear: 'y^3', normalization: { slope: 1 }, left: 'neumann' }, {}, /Give { integral }/],
  [{ nonlinear: 'y^3', normalization: { slope: 1 } }, { range: [0, 1] }, /Ask by index/],
  [{ q: 'x' }, { base: { points: [2], values: [0, 1] } }, /strictly inside/],
  [{ q: 'x' }, { rank: 2, method: 'chebyshev' }, /belong to the method functional-discrete/],
  [{ q: 'x', domain: [0, Infinity] }, { rank: 2 }, /finite domain. Use the method shooting/],
])('%j with %j is refused', (fields, options, message) => {
  expect(() => eigenvalues({ domain, ...fields } as AnyEigenproblem, options)).toThrow(message);
});
