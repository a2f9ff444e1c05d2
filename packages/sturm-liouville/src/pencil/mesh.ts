/** Panels on which polynomials resolve the coefficients, whatever λ is. */
import { NftError, type Complex } from '@nft/core';
import { abs, add, complex, distance, EPSILON, mul, scale, sqrt } from '@nft/core/internal';
import type { Pencil } from './check.js';
import { END, valueAt } from './nodes.js';
import { functionsOf, middleOf, partsOf, type Panel, type Sampled } from './panel.js';

export interface Mesh {
  pencil: Pencil;
  panels: readonly Panel[];
}

export const MOST_PANELS = 4096;

/** Enough to see a feature a thousandth as wide as the domain. */
const FEWEST_PANELS = 16;

/** The integral of each coefficient's modulus, roughly. */
function massesOf({ from, to, sampled }: Panel): number[] {
  return sampled.map(({ values }) => abs(middleOf(values)) * (to - from));
}

export function meshOf(pencil: Pencil): Mesh {
  const { places } = pencil;
  const length = places[places.length - 1] - places[0];
  checkRoom(places.length);
  const first = places.slice(1).flatMap((to, k) => {
    const count = Math.ceil((FEWEST_PANELS * (to - places[k])) / length);
    return partsOf(pencil, places[k], to, count);
  });
  const whole = first.map(massesOf).reduce((sums, own) => sums.map((sum, k) => sum + own[k]));
  const panels: Panel[] = [];

  /** The thresholds are empirical. Whatever misfit they let pass is counted in the error estimates. */
  const refine = (panel: Panel, parent: Panel | undefined, near: number[], depth: number): void => {
    const { from, to, sampled } = panel;
    const width = to - from;
    const isOpen = sampled.map(({ values, misfit, size }, k) => {
      const slope = distance(valueAt(values, 0), valueAt(values, END - 2)) / width;
      const rounding = EPSILON * (16 * size + 4 * Math.max(-from, to) * slope);
      if (misfit <= rounding || misfit * width <= 0.01 * EPSILON * near[k]) return false;
      const hasStalled = parent !== undefined && misfit > parent.sampled[k].misfit / 1.5;
      const isNoise = misfit <= 1e-9 * size || (depth > 2 && misfit * width <= EPSILON * whole[k]);
      return !(hasStalled && isNoise);
    });
    const isShortest = width < Math.max(1e-60 * length, 2e-13 * Math.max(-from, to));
    if (isOpen.includes(true) && !isShortest) {
      for (const half of partsOf(pencil, from, to, 2)) refine(half, panel, near, depth + 1);
      return;
    }
    // Beside a pole, noise may use up the panels before the pole itself is reached.
    const isWild = ({ misfit, size }: Sampled, k: number): boolean =>
      panels.length < MOST_PANELS
        ? isOpen[k] && misfit * width > 1e-3 * whole[k]
        : size * length > 1e4 * whole[k];
    const wild = sampled.findIndex((own, k) => whole[k] > 0 && isWild(own, k));
    if (wild >= 0) pencil.refuseSingular(functionsOf(pencil)[wild].name, (from + to) / 2);
    checkRoom(panels.push(panel));
  };
  for (const panel of first) refine(panel, undefined, massesOf(panel), 0);
  return { pencil, panels };
}

function checkRoom(count: number): void {
  if (count <= MOST_PANELS) return;
  throw new NftError(
    'limit-exceeded',
    `The coefficients are too rough or too noisy for the method spps, or have too many break points: ${MOST_PANELS} panels do not resolve them. Smooth them, or shorten the domain.`,
  );
}

/** √(V/p) times the width, at the middle of each panel. */
export function phasesAt({ panels }: Mesh, lambda: Complex): Complex[] {
  return panels.map(({ from, to, compliance, terms }) => {
    const potential = terms.reduceRight(
      (sum, { values }) => add(mul(sum, lambda), middleOf(values)),
      complex(0),
    );
    return scale(sqrt(mul(potential, middleOf(compliance.values))), to - from);
  });
}

/** By how much the phase of a solution can differ between two values of λ. Eigenvalues lie about π apart. */
export function phaseGap(first: readonly Complex[], second: readonly Complex[]): number {
  return first.reduce(
    (sum, phase, k) => sum + Math.min(distance(phase, second[k]), abs(add(phase, second[k]))),
    0,
  );
}
