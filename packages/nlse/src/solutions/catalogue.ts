/** The named solutions: their parameters, and how each is built at amplitude 1. */
import { checkFinite, checkKappa, complex, describe, rounded } from '@nft/core/internal';
import { checkPositive, refuse } from '../checks.js';
import { breatherParameters, CHOICES } from './breather.js';
import { checkTerms, TERMS } from './checks.js';
import { breatherToSoliton } from './conversion.js';
import { centredField, darbouxField, type Setting } from './darboux.js';
import { placed, unitTerms, type Field } from './field.js';
import { FAMILY_CHOICES, maximalFamily } from './maximal.js';
import { seedOf } from './seed.js';
import { darkSoliton } from './solitons.js';
import type { Solution } from './solution.js';

type Name = Solution['name'];
type Named<N extends Name> = Solution & { name: N };

const PARAMETERS: Record<Name, readonly string[]> = {
  soliton: ['velocity', ...TERMS],
  'dark-soliton': ['velocity'],
  akhmediev: ['a', 'nu', 'frequency', 'period', ...TERMS],
  'kuznetsov-ma': ['a', 'nu', 'distancePeriod', ...TERMS],
  peregrine: TERMS,
  darboux: ['seed', 'm', 'eigenvalues', 'shifts', ...TERMS],
  'maximal-breather': [...FAMILY_CHOICES, ...TERMS],
  'breather-to-soliton': ['nu', 'root', ...TERMS],
};

const SHARED = ['kappa', 'amplitude', 'position', 'phase'];

/** Rounding ν moves the next peak by about 1e-16 · |ν − 1|^(−3/2), which must stay below its width. */
const NEAREST_TO_PEREGRINE = 1e-9;

export function fieldOf(given: Solution, tolerance: number): Field {
  const solution = checkNames(given);
  const placement = {
    amplitude: checkPositive('amplitude', solution.amplitude ?? 1),
    position: checkFinite('position', solution.position ?? 0),
    phase: checkFinite('phase', solution.phase ?? 0),
  };
  const { amplitude } = placement;
  const terms = checkTerms(solution.name === 'dark-soliton' ? {} : solution);
  const setting = { amplitude, terms: unitTerms(terms, amplitude), tolerance };
  return placed(unitField(solution, setting), placement);
}

/** A soliton of the defocusing equation comes back under the name dark-soliton. */
function checkNames(given: Solution): Solution {
  const names = Object.keys(PARAMETERS).join(', ');
  if (typeof given !== 'object' || given === null) {
    refuse(`A solution is an object such as { name: 'peregrine' }, not ${describe(given)}.`);
  }
  if (!Object.hasOwn(PARAMETERS, given.name)) {
    refuse(`There is no solution ${describe(given.name)}. Choose from ${names}.`);
  }
  const kappa = checkKappa(given.kappa ?? (given.name === 'dark-soliton' ? -1 : 1));
  const name = given.name === 'soliton' && kappa === -1 ? 'dark-soliton' : given.name;
  if ((kappa === -1) !== (name === 'dark-soliton')) {
    refuse(
      `${name} is no solution for kappa ${kappa}. The defocusing equation (-1) has dark-soliton, and the focusing one (1) all others.`,
    );
  }
  const known = [...PARAMETERS[name], ...SHARED];
  for (const [key, value] of Object.entries(given)) {
    if (key === 'name' || value === undefined || known.includes(key)) continue;
    const owners = Object.entries(PARAMETERS).filter(([, own]) => own.includes(key));
    const elsewhere =
      owners.length > 0
        ? ` ${describe(key)} belongs to ${owners.map(([owner]) => owner).join(', ')}.`
        : '';
    refuse(`${name} has no parameter ${describe(key)}. It takes ${known.join(', ')}.${elsewhere}`);
  }
  return { ...given, name };
}

function unitField(solution: Solution, setting: Setting): Field {
  switch (solution.name) {
    case 'soliton': {
      const velocity = checkFinite('velocity', solution.velocity ?? 0) / setting.amplitude;
      return centredField(seedOf('zero', 0), [complex(0 - velocity / 4, 0.5)], setting);
    }
    case 'dark-soliton':
      return darkField(solution, setting);
    case 'akhmediev':
    case 'kuznetsov-ma':
      return firstOrderBreather(nuOf(solution, setting), setting);
    case 'peregrine':
      return firstOrderBreather(1, setting);
    case 'darboux':
      return darbouxField(solution, setting);
    case 'maximal-breather':
      return maximalField(solution, setting);
    case 'breather-to-soliton':
      return convertedField(solution, setting);
  }
}

function darkField({ velocity = 0 }: Named<'dark-soliton'>, { amplitude }: Setting): Field {
  if (Math.abs(checkFinite('velocity', velocity) / amplitude) < 2) {
    return darkSoliton(velocity / amplitude);
  }
  return refuse(
    `A dark soliton is slower than twice its amplitude, ${2 * amplitude}. It cannot have the velocity ${velocity}.`,
  );
}

/** The closed forms in the literature are −1 times what the Darboux step gives. */
function firstOrderBreather(nu: number, setting: Setting): Field {
  const field = centredField(seedOf('plane', 0), [complex(0, nu)], setting);
  return placed(field, { amplitude: 1, position: 0, phase: Math.PI });
}

function nuOf(solution: Named<'akhmediev' | 'kuznetsov-ma'>, { amplitude }: Setting): number {
  const units = {
    a: 1,
    nu: 1,
    frequency: 1 / amplitude,
    period: amplitude,
    distancePeriod: amplitude ** 2,
  };
  const given = CHOICES.filter((key) => solution[key] !== undefined).map(
    (key) => [key, checkPositive(key, solution[key]) * units[key]] as const,
  );
  // Akhmediev's breather grows fastest at a = 1/4.
  const usual = { a: solution.name === 'akhmediev' ? 0.25 : 1 };
  const { name, a, nu } = breatherParameters(given.length > 0 ? Object.fromEntries(given) : usual);
  if (
    name === solution.name &&
    solution.nu === undefined &&
    Math.abs(nu - 1) < NEAREST_TO_PEREGRINE
  ) {
    refuse(
      'This breather is so close to peregrine that rounding nu would misplace its further peaks. Use peregrine, or give nu itself.',
    );
  }
  if (name === solution.name) return nu;
  return refuse(
    `a = ${rounded(a, 10)} (nu = ${rounded(nu, 10)}) belongs to ${name}, not ${solution.name}: akhmediev has a below 1/2, peregrine at 1/2, and kuznetsov-ma above.`,
  );
}

function maximalField(solution: Named<'maximal-breather'>, setting: Setting): Field {
  const { order, m = 0, nu, backgroundPeriods, matching } = solution;
  const { eigenvalues, period } = maximalFamily({ order, m, nu, backgroundPeriods, matching });
  const field = centredField(seedOf('dn', m), eigenvalues, setting);
  if (m === 0 || (nu === undefined && matching !== 'paper')) return { ...field, period };
  if (field.period !== undefined) return field;
  const message =
    'The breathers do not repeat with the dn wave, so the field has no period. For one that has, give a number of background periods, and leave the matching exact.';
  const extent = (): [number, number] => [-period / 2, period / 2];
  return { ...field, extent, warnings: [{ code: 'not-periodic', message }] };
}

function convertedField(solution: Named<'breather-to-soliton'>, setting: Setting): Field {
  const roots = breatherToSoliton({ nu: solution.nu ?? 0.9, ...setting.terms });
  if (roots.length === 0) {
    refuse(
      'With these coefficients no breather is a soliton. Give alpha, gamma or delta, such as 0.75, -0.12 and -0.13.',
    );
  }
  const sizes = roots.map(({ re }) => Math.abs(re));
  const { root = sizes.indexOf(Math.min(...sizes)) } = solution;
  if (!Number.isInteger(root) || root < 0 || root >= roots.length) {
    const list = roots.map(({ re }, k) => `${k} (Re λ = ${rounded(re * setting.amplitude, 6)})`);
    refuse(`root must be one of ${list.join(', ')}, not ${describe(root)}.`);
  }
  return centredField(seedOf('plane', 0), [roots[root]], setting);
}
