/** The parameters of a first-order breather on the plane wave of amplitude 1. */
import { checkFinite, checkOptionNames } from '@nft/core/internal';
import { checkPositive, refuse } from '../checks.js';

/** Any one of these fixes the others. */
export interface BreatherChoice {
  /** Below 1/2 for Akhmediev's breather, and above for Kuznetsov and Ma's. */
  a?: number;
  /** The eigenvalue is iν, with ν = √(2a). */
  nu?: number;
  /** The angular frequency in t of Akhmediev's breather, 2√(1 − 2a). */
  frequency?: number;
  /** Its period in t. */
  period?: number;
  /** The period in z of the modulus of the Kuznetsov–Ma breather. */
  distancePeriod?: number;
}

/** What a kind of breather lacks is absent. */
export interface BreatherParameters extends BreatherChoice {
  name: 'akhmediev' | 'peregrine' | 'kuznetsov-ma';
  a: number;
  nu: number;
  /** Akhmediev's breather grows out of its background like exp(growthRate·z). */
  growthRate?: number;
  /** The greatest |q|, 1 + 2ν. */
  peak: number;
}

export const CHOICES = ['a', 'nu', 'frequency', 'period', 'distancePeriod'] as const;

/** Converts between the ways to name a breather of the cubic equation, on a background of 1. */
export function breatherParameters(choice: BreatherChoice): BreatherParameters {
  checkOptionNames(choice, CHOICES);
  const given = CHOICES.filter((name) => choice[name] !== undefined);
  if (given.length !== 1) {
    refuse(
      `A breather needs exactly one of ${CHOICES.join(', ')}, but has ${given.join(' and ') || 'none'}.`,
    );
  }
  const [name] = given;
  const value = checkPositive(name, choice[name]);
  const excess = excessOf(name, value);
  const nu = name === 'nu' ? value : Math.sqrt(name === 'a' ? 2 * value : 1 + excess);
  if (!(nu > 0)) {
    refuse(
      'No breather is so short: the plane wave is unstable only to frequencies below 2, and periods above π, in units of its amplitude.',
    );
  }
  checkFinite('a', nu * nu);
  const common = { a: name === 'a' ? value : (nu * nu) / 2, nu, peak: 1 + 2 * nu };
  const omega = 2 * Math.sqrt(Math.abs(excess));
  if (excess === 0) return { name: 'peregrine', ...common };
  if (excess > 0)
    return { name: 'kuznetsov-ma', ...common, distancePeriod: Math.PI / (nu * omega) };
  const period = (2 * Math.PI) / omega;
  return { name: 'akhmediev', ...common, frequency: omega, period, growthRate: 2 * nu * omega };
}

/** ν² − 1, without cancellation. */
function excessOf(name: (typeof CHOICES)[number], value: number): number {
  if (name === 'a') return 2 * value - 1;
  if (name === 'nu') return (value - 1) * (value + 1);
  if (name === 'frequency') return -((value / 2) ** 2);
  if (name === 'period') return -((Math.PI / value) ** 2);
  // The root of ν²(ν² − 1) = s².
  const s = Math.PI / (2 * value);
  return s * (s / (0.5 + Math.hypot(0.5, s)));
}
