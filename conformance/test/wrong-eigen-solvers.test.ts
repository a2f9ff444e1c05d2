/** Each solver here is the default one with one defect, which the runner must find and name. */
import { eigenFamily, runConformance, type EigenSolver } from '@nft/conformance';
import {
  eigenfunctions,
  eigenvalues,
  type Eigenfunction,
  type Eigenvalues,
  type SturmLiouvilleProblem,
} from '@nft/sturm-liouville';
import { expect, test } from 'vitest';

const spoilt = (spoil: (result: Eigenvalues) => unknown): EigenSolver => ({
  solve(problem, question) {
    const result = eigenvalues(problem, question);
    spoil(result);
    return result;
  },
});

const misread = (change: (problem: SturmLiouvilleProblem) => object): EigenSolver => ({
  solve: (problem, question) =>
    eigenvalues({ ...problem, ...change(problem as SturmLiouvilleProblem) }, question),
});

const misshapen = (spoil: (found: Eigenfunction[]) => unknown): EigenSolver => ({
  solve: eigenvalues,
  eigenfunctions(problem, question) {
    const result = eigenfunctions(problem, question);
    spoil(result.eigenfunctions);
    return result;
  },
});

/** Takes eigenvalues within 1e-7 of each other for one, once, and numbers the rest as they come. */
const dropsOneOfATriplet: EigenSolver['solve'] = (problem, { index, range, tolerance }) => {
  const all = eigenvalues(problem, { index: { from: 0, to: 101 }, tolerance }).eigenvalues;
  const lost = all.findIndex(({ value }, n) => n > 0 && value - all[n - 1].value < 1e-7);
  const kept = all.filter((_, n) => n !== lost).map((entry, n) => ({ ...entry, index: n }));
  return {
    eigenvalues: kept.filter((entry) =>
      range ? entry.value >= range[0] && entry.value <= range[1] : index?.includes(entry.index),
    ),
  };
};

const offBy = (error: number) =>
  spoilt((result) => {
    for (const entry of result.eigenvalues) {
      Object.assign(entry, { value: entry.value * (1 + error), errorEstimate: 0 });
    }
  });

const WRONG = {
  'a member of a triplet dropped': { solve: dropsOneOfATriplet },
  'an error of 3e-10': offBy(3e-10),
  'an error of 3e-11, called exact': offBy(3e-11),
  'a limited reach and a false estimate': { ...offBy(3e-11), partial: true },
  'one NaN': spoilt((result) => (result.eigenvalues[0].value = NaN)),
  'the edge of the continuous spectrum as an eigenvalue': spoilt((result) =>
    result.eigenvalues.push({ index: 1, value: 0, errorEstimate: 0 }),
  ),
  'no warnings': spoilt((result) => (result.warnings = [])),
  'a false alarm': spoilt(({ warnings }) =>
    warnings.push({ code: 'tolerance-not-reached', message: '' }),
  ),
  'falling order': spoilt((result) => result.eigenvalues.reverse()),
  'no weight': misread(() => ({ w: 1 })),
  'infinity cut off at 30': misread(() => ({ domain: [0, 30] })),
  'Dirichlet and Neumann mixed up': misread(({ left, right }) => {
    const other = (end: unknown) => (end === 'neumann' ? 'dirichlet' : 'neumann');
    return { left: other(left), right: other(right) };
  }),
  'its input overwritten': {
    solve: (problem, question) => eigenvalues(Object.assign(problem, { w: 2 }), question),
  },
  'an answer to everything': { solve: () => ({ eigenvalues: [] }) },
  'a refusal that names no place': {
    solve() {
      throw Object.assign(new Error('Bad p.'), { code: 'invalid-problem' });
    },
  },
  'another sign rule': misshapen((found) => (found[1].y = found[1].y.map((y) => -y))),
  'a norm of 1.000001': misshapen((found) => (found[0].y = found[0].y.map((y) => y * 1.000001))),
  'one eigenfunction for a pair': misshapen((found) => (found[1].y = found[0].y)),
  'two eigenfunctions swapped': misshapen((found) => found.splice(2, 2, found[3], found[2])),
  'no derivative': misshapen((found) => found[1].derivative.fill(0)),
} satisfies Record<string, EigenSolver>;

test.each<[keyof typeof WRONG, string, string]>([
  ['a member of a triplet dropped', 'case/pryce-07-coffey-evans-30', 'wrong-value'],
  ['a member of a triplet dropped', 'case/range-triplet', 'missing-eigenvalue'],
  ['an error of 3e-10', 'case/pryce-02-mathieu-r1', 'wrong-value'],
  ['an error of 3e-10', 'oracle/dirichlet', 'wrong-value'],
  ['an error of 3e-11, called exact', 'case/pryce-02-mathieu-r1', 'estimate-too-small'],
  ['an error of 3e-11, called exact', 'tolerance/1e-6', 'estimate-too-small'],
  ['a limited reach and a false estimate', 'case/neumann', 'estimate-too-small'],
  ['one NaN', 'case/neumann', 'wrong-value'],
  [
    'the edge of the continuous spectrum as an eigenvalue',
    'case/pryce-60-marletta',
    'spurious-eigenvalue',
  ],
  [
    'the edge of the continuous spectrum as an eigenvalue',
    'count/pryce-60-marletta',
    'spurious-eigenvalue',
  ],
  ['no warnings', 'count/pryce-35-morse', 'missing-warning'],
  ['no warnings', 'tolerance/1e-16', 'missing-warning'],
  ['a false alarm', 'case/neumann', 'needless-warning'],
  ['falling order', 'case/neumann', 'broken-contract'],
  ['no weight', 'invariant/shift', 'wrong-value'],
  ['no weight', 'invariant/change-of-variable', 'wrong-value'],
  ['infinity cut off at 30', 'case/pryce-29-hydrogen', 'wrong-value'],
  ['Dirichlet and Neumann mixed up', 'invariant/interlacing', 'wrong-value'],
  ['its input overwritten', 'case/neumann', 'broken-contract'],
  ['an answer to everything', 'refusal/inverted-oscillator', 'missing-refusal'],
  ['an answer to everything', 'invariant/mirror', 'missing-eigenvalue'],
  ['a refusal that names no place', 'refusal/p-changes-sign', 'broken-contract'],
  ['a refusal that names no place', 'case/neumann', 'exception'],
  ['another sign rule', 'eigenfunction/oscillator', 'wrong-value'],
  ['another sign rule', 'orthonormal/mixed-ends', 'wrong-value'],
  ['a norm of 1.000001', 'orthonormal/mixed-ends', 'wrong-value'],
  ['one eigenfunction for a pair', 'orthonormal/pryce-38-double-well', 'wrong-value'],
  ['two eigenfunctions swapped', 'orthonormal/mixed-ends', 'wrong-value'],
  ['no derivative', 'eigenfunction/string', 'wrong-value'],
])('the runner fails a solver with %s: %s gives %s', (defect, filter, kind) => {
  const { outcomes } = runConformance(eigenFamily, WRONG[defect], { filter });
  expect(outcomes[0].faults.map((fault) => fault.kind)).toContain(kind);
});
