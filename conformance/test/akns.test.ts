import { runConformance } from '@nft/conformance';
import { forward } from '@nft/forward';
import { describe, expect, test } from 'vitest';
import { aknsChecks, aknsFamily, type AknsSolver } from '../src/akns/family.js';

const isFull = process.env.NFT_CONFORMANCE === 'full';

describe.each(isFull ? (['wasm', 'js'] as const) : (['wasm'] as const))(
  'on the %s backend',
  (backend) => {
    const solver: AknsSolver = {
      order: null,
      solve: (signal, question) => forward(signal, { ...question, backend }),
    };
    test.each(aknsChecks(solver, isFull && backend === 'wasm' ? 100 : 2))('$name', ({ run }) => {
      expect(run()).toEqual([]);
    });
  },
);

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
