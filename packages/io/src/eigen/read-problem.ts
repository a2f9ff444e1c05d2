/** A problem in JSON. Only its shape is checked here; whether it is well posed is for the solver. */
import { describe } from '@nft/core/internal';
import { refuseFile } from '../file.js';
import { isJson, parseJson, type Field } from '../json/field.js';
import {
  BEAM_END_NAMES,
  END_NAMES,
  type BeamCondition,
  type Place,
  type ProblemFromFile,
  type StoredBeamEnd,
  type StoredCoefficient,
  type StoredDomain,
  type StoredEnd,
} from './types.js';

/** Each gets the problem, and the document around it for the fields that its kind keeps there. */
const READERS = {
  'sturm-liouville': sturmLiouvilleOf,
  'fourth-order': fourthOrderOf,
} satisfies Record<string, (problem: Field, root: Field) => ProblemFromFile>;

type Kind = keyof typeof READERS;

const SHARED = ['kind', 'domain', 'left', 'right', 'breakpoints'];
const REMARKS = ['id', 'name', 'about', 'comment', 'description', 'note'];
const EXAMPLE = '{ "problem": { "q": "x^2", "domain": ["-inf", "inf"] } }';

/**
 * Reads `{ kind, problem }`, whose other fields are ignored, or a bare problem. An unknown field
 * inside the problem is refused, since leaving it out would solve another equation.
 */
export function readProblem(bytes: Uint8Array): ProblemFromFile {
  if (!isJson(bytes)) refuseFile(`A problem is a JSON object, such as ${EXAMPLE}.`);
  const root = parseJson(bytes);
  const keys = root.keys();
  if (!keys.some((key) => ['problem', 'domain', 'p', 'q', 'w', 'p2'].includes(key))) {
    const hint = keys.includes('cases') ? ' Put one of its cases into a file of its own.' : '';
    refuseFile(`The file holds no problem, such as ${EXAMPLE}.${hint}`);
  }
  const problem = keys.includes('problem') ? root.get('problem') : root;
  const read: (problem: Field, root: Field) => ProblemFromFile = READERS[kindOf(problem, root)];
  return read(problem, root);
}

function kindOf(problem: Field, root: Field): Kind {
  const [outer, inner] = [root, problem].map(
    (object) =>
      object.optional(['kind'], (kind) => kind.oneOf(Object.keys(READERS) as Kind[])).kind,
  );
  if (outer && inner && outer !== inner) refuseFile('kind and problem.kind differ. Remove one.');
  const isBeamEnd = (end: Field): boolean =>
    end.kind === 'array' ||
    (end.kind === 'string' && BEAM_END_NAMES.some((name) => name === end.text()));
  const isBeam =
    problem.keys().some((key) => /^p[012]$/.test(key)) ||
    ['left', 'right'].every((side) => isBeamEnd(problem.get(side)));
  return outer ?? inner ?? (isBeam ? 'fourth-order' : 'sturm-liouville');
}

function sturmLiouvilleOf(problem: Field): ProblemFromFile {
  allow(problem, ['p', 'q', 'w', ...SHARED], REMARKS);
  return {
    problem: {
      kind: 'sturm-liouville',
      ...problem.optional(['p', 'q', 'w'], coefficientOf),
      ...domainOf(problem),
      ...problem.optional(['left', 'right'], endOf),
    },
  };
}

function fourthOrderOf(problem: Field): ProblemFromFile {
  allow(problem, ['p2', 'p1', 'p0', 'w', ...SHARED], REMARKS);
  return {
    problem: {
      kind: 'fourth-order',
      ...problem.optional(['p2', 'p1', 'p0', 'w'], coefficientOf),
      ...domainOf(problem),
      left: beamEndOf(problem.get('left')),
      right: beamEndOf(problem.get('right')),
    },
  };
}

function allow(object: Field, names: readonly string[], remarks: readonly string[] = []): void {
  const stranger = object.keys().find((key) => !names.includes(key) && !remarks.includes(key));
  if (stranger === undefined) return;
  refuseFile(
    `There is no field ${describe(object.get(stranger).path)}. The fields there are ${names.join(', ')}.`,
  );
}

function coefficientOf(field: Field): StoredCoefficient {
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

function domainOf(problem: Field): StoredDomain {
  const place = (field: Field): Place =>
    numberOrFormula(field, 'a number, or a string such as "pi/2" or "inf"');
  return {
    domain: pairOf(problem.get('domain'), 'its two ends, such as [0, "pi"]', place),
    ...problem.optional(['breakpoints'], (list) => list.items().map(place)),
  };
}

function endOf(field: Field): StoredEnd {
  if (field.kind === 'object') return conditionOf(field, ['y', 'py']);
  return nameOf(field, END_NAMES, '{ "y": α, "py": β } for α y + β p y′ = 0');
}

function beamEndOf(field: Field): StoredBeamEnd {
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

function pairOf<T>(field: Field, expected: string, read: (item: Field) => T): [T, T] {
  const items = field.kind === 'array' ? field.items() : [];
  return items.length === 2 ? [read(items[0]), read(items[1])] : field.refuse(expected);
}

function numberOrFormula(field: Field, expected: string): number | string {
  if (field.kind === 'string') return field.text();
  return field.kind === 'other' ? field.number() : field.refuse(expected);
}
