/** Each solver here is `forward` with one defect, which the runner must find and name. */
import { forwardFamily, runConformance, type ForwardSolver } from '@nft/conformance';
import type { BoundState, Spectrum } from '@nft/core';
import { complex, conj, scale } from '@nft/core/internal';
import { forward } from '@nft/forward';
import { describe, expect, test } from 'vitest';

function kindsOfFault(solver: ForwardSolver, filter: string): string[] {
  const { outcomes } = runConformance(forwardFamily, solver, { filter });
  return [...new Set(outcomes[0].faults.map(({ kind }) => kind))];
}

function spoilt(spoil: (spectrum: Spectrum) => unknown): ForwardSolver {
  const solve: ForwardSolver['solve'] = (signal, question) => {
    const spectrum = forward(signal, question);
    spoil(spectrum);
    return spectrum;
  };
  return { order: null, solve };
}

const eachState = (change: (state: BoundState) => Partial<BoundState>) =>
  spoilt(({ boundStates }) => boundStates.forEach((state) => Object.assign(state, change(state))));

const negate = (plane: Float64Array) => plane.forEach((x, n) => (plane[n] = -x));

const WRONG = {
  'the wrong sign of b': spoilt(({ continuous: { b } }) => [b.re, b.im].forEach(negate)),
  'b conjugated': spoilt(({ continuous: { b } }) => negate(b.im)),
  'a too large by 1e-7': spoilt(({ continuous: { a } }) =>
    a.re.forEach((x, n) => (a.re[n] = x * (1 + 1e-7))),
  ),
  'one NaN': spoilt(({ continuous: { a } }) => (a.im[1] = NaN)),
  'the wrong sign of κ': {
    order: null,
    solve: (signal, question) =>
      forward(signal, { ...question, kappa: question.kappa === 1 ? -1 : 1 }),
  },
  'samples at the left ends of the cells': {
    order: null,
    solve: (signal, question) => forward({ ...signal, t0: signal.t0 + signal.dt / 2 }, question),
  },
  'the lowest eigenvalue lost': spoilt(({ boundStates }) => boundStates.pop()),
  'eigenvalues below 0.01 lost': spoilt(
    (spectrum) =>
      (spectrum.boundStates = spectrum.boundStates.filter(({ lambda }) => lambda.im > 0.01)),
  ),
  'a spurious eigenvalue': spoilt(({ boundStates }) =>
    boundStates.push({ ...boundStates[0], lambda: complex(0, 1e-9) }),
  ),
  'an eigenvalue listed twice': spoilt(({ boundStates }) => boundStates.unshift(boundStates[0])),
  'eigenvalues mirrored': eachState(({ lambda }) => ({ lambda: scale(conj(lambda), -1) })),
  'eigenvalues rising': spoilt(({ boundStates }) => boundStates.reverse()),
  'every eigenvalue simple': eachState(() => ({ multiplicity: 1 })),
  'residues for norming constants': eachState(({ residue }) => ({ norming: residue })),
  'no logarithm where b overflows': eachState(() => ({ logNorming: undefined })),
  'an error of 1e-9 estimated as 1e-11': spoilt(({ continuous }) => {
    continuous.b.re[0] += 1e-9;
    continuous.errorEstimate = 1e-11;
  }),
  'eigenvalues off by 1e-10, called exact': eachState(({ lambda }) => ({
    lambda: scale(lambda, 1 + 1e-10),
    lambdaErrorEstimate: 0,
  })),
  'a huge estimate and no warning': spoilt(({ continuous }) => (continuous.errorEstimate = 1)),
  'no warnings': spoilt((spectrum) => (spectrum.warnings = [])),
  'a false alarm': spoilt(({ warnings }) => warnings.push({ code: 'undersampled', message: '' })),
  'order 2 called 4': {
    order: 4,
    only: 'continuous',
    solve: (signal, question) => forward(signal, { ...question, method: 'kicks' }),
  },
  'order 2 lowered to 1 by a shifted grid': {
    order: 2,
    only: 'continuous',
    solve: (signal, question) =>
      forward({ ...signal, t0: signal.t0 + signal.dt / 2 }, { ...question, method: 'kicks' }),
  },
  'order 2 called adaptive': {
    order: null,
    only: 'continuous',
    silent: true,
    solve: (signal, question) => forward(signal, { ...question, method: 'kicks' }),
  },
  'its input overwritten': {
    order: null,
    solve: (signal, question) =>
      forward({ ...signal, q: { ...signal.q, im: signal.q.im.fill(0) } }, question),
  },
  'an empty answer': { order: null, solve: () => ({}) },
} satisfies Record<string, ForwardSolver>;

describe('the runner fails a solver with', () => {
  test.each<[keyof typeof WRONG, string, string]>([
    ['the wrong sign of b', 'case/sech-2.7', 'wrong-value'],
    ['the wrong sign of b', 'oracle/random-pulses', 'wrong-value'],
    ['b conjugated', 'invariant/delay', 'wrong-value'],
    ['b conjugated', 'invariant/phase', 'wrong-value'],
    ['a too large by 1e-7', 'invariant/unimodular', 'wrong-value'],
    ['one NaN', 'case/sech-2.7', 'wrong-value'],
    ['the wrong sign of κ', 'invariant/unimodular', 'wrong-value'],
    ['samples at the left ends of the cells', 'invariant/mirror', 'wrong-value'],
    ['the lowest eigenvalue lost', 'case/sech-2.7', 'missing-eigenvalue'],
    ['the lowest eigenvalue lost', 'invariant/trace-formulas', 'wrong-value'],
    ['eigenvalues below 0.01 lost', 'case/sech-1.502', 'missing-eigenvalue'],
    ['eigenvalues below 0.01 lost', 'case/burst-512', 'missing-eigenvalue'],
    ['a spurious eigenvalue', 'case/sech-1.5', 'spurious-eigenvalue'],
    ['an eigenvalue listed twice', 'case/sech-2.7', 'spurious-eigenvalue'],
    ['eigenvalues mirrored', 'case/one-soliton', 'missing-eigenvalue'],
    ['eigenvalues mirrored', 'invariant/frequency-shift', 'wrong-value'],
    ['eigenvalues rising', 'case/sech-2.7', 'broken-contract'],
    ['every eigenvalue simple', 'case/double-eigenvalue', 'missing-eigenvalue'],
    ['residues for norming constants', 'invariant/scaling', 'wrong-value'],
    ['no logarithm where b overflows', 'case/far-off-pulse', 'wrong-value'],
    ['an error of 1e-9 estimated as 1e-11', 'case/sech-2.7', 'estimate-too-small'],
    ['eigenvalues off by 1e-10, called exact', 'tolerance/1e-7', 'estimate-too-small'],
    ['a huge estimate and no warning', 'case/sech-2.7', 'missing-warning'],
    ['no warnings', 'case/undersampled', 'missing-warning'],
    ['a false alarm', 'case/sech-2.7', 'needless-warning'],
    ['order 2 called 4', 'order/focusing', 'wrong-order'],
    ['order 2 lowered to 1 by a shifted grid', 'order/defocusing', 'wrong-order'],
    ['order 2 called adaptive', 'tolerance/1e-5', 'wrong-value'],
    ['its input overwritten', 'case/one-soliton', 'broken-contract'],
    ['an empty answer', 'invariant/delay', 'broken-contract'],
  ])('%s: %s gives %s', (defect, check, kind) => {
    expect(kindsOfFault(WRONG[defect], check)).toContain(kind);
  });
});

test('a solver is not judged on what it does not claim', () => {
  const eigenvaluesOnly: ForwardSolver = {
    order: null,
    only: 'discrete',
    silent: true,
    solve: (signal, question) => ({
      boundStates: forward(signal, question).boundStates.map(({ lambda }) => ({ lambda })),
    }),
  };
  expect(kindsOfFault(eigenvaluesOnly, 'case/sech-1.5')).toEqual([]);
  expect(kindsOfFault({ ...eigenvaluesOnly, only: undefined }, 'case/sech-1.5')).toEqual([
    'broken-contract',
  ]);
  expect(kindsOfFault({ ...eigenvaluesOnly, silent: false }, 'case/sech-1.5')).toEqual([
    'missing-warning',
  ]);
});
