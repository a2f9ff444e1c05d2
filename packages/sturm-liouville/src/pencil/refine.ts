/** From a rough zero of Φ to a disc that holds a known number of eigenvalues. */
import type { Complex } from '@nft/core';
import { abs, add, at, complex, distance, div, EPSILON, scale, sub } from '@nft/core/internal';
import { polynomialRoots } from '@nft/poly';
import { evaluate, taylorPolynomial } from './characteristic.js';
import type { Condition } from './check.js';
import { expand, variableAt, type Expansion } from './expansion.js';
import { phaseGap, phasesAt } from './mesh.js';
import { recentred, type Series } from './series.js';

export interface Enclosure {
  value: Complex;
  multiplicity: number;
  /** The radius of the disc. */
  error: number;
}

const MOST_SHIFTS = 12;

/** Newton's method on the expansion at hand. Its error holds if no other zero is near. */
export function byNewton(expansion: Expansion, start: Complex): Enclosure {
  let value = start;
  let error = Infinity;
  for (let sweep = 0; sweep < 6 && abs(variableAt(expansion, value)) <= 1; sweep++) {
    const found = evaluate(expansion, value);
    const step = div(found.value, found.derivative);
    const noise = found.error / abs(found.derivative) + 2 * EPSILON * abs(value);
    if (!Number.isFinite(abs(step) + noise)) break;
    value = sub(value, step);
    error = noise + abs(step);
    if (abs(step) <= noise / 4) break;
  }
  return { value, multiplicity: 1, error };
}

/** A radius so small beside the spacing of the eigenvalues that a dozen terms of Φ_M are exact. */
export function smallRadius({ mesh, radius }: Expansion, centre: Complex): number {
  const phases = phasesAt(mesh, centre);
  let own = Math.min(radius, Math.max(1, abs(centre)));
  while (phaseGap(phases, phasesAt(mesh, add(centre, complex(own)))) > 0.1) own /= 2;
  return own;
}

/**
 * Rouché's test (4.16): if one term of Φ_M outweighs the others and the error on a circle, its power is
 * the number of eigenvalues inside. Gives nearly the smallest such circle, of radius at most 1/2.
 */
export function roucheCircle(
  coefficients: Series,
  error: number,
): { count: number; radius: number } | undefined {
  const sizes = coefficients.map(abs);
  sizes[0] += error;
  const least = sizes.reduce(
    (best, size, k) => (k > 0 ? Math.min(best, (sizes[0] / size) ** (1 / k)) : best),
    Infinity,
  );
  for (let radius = Math.max(least, 1e-30) * 1.05; radius <= 0.5; radius *= 1.1) {
    const terms = sizes.map((size, k) => size * radius ** k);
    const total = terms.reduce((sum, term) => sum + term);
    const count = terms.findIndex((term) => 2 * term > total);
    if (count > 0) return { count, radius };
  }
  return undefined;
}

/** The roots of Φ_M that are not spurious, less those that `known` discs account for. */
function freshRoots(local: Expansion, f: Series, known: readonly Enclosure[]): Complex[] {
  if (f.every((c) => abs(c) === 0)) return [];
  const all = polynomialRoots({
    re: Float64Array.from(f, ({ re }) => re),
    im: Float64Array.from(f, ({ im }) => im),
  });
  const roots = Array.from(all.re, (_, k) => at(all, k));
  for (const { value, multiplicity } of known) {
    const z = variableAt(local, value);
    if (abs(z) > 1.5) continue;
    roots.sort((u, v) => distance(u, z) - distance(v, z)).splice(0, multiplicity);
  }
  return roots.sort((u, v) => abs(u) - abs(v));
}

/**
 * Moves the centre to the eigenvalue nearest to `start` that is not `known`, by a chain of spectral
 * shifts. There the series do not cancel, and Φ_M shows the multiplicity, which may be up to `most`.
 */
export function byShifts(
  expansion: Expansion,
  start: Complex,
  most: number,
  known: readonly Enclosure[],
): Enclosure | undefined {
  const { left, right } = expansion.mesh.pencil;
  const degreeOf = ({ y, py }: Condition): number => Math.max(y.length, py.length) - 1;
  const length = 12 + most + degreeOf(left) + degreeOf(right);
  let [local, centre] = [expansion, start];
  for (let shift = 0; shift < MOST_SHIFTS; shift++) {
    local = expand(expansion.mesh, { centre, radius: smallRadius(expansion, centre) }, local);
    const { coefficients, error } = taylorPolynomial(local, length);
    let [z] = freshRoots(local, coefficients, known);
    if (!z) return undefined;
    if (abs(z) > 0.1) {
      centre = add(centre, scale(z, local.radius / Math.max(1, abs(z))));
      continue;
    }
    let circle = roucheCircle(recentred(coefficients, z), error);
    // The mean of m zeros is close to the zero of the derivative of order m − 1.
    for (let sweep = 0; circle && circle.count > 1 && sweep < 3; sweep++) {
      const { count } = circle;
      const near = recentred(coefficients, z);
      const mean = sub(z, div(near[count - 1], scale(near[count], count)));
      const about = roucheCircle(recentred(coefficients, mean), error);
      if (!about || about.count < count) break;
      [z, circle] = [mean, about];
    }
    if (!circle) return undefined;
    const value = add(centre, scale(z, local.radius));
    const radius = circle.radius * local.radius + 2 * EPSILON * abs(value);
    return { value, multiplicity: circle.count, error: radius };
  }
  return undefined;
}
