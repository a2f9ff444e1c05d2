/**
 * The trapezoidal steps, with bound states of their own. Newton's method finds the zero of the
 * scheme's a. Then (1, 0, 0) is carried forwards, and (0, 1, 0) and (0, 0, 1) backwards, to an inner
 * node, where b follows by least squares. The paper meets at t = 0; here the node is the best
 * conditioned one, and the vectors are rescaled, so that long windows do not overflow.
 */
import type { Complex, DualSignal } from '@nft/core';
import { abs, add, complex, conj, div, exp, mul, scale, sub } from '@nft/core/internal';
import type { Expansion } from '../../discrete/expansion.js';
import { follow, unitVector, vectorAt } from '../../general/paths.js';
import { matchPairs } from '../match.js';
import { logTimes } from '../pairs.js';
import type { ManakovMethod } from './method.js';
import { kickAt, SOURCE, trapezoidal } from './trapezoidal.js';

const MOST_ROUNDS = 30;

/** After a step this small beside Im λ, the next would be below rounding. */
const SETTLED = 1e-10;

/** Doubles in a 3×3 matrix. A step is one, and then its derivative in λ. */
const SIZE = 18;

export const forwardBackward: ManakovMethod = {
  name: 'forward-backward',
  order: 2,
  source: `${SOURCE}, (S10) to (S14)`,
  scatter: (signal, xi, options) => trapezoidal.scatter(signal, xi, options),
  boundState(signal, guess) {
    const { t0, dt } = signal;
    const count = signal.q.re.length;
    const kicks = kickMatrices(signal);
    const lambda = zeroNear(kicks, scale(guess, dt));
    const grid = { start: t0 / dt - 1, length: 1, count, errors: new Float64Array(count) };
    // The nodes stand in for blocks. Nothing else of an expansion is looked at.
    const blocks = {
      ...grid,
      sweeper: { matrices: (z: Complex) => stepsAt(kicks, z) },
      system: { order: 3, background: 0 },
    };
    const { logNorming, logSlope, polarisation } = matchPairs(blocks as Expansion, lambda);
    return {
      lambda: scale(lambda, 1 / dt),
      logNorming: logTimes(logNorming, polarisation.direction),
      logResidue: logTimes(
        sub(logNorming, add(logSlope, complex(Math.log(dt)))),
        polarisation.direction,
      ),
    };
  },
};

/** (S10) without the factors E, by rows. */
function kickMatrices(signal: DualSignal): Float64Array {
  const kicks = new Float64Array(SIZE * signal.q.re.length);
  for (let n = 0; n < signal.q.re.length; n++) {
    const { direction, cos, sin } = kickAt(signal, n, 1);
    const set = (row: number, column: number, { re, im }: Complex): void => {
      kicks[SIZE * n + 6 * row + 2 * column] = re;
      kicks[SIZE * n + 6 * row + 2 * column + 1] = im;
    };
    set(0, 0, complex(cos));
    direction.forEach((part, i) => {
      set(0, i + 1, scale(part, sin));
      set(i + 1, 0, scale(conj(part), -sin));
      direction.forEach((other, j) =>
        set(i + 1, j + 1, add(complex(i === j ? 1 : 0), scale(mul(conj(part), other), cos - 1))),
      );
    });
  }
  return kicks;
}

/** Each kick times diag(1, w, w) with w = e^{2iλ}, in cell units and as `follow` takes them. */
function stepsAt(kicks: Float64Array, lambda: Complex): Float64Array {
  const w = exp(complex(-2 * lambda.im, 2 * lambda.re));
  const steps = new Float64Array(2 * kicks.length);
  for (let first = 0; first < kicks.length; first += SIZE) {
    for (let e = 0; e < SIZE; e += 2) {
      const from = first + e;
      const to = 2 * first + e;
      const moves = e % 6 !== 0;
      steps[to] = moves ? kicks[from] * w.re - kicks[from + 1] * w.im : kicks[from];
      steps[to + 1] = moves ? kicks[from] * w.im + kicks[from + 1] * w.re : kicks[from + 1];
      steps[to + SIZE] = moves ? -2 * steps[to + 1] : 0;
      steps[to + SIZE + 1] = moves ? 2 * steps[to] : 0;
    }
    steps[2 * first] -= 1;
  }
  return steps;
}

/** Newton's method. No step goes further than half way to the real axis. */
function zeroNear(kicks: Float64Array, start: Complex): Complex {
  const count = kicks.length / SIZE;
  let lambda = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { value, slope } = vectorAt(
      follow(stepsAt(kicks, lambda), 3, 0, count, unitVector(3, 0)),
      count,
    );
    const step = div(value[0], slope[0]);
    const size = abs(step);
    if (!(size > 0 && size < Infinity)) break;
    lambda = sub(lambda, scale(step, Math.min(1, lambda.im / 2 / size)));
    if (size < SETTLED * lambda.im) break;
  }
  return lambda;
}
