/** The jumps 1/‖φ‖² of the spectral function at eigenvalues. */
import type { Backend } from '@nft/core';
import { extrapolationWeights } from '@nft/core/internal';
import type { CheckedSturmLiouville } from '../problem/problem.js';
import { Waves } from '../shooting/functions/waves.js';
import { Solver } from '../shooting/solver.js';
import type { Terrain } from '../shooting/terrain/terrain.js';
import { Path, type HalfLine } from './path.js';
import type { SpectralDensity } from './types.js';

export interface Mass {
  lambda: number;
  value: number;
  /** Absolute. */
  error: number;
}

/** The counts of eigenvalues at which an endless sum is extrapolated, beyond those of a deep core. */
const COUNTS = [6, 8, 12, 16, 24, 32, 48, 64];
const ROUNDING = 512 * Number.EPSILON;
const MOST_EIGENVALUES = 4096;

/** Up to here a solution from the left end does not fall, so it can be carried forwards. */
function firstWell({ domain, survey, isSingular, centre }: Terrain, lambda: number): number {
  if (!isSingular[0]) return domain[0];
  const { x, q } = survey;
  return x.find((own, k) => q[k] + 0.25 / (own - domain[0]) ** 2 < lambda) ?? centre;
}

/** The normalised eigenfunction is φ/‖φ‖, so at any place the two give the mass. */
export function massesOf(solver: Solver, line: HalfLine, indices: readonly number[]): Mass[] {
  if (indices.length === 0) return [];
  const { terrain, origin } = line;
  const values = indices.map((index) => solver.eigenvalue(index)!.value);
  const highest = Math.max(terrain.kinetic, ...values.map(Math.abs));
  const meshes = [0, 1].map((level) => ({
    path: new Path(line, level, highest),
    waves: new Waves(solver, level + 1),
  }));
  return values.map((lambda, k) => {
    const target = firstWell(terrain, lambda);
    const [rough, value] = meshes.map(({ path, waves }) => {
      const { x, shot } = path.shotAt(lambda, target);
      const d = x - terrain.domain[0] || terrain.length;
      const { y, derivative } = waves.alone(indices[k], x);
      const ratio = Math.hypot(y[0], d * derivative[0]) / Math.hypot(shot.y, d * shot.z);
      return Math.exp(2 * (Math.log(ratio) - shot.log));
    });
    const error = 2 * Math.abs(value - rough) + value * (ROUNDING + 2 * origin.doubt);
    return { lambda, value, error };
  });
}

export function pointMassOf(
  problem: CheckedSturmLiouville,
  line: HalfLine,
  tolerance: number,
  backend: Backend | undefined,
): NonNullable<SpectralDensity['pointMass']> {
  const solver = new Solver(problem, 1e-13, backend);
  const isEndless = solver.terrain.continuum.isCrowded === true;
  const masses: Mass[] = [];
  const extendTo = (count: number): boolean => {
    const indices: number[] = [];
    for (let k = masses.length; k < count && solver.eigenvalue(k); k++) indices.push(k);
    masses.push(...massesOf(solver, line, indices));
    return masses.length === count;
  };
  let sum = { value: 0, error: 0 };
  if (!isEndless) {
    const isCutShort = extendTo(MOST_EIGENVALUES) || solver.isCutShort;
    sum = isCutShort ? limitOf(masses) : partialSum(masses, masses.length);
  }
  for (let count = 64; isEndless && count <= MOST_EIGENVALUES / 4; count *= 2) {
    const hasMore = extendTo(count);
    const own = checkedLimitOf(masses);
    const isBetter = count === 64 || own.error < sum.error;
    if (isBetter) sum = own;
    // An estimate is trusted only once the extrapolation has plainly settled.
    const allowed = Math.min(tolerance * Math.max(1, sum.value), 1e-6 * sum.value);
    if (!hasMore || !isBetter || sum.error <= allowed) break;
  }
  const errorEstimate = sum.error / Math.max(1, sum.value);
  return { value: sum.value, errorEstimate, count: isEndless ? null : masses.length };
}

function partialSum(masses: readonly Mass[], count: number): { value: number; error: number } {
  const some = masses.slice(0, count);
  return {
    value: some.reduce((total, { value }) => total + value, 0),
    error: some.reduce((total, { error }) => total + error, 0),
  };
}

/** Other tails than Coulomb's fit the series less well. Half of the masses show how far its estimate falls short. */
function checkedLimitOf(masses: readonly Mass[]): { value: number; error: number } {
  const { value, error } = limitOf(masses);
  const half = limitOf(masses.slice(0, masses.length >> 1));
  const shortfall = half.error > 0 ? Math.abs(value - half.value) / half.error : 0;
  return { value, error: error * Math.max(1, 3 * shortfall) };
}

/**
 * Near 0 the masses are a smooth density times the spacing of the eigenvalues. So the rest of the sum is
 * λₙ times a series in the relative spacing t, which for a Coulomb tail falls like 1/n.
 */
function limitOf(masses: readonly Mass[]): { value: number; error: number } {
  const whole = partialSum(masses, masses.length);
  const counts = COUNTS.map((count) => Math.round((count * masses.length) / 64));
  const nodes = [...new Set(counts.filter((count) => count > 1))].map((count) => {
    const { lambda } = masses[count - 1];
    const t = masses[count - 2].lambda / lambda - 1;
    return { sum: partialSum(masses, count).value, lambda, t };
  });
  const last = masses.at(-1);
  if (!last || nodes.length < 2) return { value: whole.value, error: whole.value };
  const rest = last.value / nodes[nodes.length - 1].t;
  let best = { value: whole.value, error: 4 * rest };
  let before = whole.value;
  let lastChange = 0;
  for (let order = 2; order <= nodes.length; order++) {
    const used = nodes.slice(-order);
    // Lagrange's weights at 0, times t, are those of the divided difference that kills the series.
    const weights = extrapolationWeights(used.map(({ t }) => Math.sqrt(t))).map(
      (weight, j) => (weight * used[j].t) / used[j].lambda,
    );
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    const value =
      whole.value +
      weights.reduce((sum, weight, j) => sum + weight * (used[j].sum - whole.value), 0) / total;
    // Two orders can agree by chance, so three must.
    const change = Math.abs(value - before);
    const error = 2 * Math.max(change, lastChange);
    if (error < best.error) best = { value, error };
    [before, lastChange] = [value, change];
  }
  return { value: best.value, error: best.error + whole.error };
}
