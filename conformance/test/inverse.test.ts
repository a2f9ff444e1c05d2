import { inverseFamily, runConformance, type InverseSolver } from '@nft/conformance';
import { inverse, inverseMethods } from '@nft/inverse';
import { describe, expect, test } from 'vitest';

/** NFT_CONFORMANCE=full runs every check of every method on both backends. */
function isRun(backend: string, { name, order }: (typeof inverseMethods)[0], check: string) {
  if (process.env.NFT_CONFORMANCE === 'full') return true;
  if (backend === 'js') {
    return (
      name === inverseMethods[0].name && /^case\/(sech-grating-1-1|residues|double-)/.test(check)
    );
  }
  if (order !== null) return /^(order|refusal)\//.test(check);
  return !/^round-trip\/(rect-defocusing|very-noisy)|^tolerance\/1e-[48]$/.test(check);
}

for (const backend of ['wasm', 'js'] as const) {
  for (const method of inverseMethods) {
    const solver: InverseSolver = {
      order: method.order,
      takes: method.takes,
      solve: (spectrum, question) =>
        inverse(spectrum, { ...question, method: method.name, backend }),
    };
    const checks = inverseFamily.checks(solver).filter(({ name }) => isRun(backend, method, name));
    if (checks.length === 0) continue;

    describe(`${method.name} on the ${backend} backend`, () => {
      for (const { name: filter } of checks) {
        test(filter, () => {
          const { summary } = runConformance(inverseFamily, solver, { filter });
          expect(summary).toBe('1 of 1 checks passed');
        });
      }
    });
  }
}
