/** The twin of assembly/matrix-tree.ts. */
import type { ComplexArray } from '@nft/core';
import { add, at, complexArray, mul, resized, setAt } from '@nft/core/internal';
import { nextPowerOfTwo } from '../roots-of-unity.js';
import { jsFft, jsInverseFft } from './js-fft.js';
import type { PackedFactors } from './kernels.js';

/** Up to this many coefficients in the shorter factor, the product is formed term by term. */
const SHORT = 6;

/** The entries of a matrix by rows, divided by 2^exponent. */
interface Scaled {
  entries: ComplexArray[];
  exponent: number;
}

export function multiplyMatrices(factors: PackedFactors): { data: Float64Array; exponent: number } {
  const { entries, exponent } = product(factors, 0, factors.starts.length - 1);
  const n = entries[0].re.length;
  const data = new Float64Array(2 * n * entries.length);
  entries.forEach(({ re, im }, cell) => {
    data.set(re, 2 * n * cell);
    data.set(im, 2 * n * cell + n);
  });
  return { data, exponent };
}

function product(factors: PackedFactors, first: number, end: number): Scaled {
  const { order, data, starts } = factors;
  if (end - first === 1) {
    const n = starts[end] - starts[first];
    const entries = Array.from({ length: order * order }, (_, cell) => {
      const start = 2 * (order * order * starts[first] + n * cell);
      return { re: data.slice(start, start + n), im: data.slice(start + n, start + 2 * n) };
    });
    return rescaled(entries, 0);
  }
  const middle = Math.floor((first + end) / 2);
  const left = product(factors, first, middle);
  const right = product(factors, middle, end);
  return rescaled(multiply(left.entries, right.entries, order), left.exponent + right.exponent);
}

function multiply(x: ComplexArray[], y: ComplexArray[], order: number): ComplexArray[] {
  const [nx, ny] = [x[0].re.length, y[0].re.length];
  const n = nx + ny - 1;
  const direct = Math.min(nx, ny) <= SHORT;
  const size = direct ? n : nextPowerOfTwo(n);
  const [left, right] = [x, y].map((matrix) =>
    direct ? matrix : matrix.map((entry) => jsFft(resized(entry, size))),
  );
  return x.map((_, cell) => {
    const sum = complexArray(size);
    for (let k = 0; k < order; k++) {
      const p = left[cell - (cell % order) + k];
      const q = right[k * order + (cell % order)];
      const addTerm = (i: number, j: number, to: number): void =>
        setAt(sum, to, add(at(sum, to), mul(at(p, i), at(q, j))));
      if (direct) for (let i = 0; i < nx; i++) for (let j = 0; j < ny; j++) addTerm(i, j, i + j);
      else for (let j = 0; j < size; j++) addTerm(j, j, j);
    }
    return direct ? sum : resized(jsInverseFft(sum), n);
  });
}

/** Brings the largest number into [1, 2) by a power of two, which rounds nothing. */
function rescaled(entries: ComplexArray[], exponent: number): Scaled {
  const planes = entries.flatMap(({ re, im }) => [re, im]);
  let largest = 0;
  for (const plane of planes) for (const x of plane) largest = Math.max(largest, Math.abs(x));
  const shift = largest === 0 ? 0 : Math.min(Math.max(Math.floor(Math.log2(largest)), -1023), 1022);
  const factor = 2 ** -shift;
  for (const plane of planes) for (let j = 0; j < plane.length; j++) plane[j] *= factor;
  return { entries, exponent: exponent + shift };
}
