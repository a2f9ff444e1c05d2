/** `eigenvalues` and `eigenfunctions` of general, matrix and nonlinear problems. */
import { NftError, type Complex, type Warning } from '@nft/core';
import { abs, checkPoints, distance, LIMITS, rounded } from '@nft/core/internal';
import { checkOptions, type Task } from '../options.js';
import { checkPlaces, checkSize } from '../places.js';
import { checkSystem, type SystemStatement } from '../problem/check-system.js';
import { checkKind } from '../problem/kind.js';
import type { Eigenproblem, SturmLiouvilleProblem } from '../problem/problem.js';
import type { GeneralProblem, MatrixProblem, NonlinearProblem } from '../problem/systems.js';
import type {
  Eigenfunction,
  EigenfunctionOptions,
  Eigenfunctions,
  EigenOptions,
  Eigenvalue,
  Eigenvalues,
} from '../results.js';
import { conditionWarnings, tableWarnings, toleranceWarnings } from '../warnings.js';
import type { Mode } from './block.js';
import { checkWork, functionalDiscrete, tooMuchWork } from './functional-discrete.js';
import { LinearSolver, relativeError } from './linear.js';
import { slopeOf } from './nonlinear-term.js';
import { nonlinearMode } from './nonlinear.js';
import { shapeOf, type Values } from './shape.js';
import { addStudy, plain } from './study.js';

type System = SturmLiouvilleProblem | GeneralProblem | MatrixProblem | NonlinearProblem;
type Value = number | Complex;

const FEWEST_CELLS = 500;
const CELLS_PER_ZERO = 16;

export function systemEigenvalues(given: System, options: EigenOptions): Eigenvalues<Value> {
  const statement = checkSystem(given);
  const task = checkOptions(options, statement.problem);
  const solver = new LinearSolver(statement.problem, task.tolerance);
  return solved(statement, task, solver, indicesOf(solver, task));
}

export function systemEigenfunctions(
  given: System,
  options: EigenfunctionOptions,
): Eigenfunctions<Value, Values> {
  const statement = checkSystem(given);
  const { problem } = statement;
  const task = checkOptions(options, problem, ['x']);
  const places = options.x === undefined ? undefined : checkPlaces(options.x, problem);
  const solver = new LinearSolver(problem, task.tolerance);
  const indices = indicesOf(solver, task);
  const curves = indices.length * problem.q.length;
  const zeros = Math.ceil((indices.at(-1) ?? 0) / problem.q.length);
  const wanted = Math.max(FEWEST_CELLS, CELLS_PER_ZERO * (zeros + 1));
  const count = Math.max(3, Math.min(wanted + 1, Math.floor(LIMITS.samples / curves)));
  const x = places ?? checkPoints({ from: problem.domain[0], to: problem.domain[1], count });
  checkSize(curves, x.length);
  const eigenfunctions: Eigenfunction<Values>[] = [];
  const result = solved(statement, task, solver, indices, (index, mode) =>
    eigenfunctions.push({ index, ...shapeOf(mode, x) }),
  );
  const warnings = [...result.warnings, ...conditionWarnings(eigenfunctions, task)];
  return { ...result, warnings, x, eigenfunctions };
}

/**
 * Shooting refuses an integrable singularity inside the domain, or at periodic ends. This method takes it
 * over, unless another was named. If it fails too, the first error stands.
 */
export function withFallback<Options extends EigenOptions, Result extends Eigenvalues<Value>>(
  first: () => Result,
  second: (given: System, options: Options) => Result,
  given: Eigenproblem,
  options: Options,
): Result {
  try {
    return first();
  } catch (error) {
    const { method = functionalDiscrete.name } = options;
    const isOurs = method === functionalDiscrete.name || method === functionalDiscrete;
    const isRefusal = error instanceof NftError && error.code === 'invalid-problem';
    if (!isOurs || !isRefusal || checkKind(given) !== 'sturm-liouville') throw error;
    try {
      return second(given as SturmLiouvilleProblem, { ...options, method });
    } catch (later) {
      throw later instanceof NftError ? error : later;
    }
  }
}

/** A range holds the eigenvalues whose real part lies in it, or may. */
function indicesOf(solver: LinearSolver, { wanted }: Task): number[] {
  if ('indices' in wanted) {
    checkWork(wanted.indices);
    return wanted.indices;
  }
  if (solver.problem.nonlinear) {
    throw new NftError(
      'invalid-option',
      'The eigenvalues of a nonlinear problem need not rise with their index, so no range can be searched. Ask by index.',
    );
  }
  const [from, to] = wanted.range;
  if (solver.weylCount(to) > 1e5) tooMuchWork(Math.round(solver.weylCount(to)));
  const firstWith = (x: number, isPast: (mode: Mode) => boolean): number => {
    let index = solver.roughCount(x);
    checkWork([index]);
    while (index > 0 && isPast(solver.mode(index - 1))) index--;
    while (!isPast(solver.mode(index))) index++;
    return index;
  };
  const first = from === -Infinity ? 0 : firstWith(from, (own) => own.value.re + own.error >= from);
  const end = firstWith(to, ({ value, error }) => value.re - error > to);
  const indices = Array.from({ length: end - first }, (_, k) => first + k);
  checkWork(indices);
  return indices;
}

function solved(
  { problem, otherwise }: SystemStatement,
  task: Task,
  solver: LinearSolver,
  indices: readonly number[],
  onMode?: (index: number, mode: Mode) => void,
): Eigenvalues<Value> {
  const { tolerance, study } = task;
  const modeOf = (own: LinearSolver, index: number): ReturnType<typeof nonlinearMode> =>
    problem.nonlinear ? nonlinearMode(own.mode(index), tolerance) : own.mode(index);
  const second = otherwise && new LinearSolver(otherwise, tolerance);
  const eigenvalues: Eigenvalue<Value>[] = [];
  const lost: { index: number; lostAt: number }[] = [];
  const defective: number[] = [];
  const mixed: number[] = [];
  let worstDoubt = 0;
  indices.forEach((index, k) => {
    task.report('eigenvalues', k / indices.length);
    const mode = modeOf(solver, index);
    if ('lostAt' in mode) return void lost.push({ index, ...mode });
    const other = second ? modeOf(second, index) : mode;
    const gap = 'lostAt' in other ? abs(mode.value) : distance(other.value, mode.value);
    const doubt = relativeError({ value: mode.value, error: 2 * gap });
    worstDoubt = Math.max(worstDoubt, doubt);
    const own = { index, value: plain(mode.value), errorEstimate: relativeError(mode) + doubt };
    eigenvalues.push(problem.nonlinear ? { ...own, slope: statedSlope(mode) } : own);
    if (mode.isDefective) defective.push(index);
    if (mode.isMixed && problem.nonlinear) mixed.push(index);
    onMode?.(index, mode);
  });
  const warnings = [
    ...lostWarnings(lost),
    ...defectWarnings(defective),
    ...mixtureWarnings(mixed),
    ...tableWarnings(worstDoubt, tolerance),
    ...(study ? addStudy(problem, study, eigenvalues, task.report) : []),
  ];
  warnings.push(...toleranceWarnings(eigenvalues, warnings, task));
  return { method: task.method.name, eigenvalues, warnings };
}

/** Exact where the problem states it. */
function statedSlope({ mesh, wave }: Mode): number {
  const { nonlinear, ends } = mesh.steps.problem;
  if (nonlinear?.by === 'slope') return nonlinear.size;
  return 'left' in ends && ends.left[0] === 0 ? 0 : slopeOf(mesh, wave);
}

function lostWarnings(lost: readonly { index: number; lostAt: number }[]): Warning[] {
  if (lost.length === 0) return [];
  const [{ index, lostAt }] = lost;
  const others = lost.length > 1 ? `, as are ${lost.length - 1} more` : '';
  const cause =
    lostAt < 1
      ? `could be followed only up to ${rounded(lostAt, 3)} times the nonlinear term. There it turns back, blows up, or grows too steep or too costly to follow`
      : 'led to a solution that a count or finer panels do not confirm, as when y spills through a high barrier';
  const message = `Eigenvalue ${index} is left out${others}: its branch ${cause}. Lower the normalization.`;
  return [{ code: 'no-such-eigenvalue', message }];
}

function mixtureWarnings(indices: readonly number[]): Warning[] {
  if (indices.length === 0) return [];
  const others = indices.length > 1 ? `, as do ${indices.length - 1} more` : '';
  const message = `Eigenvalue ${indices[0]} starts from a linear one that equals its neighbour to rounding${others}. It solves the problem, but another branch may have as many sign changes. For an even problem, solve one half with a Neumann or Dirichlet end.`;
  return [{ code: 'unresolved-cluster', message }];
}

function defectWarnings(indices: readonly number[]): Warning[] {
  if (indices.length === 0) return [];
  const others = indices.length > 1 ? `, as are ${indices.length - 1} more` : '';
  const message = `Eigenvalue ${indices[0]} is multiple with a single eigenfunction, as far as rounding shows${others}. Each is given as the mean of its group. That is accurate if they are truly equal; the estimate is how far they may lie apart.`;
  return [{ code: 'multiple-eigenvalue', message }];
}
