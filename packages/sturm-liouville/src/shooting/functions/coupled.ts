/**
 * Eigenfunctions that no shot can follow: those of periodic problems, and of eigenvalues that coincide
 * to rounding. Inverse iteration on the equations of all steps at once, which Givens rotations solve
 * stably (Wright, "Stable parallel algorithms for two-point boundary value problems").
 */
import { Shot } from '../steps/step.js';
import { isWall, type Chain, type States } from './chain.js';

/** Factors of the state at this edge, the next edge and the first edge, and then the right-hand side. */
type Row = number[];

const ROUNDS = 3;

/** Per step, two equations in the scaled states (√k·y, z/√k) at its edges. */
function equationsOf({ steps, lambda, impedances }: Chain): Row[][] {
  const shot = new Shot();
  shot.isTracked = true;
  return steps.map((step, k) => {
    if (isWall(step, lambda))
      return [
        [1, 0, 0, 0],
        [0, 0, 1, 0],
      ];
    const [before, after] = [Math.sqrt(impedances[k]), Math.sqrt(impedances[k + 1])];
    const [first, second] = [
      [1 / before, 0],
      [0, before],
    ].map(([y, z]) => {
      step.cross(lambda, shot.start(y, z), 1);
      const scale = (shot.zeros % 2 === 0 ? 1 : -1) * Math.exp(shot.log);
      return [scale * shot.y * after, (scale * shot.z) / after];
    });
    return [
      [first[0], second[0], -1, 0],
      [first[1], second[1], 0, -1],
    ];
  });
}

/** Makes the rows upper triangular in their first `columns` entries. */
function triangulate(rows: Row[], columns: number): void {
  for (let column = 0; column < columns; column++) {
    const pivot = rows[column];
    for (const row of rows.slice(column + 1)) {
      const size = Math.hypot(pivot[column], row[column]);
      if (size === 0) continue;
      const [cos, sin] = [pivot[column] / size, row[column] / size];
      for (let j = column; j < row.length; j++) {
        [pivot[j], row[j]] = [cos * pivot[j] + sin * row[j], cos * row[j] - sin * pivot[j]];
      }
    }
  }
}

/** Fills in the first `count` unknowns from triangular rows. */
function substitute(rows: Row[], unknowns: number[], count: number): void {
  for (let i = count - 1; i >= 0; i--) {
    let sum = rows[i][unknowns.length];
    for (let j = i + 1; j < unknowns.length; j++) sum -= rows[i][j] * unknowns[j];
    unknowns[i] = sum / (rows[i][i] || Number.EPSILON);
  }
}

/** Rows in the states at the last and the first edge. */
function endRows({ mesh, lambda, launches, impedances }: Chain): Row[] {
  const { multiplier } = mesh.terrain;
  if (multiplier !== 0)
    return [
      [1, 0, -multiplier, 0, 0],
      [0, 1, 0, -multiplier, 0],
    ];
  const [left, right] = launches.map((launch, side) => {
    const [y, z] = launch?.state(lambda) ?? [0, 1];
    const k = impedances[side * (impedances.length - 1)];
    const size = Math.hypot(z, k * y);
    return [z / size, ((2 * side - 1) * k * y) / size];
  });
  return [
    [0, 0, ...left, 0],
    [...right, 0, 0, 0],
  ];
}

/** The response to jumps of the state at each edge. */
function solve(equations: Row[][], ends: Row[], states: number[][]): number[][] {
  const forced = (k: number): Row[] =>
    equations[k].map((row, i) => [...row, 0, 0, i === 0 ? states[k + 1][1] : -states[k + 1][0]]);
  let carried = forced(0).map(([a, b, c, d, , , side]) => [c, d, 0, 0, a, b, side]);
  const kept: Row[][] = [];
  for (let k = 1; k < equations.length; k++) {
    const rows = [...carried, ...forced(k)];
    triangulate(rows, 2);
    kept[k] = rows.slice(0, 2);
    carried = rows.slice(2).map(([, , c, d, ...rest]) => [c, d, 0, 0, ...rest]);
  }
  const rows = [
    ...carried.map(([a, b, , , ...rest]) => [a, b, ...rest]),
    ...ends.map((row) => [...row]),
  ];
  triangulate(rows, 4);
  const outer = [0, 0, 0, 0];
  substitute(rows, outer, 4);
  const result = [outer.slice(2)];
  result[equations.length] = outer.slice(0, 2);
  for (let k = equations.length - 1; k >= 1; k--) {
    const unknowns = [0, 0, ...result[k + 1], ...result[0]];
    substitute(kept[k], unknowns, 2);
    result[k] = unknowns.slice(0, 2);
  }
  return result;
}

/** `count` functions, neither normalised nor orthogonal, that span the eigenspace nearest to the chain's λ. */
export function coupled(chain: Chain, count: number): States[] {
  const [equations, ends] = [equationsOf(chain), endRows(chain)];
  const { impedances } = chain;
  let seed = 1;
  const random = (): number => (seed = (seed * 48271) % 2147483647) / 2 ** 30 - 1;
  const basis: number[][][] = [];
  for (let j = 0; j < count; j++) {
    let states = Array.from(impedances, () => [random(), random()]);
    for (let round = 0; round < ROUNDS; round++) {
      states = solve(equations, ends, states);
      // Without this, each would turn into the one whose eigenvalue happens to be nearest.
      for (const other of basis) addTo(states, other, -dot(states, other));
      addTo(states, states, 1 / Math.sqrt(dot(states, states)), 0);
    }
    basis.push(states);
  }
  return basis.map((states) => ({
    y: impedances.map((k, i) => states[i][0] / Math.sqrt(k)),
    z: impedances.map((k, i) => states[i][1] * Math.sqrt(k)),
  }));
}

function dot(u: number[][], v: number[][]): number {
  return u.reduce((sum, [y, z], k) => sum + y * v[k][0] + z * v[k][1], 0);
}

function addTo(sum: number[][], term: number[][], factor: number, kept: number = 1): void {
  sum.forEach((state, k) =>
    state.forEach((own, i) => (state[i] = kept * own + factor * term[k][i])),
  );
}
