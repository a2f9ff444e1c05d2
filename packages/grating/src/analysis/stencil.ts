/** a and b of a grating, with the slopes of their phases, from a small stencil round each ξ. */
import type { Complex, Kappa } from '@nft/core';
import { abs, at, cis, mul, scale } from '@nft/core/internal';
import { prepareBand, type Band, type Engine } from '@nft/forward/internal';
import type { Grating } from '../profile/profile.js';
import {
  phaseSlopes,
  POINTS,
  taylorSeries,
  truncationOf,
  WING,
  type PhaseSlopes,
  type Uncertainty,
} from './taylor.js';

/** At one ξ = −δ, in cell units. a, b and their errors are to be multiplied by e^{logScale}. */
export interface Scattering extends Uncertainty {
  a: Complex;
  b: Complex;
  logScale: number;
  /** Of a e^{−iξL} and of b e^{iξL}, per unit of ξ. */
  slopesOfA: PhaseSlopes | undefined;
  slopesOfB: PhaseSlopes | undefined;
}

export interface StencilTask {
  grating: Grating;
  xi: Float64Array;
  kappa: Kappa;
  /** ∫|δk| dz by which the model may be wrong. */
  doubt: number;
}

/** The first step times the length, at most. That is too long only at the edges of a strong stop band. */
const FIRST_STEP = 0.1;
const SHRINK = 4;
const MOST_ROUNDS = 12;

/** The share of a function's size on its stencil that cutting off its series may cost. */
const TRUNCATION = 1e-10;

/** Second derivatives magnify errors a thousandfold, so a and b are taken as near to rounding as is cheap. */
const ACCURACY = 1e-13;

const BATCH = 2 ** 12;

/** Calls `take` once for each ξ, in no fixed order. */
export function scatterWithSlopes(
  task: StencilTask,
  engine: Engine,
  take: (index: number, found: Scattering) => void,
): void {
  const { grating, xi, kappa } = task;
  // With a power of two, the points of a stencil are evenly spaced to the last bit.
  const firstStep = 2 ** Math.floor(Math.log2(FIRST_STEP / grating.cells));
  const interval = {
    from: xi.reduce((x, y) => Math.min(x, y)) - WING * firstStep,
    to: xi.reduce((x, y) => Math.max(x, y)) + WING * firstStep,
  };
  const target = Math.max(0.1 * ACCURACY * Math.min(1, grating.strength), 1e-280);
  const band = prepareBand(grating.model, interval, { kappa, target, tolerance: ACCURACY }, engine);
  for (let start = 0; start < xi.length; start += BATCH) {
    let open = Array.from({ length: Math.min(BATCH, xi.length - start) }, (_, n) => start + n);
    for (let round = 1, step = firstStep; open.length > 0; round++, step /= SHRINK) {
      const scatteringAt = stencils(band, task, open, step);
      open = open.filter((index, n) => {
        const found = scatteringAt(n, round === MOST_ROUNDS);
        if (found) take(index, found);
        return !found;
      });
    }
    engine.report('group delay', Math.min(1, (start + BATCH) / xi.length));
  }
}

/** The result gives the nth of the indices, or nothing if its step is too long and it may be refused. */
function stencils(
  band: Band,
  { grating, xi, doubt }: StencilTask,
  indices: number[],
  step: number,
): (n: number, mustAccept: boolean) => Scattering | undefined {
  const points = new Float64Array(indices.length * POINTS).map(
    (_, i) => xi[indices[Math.floor(i / POINTS)]] + ((i % POINTS) - WING) * step,
  );
  const { a, b, error, gain, turnError, logScale } = band.at(points, 0);
  const turns = Array.from({ length: POINTS }, (_, j) => (j - WING) * step * grating.cells);
  const [turnsOfA, turnsOfB] = [-1, 1].map((sign) => turns.map((angle) => cis(sign * angle)));
  return (n, mustAccept) => {
    const [first, centre] = [n * POINTS, n * POINTS + WING];
    const units = turns.map((_, j) => Math.exp(logScale[first + j] - logScale[centre]));
    const [valuesOfA, valuesOfB] = [
      turnsOfA.map((turn, j) => mul(at(a, first + j), scale(turn, units[j]))),
      turnsOfB.map((turn, j) => mul(at(b, first + j), scale(turn, units[j]))),
    ];
    const noiseAt = (k: number): number =>
      error[k] + turnError[k] * abs(at(b, k)) + gain[k] * grating.model.dropped;
    const noise = Math.max(...units.map((unit, j) => unit * noiseAt(first + j)));
    const series = [valuesOfA, valuesOfB].map(taylorSeries);
    const isResolved = series.every(
      (terms) => truncationOf(terms) <= noise + TRUNCATION * (abs(terms[0]) + abs(terms[1])),
    );
    if (!isResolved && !mustAccept) return undefined;
    const uncertainty = { noise, doubt: gain[centre] * doubt };
    const [slopesOfA, slopesOfB] = series.map((terms) => {
      const slopes = phaseSlopes(terms, uncertainty);
      return slopes && perUnit(slopes, step);
    });
    return {
      a: valuesOfA[WING],
      b: valuesOfB[WING],
      logScale: logScale[centre],
      noise: noiseAt(centre),
      doubt: uncertainty.doubt,
      slopesOfA,
      slopesOfB,
    };
  };
}

function perUnit(slopes: PhaseSlopes, step: number): PhaseSlopes {
  return {
    first: slopes.first / step,
    firstError: slopes.firstError / step,
    second: slopes.second / step ** 2,
    secondError: slopes.secondError / step ** 2,
  };
}
