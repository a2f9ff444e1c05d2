/** Transfer matrices from their Faber series, and their product. The twin of assembly/sweep.ts. */
import type { Complex } from '@nft/core';
import { abs, add, complex, mul, scale, sub } from '@nft/core/internal';
import { freeBlock, productOf } from './free.js';
import { turn } from './js-column.js';
import { MATRIX_STRIDE, type BlockSeries, type Sweeper } from './kernels.js';

const TINY_BITS = 200;

export function loadSweeper(series: BlockSeries): Sweeper {
  const { full, count } = series;
  const order = full?.order ?? 2;
  const output = new Float64Array(4 * order * order * count);
  const matrices = (lambda: Complex): Float64Array =>
    full
      ? fullMatrices(series, lambda, freeBlock(lambda, series.length, full), output)
      : blockMatrices(series, lambda, output);
  const apply: Sweeper['apply'] = (lambda, vectors) =>
    applyBlocks(matrices(lambda), order, vectors);
  return {
    matrices,
    apply,
    product: (lambda) => (full ? productOf(apply, lambda, full) : multiplyBlocks(matrices(lambda))),
  };
}

/** F_k e^{iλL} for every term, and its derivative. */
function basisAt(series: BlockSeries, lambda: Complex): [Complex[], Complex[]] {
  const { terms, centre, radius, mu, length } = series;
  const u = complex((lambda.re - centre) / radius, lambda.im / radius);
  const values = [turn(lambda, length)];
  const slopes = [mul(values[0], complex(0, length))];
  for (let k = 0; k + 1 < terms; k++) {
    const [back, weight] = k === 0 ? [0, 0] : [k - 1, k === 1 ? 2 * mu : mu];
    values.push(sub(mul(u, values[k]), scale(values[back], weight)));
    const slope = sub(mul(u, slopes[k]), scale(slopes[back], weight));
    slopes.push(add(slope, scale(values[k], 1 / radius)));
  }
  return [values, slopes];
}

/** The second column is (−B̄, Ā), where the bar conjugates the coefficients but not λ. */
function blockMatrices(series: BlockSeries, lambda: Complex, output: Float64Array): Float64Array {
  const { count, terms, length, coefficients, kept } = series;
  const free = turn(lambda, 2 * length);
  const frees = [free, mul(free, complex(0, 2 * length))];
  const sums = new Float64Array(8);
  basisAt(series, lambda).forEach((basis, order) => {
    for (let block = 0; block < count; block++) {
      sums.fill(0);
      for (let k = kept[block] - 1; k >= 0; k--) {
        for (let part = 0; part < 4; part++) {
          const c = coefficients[4 * (terms * block + k) + part];
          sums[2 * part] += c * basis[k].re;
          sums[2 * part + 1] += c * basis[k].im;
        }
      }
      const to = MATRIX_STRIDE * block + 8 * order;
      output[to] = sums[0] - sums[3];
      output[to + 1] = sums[1] + sums[2];
      output[to + 2] = -sums[4] - sums[7];
      output[to + 3] = sums[6] - sums[5];
      output[to + 4] = sums[4] - sums[7];
      output[to + 5] = sums[5] + sums[6];
      output[to + 6] = frees[order].re + (sums[0] + sums[3]);
      output[to + 7] = frees[order].im + (sums[1] - sums[2]);
    }
  });
  return output;
}

/** `free` is the matrix of a block without signal, which the series leave out. */
function fullMatrices(
  series: BlockSeries,
  lambda: Complex,
  free: Float64Array,
  output: Float64Array,
): Float64Array {
  const { count, terms, coefficients, kept } = series;
  const stride = free.length / 2;
  basisAt(series, lambda).forEach((basis, order) => {
    for (let block = 0; block < count; block++) {
      for (let e = 0; e < stride; e += 2) {
        let [re, im] = [0, 0];
        for (let k = kept[block] - 1; k >= 0; k--) {
          const c = stride * (terms * block + k) + e;
          re += coefficients[c] * basis[k].re - coefficients[c + 1] * basis[k].im;
          im += coefficients[c] * basis[k].im + coefficients[c + 1] * basis[k].re;
        }
        const to = stride * (2 * block + order) + e;
        output[to] = free[stride * order + e] + re;
        output[to + 1] = free[stride * order + e + 1] + im;
      }
    }
  });
  return output;
}

function applyBlocks(m: Float64Array, order: number, vectors: Float64Array): number {
  const next = new Float64Array(4 * order);
  let exponent = 0;
  for (let block = 0; block < m.length; block += 4 * order * order) {
    for (let first = 0; first < vectors.length; first += next.length) {
      stepVector(m, block, order, vectors, first, next, 0);
      vectors.set(next, first);
    }
    const size = vectors.reduce((sum, x) => sum + Math.abs(x), 0);
    const bits = size < 2 ** -TINY_BITS ? -TINY_BITS : size > 2 ** TINY_BITS ? TINY_BITS : 0;
    if (bits !== 0) vectors.set(vectors.map((x) => x * 2 ** -bits));
    exponent += bits;
  }
  return exponent;
}

/** Applies the matrix at `block` to the vector at `from` and its derivative, and writes both at `to`. */
export function stepVector(
  m: Float64Array,
  block: number,
  order: number,
  source: Float64Array,
  from: number,
  target: Float64Array,
  to: number,
): void {
  const half = 2 * order;
  for (let i = 0, row = block; i < half; i += 2, row += half) {
    let [re, im, slopeRe, slopeIm] = [0, 0, 0, 0];
    for (let k = 0; k < half; k += 2) {
      const [x, dx, dm] = [from + k, from + half + k, row + k + half * order];
      re += m[row + k] * source[x] - m[row + k + 1] * source[x + 1];
      im += m[row + k] * source[x + 1] + m[row + k + 1] * source[x];
      slopeRe += m[row + k] * source[dx] - m[row + k + 1] * source[dx + 1];
      slopeIm += m[row + k] * source[dx + 1] + m[row + k + 1] * source[dx];
      slopeRe += m[dm] * source[x] - m[dm + 1] * source[x + 1];
      slopeIm += m[dm] * source[x + 1] + m[dm + 1] * source[x];
    }
    // The first entry is kept less one.
    const one = i === 0 ? 1 : 0;
    target[to + i] = re + one * source[from];
    target[to + i + 1] = im + one * source[from + 1];
    target[to + half + i] = slopeRe + one * source[from + half];
    target[to + half + i + 1] = slopeIm + one * source[from + half + 1];
  }
}

function multiplyBlocks(m: Float64Array): ReturnType<Sweeper['product']> {
  const row = (i: number, x: Complex, y: Complex): Complex =>
    add(mul(complex(m[i], m[i + 1]), x), mul(complex(m[i + 2], m[i + 3]), y));
  let [x, y, dx, dy] = [complex(1), complex(0), complex(0), complex(0)];
  let exponent = 0;
  for (let i = 0; i < m.length; i += MATRIX_STRIDE) {
    [x, y, dx, dy] = [
      add(x, row(i, x, y)),
      row(i + 4, x, y),
      add(dx, add(row(i, dx, dy), row(i + 8, x, y))),
      add(row(i + 4, dx, dy), row(i + 12, x, y)),
    ];
    if (abs(x) + abs(y) + abs(dx) < 2 ** -TINY_BITS) {
      [x, y, dx, dy] = [x, y, dx, dy].map((z) => scale(z, 2 ** TINY_BITS));
      exponent -= TINY_BITS;
    }
  }
  return { value: x, slope: dx, exponent };
}
