/** NFT_CONFORMANCE=full runs all pulses, and 360 random problems. */
import { runConformance } from '@nft/conformance';
import { eigenvalues } from '@nft/sturm-liouville';
import { expect, test } from 'vitest';
import { pencilFamily } from '../src/pencil/family.js';

const QUICK = /^case\/(?!.*-at-)|6\.2-at-314|s0\.956|double|4\.11-eps0\.2|^random.*-1$/;

test('spps conforms', () => {
  const filter = process.env.NFT_CONFORMANCE === 'full' ? /^/ : QUICK;
  const { summary } = runConformance(pencilFamily, { solve: eigenvalues }, { filter });
  expect(summary).toMatch(/^(\d+) of \1 /);
}, 120_000);

test.each([
  ['missing-eigenvalue', (found) => found.slice(1)],
  ['spurious-eigenvalue', (found) => [...found, found[0]]],
  [
    'wrong-value',
    (found) => found.map((own) => ({ ...own, value: { ...own.value, re: -0.2501 } })),
  ],
  [
    'estimate-too-small',
    (found) => found.map((own) => ({ ...own, value: { ...own.value, re: -0.25 + 1e-11 } })),
  ],
])('a solver with a %s is caught', (kind, spoil) => {
  const solve = (problem, question) => ({
    eigenvalues: spoil(eigenvalues(problem, question).eigenvalues),
  });
  const { outcomes } = runConformance(pencilFamily, { solve }, { filter: 'case/spps-2.3' });
  expect(outcomes[0].faults[0].kind).toBe(kind);
});
