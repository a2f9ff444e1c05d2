/** Every named method, as far as it takes the problems. NFT_CONFORMANCE=full runs all checks. */
import { eigenFamily, runConformance, type EigenSolver } from '@nft/conformance';
import { eigenfunctions, eigenMethods, eigenvalues, type Eigenvalues } from '@nft/sturm-liouville';
import { describe, expect, test } from 'vitest';

/** A problem for each kind of domain, so that every method finds some within its reach. */
const FOR_ALL = [
  'case/eggert-mathieu',
  'case/thesis-quartic-wkb',
  'case/thesis-rational-1',
  'case/thesis-coulombic-v6',
  'refusal/p-changes-sign',
];

/** The two general methods also meet the oracle, and so each other and the default. */
const MORE: Record<string, string[]> = {
  chebyshev: [
    'case/range-triplet',
    'case/layers',
    'oracle/dirichlet',
    'oracle/periodic',
    'invariant/mirror',
    'eigenfunction/robin',
  ],
  sinc: [
    'count/pryce-35-morse',
    'case/strong-coulomb',
    'oracle/dirichlet',
    'oracle/oscillators',
    'eigenfunction/hydrogen',
  ],
};

describe.each(eigenMethods.slice(1))('$name', ({ name: method, kinds }) => {
  let answers = 0;
  const counted = <Result extends Eigenvalues>(result: Result) => {
    expect(result.method).toBe(method);
    answers += result.eigenvalues.length;
    return result;
  };
  const solver: EigenSolver = {
    kinds: kinds.filter((kind) => kind === 'sturm-liouville' || kind === 'fourth-order'),
    partial: true,
    solve: (problem, question) => counted(eigenvalues(problem, { ...question, method })),
    eigenfunctions: (problem, question) =>
      counted(eigenfunctions(problem, { ...question, method })),
  };
  const own = MORE[method] ?? [];
  const all = eigenFamily.checks(solver).map(({ name }) => name);
  const chosen = process.env.NFT_CONFORMANCE === 'full' ? all : [...FOR_ALL, ...own];

  test.each(chosen)('%s', (filter) => {
    const before = answers;
    expect(runConformance(eigenFamily, solver, { filter }).summary).toBe('1 of 1 checks passed');
    if (own.includes(filter)) expect(answers).toBeGreaterThan(before);
  });

  test('does not pass by refusing everything', () => {
    const before = answers;
    FOR_ALL.find((filter) => runConformance(eigenFamily, solver, { filter }) && answers > before);
    expect(answers).toBeGreaterThan(before);
  });
});
