/** The coefficients of a pencil on one stretch of the domain. */
import type { Complex } from '@nft/core';
import { add, complex, distance, EPSILON, scale, sub } from '@nft/core/internal';
import type { Pencil } from './check.js';
import { isFiniteComplex, type ComplexFunction } from './coefficient.js';
import {
  addMultiple,
  apply,
  filled,
  interpolant,
  largest,
  matrices,
  NODES,
  tailOf,
  valueAt,
  WIDTH,
} from './nodes.js';

export interface Sampled {
  values: Float64Array;
  /** The largest modulus. */
  size: number;
  /** The mean error of the polynomial through the values. */
  misfit: number;
  /** The same, with what a table leaves open. */
  error: number;
}

export interface Panel {
  from: number;
  to: number;
  /** Those of `functionsOf`, in its order. */
  sampled: Sampled[];
  compliance: Sampled;
  /** The equation is (p y′)′ = V y with V = Σ λᵏ terms[k]: q, −w[0] − g′, −w[1], …. */
  terms: Sampled[];
  drift?: Sampled & { left: Complex; right: Complex; variation: number };
}

/** Depths within a panel, over its width, at which a jump that the nodes miss is looked for. */
const PROBES = [1e-5, 1e-9, 1e-14];
const OUTERMOST_NODE = 1.6e-3;

export function functionsOf({ compliance, q, w, drift }: Pencil): ComplexFunction[] {
  return [compliance, q, ...w, ...(drift ? [drift] : [])];
}

function sample(f: ComplexFunction, from: number, to: number, pencil: Pencil): Sampled {
  if (f.constant) {
    const values = filled(f.constant);
    return { values, size: largest(values), misfit: 0, error: 0 };
  }
  const width = to - from;
  const values = new Float64Array(WIDTH);
  let doubt = 0;
  matrices().nodes.forEach((t, j) => {
    const x = from + (width * (1 + t)) / 2;
    let value = f.at(x);
    // A node may hit an integrable singularity exactly.
    if (!isFiniteComplex(value)) value = f.at(x - (t * width) / 100);
    if (!isFiniteComplex(value)) pencil.refuseSingular(f.name, x);
    values[2 * j] = value.re;
    values[2 * j + 1] = value.im;
    doubt += (f.doubt?.(x) ?? 0) / NODES;
  });
  const fitted = interpolant(values);
  let misfit = tailOf(values);
  for (const [end, sign] of [
    [from, 1],
    [to, -1],
  ]) {
    PROBES.forEach((depth, k) => {
      const x = end + sign * Math.max(depth * width, 4 * EPSILON * Math.abs(end));
      const miss = distance(f.at(x), fitted((2 * (x - from)) / width - 1));
      if (Number.isFinite(miss)) misfit += miss * (PROBES[k - 1] ?? OUTERMOST_NODE);
    });
  }
  return { values, size: largest(values), misfit, error: misfit + doubt };
}

export function panelOf(pencil: Pencil, from: number, to: number): Panel {
  const sampled = functionsOf(pencil).map((f) => sample(f, from, to, pencil));
  const [compliance, q, ...w] = sampled.slice(0, pencil.w.length + 2);
  const terms = [q, ...w.map((own) => ({ ...own, values: own.values.map((v) => -v) }))];
  if (!pencil.drift) return { from, to, sampled, compliance, terms };

  // Differences from one value keep the rounding of a large constant out of the derivative.
  const g = sampled[sampled.length - 1];
  const middle = valueAt(g.values, NODES);
  const varying = addMultiple(g.values.slice(), middle, filled(complex(-1)));
  const slope = apply(matrices().derivative, varying, 2 / (to - from), new Float64Array(WIDTH));
  terms[1].size += largest(slope);
  addMultiple(terms[1].values, complex(-1), slope);
  const fitted = interpolant(varying);
  const [left, right] = [add(middle, fitted(-1)), add(middle, fitted(1))];
  const drift = { ...g, left, right, variation: largest(varying) };
  return { from, to, sampled, compliance, terms, drift };
}

export function partsOf(pencil: Pencil, from: number, to: number, count: number): Panel[] {
  const cut = (k: number): number => (k === count ? to : from + ((to - from) * k) / count);
  return Array.from({ length: count }, (_, k) => panelOf(pencil, cut(k), cut(k + 1)));
}

/** The coefficients of V in powers of z = (λ − centre)/radius: the spectral shift (3.2). */
export function shiftedTerms({ terms }: Panel, centre: Complex, radius: number): Float64Array[] {
  const shifted = terms.map(({ values }) => values.slice());
  for (let done = 0; done < shifted.length - 1; done++) {
    for (let k = shifted.length - 2; k >= done; k--)
      addMultiple(shifted[k], centre, shifted[k + 1]);
  }
  shifted.forEach((values, k) => {
    const factor = radius ** k;
    for (let j = 0; j < WIDTH; j++) values[j] *= factor;
  });
  return shifted;
}

/** The mean of the two middle values. */
export function middleOf(values: Float64Array): Complex {
  const value = valueAt(values, NODES);
  return add(value, scale(sub(valueAt(values, NODES - 2), value), 0.5));
}
