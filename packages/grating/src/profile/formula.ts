/** The coupling of a grating that is given by formulas. */
import type { Complex } from '@nft/core';
import {
  checkChoice,
  checkFinite,
  checkOptionNames,
  cis,
  complex,
  describe,
  mul,
  scale,
} from '@nft/core/internal';
import { parseExpression } from '@nft/expression';
import {
  checkPositive,
  couplingPerIndex,
  inMillimetres,
  refuseOption,
  type Modes,
} from '../waveguide.js';
import { fitPanels } from './panels.js';
import { refuseProfile, type AlongGrating, type Grating, type ProfileFormula } from './profile.js';

const NAMES: readonly (keyof ProfileFormula)[] = [
  'length',
  'coupling',
  'indexModulation',
  'apodisation',
  'chirp',
  'phaseShifts',
];

/** Functions of z over the length. */
const ENVELOPES: Record<NonNullable<ProfileFormula['apodisation']>, (x: number) => number> = {
  gaussian: (x) => 2 ** -((6 * x - 3) ** 2),
  'raised-cosine': (x) => Math.sin(Math.PI * x) ** 2,
  sine: (x) => Math.sin(Math.PI * x),
};

/** One factor of the coupling, and the places where it is not smooth. */
interface Factor {
  at: (z: number) => Complex;
  breaks: number[];
}

export function gratingFromFormula(profile: ProfileFormula, modes: Modes): Grating {
  const { at, breaks } = couplingAlong(profile, modes);
  return fitPanels(at, profile.length, breaks);
}

export function couplingAlong(profile: ProfileFormula, modes: Modes): Factor {
  checkOptionNames(profile, NAMES);
  const { coupling, indexModulation, apodisation, chirp, phaseShifts } = profile;
  const length = checkPositive('length, in m,', profile.length, '0.01');
  const strength = coupling ?? indexModulation;
  if (strength === undefined || (coupling !== undefined && indexModulation !== undefined)) {
    refuseProfile('A profile needs either a coupling or an indexModulation, and not both.');
  }
  const unit = coupling === undefined ? couplingPerIndex(modes) : 1;
  const factors = [givenFactor(strength, length)];
  if (apodisation !== undefined) factors.push(envelopeFactor(apodisation, length));
  if (chirp !== undefined) factors.push(chirpFactor(chirp, length, modes));
  if (phaseShifts !== undefined) factors.push(shiftFactor(phaseShifts, length));
  return {
    at: (z) => scale(factors.map(({ at }) => at(z)).reduce(mul), unit),
    breaks: factors.flatMap(({ breaks }) => breaks),
  };
}

function givenFactor(given: AlongGrating, length: number): Factor {
  if (typeof given === 'string') {
    const formula = parseExpression(given, { variable: 'z' });
    return { at: formula.complex, breaks: formula.breakPoints(0, length) };
  }
  const at = (z: number): Complex => {
    const value = typeof given === 'function' ? given(z) : given;
    const k = typeof value === 'number' ? complex(value) : value;
    if (Number.isFinite(k?.re) && Number.isFinite(k.im)) return k;
    return refuseProfile(
      `At z = ${z} the profile is ${describe(value)}. It must be a finite number, or { re, im }.`,
    );
  };
  return { at, breaks: [] };
}

function envelopeFactor(name: string, length: number): Factor {
  const names = Object.keys(ENVELOPES) as (keyof typeof ENVELOPES)[];
  const envelope = ENVELOPES[checkChoice('apodisation', name, names)];
  return { at: (z) => complex(envelope(z / length)), breaks: [] };
}

/** The phase is twice the integral of the local detuning, (2S/chirp)(ln(1 + x) − x). */
function chirpFactor(chirp: number, length: number, { slope, waveguide }: Modes): Factor {
  const { bragg } = waveguide;
  if (Math.abs(checkFinite('chirp', chirp)) * length > bragg) {
    refuseOption(
      `A chirp of ${chirp} m/m would change the Bragg wavelength by more than its own size. 1 nm/mm is 1e-6.`,
    );
  }
  const at = (z: number): Complex => {
    const reach = (z - length / 2) / bragg;
    const x = chirp * reach;
    // The series of (ln(1 + x) − x)/x, as the difference would cancel.
    let sum = 0;
    for (let n = 2, power = -x; Math.abs(power) > 1e-17 * Math.abs(x); n++, power *= -x) {
      sum += power / n;
    }
    return cis(2 * slope * reach * sum);
  };
  return { at, breaks: [] };
}

function shiftFactor(shifts: NonNullable<ProfileFormula['phaseShifts']>, length: number): Factor {
  const given: unknown = shifts;
  if (!Array.isArray(given)) {
    refuseOption(`phaseShifts must be an array of { z, phase }, not ${describe(shifts)}.`);
  }
  for (const shift of shifts) {
    checkFinite('The phase of a phase shift', shift?.phase);
    if (checkFinite('The z of a phase shift', shift.z) >= 0 && shift.z <= length) continue;
    refuseOption(
      `The phase shift at z = ${inMillimetres(shift.z)} lies outside the grating, which reaches from 0 to ${inMillimetres(length)}.`,
    );
  }
  return {
    at: (z) => cis(shifts.reduce((sum, shift) => (z >= shift.z ? sum + shift.phase : sum), 0)),
    breaks: shifts.map(({ z }) => z),
  };
}
