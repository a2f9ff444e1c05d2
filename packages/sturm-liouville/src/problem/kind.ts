/** The kind of a problem, and the fields that it may have. */
import { describe } from '@nft/core/internal';
import { isBeamEnd } from './ends.js';
import type { Eigenproblem } from './problem.js';
import { refuse } from './refuse.js';
import type { AnyEigenproblem, EigenproblemKind } from './systems.js';

const COMMON = ['kind', 'domain', 'left', 'right', 'breakpoints'];

const FIELDS: Record<EigenproblemKind, string[]> = {
  'sturm-liouville': ['p', 'q', 'w'],
  'fourth-order': ['p2', 'p1', 'p0', 'w'],
  'sturm-liouville-general': ['p', 'q', 'w', 'interfaces', 'boundary'],
  'sturm-liouville-matrix': ['p', 'q', 'w'],
  'sturm-liouville-nonlinear': ['p', 'q', 'w', 'nonlinear', 'normalization', 'interfaces'],
};

/** As given, or else as the fields show it. A field of another kind is refused. */
export function checkKind(given: AnyEigenproblem): EigenproblemKind {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    refuse(`A problem is an object such as { q, domain, left, right }, not ${describe(given)}.`);
  }
  const fields = given as unknown as Record<string, unknown>;
  const kind = given.kind === undefined ? shownBy(fields) : given.kind;
  if (typeof kind !== 'string' || !Object.hasOwn(FIELDS, kind)) {
    refuse(
      `There is no kind ${describe(kind)}. Choose from ${Object.keys(FIELDS).join(', ')}, pencil.`,
    );
  }
  const known = [...FIELDS[kind], ...COMMON];
  const stranger = Object.keys(fields).find(
    (key) => fields[key] !== undefined && !known.includes(key),
  );
  if (stranger === undefined) return kind;
  refuse(`A ${kind} problem has no ${describe(stranger)}. Its fields are ${known.join(', ')}.`);
}

export function isClassical(given: AnyEigenproblem): given is Eigenproblem {
  return ['sturm-liouville', 'fourth-order'].includes(checkKind(given));
}

function shownBy(fields: Record<string, unknown>): EigenproblemKind {
  const { q, p2, p1, p0, left, right } = fields;
  if ((fields.nonlinear ?? fields.normalization) !== undefined) return 'sturm-liouville-nonlinear';
  if (Array.isArray(q) && Array.isArray(q[0])) return 'sturm-liouville-matrix';
  if ((fields.interfaces ?? fields.boundary) !== undefined) return 'sturm-liouville-general';
  const isBeam = (p2 ?? p1 ?? p0) !== undefined || isBeamEnd(left) || isBeamEnd(right);
  return isBeam ? 'fourth-order' : 'sturm-liouville';
}
