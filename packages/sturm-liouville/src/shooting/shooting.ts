/** The default method for second order: shooting with constant-perturbation steps. */
import type { EigenMethod, Eigenpair } from '../methods/method.js';
import type { CheckedSturmLiouville } from '../problem/problem.js';
import type { Eigenvalue } from '../results.js';
import { Functions } from './functions/functions.js';
import { Solver } from './solver.js';

/** Those of the rising indices that exist. */
export function valuesOf(
  solver: Solver,
  indices: readonly number[],
  report: (fraction: number) => void,
): Eigenvalue[] {
  const values: Eigenvalue[] = [];
  for (const index of indices) {
    if (values.length % 16 === 0) report(values.length / indices.length);
    const found = solver.eigenvalue(index);
    if (!found) break;
    // Members of a cluster can come out of order, within their errors.
    const value = Math.max(found.value, values.at(-1)?.value ?? -Infinity);
    const errorEstimate = (found.error + (value - found.value)) / Math.max(1, Math.abs(value));
    values.push({ index, value, errorEstimate });
  }
  return values;
}

export const shooting: EigenMethod = {
  name: 'shooting',
  order: null,
  kinds: ['sturm-liouville'],
  source:
    "Ixaru's constant-perturbation steps, summed to all orders, with Prüfer counts on two meshes",
  solve(problem, { indices, tolerance, backend, report }) {
    const solver = new Solver(problem as CheckedSturmLiouville, tolerance, backend);
    const pairs = valuesOf(solver, indices, report).map((own): Eigenpair => ({
      ...own,
      eigenfunction: (x) => new Functions(solver, [own.index]).at(x)[0],
    }));
    return { pairs, warnings: [] };
  },
};
