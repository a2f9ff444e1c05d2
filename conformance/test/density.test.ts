import { densityFamily, runConformance } from '@nft/conformance';
import { densityMethods, spectralDensity } from '@nft/sturm-liouville';
import { expect, test } from 'vitest';

test.each(densityMethods.map(({ name }) => name))('the method %s conforms', (method) => {
  const solver = {
    solve: (problem, question) => spectralDensity(problem, { ...question, method }),
  };
  const isWhole =
    method === 'appell' || (process.env.NFT_CONFORMANCE === 'full' && method !== 'fn');
  const filter = isWhole ? /^/ : /repulsive|bessel-third/;
  expect(runConformance(densityFamily, solver, { filter }).summary).toMatch(/^(\d+) of \1 /);
});

test('a solver that leaves out the tail is caught', () => {
  const solve = (problem, { lambda }) => {
    const options = { lambda, only: 'density', method: 'f1', matchingPoint: 1e4 } as const;
    return { density: spectralDensity(problem, options).density };
  };
  const { outcomes } = runConformance(densityFamily, { solve }, { filter: 'case/hydrogen-l2' });
  expect(outcomes[0].faults[0].kind).toBe('wrong-value');
});
