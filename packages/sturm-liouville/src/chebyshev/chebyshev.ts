/** Chebyshev collocation as a method of `eigenvalues`. */
import { NftError, type Warning } from '@nft/core';
import type { EigenMethod, Eigenpair, EigenRequest } from '../methods/method.js';
import { pairOf, type Answer } from './answer.js';
import { equationOf } from './equation.js';
import { atSize, byAgreement } from './pencil/runs.js';
import { isSelfAdjoint } from './piecewise/ends.js';
import { Modes } from './piecewise/modes.js';
import { Search } from './piecewise/search.js';

/** An eigenvalue's cost grows with its index. This is the sum of 0 … 1500. */
const MOST_INDEX_SUM = (1500 * 1501) / 2;
const HIGHEST_INDEX = 10_000;

export const chebyshev: EigenMethod = {
  name: 'chebyshev',
  order: null,
  source:
    'Sri Harikrishna and Sudheer, "A High-Precision Chebyshev Collocation Framework for Sturm–Liouville Eigenproblems"',
  kinds: ['sturm-liouville', 'fourth-order'],
  extended: true,
  sized: true,

  solve(problem, request) {
    const { indices, size } = request;
    const wanted = indices.filter((index) => index <= HIGHEST_INDEX);
    if (size === undefined && wanted.reduce((sum, index) => sum + index, 0) > MOST_INDEX_SUM) {
      throw new NftError(
        'limit-exceeded',
        `${indices.length} eigenvalues up to index ${indices.at(-1)} are too many for the method chebyshev, which takes indices 0 to 1500 at once, or fewer higher ones. Ask for them in parts.`,
      );
    }
    const equation = equationOf(problem);
    const odd = (['left', 'right'] as const).filter((side) => !isSelfAdjoint(problem, side));
    const search = new Search(equation, request.extended);
    const adaptive = odd.length > 0 ? byAgreement(equation, request) : byCounting(search, request);
    const answerFor = size === undefined ? adaptive : atSize(equation, request, size, adaptive);

    const pairs: Eigenpair[] = [];
    wanted.forEach((index, n) => {
      const answer = answerFor(index);
      if (answer) pairs.push(pairOf(index, answer, request.extended));
      request.report((n + 1) / wanted.length);
    });
    const warnings = odd.slice(0, 1).map(notSelfAdjoint);
    if (pairs.length < indices.length) warnings.push(leftOut(request, pairs));
    return { pairs, warnings };
  },
};

function byCounting(search: Search, request: EigenRequest): (index: number) => Answer | undefined {
  const modes = new Modes(search, Math.max(request.tolerance, 1e-12));
  return (index) => {
    const found = search.eigenvalue(index, request.tolerance);
    return found && { ...found, eigenfunction: (x) => modes.at(index, found)(x) };
  };
}

function notSelfAdjoint(side: string): Warning {
  return {
    code: 'count-unproved',
    message: `The conditions at the ${side} end are not self-adjoint. The eigenvalues given are real, but others may be complex, the indices are not proved, and the eigenfunctions are not orthogonal. If that was not meant, check the signs.`,
  };
}

function leftOut({ indices, size }: EigenRequest, pairs: readonly Eigenpair[]): Warning {
  const found = new Set(pairs.map(({ index }) => index));
  const missing = indices.filter((index) => !found.has(index));
  const which =
    missing.length === 1
      ? `Index ${missing[0]} is`
      : `${missing.length} indices, from ${missing[0]} to ${missing.at(-1)}, are`;
  const why =
    size === undefined
      ? 'beyond the reach of the method chebyshev. Its work grows with the index, and with any tension, potential or spring that makes solutions vary fast. Ask for fewer or lower indices, or lessen those terms.'
      : `beyond the real eigenvalues that size ${size} gives. Raise the size.`;
  return { code: 'no-such-eigenvalue', message: `${which} left out, being ${why}` };
}
