import { eigenfunctions, eigenvalues, type Eigenproblem } from '@nft/sturm-liouville';
import { describe, expect, test } from 'vitest';

const LINE = [-Infinity, Infinity] as const;
const HALF_LINE = [0, Infinity] as const;
const odd = (n: number) => 2 * n + 1;

function root(f: (x: number) => number, low: number, high: number) {
  for (let round = 0; round < 200; round++) {
    const middle = (low + high) / 2;
    if (f(middle) < 0 === f(low) < 0) low = middle;
    else high = middle;
  }
  return low;
}

function table(count: number, f: (x: number) => number, from: number, to: number) {
  const x = Array.from({ length: count }, (_, k) => from + ((to - from) * k) / (count - 1));
  return { x, values: x.map(f) };
}

function expectValues(problem: Eigenproblem, exact: (n: number) => number, index = [0, 1, 5]) {
  const result = eigenvalues(problem, { index });
  expect(result.warnings).toEqual([]);
  expect(result.eigenvalues.map((own) => own.index)).toEqual(index);
  for (const { index: n, value, errorEstimate } of result.eigenvalues) {
    const error = Math.abs(value - exact(n));
    expect(error).toBeLessThanOrEqual(errorEstimate * Math.max(1, Math.abs(value)));
    expect(error).toBeLessThanOrEqual(1e-10 * Math.abs(exact(n) || 1));
  }
}

describe('eigenvalues', () => {
  test('keep their digits at any scale', () => {
    for (const scale of [1e-24, 1e24]) {
      expectValues({ q: (x) => (scale * x) ** 2, domain: LINE }, (n) => scale * odd(n));
    }
    const [p, charge] = [6.1e-39, 2.3e-28];
    const hydrogen = { p, q: (x: number) => -charge / x, domain: HALF_LINE };
    expectValues(hydrogen, (n) => -(charge ** 2) / (4 * p * (n + 1) ** 2));
  });

  test('of a well far out are found from its flanks', () => {
    const q = (x: number) => -6 / Math.cosh(x + 5000) ** 2;
    expectValues({ q, domain: LINE }, (n) => -((2 - n) ** 2), [0, 1]);
  });

  test('of an attractive end are found on a flat half-line, and behind a barrier', () => {
    expectValues({ domain: HALF_LINE, left: { y: 3, py: 1 } }, () => -9, [0]);
    const ends = { left: { y: 30, py: 1 }, right: { y: -20, py: 1 } };
    expectValues({ domain: [0, 100], ...ends }, (n) => [-900, -400][n], [0, 1]);
  });

  test('of undeclared jumps by 1000 hold their estimates at 1e-12', () => {
    for (const half of [0.31, 0.47, 0.83, 1.09]) {
      const q = (x: number) => (Math.abs(x - 7) < half ? 0 : 1000);
      const k = root((s) => s * Math.tan(s * half) - Math.sqrt(1000 - s * s), 0, 1.5707 / half);
      const [own] = eigenvalues({ q, domain: LINE }, { index: 0, tolerance: 1e-12 }).eigenvalues;
      expect(Math.abs(own.value / (k * k) - 1)).toBeLessThan(own.errorEstimate);
      expect(own.errorEstimate).toBeLessThan(1e-12);
    }
  });

  test('meet Neumann conditions at infinite ends where all is integrable', () => {
    const problem = { p: '1+x^2', w: '1/(1+x^2)', left: 'neumann', right: 'neumann' } as const;
    expectValues({ ...problem, domain: LINE }, (n) => n * n);
  });

  test('that gather without end are not counted, and their range is refused', () => {
    const problem = { q: '-1/x^2', domain: [1, Infinity] } as const;
    const { eigenvalues: found, continuousSpectrum } = eigenvalues(problem, { index: [4, 5] });
    expect(found[0].value / found[1].value / Math.exp((2 * Math.PI) / Math.sqrt(0.75))).toBeCloseTo(
      1,
      8,
    );
    expect(continuousSpectrum).toEqual({ from: 0, count: null });
    expect(() => eigenvalues(problem, { range: [-1, 0] })).toThrow(/Infinitely many/);
  });

  test('of a noisy potential get a warning and an estimate that holds', () => {
    const { eigenvalues: found, warnings } = eigenvalues({
      q: (x) => Math.fround(x * x),
      domain: LINE,
    });
    expect(warnings.map(({ code }) => code)).toEqual(['tolerance-not-reached']);
    for (const own of found)
      expect(Math.abs(own.value / odd(own.index) - 1)).toBeLessThan(own.errorEstimate);
  });

  test('of a table count what lies between its values, unless that is named', () => {
    const q = table(41, (x) => 2 * Math.cos(2 * x), 0, Math.PI);
    const open = eigenvalues({ q, domain: [0, Math.PI] }, { index: 0 });
    const [{ value, errorEstimate }] = open.eigenvalues;
    expect(open.warnings[0].code).toBe('undersampled');
    expect(Math.abs(value + 0.1102488169920952)).toBeLessThan(errorEstimate);
    const named = eigenvalues(
      { q: { ...q, interpolation: 'spline' }, domain: [0, Math.PI] },
      { index: 0 },
    );
    expect([named.eigenvalues[0].value, named.warnings]).toEqual([value, []]);
    expectValues({ q: table(5001, (x) => x * x, -10, 10), domain: [-10, 10] }, odd);
    expectValues({ q: table(21, (x) => x * x, 10, -10), domain: [-10, 10] }, odd);
  });
});

test.each([
  [{ q: (x: number) => 1 / (x - 0.3) ** 2, domain: [-1, 1] }, /q is not finite at x = 0\.3,/],
  [{ q: '1/abs(x-0.3)', domain: [0, 1] }, /q is not finite at x = 0\.3,/],
  [{ p: '(x-0.3)^2', domain: [-1, 1] }, /p vanishes .*at x = 0\.3,/],
  [{ q: 'sqrt(5-x)', domain: HALF_LINE }, /q has no finite real value.* from x = 5 on/],
  [{ q: 'cos(x)', domain: HALF_LINE }, /no limit towards x = ∞/],
  [{ q: 'x*sin(x)', domain: HALF_LINE }, /unbounded below/],
  [{ q: -100, w: 'step(x-0.5)', domain: [0, 1] }, /unbounded below.*w is 0/],
  [{ q: '-1/x', domain: [0, 1], left: 'neumann' }, /Use the condition natural/],
  [{ q: (x: number) => (1e17 * x) % 7, domain: [0, 1] }, /too rough/],
  [{ q: table(5, Math.sin, 0, 1), domain: [0, 2] }, /table of q reaches from 0 to 1/],
  [{ V: 'x', domain: [0, 1] }, /has no "V"/],
  [{ domain: [0, 1], left: 'periodic', right: 'neumann' }, /both must have it/],
])('%j is refused', (problem, message) => {
  expect(() => eigenvalues(problem as Eigenproblem)).toThrow(message);
});

describe('eigenfunctions', () => {
  test('reach singular ends, and far into tails where they grow', () => {
    const [third] = eigenfunctions(
      { p: '1-x^2', domain: [-1, 1] },
      { index: 3, x: [-1, 1] },
    ).eigenfunctions;
    expect(third.y[0] / Math.sqrt(3.5)).toBeCloseTo(1, 10);
    expect(third.derivative[1] / third.y[1]).toBeCloseTo(6, 8);
    const hermite = { p: 'exp(-x^2)', w: 'exp(-x^2)', domain: LINE };
    const [first] = eigenfunctions(hermite, { index: 1, x: [-12] }).eigenfunctions;
    expect(first.y[0] / ((12 * Math.SQRT2) / Math.PI ** 0.25)).toBeCloseTo(1, 10);
  });

  test('of a periodic double eigenvalue are a cosine and a sine', () => {
    const problem = { domain: [0, '2*pi'], left: 'periodic' } as const;
    const [cosine, sine] = eigenfunctions(problem, { index: [3, 4], x: [0.4] }).eigenfunctions;
    expect(cosine.y[0] * Math.sqrt(Math.PI)).toBeCloseTo(Math.cos(0.8), 12);
    expect(sine.y[0] * Math.sqrt(Math.PI)).toBeCloseTo(Math.sin(0.8), 12);
  });

  test('of a doublet below rounding are even and odd, with a warning', () => {
    const x = [-3.5, 3.5];
    const result = eigenfunctions({ q: 'x^4-25*x^2', domain: LINE }, { index: [0, 1], x });
    const [lower, upper] = result.eigenfunctions;
    expect(lower.y[1] / lower.y[0]).toBeCloseTo(1, 10);
    expect(upper.y[1] / upper.y[0]).toBeCloseTo(-1, 10);
    expect(result.warnings.map(({ code }) => code)).toEqual(['unresolved-cluster']);
  });
});

test('a tail that oscillates as it dies away starts the continuous spectrum at 0', () => {
  for (const wave of [1, 2, 3, 5]) {
    const q = (x) => (-8 * Math.sin(wave * x)) / x;
    const { continuousSpectrum } = eigenvalues({ q, domain: [0, Infinity] }, { index: 0 });
    expect(continuousSpectrum.from).toBe(0);
  }
});
