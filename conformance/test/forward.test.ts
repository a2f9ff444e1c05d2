import { forwardFamily, runConformance, type ForwardSolver } from '@nft/conformance';
import { forward, forwardMethods } from '@nft/forward';
import { describe, expect, test } from 'vitest';

/** Checks that take seconds each without the SIMD kernels. NFT_CONFORMANCE=full runs them too. */
const SLOW_ON_JS = [
  /^case\/(thirty-two-soliton|sech-100\.3|pulses-60-apart|far-apart-solitons|white-noise-sech)$/,
  /^case\/(strong-defocusing|overflowing-defocusing|rect-overflowing|burst-2048)$/,
  /^tolerance\/1e-(5|7|9|11)$/,
  /^invariant\/(phase|delay|frequency-shift|scaling|mirror)$/,
  /^oracle\//,
];

describe.each(['wasm', 'js'] as const)('on the %s backend', (backend) => {
  const leftOut = backend === 'js' && process.env.NFT_CONFORMANCE !== 'full' ? SLOW_ON_JS : [];

  // schemes.test.ts holds the methods of fixed order to their checks.
  describe.each(forwardMethods.filter(({ order }) => order === null))('$name', (method) => {
    const solver: ForwardSolver = {
      order: method.order,
      // A method decides only the continuous spectrum, so the bound states are checked once.
      only: method === forwardMethods[0] ? undefined : 'continuous',
      solve: (signal, question) => forward(signal, { ...question, method: method.name, backend }),
    };
    const names = forwardFamily.checks(solver).map(({ name }) => name);
    test.each(names.filter((name) => !leftOut.some((slow) => slow.test(name))))('%s', (filter) => {
      expect(runConformance(forwardFamily, solver, { filter }).summary).toBe(
        '1 of 1 checks passed',
      );
    });
  });
});

test.each(['continuous', 'discrete'] as const)('the %s part alone conforms', (only) => {
  const filter =
    /sech-2.7|sech-1.5$|rect-10|double-eigenvalue|cut-off$|beyond-band|impossible|mirror/;
  const { passed, summary } = runConformance(
    forwardFamily,
    { order: null, only, solve: forward },
    { filter },
  );
  expect(passed, summary).toBe(true);
});
