/** Runs a method by name, and puts its roots in the place of the default method's. */
import { NftError, type Backend, type Complex, type Kappa, type Signal } from '@nft/core';
import { complex } from '@nft/core/internal';
import type { Rectangle } from '@nft/poly/internal';
import type { Root } from '../roots/resolve.js';
import { NEAR } from '../roots/search.js';
import type { AuxiliaryName, List } from '../spectra.js';
import { untwisted, type PeriodicSystem } from '../system.js';
import { boxOf, isWithin } from '../units.js';
import { judged } from './judge.js';
import type { PeriodicMethod } from './method.js';

export type GivenRoots = { main: Complex[] } & Partial<Record<AuxiliaryName, Complex[]>>;

/** The method's roots in cell units. It sees a quasi-periodic signal with the phase taken out. */
export function rootsByName(
  method: PeriodicMethod,
  signal: Signal,
  rectangle: Rectangle,
  system: PeriodicSystem,
  options: { kappa: Kappa; tolerance: number; backend?: Backend },
): GivenRoots {
  const { phase, turn, length, dt } = system;
  const shift = -turn / (2 * length);
  const q = untwisted({ re: signal.q.re.slice(), im: signal.q.im.slice() }, phase);
  const box = boxOf(rectangle, { dt, shift, length });
  const result = method.locate({ q, t0: signal.t0, dt }, { ...options, box });
  const inCells = (name: string, values: readonly (Complex | number)[]): Complex[] => {
    const points = Array.isArray(values) ? values : [undefined];
    return points.map((value: Complex | number | undefined) => {
      const z = typeof value === 'number' ? complex(value) : value;
      if (z && Number.isFinite(z.re + z.im)) return complex(z.re * dt + shift, z.im * dt);
      throw new NftError(
        'invalid-option',
        `The method ${method.name} must return ${name} as an array of finite roots.`,
      );
    });
  };
  const { main, auxiliary, maAblowitz } = result ?? {};
  return {
    main: inCells('main', main),
    ...(auxiliary && { auxiliary: inCells('auxiliary', auxiliary) }),
    ...(maAblowitz && { rho: inCells('rho', maAblowitz.rho), xi: inCells('xi', maAblowitz.xi) }),
  };
}

export function replaced<T extends Root>(
  truth: List<T>,
  given: readonly Complex[],
  rectangle: Rectangle,
  system: PeriodicSystem,
  unpaired: (root: Root) => T,
): List<T> {
  const isInside = (root: Root): boolean =>
    truth.part !== null && isWithin(truth.part ?? rectangle, root, system);
  const { roots, missing, spurious } = judged(
    given,
    truth.roots,
    isInside,
    NEAR / system.length,
    unpaired,
  );
  return {
    ...truth,
    roots,
    spurious,
    missing: truth.missing === undefined ? undefined : truth.missing + missing,
  };
}
