/** The eigenfunction of an enclosed eigenvalue. */
import type { Complex, ComplexArray } from '@nft/core';
import {
  abs,
  add,
  complex,
  complexArray,
  conj,
  div,
  EPSILON,
  modulus,
  mul,
  scale,
  setAt,
  sub,
} from '@nft/core/internal';
import { evaluate, STATE, type Track } from './characteristic.js';
import { isFiniteComplex } from './coefficient.js';
import { expand, variableAt, type Expansion } from './expansion.js';
import {
  addMultiple,
  addProduct,
  END,
  filled,
  integrate,
  interpolant,
  largest,
  valueAt,
  WIDTH,
} from './nodes.js';
import { shiftedTerms } from './panel.js';
import { solutionOn } from './piece.js';
import { smallRadius, type Enclosure } from './refine.js';

export type ComplexEigenfunctionAt = (x: Float64Array) => {
  y: ComplexArray;
  derivative: ComplexArray;
  errorEstimate: number;
};

/** y and p y′ at the nodes of one piece. */
interface Arc {
  y: Float64Array;
  flux: Float64Array;
}

/** y and the flux at the start of each piece. Each of the two solutions is used only where it has grown. */
function joined(local: Expansion, lambda: Complex): Complex[][] {
  const { fromLeft, fromRight } = evaluate(local, lambda);
  const weights = local.pieces.map(({ panel }) => (panel.to - panel.from) * panel.compliance.size);
  const stateOf = (track: Track, j: number): Complex[] => [
    valueAt(track, STATE * j),
    scale(valueAt(track, STATE * j + 2), weights[j]),
  ];
  const logSize = (track: Track, j: number): number =>
    Math.log(Math.hypot(...stateOf(track, j).map(abs))) + track[STATE * j + 4];
  const heights = weights.map((_, j) => logSize(fromLeft, j) + logSize(fromRight, j));
  const joint = heights.reduce((best, height, j) => (height > heights[best] ? j : best), 0);
  const [left, right] = [stateOf(fromLeft, joint), stateOf(fromRight, joint)];
  const larger = abs(right[0]) >= abs(right[1]) ? 0 : 1;
  return weights.map((_, j) => {
    const [track, own] = j < joint ? [fromLeft, left] : [fromRight, right];
    const unit = Math.exp(track[STATE * j + 4] - track[STATE * joint + 4]);
    return [0, 2].map((part) => scale(div(valueAt(track, STATE * j + part), own[larger]), unit));
  });
}

function arcsAt(local: Expansion, lambda: Complex, isWeighted: boolean): Arc[] {
  const z = variableAt(local, lambda);
  let norm = 0;
  const arcs = joined(local, lambda).map(([start, total], j): Arc => {
    const piece = local.pieces[j];
    const { from, to, drift, terms } = piece.panel;
    const slope = drift ? sub(total, mul(mul(lambda, drift.left), start)) : total;
    const y = solutionOn(piece, z, start, slope);
    const [potential] = shiftedTerms(piece.panel, lambda, 1);
    const mirrored = y.map((part, k) => (k % 2 === 0 ? part : -part));
    const square = addProduct(new Float64Array(WIDTH), y, mirrored);
    const weight = isWeighted ? terms[1].values : filled(complex(-1));
    norm -= integrate(weight, square, to - from, complex(0), mirrored)[END];
    return { y, flux: integrate(potential, y, to - from, slope, new Float64Array(WIDTH)) };
  });
  const factor = scale(turnAtLeft(local, lambda, arcs), 1 / Math.sqrt(norm));
  const scaled = (values: Float64Array): Float64Array =>
    addMultiple(new Float64Array(WIDTH), factor, values);
  return arcs.map(({ y, flux }) => ({ y: scaled(y), flux: scaled(flux) }));
}

/** The factor of modulus 1 that makes y, or else y′, positive at the left end. */
function turnAtLeft({ mesh, pieces }: Expansion, lambda: Complex, arcs: readonly Arc[]): Complex {
  const { py } = mesh.pencil.left;
  const beta = py.reduceRight((sum, c) => add(mul(sum, lambda), c), complex(0));
  const start =
    abs(beta) > 0
      ? interpolant(arcs[0].y)(-1)
      : mul(interpolant(arcs[0].flux)(-1), interpolant(pieces[0].panel.compliance.values)(-1));
  return abs(start) > 0 ? scale(conj(start), 1 / abs(start)) : complex(1);
}

/** ∫ |y|² dx = 1, or with `isWeighted` ∫ w[0] |y|² dx = 1. Its error is its change across the enclosure. */
export function eigenfunctionOf(
  expansion: Expansion,
  { value, error }: Enclosure,
  isWeighted: boolean,
): ComplexEigenfunctionAt {
  const radius = Math.max(2 * error, 1e-6 * smallRadius(expansion, value));
  const local = expand(expansion.mesh, { centre: value, radius }, expansion);
  const arcs = arcsAt(local, value, isWeighted);
  const peak = arcs.reduce((most, { y }) => Math.max(most, largest(y)), 0);
  let change = 0;
  arcsAt(local, add(value, complex(error)), isWeighted).forEach(({ y }, j) => {
    const own = arcs[j].y;
    for (let k = 0; k < END; k += 2) {
      change = Math.max(change, modulus(y[k] - own[k], y[k + 1] - own[k + 1]));
    }
  });
  const errorEstimate = Math.min(2, (4 * change) / peak + 32 * EPSILON * arcs.length || 2);
  const { compliance } = expansion.mesh.pencil;

  return (x) => {
    const curves = new Map<number, ((t: number) => Complex)[]>();
    const [y, derivative] = [complexArray(x.length), complexArray(x.length)];
    x.forEach((place, n) => {
      const j = pieceAt(local, place);
      const { from, to, compliance: sampled } = local.pieces[j].panel;
      const own = curves.get(j) ?? [arcs[j].y, arcs[j].flux, sampled.values].map(interpolant);
      curves.set(j, own);
      const t = (2 * (place - from)) / (to - from) - 1;
      const exact = Math.abs(t) < 1 ? compliance.at(place) : complex(NaN);
      setAt(y, n, own[0](t));
      setAt(derivative, n, mul(own[1](t), isFiniteComplex(exact) ? exact : own[2](t)));
    });
    return { y, derivative, errorEstimate };
  };
}

function pieceAt({ pieces }: Expansion, x: number): number {
  let [low, high] = [0, pieces.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (pieces[middle].panel.from <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}
