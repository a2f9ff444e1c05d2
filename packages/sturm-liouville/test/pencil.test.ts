import {
  dampedString,
  diracSystem,
  eigenfunctions,
  eigenvalues,
  zakharovShabat,
} from '@nft/sturm-liouville';
import { describe, expect, test } from 'vitest';
import { formalPowers, truncation } from '../src/pencil/formal-powers.js';
import { END, filled, WIDTH } from '../src/pencil/nodes.js';
import { roucheCircle } from '../src/pencil/refine.js';

const { PI } = Math;
const real = (re: number) => ({ re, im: 0 });

/** In this order, each within its estimate and the tolerance, and without a warning. */
function expectValues(result, exact: number[][], tolerance = 1e-10) {
  expect(result.warnings).toEqual([]);
  expect(result.eigenvalues).toHaveLength(exact.length);
  exact.forEach(([re, im], n) => {
    const { value, errorEstimate } = result.eigenvalues[n];
    const error = Math.hypot(value.re - re, value.im - im) / Math.max(1, Math.hypot(re, im));
    expect(error).toBeLessThan(errorEstimate + Number.EPSILON);
    expect(errorEstimate).toBeLessThanOrEqual(tolerance);
  });
}

describe('the parts of the method', () => {
  const inner = [filled(real(1)), filled(real(2))];
  const atEnd = (order: number) => {
    const { values } = formalPowers('even', filled(real(1)), inner, 1, order);
    return Array.from({ length: order + 1 }, (_, n) => values[n * WIDTH + END]);
  };

  test('the formal powers of Example 2.3', () => {
    const exact = [1, 1 / 2, 1 + 1 / 24, 1 / 6 + 1 / 720];
    atEnd(3).forEach((power, n) => expect(power).toBeCloseTo(exact[n], 15));
  });

  test.each([1e-2, 1e-6, 1e-12])(
    'the truncation bound holds at %s, and is no idle one',
    (allowed) => {
      const { order, remainder } = truncation([1, 2], allowed);
      const missing = (terms: number) =>
        Math.cosh(Math.sqrt(3)) - atEnd(terms).reduce((a, b) => a + b);
      expect(remainder).toBeLessThanOrEqual(allowed);
      expect(missing(order)).toBeLessThan(remainder);
      expect(missing(Math.floor(order / 2))).toBeGreaterThan(allowed);
    },
  );

  test('Rouché tells two zeros apart only while the error is below their gap squared', () => {
    const f = [0, -1e-4, 1].map(real);
    expect(roucheCircle(f, 1e-12).count).toBe(1);
    expect(roucheCircle(f, 1e-12).radius).toBeGreaterThan(1e-8);
    expect(roucheCircle(f, 1e-8).count).toBe(2);
    expect(roucheCircle(f, 1)).toBeUndefined();
  });
});

describe('a region', () => {
  const string = { w: [1], domain: [0, 'pi'] } as const;

  test('includes its edge and its corners, and may be a line or a point', () => {
    const squares = [1, 4, 9].map((re) => [re, 0]);
    expectValues(eigenvalues(string, { region: { re: [1, 9], im: [0, 2] } }), squares);
    expectValues(eigenvalues(string, { region: { re: [1, 9], im: [0, 0] } }), squares);
    expectValues(eigenvalues(string, { region: { re: [4, 4], im: [0, 0] } }), [[4, 0]]);
  });

  test('leaves out what is just outside', () => {
    const region = { re: [1 + 1e-11, 9 - 1e-11], im: [-1, 1] } as const;
    expectValues(eigenvalues(string, { region }), [[4, 0]]);
    expectValues(eigenvalues(string, { region: { re: [0, 9], im: [1e-11, 1] } }), []);
  });

  test('may be so large that its low eigenvalues need shifts of their own', () => {
    const options = { region: { re: [-1e3, 10], im: [-1, 1] }, tolerance: 1e-13 } as const;
    expectValues(
      eigenvalues(string, options),
      [1, 4, 9].map((re) => [re, 0]),
      1e-13,
    );
  });

  test('keeps an eigenvalue 0 accurate among huge ones', () => {
    const problem = { w: [1e-30], domain: [0, 'pi'], left: 'neumann', right: 'neumann' } as const;
    const region = { re: [-1e30, 2e30], im: [-1e30, 1e30] } as const;
    expectValues(eigenvalues(problem, { region }), [
      [0, 0],
      [1e30, 0],
    ]);
  });

  test('is numbered from 0, and an index beyond it is left out', () => {
    const result = eigenvalues(string, { region: { re: [0, 10], im: [-1, 1] }, index: [1, 3] });
    expect(result.eigenvalues).toMatchObject([{ index: 1, value: { re: expect.closeTo(4, 10) } }]);
    expect(result.warnings).toMatchObject([{ code: 'no-such-eigenvalue' }]);
  });
});

describe('eigenvalues that meet', () => {
  const region = { re: [-3, 1], im: [-1, 1] } as const;
  const damped = (a: number) => dampedString({ damping: 2 * a, domain: [0, 'pi'] });

  test('critical damping gives a double one, whose mean is accurate', () => {
    const { eigenvalues: found, warnings } = eigenvalues(damped(1), { region });
    expect(found).toMatchObject([
      { multiplicity: 2, value: { re: expect.closeTo(-1, 12), im: 0 } },
    ]);
    expect(warnings).toMatchObject([{ code: 'multiple-eigenvalue' }]);
  });

  test.each([10, 14, 15, 16].flatMap((n) => [n * 3, -n * 3]))('a gap from 2^%i', (n) => {
    const excess = Math.sign(n) * 2 ** -Math.abs(n);
    const half = Math.sqrt(Math.abs(excess * (2 + excess)));
    const found = eigenvalues(damped(1 + excess), { region }).eigenvalues.flatMap((own) =>
      new Array(own.multiplicity).fill(own),
    );
    expect(found).toHaveLength(2);
    found.forEach(({ value, errorEstimate }, k) => {
      const [re, im] = excess > 0 ? [(2 * k - 1) * half, 0] : [0, (2 * k - 1) * half];
      expect(Math.hypot(value.re + 1 + excess - re, value.im - im)).toBeLessThan(errorEstimate);
    });
  });

  test('λ⁵ y with free ends has a fivefold one', () => {
    const problem = {
      w: [0, 0, 0, 0, 1],
      domain: [0, 1],
      left: 'neumann',
      right: 'neumann',
    } as const;
    const found = eigenvalues(problem, { region: { re: [-1, 1], im: [-1, 1] } }).eigenvalues;
    expect(found).toMatchObject([{ multiplicity: 5, value: { re: 0, im: 0 } }]);
  });
});

describe('the reductions', () => {
  test.each(['left', 'right'])('a damper at the %s end of a heavy string', (side) => {
    // tanh(λ/2) = −2/damper, since the impedance is 2 and a wave takes 1/2 to cross.
    const problem = dampedString({ tension: 4, domain: [0, 1], [side]: { damper: 1 } });
    const exact = [-1, 1].map((sign) => [-Math.log(3), sign * PI]);
    expectValues(eigenvalues(problem, { region: { re: [-3, 1], im: [-5, 5] } }), exact);
  });

  test('a mass on a spring that resonates with a mode leaves it as a free end does', () => {
    const problem = dampedString({ domain: [0, 1], right: { mass: 4, spring: PI ** 2 } });
    expectValues(eigenvalues(problem, { region: { re: [-1, 1], im: [1.5, 1.6] } }), [[0, PI / 2]]);
  });

  test('a Dirac system with a constant potential has λ = E − v, and λ² = (E − v)² − n²', () => {
    const problem = diracSystem({ potential: 0.5, energy: 3, domain: [0, 'pi'] });
    const [one, two] = [Math.sqrt(5.25), Math.sqrt(2.25)];
    const exact = [-2.5, -one, -two, two, one].map((re) => [re, 0]);
    expectValues(eigenvalues(problem, { region: { re: [-3, 3], im: [-1, 1] } }), exact);
  });

  test('a massless Dirac particle turns by ∫ (E − v) dx, across a jump too', () => {
    const system = { potential: 'x+step(x-1/2)', energy: '1+3*pi/2', domain: [0, 1] } as const;
    const problem = diracSystem({ ...system, right: { y2: 1 } });
    expectValues(eigenvalues(problem, { region: { re: [-1e-3, 1e-3], im: [0, 0] } }), [[0, 0]]);
  });

  test('a defocusing pulse has no bound state', () => {
    const problem = zakharovShabat({ q: '3+i*t', window: [-1, 1], kappa: -1 });
    expectValues(eigenvalues(problem, { region: { re: [-5, 5], im: [0, 4] } }), []);
  });
});

describe('eigenfunctions', () => {
  test('of a damped string are sines', () => {
    const problem = dampedString({ damping: 1, domain: [0, 1] });
    const result = eigenfunctions(problem, {
      region: { re: [-1, 0], im: [0, 20] },
      x: [0, 0.3, 1],
    });
    expect(result.eigenfunctions).toHaveLength(6);
    for (const { index, y, derivative, errorEstimate } of result.eigenfunctions) {
      const k = (index + 1) * PI;
      expect(errorEstimate).toBeLessThan(1e-10);
      result.x.forEach((x, n) => {
        const error = Math.hypot(y.re[n] - Math.SQRT2 * Math.sin(k * x), y.im[n]);
        expect(error).toBeLessThan(Math.SQRT2 * errorEstimate);
        expect(derivative.re[n] / k).toBeCloseTo(Math.SQRT2 * Math.cos(k * x), 10);
      });
    }
  });

  test('stay right far into the tails of a complex oscillator', () => {
    // q = c²x² has y = e^(−cx²/2) and λ = c.
    const problem = { q: '(1+i)^2*x^2', w: [1], domain: [-12, 12] } as const;
    const result = eigenfunctions(problem, { region: { re: [0, 2], im: [0, 2] }, x: [0, -9, 9] });
    expectValues(result, [[1, 1]]);
    const { y } = result.eigenfunctions[0];
    [0, 81, 81].forEach((square, n) => {
      expect(Math.hypot(y.re[n], y.im[n]) * Math.exp(square / 2)).toBeCloseTo(PI ** -0.25, 10);
    });
  });
});

test('spps by name agrees with shooting on a Robin problem', () => {
  const problem = {
    p: '1+x',
    q: '-40*cos(3*x)',
    w: '2-x',
    domain: [0, 1],
    left: { y: 9, py: 1 },
    right: { y: -4, py: 1 },
  } as const;
  const options = { index: [0, 1, 2, 60], tolerance: 1e-12 };
  const certain = eigenvalues(problem, options).eigenvalues;
  const result = eigenvalues(problem, { ...options, method: 'spps' });
  expect(result.warnings).toEqual([]);
  result.eigenvalues.forEach(({ value }, n) => expect(value / certain[n].value).toBeCloseTo(1, 11));
});

test('a table with open interpolation counts what it leaves open', () => {
  const x = Array.from({ length: 21 }, (_, n) => n / 20);
  const options = { region: { re: [0, 20], im: [0, 0] } } as const;
  const [{ value }] = eigenvalues({ q: 'sin(5*x)', w: [1], domain: [0, 1] }, options).eigenvalues;
  const q = { x, values: x.map((own) => Math.sin(5 * own)) };
  const {
    eigenvalues: [own],
    warnings,
  } = eigenvalues({ q, w: [1], domain: [0, 1] }, options);
  expect(Math.abs(own.value.re / value.re - 1)).toBeLessThan(own.errorEstimate);
  expect(warnings[0].message).toMatch(/table/);
});

describe('what is outside the method', () => {
  const region = { re: [-1, 1], im: [-1, 1] } as const;
  const pencil =
    (fields: object, options: object = {}) =>
    () =>
      eigenvalues({ w: [1, 1], domain: [0, 1], ...fields }, { region, ...options });
  const byName = (fields: object) => () =>
    eigenvalues({ domain: [0, 1], ...fields }, { method: 'spps' });

  test.each<[() => unknown, RegExp]>([
    [pencil({ domain: [0, 'inf'] }), /finite domain.*shooting/],
    [pencil({ q: '1/x' }), /q is not finite, or not integrable, near x = 0\b.*shooting/],
    [pencil({ p: 'x-1/3' }), /1\/p is not finite.*0\.333/],
    [pencil({ left: 'periodic' }), /separated ends/],
    [pencil({ w: [] }), /list of 1 to 16/],
    [pencil({ w: [[1, 2]] }), /w\[0\] cannot be a list/],
    [pencil({ right: { y: [0, 0] } }), /says nothing/],
    [pencil({ r: 1 }), /no "r"/],
    [pencil({ w: [0], left: 'neumann', right: 'neumann' }), /every λ is an eigenvalue/],
    [pencil({ q: (x: number) => Math.sin(1e12 * x) }), /too rough/],
    [pencil({}, { region: undefined }), /needs a region/],
    [pencil({}, { region: { re: [1, 0], im: [0, 1] } }), /region.re must be/],
    [pencil({}, { region: { re: [0, 1], im: [0, 1e9] } }), /too fast/],
    [pencil({}, { method: 'sinc' }), /Use the method spps/],
    [pencil({}, { range: [0, 1] }), /range/],
    [byName({ q: '-1/x' }), /singular.*shooting/],
    [byName({ left: 'periodic' }), /separated ends.*shooting/],
    [() => zakharovShabat({ q: 'sin(t)', window: [1, 4] }), /vanishes near t = 3\.14.*forward/],
    [() => zakharovShabat({ q: 'step(t)', window: [-1, 1] }), /vanishes/],
    [
      () => diracSystem({ potential: 'x', energy: 0.3, domain: [0, 1] }),
      /equals the energy near x = 0\.3/,
    ],
  ])('refusal %#', (call, message) => expect(call).toThrow(message));
});
