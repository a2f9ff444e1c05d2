/** The transfer matrix of one panel, as a power series in z = (λ − centre)/radius, with a bound on its error. */
import type { Complex } from '@nft/core';
import { abs, add, complex, div, EPSILON, mul, scale, sqrt, sub } from '@nft/core/internal';
import { formalPowers, particularSolution, truncation } from './formal-powers.js';
import { addMultiple, addProduct, END, largest, tailOf, valueAt, WIDTH } from './nodes.js';
import { middleOf, shiftedTerms, type Panel } from './panel.js';
import { plusProduct, type Series } from './series.js';

export interface Disc {
  centre: Complex;
  radius: number;
}

export interface Piece {
  panel: Panel;
  /** Takes (y, p y′ + λ g y) across the panel. For each power of z, four entries by rows, as pairs. */
  matrix: Float64Array;
  /** Bounds the error of each entry on the disc. */
  errors: readonly [number, number, number, number];
  /** u₀, with p u₀′ at the left end, and the formal powers of u₁/u₀ and u₂/u₀. */
  particular: Float64Array;
  slope: Complex;
  powers: readonly [Float64Array, Float64Array];
}

const ONE = complex(1);

/** Empirical: the rounding of one panel, over the majorant of its series. */
const ROUNDING = 3 * EPSILON;

/** The majorant's cosh of this is what the series may lose to cancellation. */
const WIDEST_PHASE = 4;

/** The solution with given y and p y′ at the left end, at the nodes. */
export function solutionOn(piece: Piece, z: Complex, y: Complex, flux: Complex): Float64Array {
  const sum = new Float64Array(WIDTH);
  [y, sub(flux, mul(piece.slope, y))].forEach((weight, kind) => {
    const powers = piece.powers[kind];
    for (let offset = 0; offset < powers.length; offset += WIDTH) {
      addMultiple(sum, weight, powers, offset);
      weight = mul(weight, z);
    }
  });
  return addProduct(new Float64Array(WIDTH), piece.particular, sum);
}

/** A start that makes u₀ nearly an exponential, which has no zeros, or nearly a constant. */
function slopeFor({ from, to, compliance }: Panel, potential: Float64Array): Complex {
  const inverse = middleOf(compliance.values);
  const rate = sqrt(mul(middleOf(potential), inverse));
  return abs(rate) * (to - from) < 0.3 ? complex(0) : div(rate, inverse);
}

/**
 * Undefined if the panel is too wide, unless it is `final`.
 * `earlier` is the same panel about another centre, with the z that this centre has there.
 */
export function pieceOf(
  panel: Panel,
  disc: Disc,
  final: boolean,
  earlier?: { piece: Piece; z: Complex },
): Piece | undefined {
  const width = panel.to - panel.from;
  const [potential, ...shifted] = shiftedTerms(panel, disc.centre, disc.radius);
  const slope = slopeFor(panel, potential);
  const guess = earlier && solutionOn(earlier.piece, earlier.z, ONE, slope);
  const u0 = particularSolution(panel.compliance.values, potential, width, slope, guess);

  const square = addProduct(new Float64Array(WIDTH), u0.values, u0.values);
  const inverse = new Float64Array(WIDTH);
  for (let j = 0; j < END; j += 2) {
    const norm = square[j] ** 2 + square[j + 1] ** 2;
    inverse[j] = square[j] / norm;
    inverse[j + 1] = -square[j + 1] / norm;
  }
  const outer = addProduct(new Float64Array(WIDTH), inverse, panel.compliance.values);
  const inner = shifted.map((term) => addProduct(new Float64Array(WIDTH), square, term));
  const across = width * largest(outer);
  const sizes = inner.map((term) => across * width * largest(term));
  const phase = Math.sqrt(sizes.reduce((sum, size) => sum + size));
  // A zero of u₀ on or near the panel shows as a tail of 1/u₀².
  const unresolved = tailOf(inverse) / largest(inverse);
  if (!(phase <= WIDEST_PHASE && (final || unresolved <= 1e-14))) return undefined;

  const { order, remainder } = truncation(sizes, EPSILON / 4);
  const powers = [
    formalPowers('even', outer, inner, width, order),
    formalPowers('odd', outer, inner, width, order),
  ];
  const end = valueAt(u0.values, END);
  const [first, second] = powers.map(({ values, fluxes }) => {
    const y = fluxes.map((_, n) => valueAt(values, n * WIDTH + END));
    return {
      y: y.map((c) => mul(end, c)),
      flux: y.map((c, n) => add(mul(u0.flux, c), div(fluxes[n], end))),
    };
  });

  const relative = ROUNDING + unresolved / 20;
  const even = relative * Math.cosh(phase) + remainder;
  const odd = relative * (phase > 0 ? Math.sinh(phase) / phase : 1) + remainder;
  const [height, flux, start] = [abs(end), abs(u0.flux), abs(slope)];
  const e12 = height * across * odd;
  const e22 = flux * across * odd + even / height;
  const e11 = height * even + start * e12;
  const e21 = flux * even + ((phase * phase) / across / height) * odd + start * e22;
  return {
    panel,
    matrix: transferMatrix(first, second, slope, panel, disc),
    errors: withCoefficientErrors([e11, e12, e21, e22], panel, disc, Math.cosh(phase) * height),
    particular: u0.values,
    slope,
    powers: [powers[0].values, powers[1].values],
  };
}

type Column = Record<'y' | 'flux', Series>;

/** From u₁ and u₂ at the right end. By (2.7) and (2.8), they start from (1, `slope`) and (0, 1). */
function transferMatrix(
  first: Column,
  second: Column,
  slope: Complex,
  { drift }: Panel,
  { centre, radius }: Disc,
): Float64Array {
  const timesLambda = (g: Complex): Series => [mul(centre, g), scale(g, radius)];
  const back = plusProduct([scale(slope, -1)], [complex(-1)], drift ? timesLambda(drift.left) : []);
  const top = [plusProduct(first.y, back, second.y), second.y];
  const bottom = [plusProduct(first.flux, back, second.flux), second.flux].map((entry, k) =>
    drift ? plusProduct(entry, timesLambda(drift.right), top[k]) : entry,
  );
  const matrix = new Float64Array(8 * bottom[0].length);
  [...top, ...bottom].forEach((entry, k) => {
    entry.forEach(({ re, im }, n) => {
      matrix[8 * n + 2 * k] = re;
      matrix[8 * n + 2 * k + 1] = im;
    });
  });
  return matrix;
}

/** Adds, to first order, what the polynomials miss of the coefficients, and the rounding of the drift. */
function withCoefficientErrors(
  [e11, e12, e21, e22]: Piece['errors'],
  { from, to, compliance, terms, drift }: Panel,
  { centre, radius }: Disc,
  growth: number,
): Piece['errors'] {
  const reach = abs(centre) + radius;
  const weight = (to - from) * growth;
  const potential = terms.reduceRight((sum, { size, error }) => {
    return sum * reach + error + 2 * EPSILON * size;
  }, 0);
  e12 += weight * compliance.error;
  e21 += weight * potential;
  if (!drift) return [e11, e12, e21, e22];
  const g = reach * drift.size;
  const misfit = weight * compliance.size * reach * drift.error;
  const rounding = EPSILON * (g + 8 * reach * drift.variation);
  return [
    e11 + g * e12 + misfit,
    e12,
    e21 + g * (e11 + e22 + g * e12 + 2 * misfit) + rounding,
    e22 + g * e12 + misfit,
  ];
}
