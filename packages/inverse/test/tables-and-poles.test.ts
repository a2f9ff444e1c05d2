import { signalFromFunction } from '@nft/core';
import { add, complex, exp, logGamma, scale, sub } from '@nft/core/internal';
import { forward } from '@nft/forward';
import { describe, expect, test } from 'vitest';
import { inverse } from '../src/index.js';
import { errorOf, evenly, sech, sechB, sechStates } from './spectra.js';

const GRID = { window: [-12, 12], samples: 97 } as const;

/** b/a of A sech(t − delay), with Satsuma and Yajima's a. */
function sechReflection(amplitude: number, kappa = 1, delay = 0) {
  const shift = kappa === 1 ? complex(amplitude) : complex(0, amplitude);
  return (xi: number) => {
    if (Math.abs(xi) > 100) return complex(0);
    const z = complex(0.5, -xi);
    const log = sub(add(logGamma(add(z, shift)), logGamma(sub(z, shift))), scale(logGamma(z), 2));
    return scale(exp(add(log, complex(0, -2 * xi * delay))), sechB(amplitude, kappa)(xi));
  };
}

function tableOf(f: ReturnType<typeof sechReflection>, count: number, digits = 17) {
  const xi = evenly(-8, 8, count);
  const values = xi.map(f);
  const [re, im] = (['re', 'im'] as const).map((part) =>
    Float64Array.from(values, (value) => Number(value[part].toPrecision(digits))),
  );
  return { xi, reflection: { re, im } };
}

describe('a table with few digits', () => {
  test.each([
    [0.05, 1],
    [1.2, 1],
    [1, -1],
  ] as const)('of %d sech t with κ = %d has an estimate that holds', (amplitude, kappa) => {
    for (let k = 0; k < 6; k++) {
      const table = tableOf(sechReflection(amplitude, kappa), 301 + 97 * k, [4, 6, 8][k % 3]);
      const boundStates = kappa === 1 ? sechStates(amplitude) : [];
      const signal = inverse({ kappa, boundStates, ...table }, GRID);
      expect(errorOf(signal, sech(amplitude))).toBeLessThan(signal.errorEstimate);
    }
  });

  test('gets a window that holds the signal, and not its noise', () => {
    const { t0, dt, q } = inverse({ kappa: -1, ...tableOf(sechReflection(1, -1), 1000, 6) });
    // sech t falls to 1e-4 at t = 10, and to 1e-10 at t = 24.
    for (const end of [-t0, t0 + q.re.length * dt]) {
      expect(end).toBeGreaterThan(10);
      expect(end).toBeLessThan(24);
    }
  });
});

describe('a reflection with a pole on or near the real axis', () => {
  test.each([
    [1.5, 0],
    [0.49999, 300],
  ])('gives %d sech(t − %d) from a function', (amplitude, delay) => {
    const reflection = sechReflection(amplitude, 1, delay);
    const signal = inverse({ reflection, boundStates: sechStates(amplitude) });
    expect(errorOf(signal, (t) => sech(amplitude)(t - delay))).toBeLessThan(signal.errorEstimate);
    expect(signal.warnings).toEqual([]);
  });

  test('gives 0.49 sech t from a table with two rows across the peak', () => {
    const signal = inverse(tableOf(sechReflection(0.49), 800), GRID);
    expect(errorOf(signal, sech(0.49))).toBeLessThan(signal.errorEstimate);
    expect(signal.warnings).toEqual([]);
  });

  test('gives 1.5 sech t from a table with a row on the pole, to the square root of rounding', () => {
    const table = tableOf((xi) => sechReflection(1.5)(xi || 1e-16), 801);
    const signal = inverse({ ...table, boundStates: sechStates(1.5) }, GRID);
    expect(errorOf(signal, sech(1.5))).toBeLessThan(signal.errorEstimate);
    expect(signal.errorEstimate).toBeLessThan(100 * Math.sqrt(Number.EPSILON));
  });
});

test('a finely sampled pulse that its window cuts off comes back within the estimate', () => {
  const pulse = (t: number) => 0.3 * Math.exp(-(t * t) / 2);
  for (const end of [3.7, 4.5, 5.3]) {
    const signal = signalFromFunction(pulse, { window: [-8, end], samples: 1201 });
    const back = inverse(forward(signal, { kappa: -1 }));
    expect(errorOf(back, pulse)).toBeLessThan(back.errorEstimate);
  }
});
