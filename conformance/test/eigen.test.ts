import { eigenFamily, runConformance, type EigenSolver } from '@nft/conformance';
import { eigenfunctions, eigenvalues } from '@nft/sturm-liouville';
import { describe, expect, test } from 'vitest';

/** NFT_CONFORMANCE=full runs every check on both backends. */
const isRun = (backend: string, check: string) =>
  backend === 'wasm' ||
  process.env.NFT_CONFORMANCE === 'full' ||
  /^case\/(pryce-(07|20|29)|layers|mathieu-periodic|cheb-springs)|^eigenfunction\/horn/.test(check);

for (const backend of ['wasm', 'js'] as const) {
  const solver: EigenSolver = {
    solve: (problem, question) => eigenvalues(problem, { ...question, backend }),
    eigenfunctions: (problem, question) => eigenfunctions(problem, { ...question, backend }),
  };
  describe(`with no method chosen, on the ${backend} backend`, () => {
    for (const { name: filter } of eigenFamily.checks(solver)) {
      if (!isRun(backend, filter)) continue;
      test(filter, () => {
        const { summary } = runConformance(eigenFamily, solver, { filter });
        expect(summary).toBe('1 of 1 checks passed');
      });
    }
  });
}
