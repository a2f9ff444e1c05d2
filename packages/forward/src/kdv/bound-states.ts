/**
 * The bound states of y″ + (q + λ²)y = 0: the zeros of v₁ = 2iλa/c, which all lie on the imaginary axis.
 * The argument principle counts them, and Sturm's theorem must agree.
 */
import type { BoundState, Complex } from '@nft/core';
import { abs, complex, log, principalAngle, sub } from '@nft/core/internal';
import { countZeros } from '@nft/poly/internal';
import { analyticA, type Count } from '../discrete/count.js';
import type { Expansion, Region } from '../discrete/expansion.js';
import { matchSolutions, type Match, type Sensitivity } from '../discrete/jost.js';
import { errorUnder, type Doubt } from '../discrete/states.js';
import type { Tiles } from '../discrete/tiles.js';
import { jostSweeps, vectorAt } from '../general/transfer.js';

/** The slope of a in place of that of v₁. The factor between them passes on the error of λ. */
export function matchWaves(expansion: Expansion, lambda: Complex): Match {
  const match = matchSolutions(expansion, lambda);
  const c = -(expansion.system?.background ?? 0);
  const { lambdaError, slopeError } = match;
  const joined = (part: (of: Sensitivity) => number): number =>
    part(slopeError) + part(lambdaError) / abs(lambda);
  return {
    ...match,
    logSlope: sub(match.logSlope, log(complex((-2 * lambda.im) / c, (2 * lambda.re) / c))),
    slopeError: {
      own: joined(({ own }) => own),
      anywhere: joined(({ anywhere }) => anywhere),
      atEnds: [joined(({ atEnds }) => atEnds[0]), joined(({ atEnds }) => atEnds[1])],
    },
  };
}

/**
 * Counts above the least height at which v₁ can be told from 0. A pure soliton has a zero at λ = 0,
 * which the least change of q moves up or down; that is no bound state.
 */
export function countWaves(
  tiles: Tiles,
  region: Region,
  duration: number,
  insist: boolean,
  doubt: Doubt,
): Count {
  const a = analyticA(tiles, duration);
  for (let floor = 0; floor < region.height;) {
    const { step, lambdaError } = matchSolutions(tiles.root, complex(0, floor));
    const blur = errorUnder(lambdaError, doubt);
    if (abs(step) > 2 * blur) {
      const high = complex(region.half, region.height);
      const box = countZeros(a, { low: complex(-region.half, floor), high });
      if (!('obstacle' in box)) return { a, box, proved: box.count === nodesAt(tiles.root, floor) };
    }
    if (!insist) break;
    floor = Math.max(2 * floor, Math.min(4 * blur, 1e-3 / duration), 1e-12 * region.half);
  }
  return { a, box: undefined, proved: false };
}

/**
 * The zeros of y at λ = i·height, which are as many as the bound states above it. A block is too short
 * to hold two. Beyond the end, y takes the sign of a, which is that of −v₁.
 */
function nodesAt(expansion: Expansion, height: number): number {
  const { left } = jostSweeps(expansion, complex(0, height));
  let [nodes, sign] = [0, 1];
  for (let border = 1; border <= expansion.count + 1; border++) {
    const [first, y] = vectorAt(left, Math.min(border, expansion.count)).value;
    const value = border <= expansion.count ? y.re : -first.re;
    if (value * sign < 0) [nodes, sign] = [nodes + 1, -sign];
  }
  return nodes;
}

/** Without the rounding that would make λ or the residue other than imaginary, or b other than real. */
export function onAxis(state: BoundState): BoundState {
  const { lambda, multiplicity, norming, residue, logNorming, logResidue } = state;
  const { errorEstimate, lambdaErrorEstimate } = state;
  const eigenvalue = { lambda: complex(0, lambda.im), multiplicity };
  // Eigenvalues are simple, so several in one place are a cluster.
  if (multiplicity > 1) {
    return {
      ...eigenvalue,
      norming: null,
      residue: null,
      errorEstimate: lambdaErrorEstimate,
      lambdaErrorEstimate,
    };
  }
  const isPositive = logNorming && Math.abs(principalAngle(logNorming.im)) < 1;
  return {
    ...eigenvalue,
    norming: norming && complex(norming.re),
    residue: residue && complex(0, residue.im),
    errorEstimate,
    lambdaErrorEstimate,
    ...(logNorming && { logNorming: complex(logNorming.re, isPositive ? 0 : Math.PI) }),
    ...(logResidue && { logResidue: complex(logResidue.re, Math.PI / 2) }),
  };
}
