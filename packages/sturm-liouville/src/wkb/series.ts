/**
 * The WKB series of −y″ + (x^(2q) + ωx²) y = E y, after Gaudreau, "Sinc Collocation Methods for
 * Solving Quantum Mechanical Problems", chapter 2. Dunham's condition (2.12) becomes
 *
 *     E^((q+1)/2q) Σ β_j E^(−j/q) ~ s = (n + ½)π,
 *
 * and its reversion is E ~ ((s/β₀)^r − Σ F_j s^(−rj))^q, with r = 2/(q + 1).
 * The thesis integrates numerically, for q = 2. Here each contour integral is a beta function.
 */
import { complex, gamma } from '@nft/core/internal';
import { long, LONG_FUNCTIONS } from '@nft/expression/internal';

/**
 * The term S′_n of the phase's derivative, with Q = V − E. Entry [i][m] is 4ⁿ times the coefficient of
 * ω^m x^a Q^b, where a = 2q(i − m) + 2m − n and b = (1 − n)/2 − i. It is an integer, and must be
 * kept exactly: the integrals of the entries cancel to many digits.
 */
type Phase = bigint[][];

/** Bits after the point in the sums of rational numbers. */
const FRACTION_BITS = 160;

/** S′₀ … S′_last by (2.9): S′_n = −(S″_{n−1} + Σ S′_j S′_{n−j}) / (2√Q). */
function phases(q: number, last: number): Phase[] {
  const all: Phase[] = [[[1n]]];
  for (let n = 1; n <= last; n++) {
    const next = Array.from({ length: n + 1 }, (_, i) => new Array<bigint>(i + 1).fill(0n));
    all[n - 1].forEach((row, i) =>
      row.forEach((c, m) => {
        const twiceB = 2 - n - 2 * i;
        next[i][m] -= 2n * c * BigInt(2 * q * (i - m) + 2 * m - n + 1);
        next[i + 1][m] -= 2n * c * BigInt(twiceB * q);
        next[i + 1][m + 1] -= 2n * c * BigInt(twiceB);
      }),
    );
    for (let j = 1; 2 * j <= n; j++) {
      // All entries past S′₀ are even, so the middle product halves exactly.
      subtractProduct(next, all[j], all[n - j], 2 * j === n ? 2n : 1n);
    }
    all.push(next);
  }
  return all;
}

function subtractProduct(from: Phase, left: Phase, right: Phase, divisor: bigint): void {
  left.forEach((row, i) =>
    row.forEach((c, m) => {
      if (c === 0n) return;
      const factor = c / divisor;
      right.forEach((other, k) => other.forEach((d, l) => (from[i + k][m + l] -= factor * d)));
    }),
  );
}

/**
 * What S′_{2k} gives to the coefficient of ω^power in β_j, j = (q − 1)·power + (q + 1)k. Expanding
 * Q^b in ω, the entry c at [i][m] adds, with l = power − m and u = (a + 2l + 1)/2q,
 *
 *     c (−1)^(k+i+l) Γ(u) Γ(b + 1) / (l! q Γ(u + b − l + 1)).
 *
 * The last Γ is common to all entries, and the other two are rational multiples of common ones.
 */
function contourIntegral(phase: Phase, q: number, k: number, power: number): number {
  const j = (q - 1) * power + (q + 1) * k;
  const common = (3 * q + 1 - 2 * j) / (2 * q);
  if (common <= 0 && Number.isInteger(common)) return 0;

  const firstU = 2 * (power - k) + 1;
  let sum = 0n;
  phase.forEach((row, i) =>
    row.slice(0, power + 1).forEach((c, m) => {
      let numerator = c << BigInt(FRACTION_BITS + k + i);
      let denominator = BigInt(2 * q) ** BigInt(i - m);
      for (let r = 0; r < i - m; r++) numerator *= BigInt(firstU + 2 * q * r);
      for (let r = 0; r < m; r++) numerator *= BigInt(power - r);
      for (let r = 1; r <= k + i; r++) denominator *= BigInt(3 - 2 * r);
      sum += ((k + i + power - m) % 2 === 0 ? numerator : -numerator) / denominator;
    }),
  );
  // β₀ sets the accuracy of every level, so it gets the slower Γ, which is right to the last bit.
  const realGamma = (x: number): number =>
    j === 0 ? long.toNumber(LONG_FUNCTIONS.gamma(long.long(x))) : gamma(complex(x)).re;
  const shared =
    (realGamma(firstU / (2 * q)) * realGamma(1.5)) / realGamma(common) / realGamma(power + 1);
  return ((Number(sum) / 2 ** (FRACTION_BITS + 4 * k)) * shared) / q;
}

/** β₀ … β_{count−1} of (2.42), for κ = 1. For q = 1, ω must be 0. */
export function quantisationSeries(q: number, omega: number, count: number): Float64Array {
  const beta = new Float64Array(count);
  const orders = Math.floor((count - 1) / (q + 1));
  const all = phases(q, 2 * orders);
  for (let k = 0; k <= orders; k++) {
    for (let power = 0, j = (q + 1) * k; j < count; power++, j += q - 1) {
      beta[j] += contourIntegral(all[2 * k], q, k, power) * omega ** power;
      if (omega === 0) break;
    }
  }
  return beta;
}

/** The F_j of (2.63), one fewer than the β_j, by Lagrange's formula F_j = [t^(j+1)] β(t)^(rj) / j. */
export function energySeries(q: number, beta: Float64Array): Float64Array {
  const r = 2 / (q + 1);
  const present = [...beta.keys()].filter((k) => k > 0 && beta[k] !== 0);
  return Float64Array.from({ length: beta.length - 1 }, (_, j) => {
    if (j === 0) return (r * beta[1]) / beta[0];
    // Miller's recurrence for a power of a series.
    const power = [beta[0] ** (r * j)];
    for (let n = 1; n <= j + 1; n++) {
      let sum = 0;
      for (const k of present) if (k <= n) sum += (r * j * k - n + k) * beta[k] * power[n - k];
      power.push(sum / (n * beta[0]));
    }
    return power[j + 1] / j;
  });
}
