import { NftError, type Complex, type ComplexArray, type Warning } from '@nft/core';
import { checkPoints, LIMITS } from '@nft/core/internal';
import { solved } from './eigenvalues.js';
import { systemEigenfunctions, withFallback } from './functional-discrete/entry.js';
import { stepKernels } from './kernels/select.js';
import type { Eigenpair } from './methods/method.js';
import { checkOptions, type Task } from './options.js';
import { isPencil } from './pencil/check.js';
import { pencilEigenfunctions } from './pencil/pencil.js';
import type {
  PencilEigenfunctionOptions,
  PencilEigenfunctions,
  PencilProblem,
} from './pencil/types.js';
import { checkPlaces, checkSize } from './places.js';
import { checkProblem, type Statement } from './problem/check.js';
import { isClassical } from './problem/kind.js';
import type { CheckedProblem, Eigenproblem } from './problem/problem.js';
import type {
  AnyEigenproblem,
  GeneralProblem,
  MatrixProblem,
  NonlinearProblem,
  ShownGeneralProblem,
} from './problem/systems.js';
import type { Eigenfunction, EigenfunctionOptions, Eigenfunctions } from './results.js';
import { Functions } from './shooting/functions/functions.js';
import { shooting } from './shooting/shooting.js';
import { conditionWarnings } from './warnings.js';

const FEWEST_CELLS = 500;
const CELLS_PER_ZERO = 16;

/** The function of a nonlinear problem has the size of its normalization. */
export function eigenfunctions(
  problem: NonlinearProblem,
  options?: EigenfunctionOptions,
): Eigenfunctions;
/** `y` and `derivative` list the components. */
export function eigenfunctions(
  problem: MatrixProblem,
  options?: EigenfunctionOptions,
): Eigenfunctions<number, Float64Array[]>;
/** The function of a complex eigenvalue is complex. */
export function eigenfunctions(
  problem: ShownGeneralProblem,
  options?: EigenfunctionOptions,
): Eigenfunctions<number | Complex, Float64Array | ComplexArray>;
/**
 * Eigenvalues as `eigenvalues` gives them, with their eigenfunctions and derivatives at any x. Each has
 * ∫ w y² dx = 1, and is positive just right of the left end.
 */
export function eigenfunctions(
  problem: Eigenproblem,
  options?: EigenfunctionOptions,
): Eigenfunctions;
export function eigenfunctions(
  problem: GeneralProblem,
  options?: EigenfunctionOptions,
): Eigenfunctions<number | Complex, Float64Array | ComplexArray>;
export function eigenfunctions(
  problem: AnyEigenproblem,
  options?: EigenfunctionOptions,
): Eigenfunctions<number | Complex, Float64Array | ComplexArray | Float64Array[]>;
/** Those of a pencil are complex, and have ∫ |y|² dx = 1. */
export function eigenfunctions(
  problem: PencilProblem,
  options: PencilEigenfunctionOptions,
): PencilEigenfunctions;
export function eigenfunctions(
  problem: AnyEigenproblem | PencilProblem,
  wishes: EigenfunctionOptions | PencilEigenfunctionOptions = {},
): Eigenfunctions<number | Complex, Float64Array | ComplexArray | Float64Array[]> {
  if (isPencil(problem)) return pencilEigenfunctions(problem, wishes as PencilEigenfunctionOptions);
  const options: EigenfunctionOptions = wishes;
  if (!isClassical(problem)) return systemEigenfunctions(problem, options);
  const statement = checkProblem(problem);
  const task = checkOptions(options, statement.problem, ['x']);
  const given = options.x === undefined ? undefined : checkPlaces(options.x, statement.problem);
  if ('indices' in task.wanted) checkSize(task.wanted.indices.length, given?.length ?? 1);
  const classical = (): ReturnType<typeof systemEigenfunctions> =>
    stepKernels(task.backend).scoped(() => solvedAt(statement, task, given));
  return withFallback(classical, systemEigenfunctions, problem, options);
}

function solvedAt(
  statement: Statement,
  task: Task,
  given: Float64Array | undefined,
): Eigenfunctions {
  const { result, solution } = solved(statement, task);
  const { pairs, solver } = solution;
  if (pairs.length === 0) return { ...result, x: given ?? new Float64Array(0), eigenfunctions: [] };

  const functions =
    solver &&
    new Functions(
      solver,
      pairs.map(({ index }) => index),
    );
  const x = given ?? defaultPlaces(statement.problem, pairs, functions, solver?.terrain.isSingular);
  checkSize(pairs.length, x.length);
  task.report('eigenfunctions', 0);
  const certain = functions?.at(x);
  const found =
    certain && task.method === shooting
      ? certain
      : pairs.map((pair, k) => byMethod(pair, x, certain?.[k], task));
  const bundles =
    task.method === shooting && solver?.terrain.multiplier === 0 ? functions?.bundles : [];
  const warnings = [...result.warnings, ...functionWarnings(found, bundles ?? [], task)];
  const zeros = pairs[pairs.length - 1].index;
  if (!given && x.length < 4 * zeros) {
    const message = `The ${x.length} default places are too few to show an eigenfunction with ${zeros} zeros, though each value is right. Give x, or ask for fewer functions.`;
    warnings.push({ code: 'undersampled', message });
  }
  return { ...result, warnings, x, eigenfunctions: found };
}

/** An even grid that ends where the functions do, and half a step short of a singular end. */
function defaultPlaces(
  { domain }: CheckedProblem,
  pairs: Eigenpair[],
  functions: Functions | undefined,
  isSingular: readonly boolean[] = [false, false],
): Float64Array {
  const extent = functions?.extent() ?? domain;
  const length = extent[1] - extent[0];
  const unit = 2 ** Math.ceil(Math.log2(length / 8));
  const round = [Math.floor(extent[0] / unit) * unit, Math.ceil(extent[1] / unit) * unit];
  // A stretch that is nearly symmetric about 0 is made so.
  const half = Math.max(-round[0], round[1]);
  const wide = Math.abs(round[0] + round[1]) <= unit ? [-half, half] : round;
  const ends = domain.map((end, k) => (Math.abs(end - extent[k]) < 2 * length ? end : wide[k]));
  const wanted = Math.max(FEWEST_CELLS, CELLS_PER_ZERO * (pairs[pairs.length - 1].index + 1));
  const cells = Math.max(
    2,
    Math.min(wanted, 2 ** 16, Math.floor(LIMITS.samples / pairs.length) - 1),
  );
  const inset = (ends[1] - ends[0]) / (2 * cells);
  const [from, to] = ends.map((end, k) =>
    isSingular[k] && end === domain[k] ? end + (1 - 2 * k) * inset : end,
  );
  return checkPoints({ from, to, count: cells + 1 });
}

/** The function that a named method gives, with the sign of the one that shooting gives. */
function byMethod(
  { index, eigenfunction }: Eigenpair,
  x: Float64Array,
  certain: Eigenfunction | undefined,
  { method }: Task,
): Eigenfunction {
  const own = eigenfunction?.(x.slice());
  const isSound = (values: unknown): boolean =>
    values instanceof Float64Array && values.length === x.length && values.every(Number.isFinite);
  if (!own || !isSound(own.y) || !isSound(own.derivative)) {
    throw new NftError(
      'invalid-option',
      `The method ${method.name} gives no ${own ? 'finite ' : ''}eigenfunctions${own ? ' at these x' : ''}. Use the default method.`,
    );
  }
  const agreement = (part: 'y' | 'derivative'): number => {
    const other = certain?.[part];
    const size = (values: Float64Array): number => values.reduce((sum, v) => sum + v * v, 0);
    if (!other) return 0;
    return (
      own[part].reduce((sum, v, j) => sum + v * other[j], 0) /
      (Math.sqrt(size(own[part]) * size(other)) || 1)
    );
  };
  // At the zeros of y only its derivative shows the sign.
  const isAtZeros =
    certain && certain.y.every((v) => Math.abs(v) <= 1e-7 * Math.abs(certain.derivative[0]));
  const sign = agreement(isAtZeros ? 'derivative' : 'y') < 0 ? -1 : 1;
  const [y, derivative] = [own.y, own.derivative].map((values) => values.map((v) => sign * v + 0));
  return { index, y, derivative, errorEstimate: own.errorEstimate };
}

function functionWarnings(
  found: Eigenfunction[],
  bundles: readonly { indices: number[] }[],
  task: Task,
): Warning[] {
  const warnings: Warning[] = [];
  const blurred = bundles.filter(({ indices }) => indices.length > 1);
  if (blurred.length > 0) {
    const { indices } = blurred[0];
    const more = blurred.length > 1 ? `, as are those of ${blurred.length - 1} more clusters` : '';
    warnings.push({
      code: 'unresolved-cluster',
      message: `Eigenvalues ${indices[0]} to ${indices[indices.length - 1]} are equal to rounding${more}. Their eigenfunctions are an orthonormal basis of the right space, mixed as equal wells would mix them; the least asymmetry in q would mix them otherwise.`,
    });
  }
  return [...warnings, ...conditionWarnings(found, task)];
}
