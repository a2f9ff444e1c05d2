/** The periodic methods by name, and the experiments of Wahls and Poor. */
import { runConformance } from '@nft/conformance';
import { signalFromFunction, signalFromSamples } from '@nft/core';
import { cis, complex, distance, scale } from '@nft/core/internal';
import { periodic, periodicMethods } from '@nft/forward';
import { describe, expect, test } from 'vitest';
import { sampledRoots } from '../../packages/forward/src/periodic/methods/by-name/sampling.js';
import { setDistance } from '../src/cost/errors.js';
import literature from '../src/periodic/cases/literature.json' with { type: 'json' };
import { periodicFamily } from '../src/periodic/family.js';

const FULL = process.env.NFT_CONFORMANCE === 'full';
const named = periodicMethods.slice(1);
const methodOf = (name) => named.find((method) => method.name === name);
/** Outside the full run, these are held only to their order, or to the values of another method. */
const isSlow = (name) => /^matrix-|newton|euler|crank-nicolson/.test(name);
const CIRCLE = [0, 2 * Math.PI] as const;
const planeWave = (amplitude, samples) =>
  signalFromFunction((t) => scale(cis(3 * t), amplitude), { window: CIRCLE, samples });
const locate = (name, signal, kappa, box) =>
  methodOf(name).locate(signal, { kappa, box, tolerance: 1e-10 });
const within = (roots, { re, im }) =>
  roots.filter((z) => z.re >= re[0] && z.re <= re[1] && z.im >= im[0] && z.im <= im[1]);
const farthest = (exact, found) =>
  Math.max(...exact.map((z) => Math.min(...found.map((root) => distance(root, z)))));
const onAxis = (values) => values.map((x) => complex(x));

test.each(named.filter(({ name, order }) => order !== null && (FULL || !isSlow(name))))(
  '$name conforms',
  ({ name, order }) => {
    const solver = {
      order,
      kappa: name === 'sampling' ? -1 : undefined,
      solve: (signal, question) => periodic(signal, { ...question, method: name }),
    };
    const { passed, summary } = runConformance(periodicFamily, solver);
    expect(passed, summary).toBe(true);
  },
);

describe('all spectra of a signal with open gaps', () => {
  const data = literature.find(({ id }) => id.includes('two-tone'));
  const twoTone = (samples) =>
    signalFromFunction((t) => complex(0.8 - 0.4 * Math.sin(t), 0.4 * Math.cos(t)), {
      window: CIRCLE,
      samples,
    });
  // The lowest four of each, whose gaps are wide.
  const low = (roots) => roots.filter(({ re }) => Math.abs(re) < 1.2);
  const exact = {
    main: low(data.main.map(({ lambda }) => complex(...lambda))),
    auxiliary: low(data.auxiliary.map((pair) => complex(...pair))),
    rho: low(onAxis(data.rho)),
    xi: low(onAxis(data.xi)),
  };

  test.each([
    ['eigenmethod-euler', 255],
    ['eigenmethod-crank-nicolson', 63],
    ['eigenmethod-ablowitz-ladik', 63],
    ['sampling', 63],
  ])('converge at the order of %s, from an odd count to an even one', (name, samples) => {
    const [coarse, fine] = [samples, 2 * samples].map((count) => {
      const { main, auxiliary, maAblowitz } = locate(name, twoTone(count), -1, data.box);
      return { main, auxiliary, rho: onAxis(maAblowitz.rho), xi: onAxis(maAblowitz.xi) };
    });
    for (const list of Object.keys(exact).filter((key) => fine[key])) {
      const ratio = farthest(exact[list], coarse[list]) / farthest(exact[list], fine[list]);
      expect(Math.log2(ratio), list).toBeGreaterThan(methodOf(name).order - 0.3);
    }
  });

  test.each([
    ['newton', 'eigenmethod-ablowitz-ladik'],
    ['matrix-ablowitz-ladik', 'eigenmethod-ablowitz-ladik'],
    ['matrix-crank-nicolson', 'eigenmethod-crank-nicolson'],
  ])('are the same by %s as by %s', (first, second) => {
    const box = { re: [-1.2, 1.2], im: [-0.5, 0.5] };
    const [x, y] = [first, second].map((name) => {
      const { main, auxiliary, maAblowitz } = locate(name, twoTone(21), -1, box);
      const lists = [main, auxiliary, onAxis(maAblowitz.rho), onAxis(maAblowitz.xi)];
      return lists.map((list) => within(list, box));
    });
    x.forEach((list, k) => {
      expect(list).toHaveLength(y[k].length);
      expect(list.length).toBeGreaterThan(0);
      expect(setDistance(list, y[k])).toBeLessThan(1e-10);
    });
  });

  test('Euler’s matrix has the eigenvalues of its circulant for a constant signal', () => {
    const signal = signalFromSamples(new Array(12).fill(0.8), { dt: 0.5 });
    const { main } = locate('matrix-euler', signal, -1, data.box);
    // A wave e^{iθn} has x² = (e^{iθ} − 1)² − |Q|².
    for (const { re, im } of main) {
      const square = complex(0.25 * (im * im - re * re), -0.5 * re * im);
      const waves = Array.from({ length: 24 }, (_, k) => cis((Math.PI * k) / 12)).map((z) =>
        complex((z.re - 1) ** 2 - z.im ** 2 - 0.16, 2 * (z.re - 1) * z.im),
      );
      expect(farthest([square], waves)).toBeLessThan(1e-12);
    }
    expect(main).toHaveLength(48);
  });

  test('Hill’s method meets the tolerance, for both signs of kappa', () => {
    for (const kappa of [1, -1]) {
      const box = { re: [-1.2, 1.2], im: [-1.5, 1.5] };
      const { main, checks } = periodic(twoTone(33), { method: 'hill', kappa, box, only: 'main' });
      expect(checks.count.proved).toBe(true);
      expect(Math.max(...main.map(({ errorEstimate }) => errorEstimate))).toBeLessThan(1e-8);
    }
  });
});

describe('the experiments of Wahls and Poor', () => {
  test.each([
    ['eigenmethod-ablowitz-ladik', [0.56, 0.13, 0.033, 0.0083]],
    ['eigenmethod-crank-nicolson', [0.21, 0.048, 0.012, 0.0029]],
    ['newton', [0.56]],
  ])('3e^{3it} by %s, with its five double points', (name, distances) => {
    const box = { re: [-5, 5], im: [1, 5] };
    const exact = [0, 1, 2, 3, 4, 5].map((n) => complex(-1.5, Math.sqrt(9 - (n * n) / 4)));
    distances.forEach((figure, level) => {
      const found = within(locate(name, planeWave(3, 32 * 2 ** level), 1, box).main, box);
      expect(found).toHaveLength(11);
      // A figure of two digits is within 5% of its value.
      expect(Math.abs(setDistance(found, exact) / figure - 1)).toBeLessThan(0.05);
    });
  });

  test('sampling with G = 1 and L = 5 finds the band edges −3 and 0, and no double point', () => {
    const options = { kappa: -1, box: { re: [-10, 10], im: [0, 0] }, tolerance: 1e-8 } as const;
    for (const samples of [256, 1024]) {
      const signal = planeWave(1.5, samples);
      const { main } = sampledRoots(signal, options, { oversampling: 1, bisections: 5 });
      // Half the last bracket, and the scheme's |q|³dt²/3 + μ²|q|dt²/8 with room to spare.
      const allowed = 20 / (samples - 1) / 2 ** 6 + 4 * signal.dt ** 2;
      expect(setDistance(main, onAxis([-3, 0]))).toBeLessThan(allowed);
    }
  });

  test('sampling finds every band of the Gaussian packet, down to a width of 9e-4', () => {
    const data = literature.find(({ id }) => id.includes('gaussian'));
    const packet = (t) => scale(cis(t), 1.9 * Math.exp((-t * t) / 4));
    const signal = signalFromFunction(packet, { window: [-5, 5], samples: 2048 });
    const { main, maAblowitz } = locate('sampling', signal, -1, data.box);
    const allowed = 1.9 ** 3 * signal.dt ** 2;
    expect(main).toHaveLength(data.main.length);
    expect(
      setDistance(
        main,
        data.main.map(({ lambda }) => complex(...lambda)),
      ),
    ).toBeLessThan(allowed);
    expect(setDistance(onAxis(maAblowitz.rho), onAxis(data.rho))).toBeLessThan(allowed);
  });
});

test.each(named)('$name takes the zero signal, and one sample', ({ name }) => {
  for (const values of [[0, 0, 0, 0], [0.3]]) {
    const signal = signalFromSamples(values, { dt: 1 });
    const { main, auxiliary = [] } = locate(name, signal, -1, { re: [-1, 1], im: [-1, 1] });
    // The zero signal has a double point at 0, which changes no sign.
    if (values[0] === 0 && name !== 'sampling')
      expect(farthest([complex(0)], main)).toBeLessThan(1e-6);
    expect([...main, ...auxiliary].every(({ re, im }) => Number.isFinite(re + im))).toBe(true);
  }
});

test('what a method cannot serve is refused', () => {
  const box = { re: [-300, 300], im: [-1, 1] };
  expect(() => locate('sampling', planeWave(1, 64), 1, box)).toThrow(/kappa must be -1/);
  expect(() => locate('matrix-euler', planeWave(1, 257), 1, box)).toThrow(/at most 256 samples/);
  expect(() => locate('hill', planeWave(1, 64), 1, box)).toThrow(/smaller box/);
  expect(() => locate('newton', planeWave(1, 4096), 1, box)).toThrow(/too long/);
  expect(() => locate('sampling', planeWave(9, 32), -1, box)).toThrow(/more samples/);
});
