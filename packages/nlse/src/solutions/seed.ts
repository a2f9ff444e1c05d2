/**
 * The seeds q = f(t + cx) e^{iφx}, where f′² = σf² − f⁴ + C. Here x = 2z, as in Ashour,
 * "NonlinearSchrodinger: higher-order algorithms and Darboux transformations", section 4.3.
 */
import type { Complex } from '@nft/core';
import { abs, add, complex, mul } from '@nft/core/internal';
import { jacobi, quarterPeriod } from './elliptic.js';
import type { ExtendedTerms } from './field.js';

export const SEEDS = ['zero', 'plane', 'dn', 'cn'] as const;
export type SeedName = (typeof SEEDS)[number];

export interface Seed {
  sigma: number;
  constant: number;
  /** f(0), its largest value. */
  height: number;
  /** Present unless f is constant. `at` gives f and f′. */
  wave?: { period: number; at: (tau: number) => [number, number] };
}

/** A value that was summed from terms of this total `size`, which bounds its rounding. */
export interface Sum<T> {
  value: T;
  size: number;
}

export function seedOf(name: SeedName, m: number): Seed {
  if (name === 'zero') return { sigma: 0, constant: 0, height: 0 };
  if (name === 'plane' || m === 0) return { sigma: 2, constant: -1, height: 1 };
  const height = name === 'dn' ? 1 : Math.sqrt(m);
  const functions = jacobi(m);
  const at = (tau: number): [number, number] => {
    const { sn, cn, dn } = functions(tau);
    return name === 'dn' ? [dn, -m * sn * cn] : [height * cn, -height * sn * dn];
  };
  const period = (name === 'dn' ? 2 : 4) * quarterPeriod(m);
  const shape =
    name === 'dn' ? { sigma: 2 - m, constant: m - 1 } : { sigma: 2 * m - 1, constant: m * (1 - m) };
  return { ...shape, height, wave: { period, at } };
}

/** c = ασ + δp and φ = σ/2 + γp, with p = σ² − 2C. */
export function motionOf(
  { sigma, constant }: Seed,
  { alpha, gamma, delta }: Required<ExtendedTerms>,
): { drift: Sum<number>; rotation: Sum<number> } {
  const p = sigma * sigma - 2 * constant;
  return { drift: sum(alpha * sigma, delta * p), rotation: sum(sigma / 2, gamma * p) };
}

/**
 * The falling coefficients of μ = 1 + 2σγ − 4(α + σδ)λ − 8γλ² + 16δλ³, which says how much faster the
 * extended equation moves the vector of λ.
 */
export function paceTerms(
  { sigma }: Seed,
  { alpha, gamma, delta }: Required<ExtendedTerms>,
): Sum<number>[] {
  return [
    sum(16 * delta, 0),
    sum(-8 * gamma, 0),
    sum(-4 * alpha, -4 * sigma * delta),
    sum(1, 2 * sigma * gamma),
  ];
}

export function paceOf(seed: Seed, terms: Required<ExtendedTerms>, lambda: Complex): Sum<Complex> {
  let [value, size] = [complex(0), 0];
  for (const term of paceTerms(seed, terms)) {
    value = add(mul(value, lambda), complex(term.value));
    size = size * abs(lambda) + term.size;
  }
  return { value, size };
}

function sum(x: number, y: number): Sum<number> {
  return { value: x + y, size: Math.abs(x) + Math.abs(y) };
}
