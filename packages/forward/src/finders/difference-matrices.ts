/**
 * Yousefi and Kschischang, Sec. IV-B: the scattering problem on a periodic grid, as a matrix. A dense
 * solve on few samples gives all eigenvalues, and a tells the true ones from the spurious. The matrix
 * is sparse, so inverse iteration then carries those over to all the samples in O(D).
 */
import type { Complex, ComplexArray } from '@nft/core';
import {
  abs,
  add,
  at,
  BandMatrix,
  cis,
  complex,
  complexArray,
  conj,
  distance,
  exp,
  log,
  matrixSpectrum,
  mul,
  nearestEigenpair,
  scale,
  setAt,
  sub,
} from '@nft/core/internal';
import { YOUSEFI } from '../methods/schemes/sources.js';
import type { FoundEigenvalue } from './finder.js';
import type { Job, Recipe } from './recipe.js';
import { plausible, refined, type Zero } from './refine.js';
import { denseSize, subsampled } from './subsample.js';

/** The entry in the row of component `row` at a sample, and the column of `column` at `offset` from it. */
type Entry = [row: 0 | 1, column: 0 | 1, offset: -1 | 0 | 1, value: Complex];

interface Operator {
  /** The two rows of a sample, from Q = q·dt there and at the sample before. */
  entries(here: Complex, before: Complex): Entry[];
  /** Between λ·dt and the eigenvalue of the matrix. */
  toValue(lambda: Complex): Complex;
  toLambda(value: Complex): Complex;
}

/** The dense solve takes two seconds for the usual number of samples, and minutes beyond the most. */
const USUAL_SAMPLES = 256;
export const MOST_SAMPLES = 1024;

const MINUS_I = complex(0, -1);

/** (22). Each eigenvalue λ has a ghost near −λ*, whose eigenvector alternates in sign. */
const centralDifferences: Operator = {
  entries: (q) => [
    [0, 0, 1, complex(0, 0.5)],
    [0, 0, -1, complex(0, -0.5)],
    [0, 1, 0, mul(MINUS_I, q)],
    [1, 0, 0, mul(MINUS_I, conj(q))],
    [1, 1, 1, complex(0, -0.5)],
    [1, 1, -1, complex(0, 0.5)],
  ],
  toValue: (lambda) => lambda,
  toLambda: (value) => value,
};

/** The eigenvalue is z = e^{−iλ·dt}. Each comes again as −z, which is λ moved by π/dt. */
function ablowitzLadik(
  parts: (here: Complex, before: Complex) => { ahead: number; behind: number; lower: Complex },
): Operator {
  return {
    entries(here, before) {
      const { ahead, behind, lower } = parts(here, before);
      return [
        [0, 0, 1, complex(ahead)],
        [0, 1, 0, scale(here, -1)],
        [1, 0, 0, scale(conj(lower), -1)],
        [1, 1, -1, complex(behind)],
      ];
    },
    toValue: (lambda) => exp(mul(MINUS_I, lambda)),
    toLambda: (value) => mul(complex(0, 1), log(value)),
  };
}

function alpha(q: Complex): number {
  return 1 + abs(q) ** 2;
}

/** Visits every entry. Samples from the two ends alternate, which turns the cyclic matrix into a band. */
function forEachEntry(
  operator: Operator,
  q: ComplexArray,
  visit: (row: number, column: number, value: Complex) => void,
): void {
  const count = q.re.length;
  const place = (k: number): number => (2 * k < count ? 4 * k : 4 * (count - k) - 2);
  for (let k = 0; k < count; k++) {
    const entries = operator.entries(at(q, k), at(q, (k + count - 1) % count));
    for (const [row, column, offset, value] of entries) {
      visit(place(k) + row, place((k + offset + count) % count) + column, value);
    }
  }
}

function candidates(operator: Operator, job: Job): Complex[] {
  const count = denseSize(job, USUAL_SAMPLES, MOST_SAMPLES);
  const { q, lambdaOf } = subsampled(job, count);
  const n = 2 * count;
  const matrix = complexArray(n * n);
  forEachEntry(operator, q, (row, column, value) =>
    setAt(matrix, row * n + column, add(at(matrix, row * n + column), value)),
  );
  const { values } = matrixSpectrum(matrix, n);
  return values.map((value) => lambdaOf(operator.toLambda(value)));
}

/** A matrix splits a multiple zero into a ring of eigenvalues, whose mean is far better than each. */
function nearestTo({ lambda, multiplicity }: Zero, nearest: (start: Complex) => Complex): Complex {
  const first = nearest(lambda);
  let sum = first;
  for (let k = 1; k < multiplicity; k++) {
    const offset = mul(sub(first, lambda), cis((2 * Math.PI * k) / multiplicity));
    sum = add(sum, nearest(add(lambda, offset)));
  }
  return scale(sum, 1 / multiplicity);
}

function eigenvalues(operator: Operator, job: Job): FoundEigenvalue[] {
  job.report(0);
  const zeros = refined(job, plausible(job, candidates(operator, job)));
  const { q, count } = job.samples;
  const matrix = new BandMatrix(2 * count, 4, 4);
  forEachEntry(operator, q, (row, column, value) => matrix.add(row, column, value));
  const found: FoundEigenvalue[] = [];
  zeros.forEach((zero, k) => {
    job.report(k / zeros.length);
    job.charge(10_000 * count * zero.multiplicity);
    const lambda = nearestTo(zero, (start) =>
      operator.toLambda(nearestEigenpair(matrix, operator.toValue(start)).value),
    );
    const isNew = found.every((other) => distance(other.lambda, lambda) > 1e-9 * lambda.im);
    const isNear = distance(lambda, zero.lambda) < zero.lambda.im / 2;
    if (isNew && isNear) found.push({ ...zero, lambda });
  });
  return found;
}

function recipe(name: string, order: number, where: string, operator: Operator): Recipe {
  const source = `${YOUSEFI}, ${where}`;
  return { name, order, source, settings: ['samples'], run: (job) => eigenvalues(operator, job) };
}

export const differenceMatrices: readonly Recipe[] = [
  recipe('central-difference-matrix', 2, '(22)', centralDifferences),
  recipe(
    'ablowitz-ladik-matrix',
    2,
    '(14) and (23)',
    ablowitzLadik((_, before) => ({ ahead: 1, behind: alpha(before), lower: before })),
  ),
  recipe(
    'simplified-ablowitz-ladik-matrix',
    1,
    '(15)',
    ablowitzLadik((here) => ({ ahead: 1, behind: 1, lower: here })),
  ),
  recipe(
    'normalised-ablowitz-ladik-matrix',
    2,
    '(17) and (23)',
    ablowitzLadik((here, before) => ({
      ahead: Math.sqrt(alpha(here)),
      behind: Math.sqrt(alpha(before)),
      lower: before,
    })),
  ),
];
