/** Eigenfunctions: closed forms, and on harder problems orthonormality, zeros and the sign rule. */
import { gaussLegendre, rounded } from '@nft/core/internal';
import type { Eigenproblem } from '@nft/sturm-liouville';
import { accuracyFaults } from '../forward/verdict.js';
import type { Check, Fault } from '../runner.js';
import { functionOf, problemNamed } from './case-problem.js';
import { EXACT_FUNCTIONS, type ExactFunctions } from './exact-functions.js';
import { accepts, askFunctions, checkOf, type EigenSolver } from './solver.js';
import { DEFAULT_TOLERANCE as tolerance, firstIndices } from './verdict.js';

/** For sums over eigenfunctions and for derivatives, which lose a factor of the wavenumber. */
const DERIVED_TOLERANCE = 100 * tolerance;
const ROUNDING = 1e-13;

/** Over the peak. Below it, a value is not trusted to have a sign. */
const VISIBLE = 1e-6;

const COUNT = 8;
const PANELS = 24;
const NODES = 16;

interface Sampled {
  /** The ends of the stretches on which the eigenfunctions are smooth, and outside which they vanish. */
  edges: number[];
  /** Its eigenvalues lie so close that their eigenfunctions may mix, or it is a ring. */
  mixes?: boolean;
}

/** By the names of cases. */
const SAMPLED: Record<string, Sampled> = {
  'mixed-ends': { edges: [0, 1] },
  layers: { edges: [0, 0.3, 0.71, 1] },
  'pryce-18-bessel-0': { edges: [0, 1] },
  'pryce-37-quartic': { edges: [-6, 6] },
  'thesis-coulombic-v1': { edges: [0, 2, 24] },
  'pryce-07-coffey-evans-30': { edges: [-Math.PI / 2, Math.PI / 2], mixes: true },
  'pryce-38-double-well': { edges: [-7, 0, 7], mixes: true },
  'periodic-disguised': { edges: [0, 2 * Math.PI], mixes: true },
  'cheb-6-exp2-clamped': { edges: [0, 1] },
  'free-beam': { edges: [0, 1], mixes: true },
};

export function eigenfunctionChecks(solver: EigenSolver): Check[] {
  if (!solver.eigenfunctions) return [];
  const exact = Object.entries(EXACT_FUNCTIONS)
    .filter(([, { problem }]) => accepts(solver, problem))
    .map(([name, data]) => checkOf(`eigenfunction/${name}`, () => exactFaults(solver, data)));
  const sampled = Object.entries(SAMPLED)
    .filter(([id]) => accepts(solver, problemNamed(id)))
    .map(([id, data]) =>
      checkOf(`orthonormal/${id}`, () => basisFaults(solver, problemNamed(id), data)),
    );
  return [...exact, ...sampled];
}

function exactFaults(solver: EigenSolver, { problem, index, x, at }: ExactFunctions): Fault[] {
  const answer = askFunctions(solver, problem, { index, tolerance, x: Float64Array.from(x) });
  const isExcused = solver.partial && Boolean(answer.warnings?.length);
  if (!isExcused && answer.eigenvalues.length < index.length) return [SOME_MISSING];
  // The peak may lie between the points.
  const [from, to] = [Math.min(...x), Math.max(...x)];
  const dense = firstIndices(4001).map((k) => from + ((to - from) * k) / 4000);
  return answer.eigenfunctions.flatMap(({ y, derivative, errorEstimate }, k) => {
    const n = answer.eigenvalues[k].index;
    const peaks = [0, 1].map((part) => peakOf(dense.map((point) => at(n, point)[part])));
    const errorOf = (values: ArrayLike<number>, part: number): number =>
      peakOf(x.map((point, j) => values[j] - at(n, point)[part])) / Math.max(peaks[0], peaks[part]);
    const deviations = [
      { what: `Eigenfunction ${n}`, error: errorOf(y, 0), estimate: errorEstimate },
      {
        what: `The derivative of eigenfunction ${n}`,
        error: derivative ? errorOf(derivative, 1) : 0,
        gain: DERIVED_TOLERANCE / tolerance,
      },
    ];
    return accuracyFaults({ deviations, faults: [] }, isExcused ? Infinity : tolerance, ROUNDING);
  });
}

const SOME_MISSING: Fault = {
  kind: 'missing-eigenvalue',
  message: 'Some of the eigenfunctions that were asked for are missing.',
};

function basisFaults(solver: EigenSolver, problem: Eigenproblem, data: Sampled): Fault[] {
  const { x, weights } = quadrature(
    data.edges,
    functionOf(typeof problem.w === 'string' ? problem.w : 1),
  );
  const index = firstIndices(COUNT);
  const { eigenfunctions, warnings } = askFunctions(solver, problem, { index, tolerance, x });
  if (solver.partial && warnings?.length) return [];
  if (eigenfunctions.length < COUNT) return [SOME_MISSING];
  const ys = eigenfunctions.map(({ y }) => Array.from(y));
  const messages = ys.flatMap((y, m) => [
    ...ys.slice(0, m + 1).flatMap((other, n) => {
      const product = weights.reduce((sum, weight, j) => sum + weight * y[j] * other[j], 0);
      const exact = m === n ? 1 : 0;
      if (Math.abs(product - exact) <= DERIVED_TOLERANCE) return [];
      return [`∫ w y${n} y${m} dx differs from ${exact} by ${rounded(product - exact)}.`];
    }),
    ...(data.mixes ? [] : shapeMessages(y, m)),
  ]);
  return messages.map((message) => ({ kind: 'wrong-value', message }));
}

/** Eigenfunction n starts upwards and has n zeros. That also holds for a clamped beam. */
function shapeMessages(y: number[], n: number): string[] {
  const least = VISIBLE * peakOf(y);
  const signs = y.filter((value) => Math.abs(value) > least).map(Math.sign);
  const zeros = signs.slice(1).filter((sign, j) => sign !== signs[j]).length;
  return [
    ...(zeros === n ? [] : [`Eigenfunction ${n} has ${zeros} zeros.`]),
    ...(signs[0] > 0 ? [] : [`Eigenfunction ${n} is negative just right of the left end.`]),
  ];
}

/** Gauss rules for ∫ w f dx, on rising points. */
function quadrature(
  edges: number[],
  w: (x: number) => number,
): { x: Float64Array; weights: number[] } {
  const rule = gaussLegendre(NODES);
  const points = edges.slice(1).flatMap((to, k) => {
    const h = (to - edges[k]) / PANELS;
    return firstIndices(PANELS).flatMap((panel) =>
      rule.nodes.map((node, j) => {
        const x = edges[k] + h * (panel + (1 + node) / 2);
        return { x, weight: (w(x) * h * rule.weights[j]) / 2 };
      }),
    );
  });
  return {
    x: Float64Array.from(points, ({ x }) => x),
    weights: points.map(({ weight }) => weight),
  };
}

/** NaN stays NaN. */
function peakOf(values: number[]): number {
  return Math.max(...values.map(Math.abs));
}
