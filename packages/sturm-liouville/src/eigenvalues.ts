import type { Complex, Warning } from '@nft/core';
import { systemEigenvalues, withFallback } from './functional-discrete/entry.js';
import { addStudy } from './functional-discrete/study.js';
import { stepKernels } from './kernels/select.js';
import type { Eigenpair } from './methods/method.js';
import { checkOptions, type Task } from './options.js';
import { isPencil } from './pencil/check.js';
import { pencilEigenvalues } from './pencil/pencil.js';
import type { PencilEigenvalues, PencilOptions, PencilProblem } from './pencil/types.js';
import { asSystem } from './problem/check-system.js';
import { checkProblem, type Statement } from './problem/check.js';
import { isClassical } from './problem/kind.js';
import type { Eigenproblem } from './problem/problem.js';
import type {
  AnyEigenproblem,
  MatrixProblem,
  NonlinearProblem,
  ShownGeneralProblem,
} from './problem/systems.js';
import type { EigenOptions, Eigenvalues } from './results.js';
import { shooting } from './shooting/shooting.js';
import { continuumOf, spectrumWarnings } from './shooting/verdict.js';
import { solutionOf, type Solution } from './solution.js';
import { tableWarnings, toleranceWarnings } from './warnings.js';

/** Eigenvalues with a matrix potential, or with a nonlinear term. */
export function eigenvalues(
  problem: MatrixProblem | NonlinearProblem,
  options?: EigenOptions,
): Eigenvalues;
/** An eigenvalue of a general problem is a number if it is real. They count by real part, then by imaginary part. */
export function eigenvalues(
  problem: ShownGeneralProblem,
  options?: EigenOptions,
): Eigenvalues<number | Complex>;
/**
 * Eigenvalues of −(p y′)′ + q y = λ w y, or of (p₂ y″)″ − (p₁ y′)′ + p₀ y = λ w y, by index or by range.
 * For second order the index is the number of zeros, so none is missing or spurious. Each meets the
 * tolerance, or a warning says why not.
 */
export function eigenvalues(problem: Eigenproblem, options?: EigenOptions): Eigenvalues;
export function eigenvalues(
  problem: AnyEigenproblem,
  options?: EigenOptions,
): Eigenvalues<number | Complex>;
/** Every eigenvalue in a region of the pencil −(p y′)′ + q y = (λ w[0] + λ² w[1] + …) y. */
export function eigenvalues(problem: PencilProblem, options: PencilOptions): PencilEigenvalues;
export function eigenvalues(
  problem: AnyEigenproblem | PencilProblem,
  given: EigenOptions | PencilOptions = {},
): Eigenvalues<number | Complex> {
  if (isPencil(problem)) return pencilEigenvalues(problem, given as PencilOptions);
  const options: EigenOptions = given;
  if (!isClassical(problem)) return systemEigenvalues(problem, options);
  const statement = checkProblem(problem);
  const task = checkOptions(options, statement.problem);
  const classical = (): Eigenvalues<number | Complex> =>
    stepKernels(task.backend).scoped(() => solved(statement, task).result);
  return withFallback(classical, systemEigenvalues, problem, options);
}

export function solved(
  { problem, otherwise }: Statement,
  task: Task,
): { result: Eigenvalues; solution: Solution } {
  const solution = solutionOf(problem, task);
  const { solver } = solution;
  const warnings = [...(solver ? spectrumWarnings(solver, task.wanted) : []), ...solution.warnings];
  let { pairs } = solution;
  if (otherwise && pairs.length > 0) {
    const method = otherwise.kind === 'sturm-liouville' ? shooting : task.method;
    const again = {
      ...task,
      method,
      extended: false,
      wanted: { indices: pairs.map(({ index }) => index) },
    };
    const read = method === task.method ? pairs : solutionOf(problem, again).pairs;
    pairs = withDoubt(pairs, read, solutionOf(otherwise, again).pairs, task.tolerance, warnings);
  }
  const continuousSpectrum = solver && continuumOf(solver);
  const result = {
    method: task.method.name,
    eigenvalues: pairs.map(({ index, value, errorEstimate, digits }) =>
      digits === undefined
        ? { index, value, errorEstimate }
        : { index, value, errorEstimate, digits },
    ),
    ...(continuousSpectrum && { continuousSpectrum }),
    warnings: [...warnings, ...toleranceWarnings(pairs, warnings, task)],
  };
  if (task.study && problem.kind === 'sturm-liouville') {
    result.warnings.push(
      ...addStudy(asSystem(problem), task.study, result.eigenvalues, task.report),
    );
  }
  return { result, solution };
}

/** Counts what a table leaves open between its values, from a second reading of it. */
function withDoubt(
  pairs: Eigenpair[],
  read: Eigenpair[],
  others: Eigenpair[],
  tolerance: number,
  warnings: Warning[],
): Eigenpair[] {
  const doubts = pairs.map(({ value }, k) =>
    others[k] && read[k]
      ? (2 * Math.abs(others[k].value - read[k].value)) / Math.max(1, Math.abs(value))
      : 0,
  );
  const worst = doubts.reduce((x, y) => Math.max(x, y));
  warnings.push(...tableWarnings(worst, tolerance));
  return pairs.map((pair, k) => ({ ...pair, errorEstimate: pair.errorEstimate + doubts[k] }));
}
