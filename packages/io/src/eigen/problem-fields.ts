/** The parts that problems of every kind are made of. */
import { describe } from '@nft/core/internal';
import { refuseFile } from '../file.js';
import type { Field } from '../json/field.js';
import {
  BEAM_END_NAMES,
  END_NAMES,
  type BeamCondition,
  type Place,
  type StoredBeamEnd,
  type StoredCoefficient,
  type StoredDomain,
  type StoredEnd,
} from './types.js';

export const REMARKS = ['id', 'name', 'about', 'comment', 'description', 'note'];

export function allow(
  object: Field,
  names: readonly string[],
  remarks: readonly string[] = [],
): void {
  const stranger = object.keys().find((key) => !names.includes(key) && !remarks.includes(key));
  if (stranger === undefined) return;
  refuseFile(
    `There is no field ${describe(object.get(stranger).path)}. The fields there are ${names.join(', ')}.`,
  );
}

export function coefficientOf(field: Field): StoredCoefficient {
  if (field.kind !== 'object') {
    return numberOrFormula(field, 'a number, a formula in x, or a table { "x", "values" }');
  }
  allow(field, ['x', 'values', 'interpolation']);
  return {
    x: field.get('x').numbers(),
    values: field.get('values').numbers(),
    ...field.optional(['interpolation'], (kind) => kind.oneOf(['spline', 'linear', 'step'])),
  };
}

export function domainOf(problem: Field): StoredDomain {
  const place = (field: Field): Place =>
    numberOrFormula(field, 'a number, or a string such as "pi/2" or "inf"');
  return {
    domain: pairOf(problem.get('domain'), 'its two ends, such as [0, "pi"]', place),
    ...problem.optional(['breakpoints'], (list) => list.items().map(place)),
  };
}

export function endOf(field: Field): StoredEnd {
  if (field.kind === 'object') return conditionOf(field, ['y', 'py']);
  return nameOf(field, END_NAMES, '{ "y": α, "py": β } for α y + β p y′ = 0');
}

export function beamEndOf(field: Field): StoredBeamEnd {
  const general = 'two conditions, each like { "y": 100, "shear": 1 }';
  if (field.kind !== 'array') return nameOf(field, BEAM_END_NAMES, general);
  return pairOf(field, general, (row): BeamCondition => {
    return conditionOf(row, ['y', 'dy', 'moment', 'shear']);
  });
}

function conditionOf<Key extends string>(field: Field, keys: Key[]): { [K in Key]?: number } {
  allow(field, keys);
  return field.optional(keys, (factor) => factor.number());
}

function nameOf<Name extends string>(field: Field, names: readonly Name[], general: string): Name {
  const name = names.find((known) => field.kind === 'string' && field.text() === known);
  return name ?? field.refuse(`${names.map(describe).join(', ')} or ${general}`);
}

export function pairOf<T>(field: Field, expected: string, read: (item: Field) => T): [T, T] {
  const items = field.kind === 'array' ? field.items() : [];
  return items.length === 2 ? [read(items[0]), read(items[1])] : field.refuse(expected);
}

export function numberOrFormula(field: Field, expected: string): number | string {
  if (field.kind === 'string') return field.text();
  return field.kind === 'other' ? field.number() : field.refuse(expected);
}
