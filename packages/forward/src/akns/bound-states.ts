/**
 * The eigenvalues of the AKNS system in both half planes. Those of the lower one are the negatives of
 * the upper ones of the system in which q and r have changed places.
 */
import type { BoundState, Complex } from '@nft/core';
import { add, complex, modulus, principalAngle, scale } from '@nft/core/internal';
import type { Survey } from '../continuous/survey.js';
import { countBoundStates } from '../discrete/count.js';
import {
  concluded,
  likelyRange,
  noBoundStates,
  searcherOf,
  traceHolds,
  type DiscreteSpectrum,
  type DiscreteTask,
} from '../discrete/discrete.js';
import { matchSolutions, type Matcher } from '../discrete/jost.js';
import type { Findings } from '../discrete/search.js';
import type { Engine } from '../engine.js';
import { freeSystem, type System } from '../general/transfer.js';
import { stretched, union, type Interval } from '../model/linear-spectrum.js';
import type { Samples } from '../model/samples.js';

export interface AknsSearch extends DiscreteTask {
  /** That of q/balance and r·balance, and the samples of those two with r conjugated. */
  system: System;
  parts: readonly Samples[];
  balance: number;
}

/** A higher bound on |a| would make the steps of the count too many. The trace formula still checks it. */
const HIGHEST_CEILING = 1e4;

/** The upper half, and the lower. */
export function aknsBoundStates(
  task: AknsSearch,
  engine: Engine,
): [DiscreteSpectrum, DiscreteSpectrum] {
  const { reading, survey, radiation, system, parts, balance } = task;
  const duration = system.end - system.start;
  const highest = highestEigenvalue(parts, system);
  // By its Neumann series, a is then within I₀(1) − 1 of 1.
  if (parts[0].area * parts[1].area < 0.25 || highest === 0)
    return [noBoundStates(), noBoundStates()];

  const height = 1.05 * highest + 1 / duration;
  const range = likelyRange(reading, survey);
  const { searchIn, describe } = searcherOf(task, Math.max(-range.from, range.to), engine);
  const ceiling = ceilingOf(survey);
  const searchOver = (interval: Interval): Findings[] => {
    const { from, to } = stretched(interval, 1.2, 4 / duration + highest);
    return [system, freeSystem(system.r, system.q)].map((model, lower) =>
      searchIn(
        { centre: ((lower ? -1 : 1) * (from + to)) / 2, half: (to - from) / 2, height },
        {
          model,
          match: unbalanced(lower ? balance : 1 / balance),
          count: (tiles, region, length, insist) =>
            countBoundStates(tiles, region, length, insist, ceiling),
        },
      ),
    );
  };
  const balances = (halves: Findings[]): boolean =>
    traceHolds(
      reading,
      radiation,
      halves.flatMap(({ states }) => states),
      (y) => 2 * y,
    );

  let halves = searchOver(range);
  if (halves.every(({ proved }) => proved) && !balances(halves)) {
    halves = searchOver(union(stretched(range, 2), survey));
  }
  const [upper, lower] = halves.map((findings) =>
    concluded(findings, balances(halves), reading, describe),
  );
  const realZero = lower.realZero === undefined ? undefined : -lower.realZero;
  return [upper, { ...lower, boundStates: lower.boundStates.map(mirrored), realZero }];
}

/** |Im λ| ≤ max |q − r*|/2, the size of the operator's anti-Hermitian part, with room for what lies between the samples. */
function highestEigenvalue([q, conjugate]: readonly Samples[], { strength }: System): number {
  let largest = 0;
  for (let n = 0; n < q.count; n++) {
    largest = Math.max(
      largest,
      modulus(q.q.re[n] - conjugate.q.re[n], q.q.im[n] - conjugate.q.im[n]),
    );
  }
  return largest < 1e-14 * q.peak ? 0 : Math.min(strength, 0.75 * largest);
}

/** About the largest |a| on the real axis, and the most by which errors grow there. */
function ceilingOf({ values: { a, gain, logScale } }: Survey): number {
  const largest = logScale.reduce(
    (most, shift, k) => Math.max(most, Math.exp(shift) * Math.max(a.re[k], gain[k])),
    1,
  );
  return Math.min(HIGHEST_CEILING, 1.5 * largest);
}

function unbalanced(unit: number): Matcher {
  return (expansion, lambda) => {
    const match = matchSolutions(expansion, lambda);
    return { ...match, logNorming: add(match.logNorming, complex(Math.log(unit))) };
  };
}

/** At −λ, every derivative in λ changes its sign. */
function mirrored(state: BoundState): BoundState {
  const { lambda, residue, logResidue, normingDerivative, logNormingDerivative } = state;
  const turned = ({ re, im }: Complex): Complex => complex(re, principalAngle(im + Math.PI));
  return {
    ...state,
    lambda: scale(lambda, -1),
    residue: residue && scale(residue, -1),
    ...(logResidue && { logResidue: turned(logResidue) }),
    ...(normingDerivative && { normingDerivative: scale(normingDerivative, -1) }),
    ...(logNormingDerivative && { logNormingDerivative: turned(logNormingDerivative) }),
  };
}
