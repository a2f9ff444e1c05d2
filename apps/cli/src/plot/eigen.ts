import { eigenPicture, type EigenPictureOptions, type Picture } from '@nft/plot';
import type { Coefficient } from '@nft/sturm-liouville';
import { readCoefficient, readPlace } from '@nft/sturm-liouville/internal';
import type { LoadedProblem } from '../eigen/problem.js';
import { solve, type Request, type Solved } from '../eigen/solve.js';
import { leaveOut, titleOf } from './extra.js';

/** Of up to ten or so eigenvalues all functions are drawn, and of more the first few. */
const MOST_FUNCTIONS = 12;
const FIRST_FUNCTIONS = 8;

export async function eigenPlot(
  loaded: LoadedProblem,
  result: Solved,
  request: Pick<Request, 'method' | 'x'>,
): Promise<Picture> {
  const { problem, origin } = loaded;
  const { x, eigenfunctions } = (await functionsOf(loaded, result, request)) ?? result;
  const title = origin ? titleOf(origin) : formulasOf(problem);
  return eigenPicture({ ...result, x, eigenfunctions }, { ...wellOf(problem), title });
}

/** On the default grid, since the places of --x may be too few for a curve. Undefined if the result will do. */
async function functionsOf(
  loaded: LoadedProblem,
  { eigenvalues, eigenfunctions }: Solved,
  { method, x }: Pick<Request, 'method' | 'x'>,
): Promise<Solved | undefined> {
  const isPulse = loaded.problem.kind === 'nft';
  if (eigenvalues.length === 0 || (isPulse && method !== 'spps')) return undefined;
  const isFew = eigenvalues.length <= MOST_FUNCTIONS;
  if (eigenfunctions && !x && isFew) return undefined;
  const index = eigenvalues.slice(0, isFew ? undefined : FIRST_FUNCTIONS).map((one) => one.index);
  return solve(loaded, { index, functions: true, ...(isPulse && { method }) }).catch((error) =>
    leaveOut('eigenfunctions', error),
  );
}

/** Only a scalar problem of second order with a potential has a well to draw. */
function wellOf(
  problem: LoadedProblem['problem'],
): Pick<EigenPictureOptions, 'potential' | 'domain'> {
  const { kind } = problem;
  if (
    kind !== 'sturm-liouville' &&
    kind !== 'sturm-liouville-general' &&
    kind !== 'sturm-liouville-nonlinear'
  )
    return {};
  const { q, w = 1, domain: ends } = problem;
  const domain = [readPlace(ends[0], 'domain', true), readPlace(ends[1], 'domain', true)] as const;
  if (q === undefined) return { domain };
  const functionOf = (given: Coefficient, name: string): ((x: number) => number) =>
    readCoefficient(given, name, domain).coefficient.at;
  const [qAt, wAt] = [functionOf(q, 'q'), functionOf(w, 'w')];
  return { potential: (x) => qAt(x) / wAt(x), domain };
}

function formulasOf(problem: object): string {
  return Object.entries(problem)
    .filter(([name]) => /^(p\d?|q|w|nonlinear)$/.test(name))
    .map(([name, value]) => ({ name, parts: [value].flat() as unknown[] }))
    .filter(({ parts }) => parts.every((part) => typeof part === 'string'))
    .map(({ name, parts }) => `${name === 'nonlinear' ? 'N' : name} = ${parts.join(', ')}`)
    .join('; ');
}
