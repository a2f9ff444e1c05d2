import { propagateFamily, runConformance, type PropagateSolver } from '@nft/conformance';
import type { Backend } from '@nft/core';
import { fibreScales, propagate, propagationMethods, type Propagation } from '@nft/nlse';
import { describe, expect, test } from 'vitest';

/** NFT_CONFORMANCE=full runs every check of every method on both backends. */
const IS_FULL = process.env.NFT_CONFORMANCE === 'full';
const SLOW = /^case\/(pruning|three-|kuznetsov)|^tolerance\/1e-[48]$|once-around/;

const solverOf = (method: string, order: number | null, backend?: Backend): PropagateSolver => ({
  order,
  takes: ['manakov', 'hirota', 'sasa-satsuma', 'thirdOrderDispersion', 'loss', 'pruning'],
  solve: (signal, question) => propagate(signal, { ...question, method, backend }),
  scales: fibreScales,
});

const failuresOf = (solver: PropagateSolver, filter?: RegExp | string): string[] =>
  runConformance(propagateFamily, solver, { filter }).summary.split('\n').slice(1);

const [usual, ...others] = propagationMethods;

for (const backend of IS_FULL ? (['wasm', 'js'] as const) : [undefined]) {
  describe(`${usual.name} ${backend ?? ''}`, () => {
    const solver = solverOf(usual.name, null, backend);
    const names = propagateFamily.checks(solver).map(({ name }) => name);
    test.each(names.filter((name) => IS_FULL || !SLOW.test(name)))('%s', (name) => {
      expect(failuresOf(solver, name)).toEqual([]);
    });
  });

  const stepping = others.filter(({ order }) => order !== null);
  // The tests of @nft/nlse hold every integrator to the common faults and to its order in any run.
  test.runIf(IS_FULL).each(stepping)(
    `$name passes every check ${backend ?? ''}`,
    ({ name, order }) => {
      expect(failuresOf(solverOf(name, null, backend), /^fault/)).toEqual([]);
      expect(failuresOf(solverOf(name, order, backend))).toEqual([]);
    },
  );
}

// It takes only pulses that die away, with both dispersion and nonlinearity.
test('the method spectrum passes the cases of pulses', () => {
  const filter = IS_FULL ? /^case\/(soliton|two-|three-|gaussian)|^invariant/ : 'case/soliton';
  expect(failuresOf(solverOf('spectrum', null), filter)).toEqual([]);
});

const adaptive = (solve: PropagateSolver['solve']): PropagateSolver => ({ order: null, solve });

const spoilt = (spoil: (result: Propagation) => unknown) =>
  adaptive((signal, question) => {
    const result = propagate(signal, question);
    spoil(result);
    return result;
  });

const WRONG = {
  'a window one sample short': adaptive((signal, question) => {
    const dt = signal.dt * (1 - 1 / signal.q.re.length);
    return { q: propagate({ ...signal, dt }, question).q };
  }),
  'half the dispersion': adaptive((signal, question) =>
    propagate(signal, { ...question, dispersion: question.dispersion / 2 }),
  ),
  'no defocusing case': adaptive((signal, question) =>
    propagate(signal, { ...question, nonlinearity: Math.abs(question.nonlinearity) }),
  ),
  'no way back': adaptive((signal, question) =>
    propagate(signal, { ...question, distance: Math.abs(question.distance) }),
  ),
  'one NaN': spoilt(({ q }) => (q.re[3] = NaN)),
  'an error of 3e-9, called exact': spoilt((result) => {
    result.q.re = result.q.re.map((x) => x * (1 + 3e-9));
    result.errorEstimate = 0;
  }),
  'no warnings': spoilt((result) => (result.warnings = [])),
  'the other sign of the momentum': spoilt(({ invariants }) => (invariants.initial.momentum *= -1)),
  'no factor 8/9': {
    ...adaptive(propagate),
    scales: (fibre, options) => fibreScales({ ...fibre, polarisations: 1 }, options),
  },
  'order 2 called 4': solverOf('strang-a', 4),
} satisfies Record<string, PropagateSolver>;

test.each<[keyof typeof WRONG, string, string]>([
  ['a window one sample short', 'fault/plane-wave', 'wrong-value'],
  ['half the dispersion', 'fault/dispersion-alone', 'wrong-value'],
  ['half the dispersion', 'invariant/spectrum', 'wrong-value'],
  ['no defocusing case', 'invariant/conservation', 'wrong-value'],
  ['no way back', 'invariant/reversibility', 'wrong-value'],
  ['one NaN', 'fault/nonlinearity-alone', 'broken-contract'],
  ['an error of 3e-9, called exact', 'fault/plane-wave', 'estimate-too-small'],
  ['no warnings', 'warning/impossible-tolerance', 'missing-warning'],
  ['the other sign of the momentum', 'case/invariants-moving', 'wrong-value'],
  ['no factor 8/9', 'case/fibre-manakov', 'wrong-value'],
  ['order 2 called 4', 'order/breather', 'wrong-order'],
])('the runner fails a solver with %s: %s gives %s', (defect, filter, kind) => {
  const { outcomes } = runConformance(propagateFamily, WRONG[defect], { filter });
  expect(outcomes[0].faults.map((fault) => fault.kind)).toContain(kind);
});
