/** A problem in JSON. Only its shape is checked here; whether it is well posed is for the solver. */
import { refuseFile } from '../file.js';
import { isJson, parseJson, type Field } from '../json/field.js';
import {
  baseOf,
  fourthOrderOf,
  pencilOf,
  pulseOf,
  regionOf,
  secondOrderOf,
} from './problem-kinds.js';
import { BEAM_END_NAMES, type ProblemFromFile } from './types.js';

const KINDS = [
  'sturm-liouville',
  'fourth-order',
  'sturm-liouville-general',
  'sturm-liouville-matrix',
  'sturm-liouville-nonlinear',
  'fd-series',
  'pencil',
  'nft',
] as const;

type Kind = (typeof KINDS)[number];

const EXAMPLE = '{ "problem": { "q": "x^2", "domain": ["-inf", "inf"] } }';

/**
 * Reads `{ kind, problem, region, base }`, whose other fields are ignored, or a bare problem. The kind
 * nft has `signal` for `problem`. An unknown field inside the problem is refused, since leaving it out
 * would solve another equation.
 */
export function readProblem(bytes: Uint8Array): ProblemFromFile {
  if (!isJson(bytes)) refuseFile(`A problem is a JSON object, such as ${EXAMPLE}.`);
  const root = parseJson(bytes);
  const keys = root.keys();
  if (!keys.some((key) => ['problem', 'signal', 'domain', 'p', 'q', 'w', 'p2'].includes(key))) {
    const hint = keys.includes('cases') ? ' Put one of its cases into a file of its own.' : '';
    refuseFile(`The file holds no problem, such as ${EXAMPLE}.${hint}`);
  }
  const wrapper = ['problem', 'signal'].find((key) => root.get(key).kind === 'object');
  const problem = wrapper
    ? root.get(wrapper)
    : keys.includes('problem')
      ? root.get('problem')
      : root;
  const stated = statedKind(problem, root);
  const kind = stated === undefined || stated === 'fd-series' ? shownKind(problem) : stated;
  const has = (key: string): boolean => !['absent', 'null'].includes(root.get(key).kind);

  if (kind === 'pencil' || kind === 'nft') {
    if (stated === 'fd-series') refuseFile(`The kind fd-series takes no ${kind} problem.`);
    return {
      problem: kind === 'pencil' ? pencilOf(problem) : pulseOf(problem),
      ...(has('region') && { region: regionOf(root.get('region')) }),
    };
  }
  const isSeries = stated === 'fd-series' || (!stated && root.get('base').kind === 'object');
  return {
    problem: kind === 'fourth-order' ? fourthOrderOf(problem) : secondOrderOf(problem, kind),
    ...(isSeries && { base: baseOf(root.get('base')) }),
  };
}

function statedKind(problem: Field, root: Field): Kind | undefined {
  if (root.optional(['kind'], (kind) => kind.text()).kind === 'spectral-density') {
    refuseFile('The problem is of the kind spectral-density. Give it to "nft density".');
  }
  const [outer, inner] = [root, problem].map(
    (object) => object.optional(['kind'], (kind) => kind.oneOf(KINDS)).kind,
  );
  if (outer && inner && outer !== inner && outer !== 'fd-series') {
    refuseFile('kind and problem.kind differ. Remove one.');
  }
  return outer ?? inner;
}

function shownKind(problem: Field): Exclude<Kind, 'fd-series'> {
  const has = (...names: string[]): boolean => problem.keys().some((key) => names.includes(key));
  const q = problem.get('q');
  if (has('window')) return 'nft';
  if (problem.get('w').kind === 'array') return 'pencil';
  if (has('nonlinear', 'normalization')) return 'sturm-liouville-nonlinear';
  if (q.kind === 'array' && q.items().at(0)?.kind === 'array') return 'sturm-liouville-matrix';
  if (has('interfaces', 'boundary')) return 'sturm-liouville-general';
  const isBeamEnd = (end: Field): boolean =>
    end.kind === 'array' ||
    (end.kind === 'string' && BEAM_END_NAMES.some((name) => name === end.text()));
  const isBeam =
    has('p2', 'p1', 'p0') || ['left', 'right'].every((side) => isBeamEnd(problem.get(side)));
  return isBeam ? 'fourth-order' : 'sturm-liouville';
}
