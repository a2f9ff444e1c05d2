import { signalFromFunction, type Complex, type Signal } from '@nft/core';
import { add, at, cis, complex, distance, mul, scale, sub } from '@nft/core/internal';
import { forward } from '@nft/forward';
import { inverse, type PrescribedSpectrum } from '@nft/inverse';
import { evolveSpectrum, exactSolution, propagate, type PropagateOptions } from '@nft/nlse';
import { describe, expect, test } from 'vitest';
import { spectrumMethod } from '../src/solutions/spectrum-method.js';
import { errorOf, gap } from './solutions-measures.js';

const { cosh, cos, exp, PI } = Math;

function pulse(q: (t: number) => number | Complex, half: number, samples: number): Signal {
  return signalFromFunction(q, { window: [-half, half], samples });
}

describe('evolveSpectrum', () => {
  test('gives the spectrum of the propagated signal, and leaves its input alone', () => {
    const signal = pulse((t) => scale(cis(t / 2), 2 * exp(-t * t)), 24, 512);
    const options = { xi: [-1, -0.3, 0.4, 2] };
    const start = forward(signal, options);
    const copy = structuredClone(start);
    const evolved = evolveSpectrum(start, 0.2);
    const end = forward(propagate(signal, { distance: 0.2 }), options);
    expect(start).toEqual(copy);
    for (const name of ['a', 'b', 'reflection'] as const) {
      options.xi.forEach((_, k) => {
        const change = distance(at(evolved.continuous[name], k), at(end.continuous[name], k));
        expect(change).toBeLessThan(1e-6);
      });
    }
    for (const name of ['lambda', 'norming', 'residue'] as const) {
      const [ours, theirs] = [evolved, end].map(
        ({ boundStates }) => boundStates[0][name] as Complex,
      );
      expect(distance(ours, theirs)).toBeLessThan(1e-6);
    }
    expect(evolved.warnings.at(-1)?.code).toBe('undersampled');
  });

  test('keeps constants beyond the range of a double as logarithms, and brings them back', () => {
    const lambda = complex(1, 0.5);
    const far = evolveSpectrum({ boundStates: [{ lambda, norming: complex(-1) }] }, 300);
    expect(far.boundStates?.[0]).toMatchObject({ norming: null, logNorming: { re: -1200 } });
    const sampling = { window: [-1210, -1190], samples: 21 } as const;
    const exact = exactSolution({ name: 'soliton', velocity: -4 }, { ...sampling, distance: 300 });
    expect(gap(inverse(far, sampling), exact)).toBeLessThan(1e-11);
    const [back] = evolveSpectrum(far, -300).boundStates ?? [];
    expect(distance(back.norming as Complex, complex(-1))).toBeLessThan(1e-12);
    expect(back).not.toHaveProperty('logNorming');
  });

  test('moves a double eigenvalue as the equation does', () => {
    const state = { lambda: complex(0.2, 0.7), multiplicity: 2, norming: complex(1) };
    const spectrum = { boundStates: [{ ...state, normingDerivative: complex(0) }] };
    const sampling = { window: [-24, 24], samples: 512 } as const;
    const end = propagate(inverse(spectrum, sampling), { distance: 0.2, tolerance: 1e-7 });
    expect(gap(inverse(evolveSpectrum(spectrum, 0.2), sampling), end)).toBeLessThan(2e-7);
  });

  // A weak Gaussian spreads linearly, up to terms of the relative size |q|².
  test.each<[string, PrescribedSpectrum]>([
    ['a formula', { b: '-1e-5*sqrt(pi)*exp(-xi^2)' }],
    ['a function', { reflection: (xi) => -1e-5 * Math.sqrt(PI) * exp(-xi * xi) }],
    ['b in time', { bInTime: pulse((tau) => -0.5e-5 * exp((-tau * tau) / 4), 16, 80) }],
  ])('turns %s', (_, spectrum) => {
    const signal = inverse(evolveSpectrum(spectrum, -0.25), { window: [-8, 8], samples: 33 });
    const exact = (t: number): Complex =>
      scale(cis(PI / 8 - (t * t) / 2), 1e-5 * 2 ** -0.25 * exp((-t * t) / 2));
    expect(errorOf(signal, exact)).toBeLessThan(1e-8);
  });

  test('refuses what is no spectrum or no distance', () => {
    expect(() => evolveSpectrum(null as never, 1)).toThrow(/A spectrum is an object/);
    expect(() => evolveSpectrum({ b: '1' }, NaN)).toThrow(/distance must be a finite number/);
    const b = { re: new Float64Array(2), im: new Float64Array(2) };
    expect(() => evolveSpectrum({ b, xi: [1, 2, 3] }, 1)).toThrow(/each of the 3 values/);
    expect(() => evolveSpectrum({ b, xi: [1, 2] }, 1e308)).toThrow(/overflows/);
  });
});

describe('the method spectrum', () => {
  const through = (signal: Signal, options: PropagateOptions) =>
    propagate(signal, { ...options, method: spectrumMethod });

  test('leaps over any distance with the two solitons of 2 sech t', () => {
    const options = { distance: 10, snapshots: [0, 0.3] };
    const result = through(
      pulse((t) => 2 / cosh(t), 32, 701),
      options,
    );
    for (const one of [result, ...result.snapshots]) {
      const z = one.distance;
      const exact = (t: number): Complex => {
        const above = add(complex(cosh(3 * t)), scale(cis(8 * z), 3 * cosh(t)));
        return scale(mul(above, cis(z)), 4 / (cosh(4 * t) + 4 * cosh(2 * t) + 3 * cos(8 * z)));
      };
      expect(errorOf(one, exact)).toBeLessThan(result.errorEstimate);
    }
    expect(result.warnings).toEqual([]);
  });

  test.each<PropagateOptions>([
    { kappa: -1, distance: 0.4 },
    { dispersion: -0.5, nonlinearity: -3, distance: -0.5 },
  ])('agrees with the default method for %j', (options) => {
    const signal = pulse((t) => scale(cis(t), 0.9 * exp(-t * t)), 24, 487);
    const result = through(signal, { ...options, tolerance: 1e-6 });
    const reference = propagate(signal, { ...options, tolerance: 1e-8 });
    expect(gap(result, reference)).toBeLessThan(result.errorEstimate + 1e-8);
    expect(result.warnings).toEqual([]);
  });

  test('refines ξ for radiation that leaves the window, and says that it has left', () => {
    const result = through(
      pulse((t) => 1e-4 * exp(-t * t), 8, 64),
      { distance: 10, tolerance: 1e-4 },
    );
    const spread = complex(1, 40);
    const exact = (t: number): Complex => {
      const power = sub(
        scale(complex(1, -40), (-t * t) / 1601),
        complex(Math.log(1601) / 4, Math.atan2(spread.im, spread.re) / 2),
      );
      return scale(cis(power.im), 1e-4 * exp(power.re));
    };
    expect(errorOf(result, exact)).toBeLessThan(1e-6);
    expect(result.warnings).toMatchObject([{ code: 'reached-edge' }]);
  });

  test('takes the zero signal, and refuses what it cannot serve', () => {
    expect(
      through(
        pulse(() => 0, 1, 4),
        {},
      ).errorEstimate,
    ).toBe(0);
    const signal = pulse((t) => 1 / cosh(t), 24, 256);
    expect(() => through(signal, { loss: 1 })).toThrow(/cannot take loss/);
    expect(() => through(signal, { equation: 'hirota', coefficient: 1 })).toThrow(/hirota/);
    expect(() => through(pulse(cis, PI, 16), {})).toThrow(/dies away/);
    expect(() =>
      through(
        pulse((t) => exp(-t * t), 8, 64),
        { distance: 1e9 },
      ),
    ).toThrow(/limit/);
  });
});
