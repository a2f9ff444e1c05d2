import { runConformance } from '@nft/conformance';
import { periodic } from '@nft/forward';
import { describe, expect, test } from 'vitest';
import { oracleCheck, planeWaveChecks } from '../src/periodic/accuracy-checks.js';
import { periodicFamily } from '../src/periodic/family.js';
import type { PeriodicSolver } from '../src/periodic/solver.js';

const FULL = process.env.NFT_CONFORMANCE === 'full';

/** All that runs without the SIMD kernels, unless NFT_CONFORMANCE=full. */
const QUICK_ON_JS = /mathieu/;
const SLOW = /plane-wave-defocusing|closed-form\/[cs]n/;

describe.each(['wasm', 'js'] as const)('on the %s backend', (backend) => {
  const solver: PeriodicSolver = {
    order: null,
    solve: (signal, question) => periodic(signal, { ...question, backend }),
  };
  const names = periodicFamily.checks(solver).map(({ name }) => name);
  const isQuick = (name: string): boolean =>
    backend === 'wasm' ? !SLOW.test(name) : QUICK_ON_JS.test(name);
  test.each(names.filter((name) => FULL || isQuick(name)))('%s', (filter) => {
    const { summary } = runConformance(periodicFamily, solver, { filter });
    expect(summary).toBe('1 of 1 checks passed');
  });
});

describe.runIf(FULL)('hundreds of random problems', () => {
  const solver: PeriodicSolver = { order: null, solve: periodic };
  const equations = ['nlse', 'kdv', 'mkdv', 'sine-gordon', 'sinh-gordon', 'akns'] as const;
  test.each([
    ...planeWaveChecks(solver, 100),
    ...equations.map((equation) => oracleCheck(solver, equation, 50)),
  ])('$name', ({ run }) => expect(run()).toEqual([]), 120_000);
});

test.each([
  ['missing-eigenvalue', (main) => main.slice(1)],
  ['spurious-eigenvalue', (main) => [...main, main[0]]],
  [
    'wrong-value',
    (main) => main.flatMap((p) => Array(p.multiplicity).fill({ ...p, multiplicity: 1 })),
  ],
  [
    'estimate-too-small',
    (main) => main.map((p) => ({ ...p, lambda: { ...p.lambda, re: p.lambda.re + 1e-10 } })),
  ],
])('the family finds a %s', (kind, spoil) => {
  const solve = (signal, question) => ({
    main: spoil(periodic(signal, { ...question, only: 'main' }).main),
  });
  const filter = 'case/constant-focusing';
  const { outcomes } = runConformance(periodicFamily, { order: null, solve }, { filter });
  expect(outcomes[0].faults.map((fault) => fault.kind)).toContain(kind);
});
