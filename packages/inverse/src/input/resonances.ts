/**
 * Turns a focusing reflection with poles on or near the real axis into b, which is smooth there.
 *
 * The seed's a has no zeros in the upper half plane, so |a|² = 1/(1 + |b/a|²) fixes it:
 *
 *     arg a(ξ) = (1/π) ⨍ ln |a(x)| dx/(ξ − x).
 *
 * Adaptive quadrature follows ln |a| into dips that no even table resolves.
 */
import type { ComplexArray } from '@nft/core';
import {
  add,
  at,
  complex,
  conj,
  EPSILON,
  gaussLegendre,
  integrate,
  modulus,
  mul,
  rotateAt,
} from '@nft/core/internal';
import type { PolyKernels } from '@nft/poly/internal';
import { cellPoints, largest, largestGap, sizesOf } from '../radiation/table.js';
import { sampleSource, type Samples } from './sample-source.js';
import { removePoles, type Reading, type Source } from './source.js';

type SizeOfA = (xi: Float64Array) => Float64Array;

const ORDER = 16;
const ROWS_PER_PIECE = 16;
const QUADRATURE_TOLERANCE = 1e-12;

/** The work grows as the square of the rows: these take about a second. */
const MOST_ROWS = 2 ** 14;

/** A row of a table with a smaller |a| lies too near a pole for its phase to be found. */
const ON_POLE = 1e-4;

/** A table is read through b if that leaves less doubt by this factor. */
const GAIN = 10;

/** Where in their cells lie a table, a close one that shows its delay, and one that checks it. */
const OFFSETS = [0.43, 0.43 + 1e-6, 0.812];

/** What has wrapped round in time shows as a larger gap than this between b and its interpolant. */
const AGREEMENT = 1e-9;

/** The b of a reflection that is a function. Undefined if it does not come within `target` either. */
export function bOfFunction(source: Source, target: number, poly: PolyKernels): Source | undefined {
  const { band } = source;
  const sizeOfA = (xi: Float64Array): Float64Array => {
    const inBand = xi.map((x) => Math.min(band.to, Math.max(band.from, x)));
    return sizesOf(source.at(inBand)).map(sizeFrom);
  };
  const bAt = (xi: Float64Array): ComplexArray => timesA(source.at(xi), xi, sizeOfA);
  for (let count = source.points; count <= MOST_ROWS / 2; count *= 2) {
    const [{ xi, step }, near, other] = OFFSETS.map((offset) => cellPoints(band, count, offset));
    const values = bAt(xi);
    // The reflection's own delay is that of its ringing, and says nothing of where the signal is.
    const around = -meanTurn(values, bAt(near.xi)) / (2 * step * (OFFSETS[1] - OFFSETS[0]));
    const found = sourceOfB(xi, values, around, poly);
    if (!found?.sampled) return undefined;
    if (found.sampled.doubt > Math.max(target, 1e-13 * found.sampled.peak)) continue;
    if (!(largestGap(found.at(other.xi), bAt(other.xi)) < AGREEMENT)) continue;
    const tail = Math.max(found.tail, source.tail);
    return { ...found, tail, sampled: { ...found.sampled, sizeOfA } };
  }
  return undefined;
}

/** The phase by which one array leads another, weighted by their power. */
function meanTurn(from: ComplexArray, to: ComplexArray): number {
  let sum = complex(0);
  for (let j = 0; j < from.re.length; j++) sum = add(sum, mul(at(to, j), conj(at(from, j))));
  return Math.atan2(sum.im, sum.re);
}

/** The b of samples of a reflection, if they tell more that way than they do as `direct`. */
export function bOfSamples(
  { xi, values }: Samples,
  direct: Source,
  reading: Reading,
  poly: PolyKernels,
): Source | undefined {
  const sizes = sizesOf(values);
  const doubt = direct.sampled?.doubt ?? 0;
  const width = direct.band.to - direct.band.from;
  const isEnough = largest(sizes) < 1 || doubt < 1e-4 * reading.tolerance * width;
  if (isEnough || xi.length > MOST_ROWS) return undefined;

  // |b|² is as smooth as b, and its transform lies around t = 0.
  const squares = { re: sizes.map((x) => (x * sizeFrom(x)) ** 2), im: sizes.map(() => 0) };
  const plain = { ...reading, quantity: 'b', kappa: -1, around: 0 } as const;
  const power = sampleSource({ xi, values: squares, error: 0 }, plain, poly);
  if (!power?.otherwiseAt || !(GAIN * (power.sampled?.doubt ?? 0) < doubt)) return undefined;
  const between = cellPoints(power.band, 2 * power.points).xi;
  const slack = largestGap(power.at(between), power.otherwiseAt(between)) + 4 * EPSILON;
  const sizeOfA = (places: Float64Array, isTwin?: boolean): Float64Array =>
    power.at(places).re.map((x) => Math.sqrt(Math.abs(1 - x) + (isTwin ? slack : 0)));

  const isKept = (_: number, j: number): boolean => sizes[j] < 1 / ON_POLE;
  const rows = xi.filter(isKept);
  if (rows.length < xi.length / 2) return undefined;
  const kept = { re: values.re.filter(isKept), im: values.im.filter(isKept) };
  const seed = removePoles(kept, rows, reading.zeros);
  const found = sourceOfB(rows, timesA(seed, rows, sizeOfA), reading.around, poly);
  if (!found?.sampled || !(GAIN * found.sampled.doubt < doubt)) return undefined;
  return { ...found, sampled: { ...found.sampled, sizeOfA } };
}

function sizeFrom(reflection: number): number {
  return 1 / modulus(1, reflection);
}

function sourceOfB(
  xi: Float64Array,
  values: ComplexArray,
  around: number,
  poly: PolyKernels,
): Source | undefined {
  if (!sizesOf(values).every(Number.isFinite)) return undefined;
  const reading: Reading = { quantity: 'b', kappa: 1, zeros: [], tolerance: 0, around, reach: 0 };
  return sampleSource({ xi, values, error: 0 }, reading, poly);
}

/** Multiplies the seed's reflection by its a, in place. */
function timesA(values: ComplexArray, xi: Float64Array, sizeOfA: SizeOfA): ComplexArray {
  const phases = phasesOfA(xi, sizeOfA);
  sizesOf(values).forEach((size, j) => {
    values.re[j] *= sizeFrom(size);
    values.im[j] *= sizeFrom(size);
    rotateAt(values, j, phases[j]);
  });
  return values;
}

/** With ln |a(ξ)| taken out, the integrand is as smooth as ln |a|, so one set of nodes serves all ξ. */
function phasesOfA(xi: Float64Array, sizeOfA: SizeOfA): Float64Array {
  const logSizes = (x: Float64Array): Float64Array =>
    sizeOfA(x).map((size) => Math.log(Math.max(size, EPSILON)));
  const margin = (0.4 * (xi[xi.length - 1] - xi[0])) / xi.length;
  const [from, to] = [xi[0] - margin, xi[xi.length - 1] + margin];
  const own = logSizes(xi);
  const sums = own.map((log, j) => log * Math.log((xi[j] - from) / (to - xi[j])));
  const { weights } = gaussLegendre(ORDER);
  integrate(logSizes, {
    from,
    to,
    pieces: Math.ceil(xi.length / ROWS_PER_PIECE),
    tolerance: QUADRATURE_TOLERANCE * (to - from),
    budget: 2 ** 16 + 4 * xi.length,
    order: ORDER,
    onPiece(nodes: Float64Array, terms: Float64Array): void {
      const halfWidth = (nodes[ORDER] - nodes[0]) / 2;
      for (let k = 0; k < nodes.length; k++) {
        const [node, term, weight] = [nodes[k], terms[k], weights[k % ORDER] * halfWidth];
        for (let j = 0; j < xi.length; j++) sums[j] += (term - weight * own[j]) / (xi[j] - node);
      }
    },
  });
  return sums.map((sum) => sum / Math.PI);
}
