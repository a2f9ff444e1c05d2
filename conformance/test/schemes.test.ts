/** The forward methods of fixed order. NFT_CONFORMANCE=full runs all their checks. */
import { forwardFamily, runConformance } from '@nft/conformance';
import { signalFromFunction, signalFromSamples } from '@nft/core';
import { abs, complex, distance, div, scale, sub } from '@nft/core/internal';
import { evaluateScheme, forward, forwardMethods } from '@nft/forward';
import { inverse } from '@nft/inverse';
import { describe, expect, test } from 'vitest';
import { costTable, withTable } from '../src/cost/table.js';
import { costStudies } from '../src/cost/studies.js';
import { chirpedSech } from '../src/signals/chirped-sech.js';
import { rectangle } from '../src/signals/rectangle.js';

const FULL = process.env.NFT_CONFORMANCE === 'full';
const schemes = forwardMethods.filter(({ order }) => order !== null);
const sampled = (q, window, samples) => signalFromFunction(q, { window, samples });
const gap = (x, y) =>
  Math.max(...['a', 'aDerivative', 'b'].map((k) => distance(x[k], y[k]) / Math.max(1, abs(y[k]))));
const lopsided = sampled(
  chirpedSech({ amplitude: 1.7, chirp: 1, carrier: 0.6, delay: 0.4 }).q,
  [-7, 9],
  211,
);

/** The others are held to the order at which they approach Runge–Kutta, or to the values of their sweep. */
const QUICK = ['kicks', 'runge-kutta'];

describe.each(schemes)('$name', (method) => {
  const { name, order } = method;
  const solver = {
    order,
    only: 'continuous',
    silent: true,
    solve: (signal, question) => ({ continuous: method.scatter(signal, question.xi, question) }),
  } as const;

  test.runIf(FULL || QUICK.includes(name))('conforms', () => {
    const { passed, summary } = runConformance(
      forwardFamily,
      solver,
      FULL ? {} : { filter: /order\/focusing|unimodular/ },
    );
    expect(passed, summary).toBe(true);
  });

  test.each([1, -1])('has its order in a, a′ and b off the axis, for κ = %i', (kappa) => {
    const q = (t) => complex(1 + t, Math.cos(2 * t));
    const lambda = [complex(0.7, 0.4)];
    const [exact] = evaluateScheme(sampled(q, [-0.5, 1], 1024), lambda, { kappa });
    const [coarse, fine] = [101, 202].map((samples) =>
      gap(
        evaluateScheme(sampled(q, [-0.5, 1], samples), lambda, { method: name, kappa })[0],
        exact,
      ),
    );
    expect(Math.abs(Math.log2(coarse / fine) - order)).toBeLessThan(0.3);
  });

  test('a′ is the derivative of its own a, on the axis and off it', () => {
    for (const im of [0, 0.5]) {
      const h = 1e-5;
      const points = [-h, 0, h].map((shift) => complex(0.4 + shift, im));
      const [left, middle, right] = evaluateScheme(lopsided, points, { method: name });
      const difference = scale(sub(right.a, left.a), 0.5 / h);
      expect(distance(middle.aDerivative, difference)).toBeLessThan(1e-7);
    }
  });

  test('takes one sample, and the zero signal', () => {
    for (const values of [[0.3], [0, 0], [0.2, 0, -0.2]]) {
      const signal = signalFromSamples(values, { dt: 0.1 });
      const { continuous } = forward(signal, { method: name, xi: [0, 0.2], interpolation: 'step' });
      // Three steps, each wrong by (|q|dt)² + (ξ·dt)² at most.
      expect(continuous.errorEstimate).toBeLessThan(4e-3);
    }
  });
});

test.each([
  ...schemes
    .filter(({ name }) => name.startsWith('fast-'))
    .map(({ name }) => [name, name.slice(5)]),
  ['non-oscillating', 'ablowitz-ladik'],
])('%s gives the values of %s', (first, second) => {
  for (const kappa of [1, -1]) {
    const [x, y] = [first, second].map((method) =>
      evaluateScheme(lopsided, [-1.3, 0, 0.4], { method, kappa }),
    );
    x.forEach((value, k) => expect(gap(value, y[k])).toBeLessThan(1e-10));
  }
});

test.each(['central-differences', 'crank-nicolson', 'runge-kutta', 'ablowitz-ladik'])(
  'both backends sweep %s alike, even where v overflows',
  (method) => {
    const long = sampled((t) => 2 / Math.cosh(t), [-320, 320], 3001);
    const lambda = [complex(0.3), complex(0.1, 1.2), complex(-1, 0.01)];
    const [x, y] = ['wasm', 'js'].map((backend) =>
      evaluateScheme(long, lambda, { method, backend }),
    );
    x.forEach(({ a }, k) => expect(distance(a, y[k].a)).toBeLessThan(1e-10 * abs(a)));
  },
);

describe('where a form breaks down', () => {
  test('the Riccati form passes the poles of b/a, and a real zero of a', () => {
    for (const amplitude of [2.7, 1.5]) {
      const form = chirpedSech({ amplitude });
      const [{ a, b }] = evaluateScheme(sampled(form.q, [-20, 20], 2048), [0], {
        method: 'riccati',
      });
      // (|q|dt)⁴ is 8e-6.
      expect(distance(a, form.a(0)) + distance(b, form.b(0))).toBeLessThan(1e-5);
    }
  });

  test('the second-order form passes zeros of q', () => {
    const q = (t) => (Math.abs(t) < 1 ? 0 : t * (t * t - 1) * Math.exp(-t * t));
    const signal = sampled(q, [-6, 6], 1200);
    const options = { method: 'second-order-form', xi: [0, 0.7], only: 'continuous' } as const;
    expect(forward(signal, options).continuous.errorEstimate).toBeLessThan(signal.dt ** 2);
  });

  test('layer peeling passes D = 0, and cells in which cos D overflows', () => {
    const cell = signalFromSamples([2], { dt: 1 });
    const [flat, steep] = evaluateScheme(cell, [complex(0, 2), complex(0, 1000)], {
      method: 'layer-peeling',
    });
    expect(flat.a.re).toBeCloseTo(3 * Math.exp(-2), 14);
    const root = Math.sqrt(1e6 - 4);
    expect(steep.a.re).toBeCloseTo((Math.exp(root - 1000) * (1 + 1000 / root)) / 2, 11);
    expect(steep.b).toBeNull();
  });

  const strong = signalFromSamples([1, 3, 1], { dt: 1 });
  test.each([
    [strong, [0], { method: 'normalised-ablowitz-ladik', kappa: -1 }, /^breakdown: .*< 1/],
    [strong, [0], { method: 'fast-crank-nicolson', kappa: -1 }, /^breakdown: .*< 2/],
    [lopsided, [complex(0, 40)], { method: 'non-oscillating' }, /^breakdown: .*ablowitz-ladik/],
    [lopsided, [1000], { method: 'euler' }, /^limit-exceeded: .*unstable/],
    [signalFromSamples([900], { dt: 1 }), [0], { method: 'kicks', kappa: -1 }, /^limit-exceeded/],
    [
      signalFromSamples(new Float64Array(2e4), { dt: 1 }),
      new Float64Array(2e4),
      { method: 'riccati' },
      /^limit-exceeded: .*too long/,
    ],
    [lopsided, [0], { method: 'extrapolated-kicks' }, /^invalid-option: .*no scheme/],
    [lopsided, [0], { method: 'oiler' }, /^unknown-method: .*euler/],
    [lopsided, [0], { tolerance: 1e-3 }, /^invalid-option: .*tolerance/],
    [lopsided, complex(1), {}, /^invalid-option: lambda must/],
    [lopsided, [{ re: 1 }], {}, /^invalid-option: lambda\[0\].im/],
  ])('refusal %#', (signal, lambda, options, pattern) => {
    let message = '';
    try {
      evaluateScheme(signal, lambda, options);
    } catch (error) {
      message = `${error.code}: ${error.message}`;
    }
    expect(message).toMatch(pattern);
  });
});

describe('the experiments of Yousefi and Kschischang', () => {
  function eigenvalueError(signal, exact, method) {
    let lambda = exact;
    for (let step = 0; step < 5; step++) {
      const [{ a, aDerivative }] = evaluateScheme(signal, [lambda], { method });
      lambda = sub(lambda, div(a, aDerivative));
    }
    return distance(lambda, exact);
  }
  const box = rectangle({ height: complex(2), from: -1, to: 1 });
  const boundStates = [
    { lambda: complex(-1, 0.25), residue: complex(1) },
    { lambda: complex(1, 0.25), residue: complex(0, -1) },
    { lambda: complex(-1, 0.5), residue: complex(-1) },
    { lambda: complex(1, 0.5), residue: complex(0, 1) },
  ];
  const problems = {
    sech: [
      (samples) => sampled((t) => 2.7 / Math.cosh(t), [-16, 16], samples),
      complex(0, 2.2),
      512,
    ],
    rectangle: [(samples) => sampled(box.q, [-1, 1], samples), box.boundStates[0].lambda, 64],
    solitons: [
      (samples) => inverse({ boundStates }, { window: [-40, 40], samples }),
      complex(1, 0.5),
      2048,
    ],
  };

  // To first order, Euler and plain Ablowitz–Ladik are wrong by a scalar factor, which moves no zero.
  test.each([
    ['sech', { 'runge-kutta': 4, 'crank-nicolson': 2, 'layer-peeling': 2, 'ablowitz-ladik': 2 }],
    ['rectangle', { 'runge-kutta': 4, 'crank-nicolson': 2, 'ablowitz-ladik': 2 }],
    ['solitons', { euler: 2, 'runge-kutta': 4, 'crank-nicolson': 2, 'layer-peeling': 2 }],
  ])('the eigenvalue of the %s converges at each order', (id, orders) => {
    const [signalOf, exact, samples] = problems[id];
    const signals = [signalOf(samples), signalOf(2 * samples)];
    for (const [method, order] of Object.entries(orders)) {
      const [coarse, fine] = signals.map((signal) => eigenvalueError(signal, exact, method));
      expect(Math.abs(Math.log2(coarse / fine) - order), method).toBeLessThan(0.3);
    }
  });

  test('layer peeling is exact for the rectangle', () => {
    const [signalOf, exact] = problems.rectangle;
    expect(eigenvalueError(signalOf(7), exact, 'layer-peeling')).toBeLessThan(1e-14);
  });

  test('plain Ablowitz–Ladik has the b/a of the normalised one', () => {
    const [plain, normalised] = ['ablowitz-ladik', 'normalised-ablowitz-ladik'].map((method) => {
      const [{ a, b }] = evaluateScheme(lopsided, [0.3], { method });
      return div(b, a);
    });
    expect(distance(plain, normalised)).toBeLessThan(1e-13 * abs(plain));
  });
});

describe('accuracy against cost', () => {
  test('a table gives the least size for each error, and replaces the one in a page', () => {
    let now = 0;
    const study = {
      family: 'made-up',
      problem: 'The problem.',
      methods: [1, 4].map((order) => ({ name: `order-${order}`, order, source: '' })),
      sizes: { unit: 'samples', from: 2, to: 4096 },
      error: ({ order }, { size }, timed) => timed(() => (now += size)) && size ** -order,
    };
    const bench = { targets: [1e-2, 1e-4], clock: () => now, patience: 1000, repeatFor: 0 };
    const table = costTable(study, bench, 'paper');
    expect(table).toContain('| `order-1` | 1     | 130 ms (128) | –          |');
    expect(table).toContain('| `order-4` | 4     | 4 ms (4)     | 16 ms (16) |');
    const page = (inner) => `A\n<!-- cost table: made-up -->${inner}<!-- end of cost table -->\nB`;
    expect(withTable(page('old'), 'made-up', table)).toBe(page(`\n\n${table}\n\n`));
    expect(withTable(page('old'), 'forward', table)).toBeUndefined();
  });

  test.each(costStudies)('the default method solves the problem of $family', (study) => {
    const effort = { size: 512, tolerance: 1e-6 };
    expect(study.error(study.methods[0], effort, (work) => work())).toBeLessThan(1e-6);
  });
});
