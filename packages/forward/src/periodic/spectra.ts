/** Finds the main and the auxiliary spectra in a rectangle, in cell units. */
import { complex } from '@nft/core/internal';
import type { Complex, Equation, Kappa } from '@nft/core';
import type { Rectangle } from '@nft/poly/internal';
import type { Engine } from '../engine.js';
import type { Entries, Monodromy } from './monodromy.js';
import { combination, discriminantLess } from './roots/characteristic.js';
import type { Root } from './roots/resolve.js';
import { searchRoots, trustedPart, type Prior } from './roots/search.js';
import { joinedWithinErrors } from './roots/tidy.js';
import type { MainRoot } from './spines.js';
import type { PeriodicSystem } from './system.js';

export type AuxiliaryName = 'auxiliary' | 'secondAuxiliary' | 'rho' | 'xi';

export interface Search {
  system: PeriodicSystem;
  monodromy: Monodromy;
  rectangle: Rectangle;
  /** How far apart roots may be, and still be joined if their errors overlap. */
  joinable: (root: Root) => number;
  engine: Engine;
}

/** The roots in the rectangle and just beyond it. */
export interface List<T extends Root = Root> {
  roots: T[];
  /** The count less the roots found. Undefined if they could not be counted. */
  missing: number | undefined;
  /** Roots of a method by name that are no true ones. */
  spurious?: number;
  /** Present if only this part of the rectangle could be searched; null if none. */
  part?: Rectangle | null;
}

/** Parts a double root of Δ ∓ 1 by about 1e-4/ℓ: wide for the finder, and narrow beside the next root. */
const LOG_SHIFT = Math.log(1e-8);

/** Δ − 1 and Δ + 1 are searched apart, since the ends of a narrow band may agree to every digit. */
export function mainSpectrum(search: Search): List<MainRoot> {
  const { system, monodromy, rectangle, joinable, engine } = search;
  const prior = { mirrored: system.mirrored, height: system.height, logShift: LOG_SHIFT };
  const [plus, minus] = ([1, -1] as const).map((sign, half) => {
    const report = (fraction: number): void =>
      engine.report('main spectrum', (half + fraction) / 2);
    const { roots, missing } = searchRoots(
      discriminantLess(monodromy, sign),
      rectangle,
      prior,
      report,
    );
    return {
      roots: joinedWithinErrors(roots, joinable).map((root) => ({ ...root, sign })),
      missing,
    };
  });
  // An excess of one kind must not hide a lack of the other.
  const counted = plus.missing !== undefined && minus.missing !== undefined;
  const missing =
    counted && plus.missing! * minus.missing! >= 0 ? plus.missing! + minus.missing! : undefined;
  return { roots: [...plus.roots, ...minus.roots], missing };
}

export function auxiliaryNames(equation: Equation): AuxiliaryName[] {
  return equation === 'nlse' ? ['auxiliary', 'rho', 'xi'] : ['auxiliary', 'secondAuxiliary'];
}

/** For ϱ and ξ, Ψ^± = i(M₂₂ − M₁₁) + √(±κ)(M₂₁ ± κM₁₂): equation (36) of Wahls and Poor, in our signs. */
function weightsOf(name: AuxiliaryName, kappa: Kappa): Entries<Complex> {
  const [zero, one, i, minusI] = [complex(0), complex(1), complex(0, 1), complex(0, -1)];
  if (name === 'auxiliary') return [zero, one, zero, zero];
  if (name === 'secondAuxiliary') return [zero, zero, one, zero];
  if (kappa === -1) {
    return name === 'rho' ? [minusI, minusI, i, i] : [minusI, complex(-1), complex(-1), i];
  }
  return name === 'rho' ? [minusI, one, one, i] : [minusI, minusI, i, i];
}

export function auxiliarySpectrum(name: AuxiliaryName, kappa: Kappa, search: Search): List {
  const { system, monodromy, rectangle, joinable, engine } = search;
  const f = combination(monodromy, weightsOf(name, kappa));
  const isEntry = name === 'auxiliary' || name === 'secondAuxiliary';
  // Without q, M₁₂ is zero everywhere, and has no roots to list. The same goes for r and M₂₁.
  if (isEntry && system.areas[name === 'auxiliary' ? 0 : 1] === 0) return { roots: [], missing: 0 };

  const anywhere = { mirrored: false, height: Infinity, logShift: -Infinity };
  const isDirichlet = name === 'secondAuxiliary' && system.core.background !== 0;
  const prior: Prior =
    isDirichlet || (!isEntry && kappa === -1)
      ? { ...anywhere, mirrored: true, height: system.height }
      : anywhere;
  const part =
    isEntry && !isDirichlet ? trustedPart(f, rectangle, summitOf(system, name)) : rectangle;
  if (!part) return { roots: [], missing: 0, part: null };
  const report = (fraction: number): void => engine.report('auxiliary spectrum', fraction);
  const { roots, missing } = searchRoots(f, part, prior, report);
  return {
    roots: joinedWithinErrors(roots, joinable),
    missing,
    ...(part !== rectangle && { part }),
  };
}

/** The real λ at which the entry of a weak signal is largest. */
function summitOf({ readings }: PeriodicSystem, name: AuxiliaryName): number {
  const isOfR = name === 'secondAuxiliary' && readings.length > 1;
  const { from, step, sizes, peak } = readings[isOfR ? 1 : 0].linear;
  return (isOfR ? -1 : 1) * (from + step * sizes.indexOf(peak));
}
