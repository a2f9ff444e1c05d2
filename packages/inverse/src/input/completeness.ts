/** What `forward` says of its own result that bears on inverting it. */
import type { Warning } from '@nft/core';
import type { AnySpectrum } from '../prescribed.js';
import type { AnyBoundState } from '../solitons/solitons.js';

export interface UsablePart {
  boundStates: readonly AnyBoundState[];
  /** The peak of a soliton too weak to have been listed. */
  unlisted: number;
  /** Present if a part of the spectrum is missing. */
  gap: Warning | undefined;
}

const CONSTANTS = ['norming', 'logNorming', 'residue', 'logResidue'] as const;

/**
 * Most of the error that `forward` states is that of a slightly different signal. All values share it,
 * so inverting does not magnify it. Empirical: this share covers what is independent between them.
 */
const INDEPENDENT = 0.01;

export function usablePart(spectrum: AnySpectrum): UsablePart {
  const { boundStates: given = [], checks, only, kappa = 1 } = spectrum;
  const all: readonly AnyBoundState[] = given;
  // A user's own bound state without a constant is an error. One that `forward` could not resolve is a gap.
  const boundStates = checks && Array.isArray(given) ? all.filter(isResolved).map(discounted) : all;
  const lost = boundStates === all ? 0 : all.length - boundStates.length;
  const reasons = [
    only === 'discrete' && 'it holds only the bound states, and no radiation',
    only === 'continuous' && kappa === 1 && 'it holds only the radiation, and no bound states',
    lost > 0 && `${lost} of its bound states have no norming constant, and are left out`,
    checks?.count?.proved === false && 'its count of bound states was not proved',
  ].filter(Boolean);
  const gap: Warning = {
    code: 'incomplete-spectrum',
    message: `The spectrum may not be that of the whole signal: ${reasons.join('; ')}. The samples belong to what is there.`,
  };
  return {
    boundStates,
    unlisted: 4 * (checks?.count?.floor ?? 0),
    gap: reasons.length > 0 ? gap : undefined,
  };
}

function isResolved(state: AnyBoundState): boolean {
  return (state?.multiplicity ?? 1) <= 2 && CONSTANTS.some((name) => state?.[name]);
}

function discounted(state: AnyBoundState): AnyBoundState {
  const [errorEstimate, lambdaErrorEstimate] = [state.errorEstimate, state.lambdaErrorEstimate].map(
    (error) => (typeof error === 'number' ? INDEPENDENT * error : error),
  );
  return { ...state, errorEstimate, lambdaErrorEstimate };
}
