import { abs, add, complex, distance, exp, logGamma, scale, sub } from '@nft/core/internal';
import { describe, expect, test } from 'vitest';
import { noiseSource } from '../src/noise.js';
import { crowding, logResidueOf, solitonExtent } from '../src/solitons/residues.js';
import { perturbed, sortedSolitons } from '../src/solitons/solitons.js';
import { exactSolitons } from './exact-darboux.js';
import { randomSolitons, sechSolitons, solitonTrain } from './soliton-spectra.js';

describe('residues on radiation', () => {
  /** ln a of 0.3 sech t, the seed of 2.3 sech t: Γ(s)²/(Γ(s − A) Γ(s + A)) with s = ½ − iλ. */
  const logSeedA = (lambda) => {
    const [own, below, above] = [0, -0.3, 0.3].map((shift) =>
      logGamma(complex(0.5 + lambda.im + shift, -lambda.re)),
    );
    return sub(scale(own, 2), add(below, above));
  };
  /** At λ = i(A − ½ − k), 1/Γ(s − A) has the slope −i (−1)ᵏ k!. */
  const residue = (k) => {
    const [above, below] = [4.6 - k, 2.3 - k].map((x) => logGamma(complex(x)).re);
    return complex(0, -Math.exp(above - 2 * below));
  };
  const solitons = sechSolitons(2.3);

  test('follow from the norming constants of 2.3 sech t', () => {
    solitons.forEach((soliton, k) => {
      const found = exp(logResidueOf(soliton, solitons, logSeedA));
      expect(distance(found, residue(k))).toBeLessThan(1e-13 * abs(found));
    });
  });

  test('give those norming constants back', () => {
    const states = solitons.map(({ lambda }, k) => ({ lambda, residue: residue(k) }));
    sortedSolitons(states, logSeedA).forEach(({ logNorming }, k) => {
      expect(distance(exp(logNorming), complex(2 * k - 1))).toBeLessThan(1e-13);
    });
  });
});

test('the crowding of 3 sech t is 8', () => {
  expect(crowding(sechSolitons(3))).toBeCloseTo(8, 12);
});

describe('the extent', () => {
  test.each([
    ['one soliton', sechSolitons(1)],
    ['20 sech t', sechSolitons(20)],
    ['random solitons', randomSolitons(12)],
    ['double eigenvalues', randomSolitons(3, noiseSource(), 1)],
    ['a train', solitonTrain(6, 1e-3, 30)],
  ])('of %s ends where the tails are just below the threshold', (_, solitons) => {
    for (const threshold of [1e-2, 1e-12]) {
      for (const end of solitonExtent(solitons, threshold)) {
        const size = abs(exactSolitons(solitons, end, 1500));
        expect(size).toBeLessThanOrEqual(threshold * (1 + 1e-9));
        expect(size).toBeGreaterThan(threshold / 100);
      }
    }
  });

  test('of no solitons is empty', () => {
    expect(solitonExtent([], 1e-8)).toEqual([Infinity, -Infinity]);
  });
});

describe('stated errors', () => {
  const state = { lambda: complex(3, 4), norming: complex(1) };
  const moves = (errors) => {
    const [{ lambda, logNorming }] = perturbed(sortedSolitons([{ ...state, ...errors }]), () => 1);
    return [lambda.re - 3, logNorming.re];
  };

  test('move λ by its own, over max(1, |λ|), and ln b by the other', () => {
    const [lambda, logNorming] = moves({ errorEstimate: 1e-4, lambdaErrorEstimate: 1e-6 });
    expect(lambda).toBeCloseTo(5e-6, 14);
    expect(logNorming).toBeCloseTo(1e-4, 14);
    expect(moves({ errorEstimate: 1e-4 })[0]).toBeCloseTo(5e-4, 14);
  });

  test('leave rounding if there are none', () => {
    for (const move of moves({ errorEstimate: null })) {
      expect(move).toBeGreaterThan(0);
      expect(move).toBeLessThan(1e-15);
    }
  });

  test('never move λ out of the upper half plane', () => {
    const solitons = sortedSolitons([{ ...state, errorEstimate: Infinity }]);
    expect(perturbed(solitons, () => -1)[0].lambda.im).toBeGreaterThan(0);
  });

  test.each([-1, NaN, '1e-8'])('of %o are refused', (errorEstimate) => {
    expect(() => moves({ errorEstimate })).toThrow(
      /errorEstimate of bound state 0 must be a number/,
    );
  });
});
