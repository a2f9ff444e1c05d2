/** From the eigenvalues and shifts that a user gives to the field of their Darboux transformation. */
import type { Complex } from '@nft/core';
import {
  checkChoice,
  checkFinite,
  checkOptionNames,
  complex,
  conj,
  describe,
  distance,
  scale,
} from '@nft/core/internal';
import { peakOf } from '../fields.js';
import { refuse } from '../checks.js';
import { onBackground, type Constituent } from './background.js';
import { checkOrder, checkParameter } from './checks.js';
import type { ExtendedTerms, Field } from './field.js';
import { seedOf, SEEDS, type Seed } from './seed.js';
import { brightSolitons } from './solitons.js';
import type { Solution } from './solution.js';

/** What every solution is built with. The terms are those for amplitude 1. */
export interface Setting {
  amplitude: number;
  terms: Required<ExtendedTerms>;
  tolerance: number;
}

export function darbouxField(solution: Solution & { name: 'darboux' }, setting: Setting): Field {
  const { seed: given = 'zero', m, eigenvalues = [], shifts } = solution;
  const name = checkChoice('seed', given, SEEDS);
  const isElliptic = name === 'dn' || name === 'cn';
  if (!isElliptic && m !== undefined) refuse(`m is for the seeds dn and cn, not ${name}.`);
  if (isElliptic && m === undefined) refuse(`The seed ${name} needs m, such as 0.5.`);
  if (name === 'cn' && m === 0) refuse('The seed √m cn(t, m) is 0 for m = 0. Use the zero seed.');
  if (name === 'zero' && solution.amplitude !== undefined) {
    refuse('The zero seed has no amplitude. A soliton has the height 2 Im λ.');
  }
  const seed = seedOf(name, checkParameter(m ?? 0));

  const lambdas = checkList('eigenvalues', eigenvalues).map(checkEigenvalue);
  if (lambdas.length === 0 && name === 'zero') {
    refuse('The zero seed needs one or more eigenvalues, such as 0.5i.');
  }
  if (shifts !== undefined && checkList('shifts', shifts).length !== lambdas.length) {
    refuse(
      `There are ${lambdas.length} eigenvalues but ${shifts.length} shifts. Give one for each.`,
    );
  }
  const { amplitude } = setting;
  const constituents = lambdas.map((lambda, k) => {
    const { z, t } = checkShift(shifts?.[k] ?? {}, k);
    if (isElliptic && t !== 0) {
      refuse(
        `On the seed ${name} a shift has no t, but shift ${k} has ${t}. position moves the whole field.`,
      );
    }
    return { lambda: scale(lambda, 1 / amplitude), z: z * amplitude ** 2, t: t * amplitude };
  });
  return dressedField(seed, constituents, setting);
}

/** Every soliton or breather peaks at the origin. */
export function centredField(seed: Seed, eigenvalues: Complex[], setting: Setting): Field {
  const constituents = eigenvalues.map((lambda) => ({ lambda, z: 0, t: 0 }));
  return dressedField(seed, constituents, setting);
}

function dressedField(seed: Seed, constituents: Constituent[], setting: Setting): Field {
  constituents.forEach(({ lambda: { re, im } }, k) => {
    const first = constituents.findIndex(({ lambda }) => lambda.re === re && lambda.im === im);
    if (first === k) return;
    refuse(
      `Eigenvalues ${first} and ${k} coincide, and a Darboux step needs distinct ones. Move them apart: the error estimate shows what a small gap costs.`,
    );
  });
  const dressing = { seed, terms: setting.terms, constituents };
  const credible = credibleError(constituents.map(({ lambda }) => lambda));
  const tolerance = Math.min(setting.tolerance, credible);
  const field = (seed.height === 0 ? brightSolitons : onBackground)(dressing, tolerance);
  const highest = constituents.reduce((sum, { lambda }) => sum + 2 * lambda.im, seed.height);
  return {
    ...field,
    sample(grid, z) {
      const { q, error } = field.sample(grid, z);
      const peak = peakOf([q]);
      // What remains true of a lost field is that no step moves q by more than 2 Im λ.
      return { q, error: peak > 0 && error > credible * peak ? 2 * highest : error };
    },
  };
}

/**
 * Once rounding swamps what tells close eigenvalues apart, all trials fall into the same wrong field.
 * With a relative gap g they still differ by about √g, so an estimate near that bounds nothing.
 */
function credibleError(eigenvalues: readonly Complex[]): number {
  let gap = 1;
  eigenvalues.forEach((lambda, k) => {
    for (const other of eigenvalues.slice(0, k)) {
      gap = Math.min(gap, distance(lambda, other) / distance(lambda, conj(other)));
    }
  });
  return Math.sqrt(gap) / 100;
}

function checkList(name: string, list: unknown): unknown[] {
  if (!Array.isArray(list)) refuse(`${name} must be an array, not ${describe(list)}.`);
  if (list.length > 0) checkOrder(`The number of ${name}`, list.length);
  return Array.from(list);
}

function checkEigenvalue(given: unknown, k: number): Complex {
  const { re, im } = (given ?? {}) as Complex;
  if (!Number.isFinite(re) || !Number.isFinite(im)) {
    refuse(`Eigenvalue ${k} must be { re, im }, both finite numbers, not ${describe(given)}.`);
  }
  if (im > 0) return complex(re, im);
  return refuse(`Eigenvalue ${k} has the imaginary part ${im}. It must be above 0, as in 0.5i.`);
}

function checkShift(shift: { z?: number; t?: number }, k: number): { z: number; t: number } {
  checkOptionNames(shift, ['z', 't']);
  return {
    z: checkFinite(`The z of shift ${k}`, shift.z ?? 0),
    t: checkFinite(`The t of shift ${k}`, shift.t ?? 0),
  };
}
