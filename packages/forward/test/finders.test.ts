import { signalFromFunction, signalFromSamples } from '@nft/core';
import { abs, complex, distance, div, exp, sub } from '@nft/core/internal';
import { boundStateFinders, finderWith, forward } from '@nft/forward';
import { describe, expect, test } from 'vitest';
import { magnusEvaluator } from '../src/finders/magnus.js';
import { codes, sech } from './pulses.js';

const options = { tolerance: 1e-8 };
const isDense = ({ name }) => /matrix|collocation/.test(name);
const quick = (finder) => (isDense(finder) ? finderWith(finder.name, { samples: 48 }) : finder);
const own = (...found) => ({ name: 'mine', order: null, source: '', find: () => found });

/** 1.6 sech(t − 3)^{1+1.2i} e^{−0.6it}, stretched by `width`. It has one eigenvalue. */
function chirped(samples, width = 1) {
  const q = (t) => {
    const envelope = 1 / Math.cosh(t / width - 3);
    const phase = 1.2 * Math.log(envelope) - (0.6 * t) / width;
    return exp(complex(Math.log((1.6 * envelope) / width), phase));
  };
  return signalFromFunction(q, { window: [-9 * width, 16 * width], samples });
}
const LAMBDA = complex(0.3, Math.sqrt(1.6 ** 2 - 0.6 ** 2) - 0.5);

describe.each(boundStateFinders)('$name', (usual) => {
  const finder = quick(usual);

  test('gives its own eigenvalue at any scale, and an estimate that holds', () => {
    const width = 1e-6;
    const [found] = finder.find(chirped(251, width), options);
    const { boundStates, checks } = forward(chirped(251, width), { finder, only: 'discrete' });
    expect(boundStates.map(({ lambda }) => lambda)).toEqual([found.lambda]);
    expect(checks.count).toMatchObject({ expected: 1, found: 1 });
    const exact = complex(LAMBDA.re / width, LAMBDA.im / width);
    // The tails that the window cuts off move λ by about their energy.
    const error = distance(found.lambda, exact) / abs(exact);
    expect(error).toBeLessThan(boundStates[0].lambdaErrorEstimate + 1e-9);
  });

  test.skipIf(usual.order === null)('converges at its order', () => {
    const [coarse, fine] = [256, 512].map((samples) =>
      distance(finder.find(chirped(samples), options)[0].lambda, LAMBDA),
    );
    expect(Math.abs(Math.log2(coarse / fine) - usual.order)).toBeLessThan(0.15);
  });

  test('finds nothing in nothing, and warns where one sample is too few', () => {
    expect(finder.find(signalFromSamples([0, 0, 0], { dt: 1 }), options)).toEqual([]);
    const spectrum = forward(signalFromSamples([2], { dt: 1 }), { finder, only: 'discrete' });
    expect(codes(spectrum).join()).toMatch(/count-unproved|tolerance-not-reached/);
  });
});

test('the Ablowitz–Ladik matrices have the zeros of that scheme, but for the periodic wrap', () => {
  const search = finderWith('newton-search', { scheme: 'normalised-ablowitz-ladik' });
  expect(search.order).toBe(2);
  const [{ lambda }] = search.find(chirped(300), options);
  for (const name of ['ablowitz-ladik-matrix', 'normalised-ablowitz-ladik-matrix']) {
    const [found] = finderWith(name, { samples: 48 }).find(chirped(300), options);
    expect(distance(found.lambda, lambda)).toBeLessThan(100 * Math.exp(-25 * lambda.im));
  }
});

test.each([0.05, 1.4])('the fourth-order scheme carries the derivative of a at |λ|dt = %d', (x) => {
  const a = magnusEvaluator(chirped(40).q, () => {});
  const step = 1e-6;
  const [before, after] = [-step, step].map((offset) => a(complex(x + offset, 0.3)));
  const slope = div(sub(after.log, before.log), complex(2 * step));
  expect(distance(slope, a(complex(x, 0.3)).slope)).toBeLessThan(1e-6);
});

describe('a search', () => {
  const startsTried = (finder, signal) => {
    let count = 0;
    const found = finder.find(signal, { ...options, onProgress: () => count++ });
    return { count, found };
  };

  test.each(['newton-search', 'muller-search'])('%s stops once the traces balance', (name) => {
    const starts = [complex(0.1, 1.6), complex(-0.1, 0.6), complex(0, 3)];
    const finder = finderWith(name, { starts });
    const { count, found } = startsTried(finder, sech(2.2, 512, 12));
    expect(finder.order).toBe(4);
    expect(count).toBe(2);
    expect(found.map(({ lambda }) => +lambda.im.toFixed(4))).toEqual([1.7, 0.7]);
  });

  test('repeats with its seed, and finds the same zeros with another', () => {
    const run = (seed) => startsTried(finderWith('newton-search', { seed }), sech(3.2, 256, 12));
    expect(run(7)).toEqual(run(7));
    const heights = (seed) => run(seed).found.map(({ lambda }) => lambda.im.toFixed(9));
    expect(heights(-3).sort()).toEqual(heights(7).sort());
    expect(heights(7)).toHaveLength(3);
  });
});

describe("a finder of one's own", () => {
  const signal = sech(2.2);
  const run = (...found) => forward(signal, { finder: own(...found), only: 'discrete' });
  const [upper, lower] = [{ lambda: complex(0, 1.7) }, { lambda: complex(0, 0.7) }];

  test('gets norming constants and residues, and no warning if it is right', () => {
    const { boundStates, warnings, checks } = run(lower, upper);
    expect(warnings).toEqual([]);
    expect(checks.count.proved).toBe(true);
    forward(signal, { only: 'discrete' }).boundStates.forEach(({ residue }, k) => {
      expect(distance(boundStates[k].norming, complex([-1, 1][k]))).toBeLessThan(1e-9);
      expect(distance(boundStates[k].residue, residue)).toBeLessThan(1e-8 * abs(residue));
    });
  });

  test('is told of a missing, a spurious and a repeated eigenvalue', () => {
    const [far, huge] = [{ lambda: complex(3, 0.1) }, { lambda: complex(1e300, 1e300) }];
    for (const [found, message] of [
      [[upper], /misses λ = 0.7i/],
      [[upper, far], /misses λ = 0.7i, and a has no zero to match its λ = 3 \+ 0.1i/],
      [[upper, lower, lower], /gives 3 where the count is 2/],
      [[upper, lower, huge], /no zero/],
    ]) {
      const { warnings, checks } = run(...found);
      expect(warnings).toEqual([
        { code: 'count-unproved', message: expect.stringMatching(message) },
      ]);
      expect(checks.count).toMatchObject({ expected: 2, found: found.length, proved: false });
    }
  });

  test('keeps its values, and their errors are measured', () => {
    const spectrum = run(
      { lambda: complex(0, 1.7017) },
      { ...lower, logNorming: complex(0, 0.01) },
    );
    const [first, second] = spectrum.boundStates;
    expect(first.lambdaErrorEstimate).toBeCloseTo(1e-3, 8);
    expect(second.norming.im).toBeCloseTo(Math.sin(0.01), 12);
    expect(second.errorEstimate).toBeCloseTo(2 * Math.sin(0.005), 7);
    expect(codes(spectrum)).toEqual(['tolerance-not-reached']);
  });

  test.each([
    [{ lambda: complex(0, -1) }],
    [{ lambda: complex(NaN, 1) }],
    [{ ...upper, multiplicity: 1e9 }],
    [null],
  ])('may not return %j', (found) => {
    expect(() => run(found)).toThrow(/finder mine must return/);
  });
});

test.each([
  [() => finderWith('newtons', {}), /Choose from counted-search, newton-search/],
  [() => finderWith('newton-search', { seeds: 1 }), /seeds/],
  [() => finderWith('newton-search', { samples: 9 }), /no setting samples. It has starts/],
  [() => finderWith('newton-search', { seed: 0.5 }), /seed must be a whole number/],
  [() => finderWith('newton-search', { starts: [complex(1)] }), /im > 0/],
  [() => finderWith('newton-search', { scheme: 'x' }), /layer-peeling/],
  [() => finderWith('fourier-matrix', { samples: 0 }), /samples/],
  [
    () => finderWith('fourier-matrix', { samples: 2048 }).find(sech(2, 2048), options),
    /at most 1024/,
  ],
  [() => boundStateFinders[1].find(sech(2, 2 ** 18 + 1), options), /at most 262144 samples/],
  [() => forward(sech(2), { finder: { name: 'mine' } }), /needs a name and a function find/],
])('bad settings and sizes are refused (%#)', (call, message) => {
  expect(call).toThrow(message);
});
