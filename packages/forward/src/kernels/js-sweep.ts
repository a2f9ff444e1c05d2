/** Transfer matrices from their Faber series, and their product. The twin of assembly/sweep.ts. */
import type { Complex } from '@nft/core';
import { abs, add, complex, mul, scale, sub } from '@nft/core/internal';
import { turn } from './js-column.js';
import { MATRIX_STRIDE, type BlockSeries, type Sweeper } from './kernels.js';

const TINY_BITS = 200;

export function loadSweeper(series: BlockSeries): Sweeper {
  const output = new Float64Array(MATRIX_STRIDE * series.count);
  return {
    matrices: (lambda) => blockMatrices(series, lambda, output),
    product: (lambda) => multiplyBlocks(blockMatrices(series, lambda, output)),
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
