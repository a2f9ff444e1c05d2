/** What `forward` promises beyond the answer that the runner asks of every solver. */
import { at, distance } from '@nft/core/internal';
import { forward } from '@nft/forward';
import { inverse } from '@nft/inverse';
import { expect, test } from 'vitest';
import { expectationOf, gridPoints, problemOf } from '../src/forward/case-problem.js';
import { FORWARD_CASES } from '../src/forward/case.js';
import { compare } from '../src/forward/comparison.js';
import { accuracyFaults, ROUNDING } from '../src/forward/verdict.js';

function casesNamed(...ids: string[]) {
  return ids.map((id) => {
    const data = FORWARD_CASES.find((candidate) => candidate.id === id);
    if (!data) throw new Error(`There is no case ${id}.`);
    return data;
  });
}

test.each(casesNamed('sech-20.4', 'sech-1.502', 'strong-defocusing', 'rect-inside-window'))(
  'a uniform grid and the default grid meet the tolerance for $id',
  (data) => {
    const problem = problemOf(data);
    const { signal, kappa, tolerance } = problem;
    const grid = { from: -7, to: 11, count: 1000 };
    for (const xi of [grid, undefined]) {
      const spectrum = forward(signal, { kappa, xi, tolerance, only: 'continuous' });
      const points = xi ? gridPoints(xi) : spectrum.continuous.xi;
      const expected = { points: expectationOf(data, { ...problem, xi: points }).points };
      expect(points.length).toBeGreaterThan(1);
      expect(accuracyFaults(compare(spectrum, expected, points), tolerance, ROUNDING)).toEqual([]);
    }
  },
);

test.each(
  casesNamed(
    'sech-2.7',
    'sech-20.4',
    'sech-1.502',
    'double-eigenvalue',
    'very-noisy-sech',
    'burst-512',
  ),
)('the count is proved and the energies are right for $id', (data) => {
  const problem = problemOf(data);
  const { q, dt } = problem.signal;
  const { boundStates = [] } = expectationOf(data, problem);
  const zeros = boundStates.reduce((sum, { multiplicity }) => sum + multiplicity, 0);
  const discrete = boundStates.reduce(
    (sum, state) => sum + 4 * state.multiplicity * state.lambda.im,
    0,
  );
  const signal = q.re.reduce((sum, re, n) => sum + dt * (re ** 2 + q.im[n] ** 2), 0);

  const { count, energy } = forward(problem.signal).checks;
  expect(count).toEqual({ expected: zeros, found: zeros, floor: 0, proved: true });
  expect(energy.signal / signal).toBeCloseTo(1, 10);
  expect(Number(energy.discrete) / discrete).toBeCloseTo(1, 7);
  // The continuous part must be good enough to expose the loss of the weakest soliton.
  const weakest = 4 * Math.min(...boundStates.map(({ lambda }) => lambda.im));
  expect(Math.abs(Number(energy.continuous) - (signal - discrete))).toBeLessThan(weakest / 2);
});

test.each(casesNamed('four-soliton', 'double-among-simple', 'far-apart-solitons'))(
  'the bound states that forward finds rebuild $id',
  (data) => {
    const { signal } = problemOf(data);
    const { boundStates } = forward(signal, { only: 'discrete', tolerance: 1e-10 });
    const { q } = inverse({ boundStates }, { window: data.window, samples: data.samples });
    const errors = q.re.map((_, n) => distance(at(q, n), at(signal.q, n)));
    // An error δ in λ moves the phase of a soliton at t by 2δt, and |q| is at most 2 Σ Im λ.
    const peak = boundStates.reduce(
      (sum, { lambda, multiplicity }) => sum + 2 * multiplicity * lambda.im,
      0,
    );
    expect(Math.max(...errors)).toBeLessThan(1e-10 * 2 * data.window[1] * peak);
  },
);
