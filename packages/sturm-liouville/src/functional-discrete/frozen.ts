/**
 * Sign changes behind a high barrier are lost in rounding. But y also solves the linear problem with the
 * potential q + N(x, y)/y, and its index there is their number, which a count gives.
 */
import type { Mode } from './block.js';
import { realSpectrum } from './inertia.js';
import { valuesAt } from './mesh.js';
import { linearised } from './nonlinear-term.js';
import { hasRealSpectrum, stepsOf } from './steps.js';

/** False if the eigenvalue of that index clearly is another one. */
export function hasIndex({ mesh, wave, value }: Mode, index: number): boolean {
  if (!hasRealSpectrum(mesh.steps.problem)) return true;
  const y = wave.y.re;
  const [terms, rates] = linearised(mesh, y);
  const [[perturbation]] = mesh.perturbation;
  const potential = y.map(
    (own, i) =>
      mesh.base[i] + perturbation[i] + (Math.abs(own) > 1e-100 ? terms[i] / own : rates[i]),
  );
  const at = (x: number): number => valuesAt(mesh, potential, Float64Array.of(x))[0][0];
  const problem = { ...mesh.steps.problem, q: [[{ at }]] };
  const pieces = mesh.panels.map((panel) => ({ ...panel, weight: 1 }));
  const missAt = (level: number): { miss: number; margin: number } => {
    const steps = stepsOf(problem, pieces, level);
    const miss = realSpectrum(steps, 1e-7).value(index).re - value.re;
    return { miss, margin: 1e-5 * (steps.unit * (1 + index) + Math.abs(value.re - steps.centre)) };
  };
  // The error of a step function falls fourfold with each level, and a wrong index leaves the miss as it is.
  let last = missAt(0).miss;
  for (let level = 1; level <= 4; level++) {
    const { miss, margin } = missAt(level);
    if (Math.abs(miss) <= margin + (level > 1 ? 2 * Math.abs(miss - last) : 0)) return true;
    last = miss;
  }
  return false;
}
