import type { Complex, ComplexArray, Signal } from '@nft/core';
import { abs, at, distance } from '@nft/core/internal';

export function peak(q: ComplexArray): number {
  return q.re.reduce((most, _, n) => Math.max(most, abs(at(q, n))), 0);
}

/** The worst error of a sample, over the largest sample. */
export function errorOf({ q, t0, dt }: Signal, exact: (t: number, n: number) => Complex): number {
  const gaps = q.re.map((_, n) => distance(at(q, n), exact(t0 + n * dt, n)));
  return Math.max(...gaps) / peak(q);
}

export function gap(signal: Signal, other: Signal): number {
  return errorOf(signal, (_, n) => at(other.q, n));
}
