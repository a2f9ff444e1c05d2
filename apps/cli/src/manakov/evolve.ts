/** Solitons in two polarisations after a distance. Each part of a pair moves as a scalar constant does. */
import type { Complex, Pair } from '@nft/core';
import { log } from '@nft/core/internal';
import type {
  PrescribedBoundState,
  PrescribedManakovSpectrum,
  PrescribedSpectrum,
} from '@nft/inverse';

type DualState = PrescribedBoundState<Pair<Complex>>;

const CONSTANTS = [
  ['norming', 'logNorming'],
  ['residue', 'logResidue'],
  ['normingDerivative', 'logNormingDerivative'],
] as const;

/** The radiation stays as it is: it is not inverted, and its size does not change. */
export function evolvePairs(
  spectrum: PrescribedManakovSpectrum,
  evolve: (part: PrescribedSpectrum) => PrescribedSpectrum,
): PrescribedManakovSpectrum {
  const [first, second] = [0, 1].map(
    (i) =>
      evolve({ boundStates: spectrum.boundStates.map((state) => partOf(state, i)) }).boundStates ??
      [],
  );
  return { ...spectrum, boundStates: first.map((state, k) => joined(state, second[k])) };
}

function partOf(state: DualState, i: number): PrescribedBoundState {
  const part = { ...state } as PrescribedBoundState;
  for (const [plain, logarithm] of CONSTANTS) {
    part[plain] = state[plain]?.[i];
    part[logarithm] = state[logarithm]?.[i];
  }
  return part;
}

/** As logarithms, since either part may have left the range of a double. */
function joined(first: PrescribedBoundState, second: PrescribedBoundState): DualState {
  const { lambda, multiplicity, errorEstimate, lambdaErrorEstimate } = first;
  const state: DualState = { lambda, multiplicity, errorEstimate, lambdaErrorEstimate };
  for (const [plain, logarithm] of CONSTANTS) {
    const [x, y] = [first, second].map((part) =>
      part[plain] ? log(part[plain]) : part[logarithm],
    );
    if (x && y) state[logarithm] = [x, y];
  }
  return state;
}
