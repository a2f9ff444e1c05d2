import { runConformance } from '@nft/conformance';
import { signalFromFunction } from '@nft/core';
import { forward } from '@nft/forward';
import { inverse } from '@nft/inverse';
import { describe, expect, test } from 'vitest';
import { aknsChecks, aknsFamily, type AknsSolver } from '../src/akns/family.js';

const isFull = process.env.NFT_CONFORMANCE === 'full';
const SLOW = /kdv-deep|kdv-default-grid|kdv-high-barrier/;

describe.each(isFull ? (['wasm', 'js'] as const) : (['wasm'] as const))(
  'on the %s backend',
  (backend) => {
    const solver: AknsSolver = {
      order: null,
      solve: (signal, question) => forward(signal, { ...question, backend }),
    };
    const checks = aknsChecks(solver, isFull ? { wasm: 100, js: 2 }[backend] : 1);
    test.each(checks.filter(({ name }) => isFull || !SLOW.test(name)))('$name', ({ run }) => {
      expect(run()).toEqual([]);
    });
  },
);

test('inverse takes what a named finder found, and refuses another equation', () => {
  const signal = signalFromFunction((t) => 1 / Math.cosh(t), { window: [-24, 24], samples: 256 });
  const found = forward(signal, { finder: 'newton-search', only: 'discrete' });
  // One soliton has the peak 2 Im λ, and the nearest sample lies within 0.1 of it.
  const peak = Math.max(...inverse(found).q.re);
  expect(peak / (2 * found.boundStates[0].lambda.im)).toBeCloseTo(1, 2);
  for (const spectrum of [
    forward(signal, { equation: 'kdv' }),
    forward({ ...signal, r: signal.q }),
  ]) {
    expect(() => inverse(spectrum)).toThrow(/Only the spectra of two equations/);
  }
});

test('a solver that loses an eigenvalue below the axis fails', () => {
  const solve: AknsSolver['solve'] = (signal, question) => {
    const { lower, ...upper } = forward(signal, question);
    return { ...upper, lower: { ...lower, boundStates: lower.boundStates.slice(1) } };
  };
  const { outcomes } = runConformance(
    aknsFamily,
    { order: null, solve },
    { filter: 'case/akns-lopsided' },
  );
  expect(outcomes[0].faults.map(({ kind }) => kind)).toEqual(['missing-eigenvalue']);
});
