/** The limit on the work of one run, which keeps any input from hanging the program. */
import type { PropagationProblem } from '../methods/method.js';

/** In stages (pairs of FFTs) times modes. The SIMD kernels do about 1e8 of these a second. */
const WORK = 2 ** 30;

/** However long a signal is, it may take this many stages on a grid of its own size. */
const STAGES = 50_000;

/** Below this size the cost of a stage no longer falls. */
const SMALLEST = 256;

/** The share of a run's budget that one step takes. */
export function costOfStep(problem: PropagationProblem, stages: number, size: number): number {
  if (problem.maxSteps !== undefined) return 1 / problem.maxSteps;
  const budget = Math.max(WORK, STAGES * problem.fields[0].re.length);
  return (stages * Math.max(size, SMALLEST)) / budget;
}
