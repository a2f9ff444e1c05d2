/** Maximal-intensity families: breathers whose frequencies are the multiples of the first. */
import type { Complex } from '@nft/core';
import { checkChoice, checkCount, checkOptionNames, complex, rounded } from '@nft/core/internal';
import { checkPositive, refuse } from '../checks.js';
import { modeOf } from './background.js';
import { bisect } from './bisect.js';
import { checkOrder, checkParameter } from './checks.js';
import { quarterPeriod } from './elliptic.js';
import { NO_SLIP } from './rounding.js';
import { seedOf } from './seed.js';

export interface FamilyChoice {
  /** The number of breathers. Default 2. */
  order?: number;
  /** The background is dn(t, m). Default 0, the plane wave. */
  m?: number;
  /** The first eigenvalue is iν. */
  nu?: number;
  /** In place of `nu`: the period, in periods 2K(m) of the background. */
  backgroundPeriods?: number;
  /**
   * On a dn wave, 'exact' (the default) takes the frequencies from the Floquet exponents. 'paper' takes
   * Ashour's equations (47) to (50), which are close, but give no periodic field.
   */
  matching?: 'exact' | 'paper';
}

export interface MaximalFamily {
  /** On the imaginary axis, by falling height. */
  eigenvalues: Complex[];
  /** The first ν must be above this, for the family to have so many members. */
  threshold: number;
  /** The period in t of the first breather. */
  period: number;
}

export const FAMILY_CHOICES = ['order', 'm', 'nu', 'backgroundPeriods', 'matching'] as const;

/** The frequency of a breather rises from 0 at ν = `top` to `highest` at ν = `bottom`. */
interface Tuning {
  bottom: number;
  highest: number;
  frequency: (nu: number) => number;
  nu: (frequency: number) => number;
}

/** The eigenvalues of a periodic breather of higher order, on a background of amplitude 1. */
export function maximalFamily(choice: FamilyChoice = {}): MaximalFamily {
  checkOptionNames(choice, FAMILY_CHOICES);
  const order = checkOrder('order', choice.order ?? 2);
  const m = checkParameter(choice.m ?? 0);
  const matching = checkChoice('matching', choice.matching ?? 'exact', ['exact', 'paper']);
  const top = (1 + Math.sqrt(1 - m)) / 2;
  const tuning = m === 0 || matching === 'paper' ? algebraicTuning(m) : floquetTuning(m, top);
  const threshold = order === 1 ? tuning.bottom : tuning.nu(tuning.highest / order);

  let first: number;
  if (choice.nu === undefined) {
    const background = Math.PI / quarterPeriod(m);
    const bound = (order * background) / tuning.highest;
    const periods = choice.backgroundPeriods ?? Math.ceil(1.5 * bound - 1e-9);
    const fewest = Math.floor(bound + 1e-9) + 1;
    if (checkCount('backgroundPeriods', periods) < fewest) {
      refuse(
        `A family of order ${order} needs ${fewest} or more background periods, not ${periods}.`,
      );
    }
    first = background / periods;
  } else {
    if (choice.backgroundPeriods !== undefined) {
      refuse('nu and backgroundPeriods both set the period. Give one of them.');
    }
    const nu = checkPositive('nu', choice.nu);
    if (!(nu > threshold && nu < top)) {
      refuse(
        `A family of order ${order} needs nu above ${rounded(threshold, 10)} and below ${rounded(top, 10)}, not ${nu}.`,
      );
    }
    first = tuning.frequency(nu);
  }
  const eigenvalues = Array.from({ length: order }, (_, p) =>
    complex(0, (p === 0 && choice.nu) || tuning.nu((p + 1) * first)),
  );
  return { eigenvalues, threshold, period: (2 * Math.PI) / first };
}

/** Ω = 2√(1 − k²), with k = ν + m/(4ν). On the plane wave this is exact. */
function algebraicTuning(m: number): Tuning {
  return {
    bottom: Math.sqrt(m) / 2,
    highest: 2 * Math.sqrt(1 - m),
    frequency(nu) {
      const k = nu + m / (4 * nu);
      return 2 * Math.sqrt(Math.max(0, (1 - k) * (1 + k)));
    },
    nu(frequency) {
      const square = (1 - frequency / 2) * (1 + frequency / 2);
      return (Math.sqrt(square) + Math.sqrt(Math.max(0, square - m))) / 2;
    },
  };
}

/** Across the band of the dn wave on the imaginary axis, the Floquet phase rises from 0 to π. */
function floquetTuning(m: number, top: number): Tuning {
  const seed = seedOf('dn', m);
  const bottom = m / (4 * top);
  const highest = Math.PI / quarterPeriod(m);
  const frequency = (nu: number): number => {
    const turns = (2 * modeOf(seed, complex(0, nu), NO_SLIP).wavenumber.re) / highest;
    return highest * (turns - Math.floor(turns));
  };
  return {
    bottom,
    highest,
    frequency,
    nu: (wanted) => bisect(bottom, top, (nu) => frequency(nu) <= wanted),
  };
}
