import { at, complex, complexArray, distance, log, mul, scale } from '@nft/core/internal';
import { inverse } from '@nft/inverse';
import { describe, expect, test } from 'vitest';
import { noiseSource } from '../src/noise.js';
import { exactDualSolitons } from './exact-dual-darboux.js';

const RUNS = process.env.NFT_CONFORMANCE === 'full' ? 60 : 2;

const noise = noiseSource();
const random = (size = 1) => complex(size * noise(), size * noise());
const list = (count, entry) => Array.from({ length: count }, (_, k) => entry(k));
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const gapAt = ({ q, q2 }, n, [x, y]) => Math.hypot(distance(at(q, n), x), distance(at(q2, n), y));
const peakOf = ({ q, q2 }) =>
  Math.max(...q.re.map((re, n) => Math.hypot(re, q.im[n], q2.re[n], q2.im[n])));

const anywhere = () => ({
  lambda: complex(noise(), 0.6 + noise() / 2),
  norming: [random(9), random(9)],
});
const parallel = (lambda) => {
  const size = random(3);
  return { lambda, norming: [scale(size, 0.6), mul(size, complex(0, 0.8))] };
};

const KINDS = {
  'a few solitons': () => list(3, anywhere),
  'eigenvalues that all but meet': () => list(3, (k) => parallel(complex(0.3, 0.6 + k * 1e-6))),
  'a crowd in one polarisation': () => list(10, (k) => parallel(complex(0, (k + 0.5) / 3))),
  'dark parts': () =>
    list(4, (k) => ({
      ...anywhere(),
      norming: k % 2 ? [random(), complex(0)] : [complex(0), random()],
    })),
  'double eigenvalues': () =>
    list(2, () => ({ ...anywhere(), multiplicity: 2, normingDerivative: [random(9), random()] })),
};

describe.each(['wasm', 'js'] as const)('on %s, the estimate holds', (backend) => {
  test.each(Object.keys(KINDS))('for %s', (kind) => {
    for (let run = 0; run < RUNS; run++) {
      const boundStates = KINDS[kind]();
      const tolerance = run % 2 ? 1e-14 : 1e-6;
      const signal = inverse(
        { boundStates },
        { window: [-9, 11], samples: 31, tolerance, backend },
      );
      for (const n of [10 + (run % 4), 16]) {
        const exact = exactDualSolitons(boundStates, signal.t0 + n * signal.dt, 500);
        expect(gapAt(signal, n, exact) / peakOf(signal)).toBeLessThan(signal.errorEstimate);
      }
      expect(signal.warnings.length > 0).toBe(signal.errorEstimate > tolerance);
    }
  });
});

const ONE = { lambda: complex(0, 0.5), norming: [complex(-0.6), complex(0, 0.8)] };
const CENTRE = [complex(0.6), complex(0, 0.8)];
const AROUND_ZERO = { window: [-1e6, 1e6], samples: 1001 };

test('a soliton does not overflow on a long window, by either method', () => {
  for (const method of [undefined, 'darboux']) {
    const signal = inverse({ boundStates: [ONE] }, { ...AROUND_ZERO, method });
    expect(gapAt(signal, 500, CENTRE)).toBeLessThan(1e-8);
    expect(gapAt(signal, 0, [complex(0), complex(0)])).toBe(0);
  }
});

test('residues and logarithms give the same soliton as the norming constant', () => {
  // a′ = 1/(2i Im λ) = −i.
  const residue = ONE.norming.map((part) => mul(part, complex(0, 1)));
  for (const constants of [
    { residue },
    { logResidue: residue.map(log) },
    { logNorming: ONE.norming.map(log) },
  ]) {
    const signal = inverse(
      { boundStates: [{ lambda: ONE.lambda, ...constants }] },
      { window: [-1, 1], samples: 1 },
    );
    expect(gapAt(signal, 0, CENTRE)).toBeLessThan(signal.errorEstimate);
  }
});

test('a dark second polarisation leaves the scalar signal', () => {
  const states = list(5, anywhere);
  const scalar = inverse({
    boundStates: states.map((state) => ({ ...state, norming: state.norming[0] })),
  });
  const dual = inverse({
    boundStates: states.map((state) => ({ ...state, norming: [state.norming[0], complex(0)] })),
  });
  expect([dual.t0, dual.dt, 'q2' in scalar]).toEqual([scalar.t0, scalar.dt, false]);
  const gaps = scalar.q.re.map((_, n) => gapAt(dual, n, [at(scalar.q, n), complex(0)]));
  expect(Math.max(...gaps) / peakOf(dual)).toBeLessThan(dual.errorEstimate + scalar.errorEstimate);
});

describe('radiation', () => {
  const table = (size) => ({
    xi: Float64Array.of(-1, 0, 1),
    b: [complexArray(3), { re: Float64Array.of(0, size, 0), im: new Float64Array(3) }],
  });

  test('counts in the estimate, with a warning if it matters', () => {
    expect(codes(inverse({ boundStates: [ONE], continuous: table(1e-12) }))).toEqual([]);
    const signal = inverse({ boundStates: [ONE], continuous: table(1e-3) });
    expect(codes(signal)).toEqual(['incomplete-spectrum', 'tolerance-not-reached']);
    expect(signal.errorEstimate).toBeGreaterThan(1e-3 / Math.PI);
  });

  test('shows in the energy if the table misses it', () => {
    const checks = { energy: { signal: 2.1, continuous: 0.1, discrete: 2 }, count: null };
    const grid = { t0: -10, dt: 0.1, count: 201 };
    const spectrum = { boundStates: [ONE], continuous: table(0), checks };
    expect(codes(inverse({ ...spectrum, grid }))).toContain('incomplete-spectrum');
    expect(codes(inverse(spectrum))).toContain('incomplete-spectrum');
  });

  test('alone is refused, unless it is zero', () => {
    expect(() => inverse({ equation: 'manakov', boundStates: [], continuous: table(0.1) })).toThrow(
      /only solitons/,
    );
    expect(peakOf(inverse({ equation: 'manakov', boundStates: [], continuous: table(0) }))).toBe(0);
  });
});

test.each([
  [{ boundStates: [ONE], b: 'sech(xi)/2' }, /only solitons/],
  [{ boundStates: [ONE, { lambda: complex(0, 1), norming: complex(1) }] }, /some here are single/],
  [{ boundStates: [ONE], equation: 'nlse' }, /are pairs/],
  [{ boundStates: [ONE], equation: 'kdv' }, /nlse, manakov/],
  [{ boundStates: [ONE], kappa: -1 }, /no bound states/],
  [{ boundStates: [{ ...ONE, norming: [complex(0), complex(0)] }] }, /is 0/],
  [{ boundStates: [{ ...ONE, norming: [1, 0] }] }, /norming\[0\]/],
  [{ boundStates: [{ ...ONE, norming: [complex(1)] }] }, /need a pair/],
  [{ boundStates: [{ ...ONE, multiplicity: 2, normingDerivative: complex(1) }] }, /both be pairs/],
  [{ boundStates: [ONE], continuous: { xi: [0], b: complexArray(1) } }, /must be a pair/],
])('bad spectrum %# is refused', (spectrum, message) => {
  expect(() => inverse(spectrum)).toThrow(message);
});

test('a method for one polarisation is refused', () => {
  expect(() => inverse({ boundStates: [ONE] }, { method: 'tib' })).toThrow(/for one polarisation/);
});
