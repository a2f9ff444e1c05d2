/** Eigenvalues and eigenfunctions of a polynomial pencil, by spectral parameter power series. */
import type { Warning } from '@nft/core';
import { checkPoints, complex, rounded } from '@nft/core/internal';
import { checkPlaces, checkSize } from '../places.js';
import { checkPencil, type Pencil } from './check.js';
import { eigenfunctionOf } from './eigenfunction.js';
import type { Expansion } from './expansion.js';
import { meshOf } from './mesh.js';
import { checkPencilOptions, type PencilTask } from './options.js';
import { functionsOf } from './panel.js';
import type { Enclosure } from './refine.js';
import { eigenvaluesIn, sizeOf, written } from './search.js';
import type {
  PencilEigenfunctionOptions,
  PencilEigenfunctions,
  PencilEigenvalue,
  PencilEigenvalues,
  PencilOptions,
  PencilProblem,
} from './types.js';

/**
 * Every eigenvalue in a region of −(p y′)′ + q y = (λ w[0] + λ² w[1] + …) y, after Kravchenko, Torba and
 * Velasco-García. The work grows as the number of eigenvalues times the oscillations of the highest.
 */
export function pencilEigenvalues(
  problem: PencilProblem,
  options: PencilOptions,
): PencilEigenvalues {
  return solved(checkPencil(problem), checkPencilOptions(options)).result;
}

export function pencilEigenfunctions(
  problem: PencilProblem,
  options: PencilEigenfunctionOptions,
): PencilEigenfunctions {
  const pencil = checkPencil(problem);
  const task = checkPencilOptions(options, ['x']);
  const [from, to] = [pencil.places[0], pencil.places[pencil.places.length - 1]];
  const given =
    options.x === undefined ? undefined : checkPlaces(options.x, { domain: [from, to] });
  const { result, expansion, found } = solved(pencil, task);
  const x =
    given ?? checkPoints({ from, to, count: Math.max(500, 8 * expansion.pieces.length) + 1 });
  checkSize(result.eigenvalues.length, x.length);
  const eigenfunctions = result.eigenvalues.map(({ index }, k) => {
    task.report('eigenfunctions', k / result.eigenvalues.length);
    return { index, ...eigenfunctionOf(expansion, found[index], false)(x) };
  });
  const warnings = [...result.warnings];
  const doubtful = eigenfunctions.find((own) => own.errorEstimate > Math.sqrt(task.tolerance));
  if (doubtful) {
    warnings.push({
      code: 'ill-conditioned',
      message: `Eigenfunction ${doubtful.index} may be wrong by ${rounded(doubtful.errorEstimate)} of its peak. An eigenfunction is the less certain, the closer another eigenvalue lies to its own.`,
    });
  }
  return { ...result, warnings, x, eigenfunctions };
}

function solved(
  pencil: Pencil,
  task: PencilTask,
): { result: PencilEigenvalues; expansion: Expansion; found: Enclosure[] } {
  const search = eigenvaluesIn(meshOf(pencil), task);
  const found = inOrder(search.found.map(tidied));
  const all = found.map(({ value, multiplicity, error }, index) => ({
    index,
    value,
    multiplicity,
    errorEstimate: error / sizeOf(value),
  }));
  const eigenvalues = task.indices?.filter((k) => k < all.length).map((k) => all[k]) ?? all;
  const warnings = accuracyWarnings(eigenvalues, pencil, task.tolerance);
  const missing = task.indices?.find((index) => index >= all.length);
  if (missing !== undefined) {
    warnings.push({
      code: 'no-such-eigenvalue',
      message: `The region holds ${all.length} eigenvalue${all.length === 1 ? '' : 's'}, so there is none from index ${missing} on. Widen the region for more.`,
    });
  }
  const result = { method: 'spps', region: task.region, eigenvalues, warnings };
  return { result, expansion: search.expansion, found };
}

/** A part that is mere rounding becomes 0. */
function tidied({ value, multiplicity, error }: Enclosure): Enclosure {
  const [re, im] = [value.re, value.im].map((part) => (Math.abs(part) <= error / 4 ? 0 : part));
  const moved = Math.hypot(re - value.re, im - value.im);
  return { value: complex(re, im), multiplicity, error: error + moved };
}

/** By imaginary part, and by real part where those agree within their errors. */
function inOrder(found: readonly Enclosure[]): Enclosure[] {
  const rows: Enclosure[][] = [];
  for (const own of found.toSorted((u, v) => u.value.im - v.value.im)) {
    const row = rows.at(-1);
    if (row && own.value.im - row[0].value.im <= own.error + row[0].error) row.push(own);
    else rows.push([own]);
  }
  return rows.flatMap((row) => row.sort((u, v) => u.value.re - v.value.re));
}

function accuracyWarnings(
  eigenvalues: readonly PencilEigenvalue[],
  pencil: Pencil,
  tolerance: number,
): Warning[] {
  const warnings = eigenvalues
    .filter(({ multiplicity }) => multiplicity > 1)
    .map(({ index, value, multiplicity, errorEstimate }): Warning => ({
      code: 'multiple-eigenvalue',
      message: `Eigenvalue ${index}, at ${written(value)}, has multiplicity ${multiplicity}, or stands for ${multiplicity} eigenvalues within ${rounded(errorEstimate)} of it, which rounding cannot tell apart. The value is their mean.`,
    }));
  const missed = eigenvalues.filter(
    (own) => own.multiplicity === 1 && own.errorEstimate > tolerance,
  );
  if (missed.length === 0) return warnings;
  const worst = missed.reduce((a, b) => (b.errorEstimate > a.errorEstimate ? b : a));
  const others = missed.length > 1 ? `, as may ${missed.length - 1} more` : '';
  const cause = functionsOf(pencil).some(({ doubt }) => doubt)
    ? 'A table leaves open what lies between its values: give more of them, or name the interpolation.'
    : 'Rounding allows no more: it is close to another eigenvalue, or very sensitive to the coefficients.';
  const message = `Eigenvalue ${worst.index} may be wrong by ${rounded(worst.errorEstimate)}, above the tolerance of ${rounded(tolerance)}${others}. ${cause}`;
  return [...warnings, { code: 'tolerance-not-reached', message }];
}
