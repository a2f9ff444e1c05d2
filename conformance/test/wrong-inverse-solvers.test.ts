/** Each solver here is `inverse` with one defect, which the runner must find and name. */
import { inverseFamily, runConformance, type InverseSolver } from '@nft/conformance';
import { complexArray } from '@nft/core';
import { inverse } from '@nft/inverse';
import { expect, test } from 'vitest';

const adaptive = (solve: InverseSolver['solve']): InverseSolver => ({ order: null, solve });

const spoilt = (spoil: (signal: ReturnType<typeof inverse>) => unknown) =>
  adaptive((spectrum, question) => {
    const signal = inverse(spectrum, question);
    spoil(signal);
    return signal;
  });

const peeling: InverseSolver['solve'] = (spectrum, question) =>
  inverse(spectrum, { ...question, method: 'fast-peeling' });

const halfAStepLate: InverseSolver['solve'] = (spectrum, question) => {
  const [start, end] = question.window;
  const slip = (end - start) / question.samples / 2;
  return { q: peeling(spectrum, { ...question, window: [start + slip, end + slip] }).q };
};

const WRONG = {
  'q conjugated': spoilt(({ q }) => (q.im = q.im.map((x) => -x))),
  'q reversed': spoilt(({ q }) => [q.re.reverse(), q.im.reverse()]),
  'one NaN': spoilt(({ q }) => (q.re[3] = NaN)),
  'the wrong sign of κ': adaptive((spectrum, question) =>
    inverse({ ...spectrum, kappa: 1 }, question),
  ),
  'a soliton lost': adaptive((spectrum, question) =>
    inverse({ ...spectrum, boundStates: spectrum.boundStates?.slice(1) }, question),
  ),
  'an error of 3e-9, called exact': spoilt((signal) => {
    signal.q.re = signal.q.re.map((x) => x * (1 + 3e-9));
    signal.errorEstimate = 0;
  }),
  'no warnings': spoilt((signal) => (signal.warnings = [])),
  'a false alarm': spoilt(({ warnings }) => warnings.push({ code: 'undersampled', message: '' })),
  'another t0': spoilt((signal) => (signal.t0 -= signal.dt / 2)),
  'only powers of two': adaptive((spectrum, question) =>
    inverse(spectrum, { ...question, samples: 2 ** Math.ceil(Math.log2(question.samples)) }),
  ),
  'its input overwritten': adaptive((spectrum, question) =>
    inverse(Object.assign(spectrum, { kappa: 1 }), question),
  ),
  'an answer to everything': adaptive((_, { samples }) => ({ q: complexArray(samples) })),
  'order 2 called 4': { order: 4, takes: 'radiation', solve: peeling },
  'order 2 called adaptive': { order: null, silent: true, solve: peeling },
  'order 2 lowered to 1 by a shifted grid': { order: 2, takes: 'radiation', solve: halfAStepLate },
} satisfies Record<string, InverseSolver>;

test.each<[keyof typeof WRONG, string, string]>([
  ['q conjugated', 'case/one-soliton', 'wrong-value'],
  ['q conjugated', 'invariant/phase', 'wrong-value'],
  ['q reversed', 'case/two-solitons-8', 'wrong-value'],
  ['q reversed', 'invariant/frequency-shift', 'wrong-value'],
  ['one NaN', 'case/one-soliton', 'wrong-value'],
  ['the wrong sign of κ', 'round-trip/random-spectra', 'wrong-value'],
  ['a soliton lost', 'round-trip/gaussian', 'wrong-value'],
  ['an error of 3e-9, called exact', 'case/coarse-samples', 'estimate-too-small'],
  ['no warnings', 'case/impossible-tolerance', 'missing-warning'],
  ['a false alarm', 'case/one-soliton', 'needless-warning'],
  ['another t0', 'case/one-soliton', 'broken-contract'],
  ['only powers of two', 'case/one-soliton', 'broken-contract'],
  ['its input overwritten', 'case/sech-grating-1-1', 'broken-contract'],
  ['an answer to everything', 'refusal/reflection-above-1', 'missing-refusal'],
  ['order 2 called 4', 'order/focusing', 'wrong-order'],
  ['order 2 called adaptive', 'case/sech-grating-1-1', 'wrong-value'],
  ['order 2 lowered to 1 by a shifted grid', 'order/defocusing', 'wrong-order'],
])('the runner fails a solver with %s: %s gives %s', (defect, filter, kind) => {
  const { outcomes } = runConformance(inverseFamily, WRONG[defect], { filter });
  expect(outcomes[0].faults.map((fault) => fault.kind)).toContain(kind);
});
