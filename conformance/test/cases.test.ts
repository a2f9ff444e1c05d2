/** The cases are checked without the solvers that they judge. */
import { describe, expect, test } from 'vitest';
import { expectationOf, problemOf } from '../src/forward/case-problem.js';
import { FORWARD_CASES, type ForwardCase } from '../src/forward/case.js';
import { compare } from '../src/forward/comparison.js';
import { accuracyFaults, ROUNDING } from '../src/forward/verdict.js';
import { polishedBoundState } from '../src/oracle/bound-states.js';
import { taylorInterpolant } from '../src/oracle/interpolant.js';
import { runningProduct } from '../src/oracle/running-product.js';
import { windingNumber } from '../src/oracle/winding.js';

const FIELDS: (keyof ForwardCase)[] = [
  'id',
  'about',
  'kappa',
  'shape',
  'noise',
  'window',
  'samples',
  'tolerance',
  'uncertainty',
  'xi',
  'continuous',
  'boundStates',
  'completeAbove',
  'warningsOnly',
  'must',
  'may',
];

test('cases have names of their own, and no misspelt field', () => {
  expect(new Set(FORWARD_CASES.map(({ id }) => id)).size).toBe(FORWARD_CASES.length);
  for (const data of FORWARD_CASES)
    expect(FIELDS).toEqual(expect.arrayContaining(Object.keys(data)));
});

describe('the oracle confirms the table', () => {
  // The oracle takes a signal as periodic, which a pulse that is cut off is not.
  const tabulated = FORWARD_CASES.filter(
    (data) => (data.continuous || data.noise) && !data.completeAbove,
  );

  test.each(tabulated)('$id', (data) => {
    const problem = problemOf(data);
    const { signal, xi, kappa } = problem;
    const { points, boundStates: all = [] } = expectationOf(data, problem);
    const ends = all.filter(
      (state, k) => state.multiplicity === 1 && [0, all.length - 1].includes(k),
    );
    const interpolant = taylorInterpolant(signal);
    const answer = {
      continuous: runningProduct(signal, xi, { kappa }),
      boundStates: ends.map(({ lambda }) => polishedBoundState(interpolant, lambda)),
    };
    const comparison = compare(answer, { points, boundStates: ends }, xi);
    expect(accuracyFaults(comparison, 0, data.uncertainty ?? ROUNDING)).toEqual([]);
  });
});

describe('no bound state is missing from the table', () => {
  const isRun = (id: string) => id !== 'burst-2048' || process.env.NFT_CONFORMANCE === 'full';
  test.each(FORWARD_CASES.filter(({ id, noise }) => noise?.oversampling && isRun(id)))(
    '$id',
    (data) => {
      const distinct = new Set(
        data.boundStates?.map(({ lambda }) => lambda.map((x) => x.toFixed(6)).join()),
      );
      expect(distinct.size).toBe(windingNumber(problemOf(data).signal));
      expect(data.boundStates).toHaveLength(distinct.size);
    },
  );
});
