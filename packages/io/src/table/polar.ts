/** Complex values given as a magnitude or a power, and a phase. The word lists are empirical. */
import { NftError, type ComplexArray } from '@nft/core';
import { refuseUnsettled } from '../file.js';
import { plainName, spacedName } from './column-roles.js';
import { nameOf, type Column } from './table.js';

export type AngleUnit = 'rad' | 'deg';

const PHASE = /\b(?:phase|phi|angle|arg|theta)\b|[φϕθ∠]/;
const POWER = /\b(?:power|intensity|dbm|reflectance|reflectivity)\b|\|.*\|\s*(?:\^|\*\*)?2/;
const MAGNITUDE =
  /\b(?:abs|mag|magn|magnitude|mod|modulus|amp|ampl|amplitude|betrag|envelope|db)\b|\|/;

/** Single precision rounds 2π upwards. */
const FULL_TURN = 2 * Math.PI + 1e-2;

function says({ labels }: Column, pattern: RegExp): boolean {
  return labels.some((label) => pattern.test(plainName(spacedName(label)).replaceAll('_', ' ')));
}

export function isPower(column: Column): boolean {
  return says(column, POWER);
}

/** The one column of phases and the one of magnitudes or else of powers, if there are just these. */
export function findPolar(free: Column[]): { value: Column; angle: Column } | undefined {
  const angles = free.filter((column) => says(column, PHASE) && !says(column, /in ?-?phase/));
  const rest = free.filter((column) => !angles.includes(column));
  const magnitudes = rest.filter((column) => says(column, MAGNITUDE) && !isPower(column));
  const sizes = magnitudes.length > 0 ? magnitudes : rest.filter(isPower);
  const isClear = angles.length === 1 && sizes.length === 1;
  return isClear ? { value: sizes[0], angle: angles[0] } : undefined;
}

export function fromPolar(
  [sizes, angles]: Float64Array[],
  { value, angle }: { value: Column; angle: Column },
  unit?: AngleUnit,
): ComplexArray {
  const isDecibels = says(value, /\bd ?bm?\b/);
  if (!isDecibels && isPower(value) && sizes.some((size) => size < 0)) {
    refuseUnsettled(
      `Column ${nameOf(value)} is a power, but has negative values. If they are decibels, put (dB) after its name.`,
    );
  }
  const magnitudes = isDecibels
    ? sizes.map((level) => 10 ** (level / 20))
    : sizes.map(isPower(value) ? Math.sqrt : Number);
  const radians = unitOfAngles(angles, angle, unit) === 'deg' ? Math.PI / 180 : 1;
  return {
    re: magnitudes.map((size, n) => size * Math.cos(angles[n] * radians)),
    im: magnitudes.map((size, n) => size * Math.sin(angles[n] * radians)),
  };
}

function unitOfAngles(angles: Float64Array, column: Column, given?: AngleUnit): AngleUnit {
  const isDegrees = says(column, /\b(?:deg|degrees?|grad)\b|°/);
  const named = isDegrees ? 'deg' : says(column, /\brad(?:ians?)?\b/) ? 'rad' : undefined;
  if (given && named && given !== named) {
    throw new NftError(
      'invalid-option',
      `--angle-unit is ${given}, but column ${nameOf(column)} says ${named}. Leave out --angle-unit, or mend the name.`,
    );
  }
  if (!given && !named && says(column, /\b(?:mrad|cycles?|turns?|pi)\b|π/)) {
    refuseUnsettled(`Column ${nameOf(column)} is neither in rad nor in deg. Convert it.`);
  }
  const unit = given ?? named;
  if (unit) return unit;
  if (angles.every((angle) => Math.abs(angle) <= FULL_TURN)) return 'rad';
  refuseUnsettled(
    `The phase in column ${nameOf(column)} goes beyond 2π, so it may be in degrees or in radians. Say which with --angle-unit deg or --angle-unit rad.`,
  );
}
