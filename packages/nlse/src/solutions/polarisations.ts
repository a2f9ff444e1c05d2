/** A spectrum in two polarisations moves as two scalar ones do, which share a and the eigenvalues. */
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

const SAMPLES = ['b', 'reflection', 'logB'] as const;

export function hasPairs(
  spectrum: PrescribedSpectrum | PrescribedManakovSpectrum,
): spectrum is PrescribedManakovSpectrum {
  const { equation, boundStates } = spectrum;
  if (!Array.isArray(boundStates)) return false;
  const isPaired = (state: DualState): boolean =>
    CONSTANTS.flat().some((name) => Array.isArray(state?.[name]));
  return equation === 'manakov' || (boundStates as DualState[]).some(isPaired);
}

export function polarisationOf(spectrum: PrescribedManakovSpectrum, i: 0 | 1): PrescribedSpectrum {
  const { continuous, boundStates, warnings } = spectrum;
  const pick = <T extends object>(whole: T, names: readonly (keyof T)[]): object => ({
    ...whole,
    ...Object.fromEntries(names.map((name) => [name, (whole[name] as Pair<unknown> | null)?.[i]])),
  });
  return {
    warnings,
    continuous: continuous && pick(continuous, SAMPLES),
    boundStates: boundStates.map((state) => pick(state, CONSTANTS.flat()) as PrescribedBoundState),
  };
}

export function joined(
  spectrum: PrescribedManakovSpectrum,
  parts: Pair<PrescribedSpectrum>,
): PrescribedManakovSpectrum {
  const [first, second] = parts;
  const result = {
    ...spectrum,
    boundStates: spectrum.boundStates.map((state, k) =>
      joinedState(state, [first.boundStates![k], second.boundStates![k]]),
    ),
  };
  const warnings = parts.map((part) => part.warnings ?? []).sort((x, y) => y.length - x.length)[0];
  if (warnings.length > 0) result.warnings = warnings;
  if (!spectrum.continuous) return result;
  const continuous = { ...spectrum.continuous };
  for (const name of SAMPLES) {
    const [x, y] = parts.map((part) => part.continuous?.[name]);
    if (x && y) continuous[name] = [x, y];
  }
  for (const name of ['errorEstimate', 'reflectionErrorEstimate'] as const) {
    const [x, y] = parts.map((part) => part.continuous?.[name]);
    if (x !== undefined && y !== undefined) continuous[name] = Math.max(x, y);
  }
  return { ...result, continuous };
}

/** If either part of a constant has left the range of a double, both become logarithms. */
function joinedState(before: DualState, parts: Pair<PrescribedBoundState>): DualState {
  const { errorEstimate, lambdaErrorEstimate } = parts[0];
  const state = { ...before, errorEstimate, lambdaErrorEstimate };
  for (const [plain, logarithm] of CONSTANTS) {
    const [x, y] = parts.map((part) => part[plain]);
    const [logX, logY] = parts.map((part) => (part[plain] ? log(part[plain]) : part[logarithm]));
    if (x && y) {
      state[plain] = [x, y];
      delete state[logarithm];
    } else if (logX && logY) {
      state[logarithm] = [logX, logY];
      if (plain === 'normingDerivative') delete state[plain];
      else state[plain] = null;
    }
  }
  return state;
}
