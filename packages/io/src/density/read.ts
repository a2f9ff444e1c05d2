/** The problem of a spectral density in JSON. Only its shape is checked here. */
import { allow, domainOf, endOf, numberOrFormula, REMARKS } from '../eigen/problem-fields.js';
import type { StoredDomain, StoredEnd } from '../eigen/types.js';
import { refuseFile } from '../file.js';
import { isJson, parseJson, type Field } from '../json/field.js';

type SeparatedEnd = Exclude<StoredEnd, 'periodic' | 'antiperiodic'>;

export interface DensityProblemFromFile {
  problem: Partial<StoredDomain> & { q?: number | string; left?: SeparatedEnd };
}

const EXAMPLE = '{ "problem": { "q": "-1/x+2/x^2", "domain": [0, "inf"] } }';

/** Reads `{ kind, problem }`, whose other fields are ignored, or a bare problem. */
export function readDensityProblem(bytes: Uint8Array): DensityProblemFromFile {
  if (!isJson(bytes)) refuseFile(`A problem is a JSON object, such as ${EXAMPLE}.`);
  const root = parseJson(bytes);
  const keys = root.keys();
  if (!keys.some((key) => ['problem', 'domain', 'q'].includes(key))) {
    refuseFile(`The file holds no problem, such as ${EXAMPLE}.`);
  }
  const problem = keys.includes('problem') ? root.get('problem') : root;
  for (const object of [root, problem]) {
    object.optional(['kind'], (kind) => kind.oneOf(['spectral-density']));
  }
  // `origin` repeats the first terms of q, which the solver finds itself.
  allow(problem, ['kind', 'q', 'domain', 'left', 'breakpoints'], [...REMARKS, 'origin']);
  const hasPlaces = problem.keys().some((key) => key === 'domain' || key === 'breakpoints');
  return {
    problem: {
      ...problem.optional(['q'], (q) => numberOrFormula(q, 'a number or a formula in x')),
      ...(hasPlaces && domainOf(problem)),
      ...problem.optional(['left'], separatedEndOf),
    },
  };
}

function separatedEndOf(field: Field): SeparatedEnd {
  const end = endOf(field);
  const isRing = end === 'periodic' || end === 'antiperiodic';
  return isRing ? field.refuse('a condition for the left end alone') : end;
}
