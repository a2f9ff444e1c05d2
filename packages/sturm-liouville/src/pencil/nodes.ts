/**
 * Complex functions on one panel, by their values at Chebyshev points: pairs (re, im), with x falling.
 * An integral has one pair more, its value at the right end.
 */
import type { Complex } from '@nft/core';
import { complex, modulus } from '@nft/core/internal';
import { plainRule, seriesAt } from '../chebyshev/rule.js';

export const NODES = 20;

/** The length of an array of values, and the place in it of the value at the right end. */
export const END = 2 * NODES;
export const WIDTH = END + 2;

interface Matrices {
  nodes: readonly number[];
  fit: Float64Array;
  integral: Float64Array;
  derivative: Float64Array;
}

let known: Matrices | undefined;

export function matrices(): Matrices {
  if (known) return known;
  const { nodes, fit, integral } = plainRule(NODES);
  const derivative = nodes.flatMap((_, i) => {
    const angle = (Math.PI * (2 * i + 1)) / (2 * NODES);
    const slopes = fit.map((_, k) => (k * Math.sin(k * angle)) / Math.sin(angle));
    return nodes.map((_, j) => slopes.reduce((sum, slope, k) => sum + slope * fit[k][j], 0));
  });
  known = {
    nodes,
    fit: Float64Array.from(fit.flat()),
    integral: Float64Array.from(integral.flat()),
    derivative: Float64Array.from(derivative),
  };
  return known;
}

export function valueAt(values: Float64Array, offset: number): Complex {
  return complex(values[offset], values[offset + 1]);
}

export function filled({ re, im }: Complex): Float64Array {
  const values = new Float64Array(WIDTH);
  for (let j = 0; j < WIDTH; j += 2) {
    values[j] = re;
    values[j + 1] = im;
  }
  return values;
}

/** out = factor · matrix · values. The two arrays must differ. */
export function apply(
  matrix: Float64Array,
  values: Float64Array,
  factor: number,
  out: Float64Array,
): Float64Array {
  for (let entry = 0, i = 0; entry < matrix.length; i += 2) {
    let re = 0;
    let im = 0;
    for (let j = 0; j < END; j += 2) {
      const weight = matrix[entry++];
      re += weight * values[j];
      im += weight * values[j + 1];
    }
    out[i] = factor * re;
    out[i + 1] = factor * im;
  }
  return out;
}

/** out += f · g at the nodes, where g starts at `offset`. */
export function addProduct(
  out: Float64Array,
  f: Float64Array,
  g: Float64Array,
  offset: number = 0,
): Float64Array {
  for (let j = 0; j < END; j += 2) {
    const re = g[offset + j];
    const im = g[offset + j + 1];
    out[j] += f[j] * re - f[j + 1] * im;
    out[j + 1] += f[j] * im + f[j + 1] * re;
  }
  return out;
}

/** out += c · g at the nodes, where g starts at `offset`. */
export function addMultiple(
  out: Float64Array,
  { re, im }: Complex,
  g: Float64Array,
  offset: number = 0,
): Float64Array {
  for (let j = 0; j < END; j += 2) {
    out[j] += re * g[offset + j] - im * g[offset + j + 1];
    out[j + 1] += re * g[offset + j + 1] + im * g[offset + j];
  }
  return out;
}

const integrand = new Float64Array(WIDTH);

/** out = start + ∫ f g, from the left end of a panel of this width. */
export function integrate(
  f: Float64Array,
  g: Float64Array,
  width: number,
  start: Complex,
  out: Float64Array,
): Float64Array {
  apply(matrices().integral, addProduct(integrand.fill(0), f, g), width / 2, out);
  for (let j = 0; j < WIDTH; j += 2) {
    out[j] += start.re;
    out[j + 1] += start.im;
  }
  return out;
}

export function largest(values: Float64Array): number {
  let most = 0;
  for (let j = 0; j < END; j += 2) most = Math.max(most, modulus(values[j], values[j + 1]));
  return most;
}

/** The size of the last two Chebyshev coefficients, which stands for what the nodes do not resolve. */
export function tailOf(values: Float64Array): number {
  const last = apply(matrices().fit.subarray((NODES - 2) * NODES), values, 1, new Float64Array(4));
  return modulus(last[0], last[1]) + modulus(last[2], last[3]);
}

/** The polynomial through the values, for t from −1 to 1. */
export function interpolant(values: Float64Array): (t: number) => Complex {
  const series = apply(matrices().fit, values, 1, integrand);
  const re: number[] = [];
  const im: number[] = [];
  for (let j = 0; j < END; j += 2) {
    re.push(series[j]);
    im.push(series[j + 1]);
  }
  return (t) => complex(seriesAt(re, t), seriesAt(im, t));
}
