/** What the methods share: the equations whose roots are the spectra, and the limit on work. */
import { NftError, type Complex, type Signal } from '@nft/core';
import { complex, mul, rounded, scale } from '@nft/core/internal';
import type { LocateOptions, PeriodicRoots } from '../method.js';

/** Σ weights·(M₁₁, M₁₂, M₂₁, M₂₂) = level. */
export interface Condition {
  weights: readonly Complex[];
  level: number;
  /** For an auxiliary spectrum: a solution has c₁v₁ + c₂v₂ = 0 at both ends of the period. */
  ends?: readonly [Complex, Complex];
}

/** Δ = ±1: a solution is periodic or antiperiodic. */
function discriminant(level: 1 | -1): Condition {
  return { weights: [0.5, 0, 0, 0.5].map((weight) => complex(weight)), level };
}

/** (c₁, c₂)·M·(−c₂, c₁)ᵀ = 0. */
function separated(first: Complex, second: Complex): Condition {
  const mixed = mul(first, second);
  const weights = [scale(mixed, -1), mul(first, first), scale(mul(second, second), -1), mixed];
  return { weights, level: 0, ends: [first, second] };
}

export const MAIN: readonly Condition[] = [discriminant(1), discriminant(-1)];

/** M₁₂ = 0: Wahls and Poor, (52). */
const KOTLYAROV_ITS = separated(complex(1), complex(0));

/** Their (53). On the real axis, for κ = −1, the sums are the real functions −4(Im M₁₁ − Im M₂₁) and −2(Im M₁₁ − Re M₂₁). */
export const RHO: Condition = separated(complex(1, 1), complex(-1, -1));
export const XI: Condition = separated(complex(1), complex(0, -1));

/** A root that should be real counts as such within this fraction of the roots' spacing. */
const REAL = 1e-2;

/** All spectra, from a way to find the roots of one condition. */
export function spectraFrom(
  rootsOf: (condition: Condition) => Complex[],
  { q, dt }: Signal,
  { kappa }: LocateOptions,
): PeriodicRoots {
  const spacing = Math.PI / (q.re.length * dt);
  const realRoots = (condition: Condition): number[] =>
    rootsOf(condition)
      .filter(({ im }) => Math.abs(im) < REAL * spacing)
      .map(({ re }) => re);
  // M₁₂ of the zero signal vanishes everywhere.
  const isZero = q.re.every((x, n) => x === 0 && q.im[n] === 0);
  return {
    main: MAIN.flatMap(rootsOf),
    auxiliary: isZero ? [] : rootsOf(KOTLYAROV_ITS),
    ...(kappa === -1 && { maAblowitz: { rho: realRoots(RHO), xi: realRoots(XI) } }),
  };
}

/** Refuses what would take more than a few minutes. */
export function checkSize(name: string, what: string, size: number, most: number): void {
  if (size <= most) return;
  const cure = what === 'samples' ? `Give at most ${most} samples` : 'Choose a smaller box';
  throw new NftError(
    'limit-exceeded',
    `The method ${name} would take too long on ${rounded(size, 8)} ${what}, above its limit of ${most}. ${cure}, or use the default method.`,
  );
}
