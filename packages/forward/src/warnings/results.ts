/** Warnings about the spectrum that was found. */
import type { BoundState, ContinuousSpectrum, Spectrum, Warning, WarningCode } from '@nft/core';
import { modulus, rounded } from '@nft/core/internal';
import type { DiscreteSpectrum } from '../discrete/discrete.js';
import type { Cause } from './sampling.js';

type Results = Omit<Spectrum, 'warnings'>;

/** What to blame if the tolerance is missed. */
export interface Limits {
  cause: Cause;
  byOtherMethod: boolean;
}

const CAUSES: Record<Cause, string> = {
  samples: 'The samples do not fix these more closely; finer or cleaner ones would.',
  window: 'These feel what lies beyond the window; a wider one would help.',
  rounding:
    'That is the rounding of doubles, magnified where |a| is small, eigenvalues are close or times are large.',
};

export function resultWarnings(
  spectrum: Results,
  discrete: DiscreteSpectrum,
  tolerance: number,
  limits: Limits,
): Warning[] {
  const { continuous, boundStates, checks } = spectrum;
  const realZero = discrete.realZero ?? vanishingPoint(continuous, tolerance);
  const undetermined = (state: BoundState): boolean => !state.norming && !state.logNorming;
  const clusters = boundStates.filter(undetermined);
  const multiple = boundStates.filter((state) => state.multiplicity > 1 && !undetermined(state));
  const outOfRange = boundStates.filter(
    (state) => state.logNorming ?? state.logResidue ?? state.logNormingDerivative,
  );
  const parts = (checks.energy.continuous ?? 0) + (checks.energy.discrete ?? 0);
  const messages: [WarningCode, string | false][] = [
    [
      'near-real-zero',
      realZero !== undefined &&
        `a has a zero on or too near the real axis, at ξ ≈ ${place(realZero, spectrum)}. The reflection has a pole there, and the least change of the signal may add or remove a bound state.`,
    ],
    [
      'count-unproved',
      !discrete.counted &&
        'The number of bound states is not proved: |a| on the real axis is too small to tell from rounding error. Some may be missing or spurious.',
    ],
    [
      'energy-mismatch',
      !discrete.balanced &&
        `The trace formula does not hold: the signal has the energy ${rounded(checks.energy.signal, 8)}, but its radiation and bound states add up to ${rounded(parts, 8)}. A bound state may be missing or spurious.`,
    ],
    [
      'multiple-eigenvalue',
      multiple.length > 0 &&
        `A multiple eigenvalue has no residue, so that is left out for ${named(multiple)}.`,
    ],
    [
      'unresolved-cluster',
      clusters.length > 0 &&
        `Eigenvalues lie too close together for their norming constants and residues to be told, as those of equal pulses far apart do. These are left out for ${named(clusters)}. Transform each pulse alone to get them.`,
    ],
    [
      'out-of-range',
      outOfRange.length > 0 &&
        `The constants of ${named(outOfRange)} are beyond the range of a double, as the soliton is far from t = 0. Their logarithms are given in logNorming and logResidue.`,
    ],
    [
      'out-of-range',
      continuous.logA !== undefined &&
        'At some ξ, |a| and |b| are beyond the range of a double. There both are scaled down to |a| = 1e150; the reflection is unaffected, and logA and logB hold their true logarithms.',
    ],
    ['tolerance-not-reached', shortfall(spectrum, tolerance, limits)],
  ];
  return messages.flatMap(([code, message]) => (message ? [{ code, message }] : []));
}

/** A ξ at which |a| is within the tolerance of 0, and of its own error. */
function vanishingPoint(
  { xi, a, errorEstimate }: ContinuousSpectrum,
  tolerance: number,
): number | undefined {
  const limit = Math.min(1e-6, Math.max(tolerance, errorEstimate));
  return xi.find((_, k) => modulus(a.re[k], a.im[k]) < limit);
}

/** A real ξ, without the digits that lie far below the resolution of the window. */
function place(xi: number, { grid }: Results): string {
  return Math.abs(xi) * grid.dt * grid.count < 1e-4 ? '0' : rounded(xi, 6);
}

function named(states: readonly BoundState[]): string {
  const { re, im } = states[0].lambda;
  const real = Math.abs(re) < 1e-7 * Math.abs(im) ? '' : `${rounded(re, 6)} ${im > 0 ? '+' : '−'} `;
  const others = states.length > 1 ? ` and ${states.length - 1} more` : '';
  return `λ = ${real}${rounded(real ? Math.abs(im) : im, 6)}i${others}`;
}

function shortfall(
  spectrum: Results,
  tolerance: number,
  { cause, byOtherMethod }: Limits,
): string | false {
  const { continuous, boundStates, method } = spectrum;
  const worst = (error: (state: BoundState) => number): number =>
    boundStates.reduce((most, state) => Math.max(most, error(state)), 0);
  const estimates: [string, number][] = [
    ['a and b', continuous.errorEstimate],
    ['the reflection', continuous.reflectionErrorEstimate],
    ['the eigenvalues', worst((state) => state.lambdaErrorEstimate)],
    ['the norming constants and residues', worst((state) => state.errorEstimate)],
  ];
  const missed = estimates.filter(([, error]) => error > tolerance);
  if (missed.length === 0) return false;
  const list = missed.map(([name, error]) => `${rounded(error)} in ${name}`).join(', ');
  const continuousMissed = Math.max(estimates[0][1], estimates[1][1]) > tolerance;
  const reason =
    byOtherMethod && continuousMissed
      ? `The method ${method} does not adapt to the tolerance: use more samples, or the default method.`
      : CAUSES[cause];
  return `The tolerance of ${rounded(tolerance)} was not reached: the error may be ${list}. ${reason}`;
}
