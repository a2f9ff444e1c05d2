/**
 * Wahls and Vaibhav's algorithm 1: synthesise polynomials (A, B) of D terms whose ratio matches
 * r = (b/a) e^{2iξT} at D nodes of the circle, then peel them fast. The pair belongs to D layers, so
 * the whole signal is forced into them: they span the grid as well as the signal, and a longer
 * window is the cure for false tails. The numbers in brackets are the paper's equations.
 */
import type { Complex, ComplexArray, Kappa } from '@nft/core';
import {
  abs,
  at,
  cis,
  complex,
  complexArray,
  distance,
  div,
  EPSILON,
  modulus,
  mul,
  rounded,
  scale,
  setAt,
} from '@nft/core/internal';
import {
  coefficientsFromMidpoints,
  factorOfModulus,
  nextPowerOfTwo,
  polyKernels,
  valuesAtMidpoints,
  type PolyKernels,
} from '@nft/poly/internal';
import type { SeriesPair } from '../kernels/kernels.js';
import { inverseKernels } from '../kernels/select.js';
import {
  breakdown,
  causalLayers,
  checkLayers,
  occupiedSamples,
  samplesFromRatios,
  timeOfLayer,
  type Layers,
} from './layers.js';
import type { InverseMethod, InverseProblem } from './method.js';

const PAPER =
  'Wahls and Vaibhav, "Fast Inverse Nonlinear Fourier Transforms for Fiber Bragg Grating Design and Related Problems"';

/** The paper's number of passes of the iterative synthesis. */
const PASSES = 3;

/** The interpolation problem (10). Its nodes are the midpoints of D equal arcs. */
export interface Targets {
  method: string;
  kappa: Kappa;
  poly: PolyKernels;
  step: number;
  r: ComplexArray;
  /** |A| = (1 + κ|r|²)^{−½}, (11). */
  sizeOfA: Float64Array;
}

/** The ξ of the point w = e^{2iξh} at the middle of arc j. */
function frequency(j: number, points: number, step: number): number {
  const halfArcs = 2 * j + 1 > points ? 2 * (j - points) + 1 : 2 * j + 1;
  return (Math.PI * halfArcs) / (2 * step * points);
}

export function interpolationTargets(
  method: string,
  problem: InverseProblem,
  layers: Layers,
): Targets {
  const { kappa } = problem;
  const step = layers.grid.dt;
  const xi = new Float64Array(layers.count).map((_, j) => frequency(j, layers.count, step));
  const end = timeOfLayer(layers, 0);
  const reflection = problem.reflection(xi);
  const r = tabulate(layers.count, (j) => mul(at(reflection, j), cis(2 * xi[j] * end)));
  const sizeOfA = xi.map((x, j) => {
    const gain = 1 + kappa * abs(at(r, j)) ** 2;
    if (gain > 0 && gain < Infinity) return 1 / Math.sqrt(gain);
    const cause = `|b/a| is ${rounded(abs(at(r, j)), 17)} there, from which |a| cannot be had`;
    throw breakdown(method, `ξ = ${rounded(x, 6)}`, cause, 'Weaken the reflection');
  });
  return { method, kappa, poly: polyKernels(problem.backend), step, r, sizeOfA };
}

function tabulate(count: number, value: (j: number) => Complex): ComplexArray {
  const values = complexArray(count);
  for (let j = 0; j < count; j++) setAt(values, j, value(j));
  return values;
}

/** The paper oversamples 8 times. Here the factor is refined until it settles, up to 32 times. */
function factorise(
  { r, poly }: Targets,
  logModulusAt: (points: number) => Float64Array,
): ComplexArray {
  const terms = r.re.length;
  const mostPoints = Math.min(2 ** 23, Math.max(2 ** 14, 32 * nextPowerOfTwo(terms)));
  return factorOfModulus(logModulusAt, terms, { tolerance: 1e-12, mostPoints }, poly).factor;
}

/** Section II-C: A from an interpolant φ of its modulus, then B. It meets (7) at the nodes only. */
export function directPair(targets: Targets): SeriesPair {
  const { r, sizeOfA, poly } = targets;
  const terms = sizeOfA.length;
  // Only the powers −D/2 … D/2 − 1 interpolate a real function well, so w^{D/2} φ is what is found.
  const half = Math.floor(terms / 2);
  const centred = tabulate(terms, (j) =>
    scale(cis((Math.PI * ((half * (2 * j + 1)) % (2 * terms))) / terms), sizeOfA[j]),
  );
  const phi = coefficientsFromMidpoints(centred, terms, poly);
  const floor = EPSILON * sizeOfA.reduce((least, size) => Math.min(least, size));
  const a = factorise(targets, (points) => {
    const { re, im } = valuesAtMidpoints(phi, points, poly);
    return re.map((x, j) => Math.log(Math.max(floor, modulus(x, im[j]))));
  });
  const values = valuesAtMidpoints(a, terms, poly);
  const products = tabulate(terms, (j) => mul(at(values, j), at(r, j)));
  return { a, b: coefficientsFromMidpoints(products, terms, poly) };
}

/** Steps 1 to 3 of section II-B, given values with the phase of A at the nodes. */
function iterativePass(targets: Targets, phases: ComplexArray): SeriesPair {
  const { method, kappa, r, sizeOfA, step, poly } = targets;
  const terms = sizeOfA.length;
  const values = tabulate(terms, (j) =>
    scale(mul(at(r, j), at(phases, j)), sizeOfA[j] / abs(at(phases, j))),
  );
  const b = coefficientsFromMidpoints(values, terms, poly);
  const a = factorise(targets, (points) => {
    const { re, im } = valuesAtMidpoints(b, points, poly);
    return re.map((x, j) => {
      const change = -kappa * (x * x + im[j] * im[j]);
      if (change > -1) return Math.log1p(change) / 2;
      throw breakdown(
        method,
        `ξ = ${rounded(frequency(j, points, step), 6)}`,
        'the interpolated |b| reaches 1, so that 1 − |b|² has no spectral factor',
        'Take a longer window or direct-synthesis',
      );
    });
  });
  return { a, b };
}

/** Section II-B: B with the last pass's phase of A, then A. Every pass is realisable; the best is kept. */
export function iterativePair(targets: Targets): SeriesPair {
  const { r, poly } = targets;
  const terms = r.re.length;
  let phases = tabulate(terms, () => complex(1));
  let best: { pair: SeriesPair; mismatch: number } | undefined;
  for (let pass = 0; pass < PASSES; pass++) {
    const pair = iterativePass(targets, phases);
    phases = valuesAtMidpoints(pair.a, terms, poly);
    const b = valuesAtMidpoints(pair.b, terms, poly);
    let mismatch = 0;
    for (let j = 0; j < terms; j++) {
      mismatch += distance(div(at(b, j), at(phases, j)), at(r, j)) ** 2;
    }
    if (!best || mismatch < best.mismatch) best = { pair, mismatch };
  }
  return best!.pair;
}

function synthesis(
  name: string,
  source: string,
  pairOf: (targets: Targets) => SeriesPair,
): InverseMethod {
  return {
    name,
    order: 2,
    source,
    takes: 'radiation',
    synthesise(problem, grid) {
      if (causalLayers(problem, grid).count === 0) return complexArray(grid.count);
      const [first, end] = occupiedSamples(problem, grid);
      const last = Math.max(end, grid.count - 1);
      const layers = { grid, last, count: last - Math.min(first, 0) + 1 };
      checkLayers(name, layers.count, 2 ** 20);
      const pair = pairOf(interpolationTargets(name, problem, layers));
      const ratios = inverseKernels(problem.backend).peelFast(pair, problem.kappa);
      return samplesFromRatios(name, ratios, layers, problem.kappa);
    },
  };
}

export const directSynthesis: InverseMethod = /* @__PURE__ */ synthesis(
  'direct-synthesis',
  `${PAPER}, section II-C`,
  directPair,
);

export const iterativeSynthesis: InverseMethod = /* @__PURE__ */ synthesis(
  'iterative-synthesis',
  `${PAPER}, section II-B`,
  iterativePair,
);
