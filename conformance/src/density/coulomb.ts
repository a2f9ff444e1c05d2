import { logGamma } from '@nft/core/internal';

/** The density of q = q₀/x² + q₁/x: (2k)^{2ν} e^{−πη} |Γ(ν + ½ + iη)|² / (2π Γ(2ν + 1)²), η = q₁/2k. */
export function coulombDensity(q0: number, q1: number, lambda: number): number {
  const [k, nu] = [Math.sqrt(lambda), Math.sqrt(q0 + 0.25)];
  const eta = q1 / (2 * k);
  const gammas = logGamma({ re: nu + 0.5, im: eta }).re - logGamma({ re: 2 * nu + 1, im: 0 }).re;
  return Math.exp(2 * nu * Math.log(2 * k) - Math.PI * eta + 2 * gammas) / (2 * Math.PI);
}
