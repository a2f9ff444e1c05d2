/** A problem in JSON. Only its shape is checked here; whether it is well posed is for the solver. */
import { refuseFile } from '../file.js';
import { isJson, parseJson, type Field } from '../json/field.js';
import { allow, beamEndOf, coefficientOf, domainOf, endOf, REMARKS } from './problem-fields.js';
import { BEAM_END_NAMES, type ProblemFromFile } from './types.js';

/** Each gets the problem, and the document around it for the fields that its kind keeps there. */
const READERS = {
  'sturm-liouville': sturmLiouvilleOf,
  'fourth-order': fourthOrderOf,
} satisfies Record<string, (problem: Field, root: Field) => ProblemFromFile>;

type Kind = keyof typeof READERS;

const SHARED = ['kind', 'domain', 'left', 'right', 'breakpoints'];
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
  if (root.optional(['kind'], (kind) => kind.text()).kind === 'spectral-density') {
    refuseFile('The problem is of the kind spectral-density. Give it to "nft density".');
  }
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
