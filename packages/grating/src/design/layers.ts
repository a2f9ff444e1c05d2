/**
 * A grating as a row of thin layers, one to a cell. Layer n couples the amplitude ρₙ ≈ −h kₙ*. With
 * w = e^{2iδh} and polynomials A and B, a Bragg grating reflects B/A and a coupler crosses B, both as
 * seen from the first layer. A has no zeros in |w| < 1, and |A|² + κ|B|² = 1 on the circle.
 */
import type { Backend, ComplexArray, Kappa } from '@nft/core';
import { at, complexArray, div, modulus, resized, setAt } from '@nft/core/internal';
import type { Engine } from '@nft/forward/internal';
import type { inverseKernels, SeriesPair } from '@nft/inverse/internal';
import { evaluateOnCircle } from '@nft/poly';
import { unpackEntries } from '@nft/poly/internal';
import type { GratingKernels } from '../kernels/kernels.js';
import type { DesignMethod } from '../methods.js';

/** What every stage of one design computes with. */
export interface Bench extends Engine {
  peeling: ReturnType<typeof inverseKernels>;
  sweeps: GratingKernels;
  backend?: Backend;
  method: DesignMethod;
  kappa: Kappa;
}

/** A and B of the layers, with the first leftmost in the product of [[1, −κρ*w], [ρ, w]]. */
function polynomialsOf(layers: ComplexArray, { kappa, poly }: Bench): SeriesPair {
  const count = layers.re.length;
  const data = new Float64Array(16 * count);
  for (let n = 0; n < count; n++) {
    const [re, im] = [layers.re[n], layers.im[n]];
    const c = 1 / Math.sqrt(1 + kappa * (re * re + im * im));
    const [first, second] = [
      [c, 0, 0, 0, 0, -kappa * c * re, 0, kappa * c * im],
      [c * re, 0, c * im, 0, 0, c, 0, 0],
    ];
    data.set(first, 16 * n);
    data.set(second, 16 * n + 8);
  }
  const starts = new Float64Array(count + 1).map((_, n) => 2 * n);
  const product = poly.multiplyMatrices({ order: 2, data, starts });
  const unit = 2 ** product.exponent;
  const [a, , b] = unpackEntries(
    product.data.map((x) => x * unit),
    4,
  );
  return { a: resized(a, count), b: resized(b, count) };
}

/** What the layers couple at w = e^{i·angle}. */
export function amplitudesOf(
  layers: ComplexArray,
  angles: Float64Array,
  bench: Bench,
): ComplexArray {
  const pair = polynomialsOf(layers, bench);
  const values = evaluateOnCircle(pair.b, angles, { backend: bench.backend });
  if (bench.kappa === 1) return values;
  const a = evaluateOnCircle(pair.a, angles, { backend: bench.backend });
  angles.forEach((_, j) => setAt(values, j, div(at(values, j), at(a, j))));
  return values;
}

/** The coupling of uniform cells that act as the layers do at δ = 0. */
export function couplingOf(layers: ComplexArray, cell: number, kappa: Kappa): ComplexArray {
  const coupling = complexArray(layers.re.length);
  layers.re.forEach((re, n) => {
    const size = modulus(re, layers.im[n]);
    const factor =
      size === 0 ? 0 : (kappa === 1 ? Math.atan(size) : Math.atanh(size)) / size / cell;
    coupling.re[n] = -factor * re;
    coupling.im[n] = factor * layers.im[n];
  });
  return coupling;
}
