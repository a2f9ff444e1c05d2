/** Recognises an anharmonic oscillator from the values of its coefficients. */
import { NftError } from '@nft/core';
import type { CheckedCoefficient, CheckedSturmLiouville } from '../problem/problem.js';

/** λ = offset + unit·E, where E is a level of −y″ + (x^(2q) + ωx²) y. */
export interface Oscillator {
  q: number;
  omega: number;
  unit: number;
  offset: number;
}

const HIGHEST_POWER = 200;

/** Where a fit is checked, in units of the oscillator's length: on both sides, over four decades. */
const PROBES = Array.from({ length: 128 }, (_, n) => 0.01 * (-1.075) ** n);

export function recogniseOscillator(problem: CheckedSturmLiouville): Oscillator {
  const refuse = (fault: string): never => {
    throw new NftError(
      'invalid-option',
      `The method wkb takes only q = κx^(2m) + ωx² + c, with κ > 0 and a whole m up to ${HIGHEST_POWER / 2}, on the whole line and with constant p and w. Here ${fault}. Leave out the method, or use sinc.`,
    );
  };
  if (problem.domain.some(Number.isFinite)) refuse('the domain has a finite end');
  const p = constantOf(problem.p) ?? refuse('p is not constant');
  const w = constantOf(problem.w) ?? refuse('w is not constant');
  const constant = problem.q.at(0);
  const rise = (x: number): number => problem.q.at(x) - constant;

  // The leading term is read where the others are below its rounding.
  let far = 2;
  while (far < 2 ** 200 && Math.abs(rise(2 * far)) < 1e290) far *= 2;
  const q = Math.round(Math.log2(rise(far) / rise(far / 2)) / 2);
  const kappa = rise(far) / far ** q / far ** q;
  if (!(q >= 1 && 2 * q <= HIGHEST_POWER && kappa > 0)) refuse('q does not grow like such a power');

  const length = (p / kappa) ** (1 / (2 * q + 2));
  const energy = p / length ** 2;
  const scaled = (x: number): number => rise(length * x) / energy;
  const noise = 1 + Math.abs(constant / energy);
  const measured = q === 1 ? 0 : 4 * (scaled(0.5) - 0.5 ** (2 * q));
  const omega = Math.abs(measured) < 64 * Number.EPSILON * noise ? 0 : measured;
  for (const x of PROBES) {
    const [high, low] = [x ** (2 * q), omega * x * x];
    const allowed = 1e-13 * (q * high + Math.abs(low) + noise * (1 + x * x));
    if (high < 1e200 && !(Math.abs(scaled(x) - high - low) <= allowed)) refuse('q has other terms');
  }
  return { q, omega, unit: energy / w, offset: constant / w };
}

function constantOf({ constant, at }: CheckedCoefficient): number | undefined {
  return constant ?? (PROBES.every((x) => at(x) === at(0)) ? at(0) : undefined);
}
