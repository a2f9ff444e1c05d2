import type { ComplexArray } from '@nft/core';
import { complexArray } from '@nft/core/internal';

/**
 * At each place, the polynomial through the nearest `points` nodes, in barycentric form. Nodes and
 * places must both rise.
 */
export function localPolynomial(
  nodes: Float64Array,
  { re, im }: ComplexArray,
  places: Float64Array,
  points: number,
): ComplexArray {
  const result = complexArray(places.length);
  const weights = new Float64Array(points);
  let [next, weighed] = [0, -1];
  for (let k = 0; k < places.length; k++) {
    const x = places[k];
    while (next < nodes.length - 1 && nodes[next] < x) next++;
    if (nodes[next] === x) {
      result.re[k] = re[next];
      result.im[k] = im[next];
      continue;
    }
    const first = Math.max(0, Math.min(nodes.length - points, next - (points >> 1)));
    if (first !== weighed) weigh(nodes.subarray(first, first + points), weights);
    weighed = first;
    let sum = 0;
    let sumRe = 0;
    let sumIm = 0;
    for (let j = 0; j < points; j++) {
      const weight = weights[j] / (x - nodes[first + j]);
      sum += weight;
      sumRe += weight * re[first + j];
      sumIm += weight * im[first + j];
    }
    result.re[k] = sumRe / sum;
    result.im[k] = sumIm / sum;
  }
  return result;
}

function weigh(nodes: Float64Array, weights: Float64Array): void {
  const unit = 1 / (nodes[nodes.length - 1] - nodes[0]);
  for (let j = 0; j < nodes.length; j++) {
    let product = unit;
    for (let i = 0; i < nodes.length; i++) if (i !== j) product *= (nodes[j] - nodes[i]) * unit;
    weights[j] = 1 / product;
  }
}
