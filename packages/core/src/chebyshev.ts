/** Chebyshev series Σ c_k T_k(x) on [−1, 1]. */

/** cos(π·numerator/denominator) for whole numbers, reduced exactly so that it is good to the last bit. */
export function cosPi(numerator: number, denominator: number): number {
  let n = Math.abs(numerator) % (2 * denominator);
  if (n > denominator) n = 2 * denominator - n;
  if (4 * n <= denominator) return Math.cos((Math.PI * n) / denominator);
  if (4 * n >= 3 * denominator) return -Math.cos((Math.PI * (denominator - n)) / denominator);
  return Math.sin((Math.PI * (denominator - 2 * n)) / (2 * denominator));
}

/** The zeros of T_count, falling. */
export function chebyshevNodes(count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, j) => cosPi(2 * j + 1, 2 * count));
}

/** The matrix, by rows, that takes values at `chebyshevNodes` to coefficients. */
export function chebyshevFit(count: number): Float64Array {
  const cosines = Float64Array.from({ length: 4 * count }, (_, n) => cosPi(n, 2 * count));
  const matrix = new Float64Array(count * count);
  for (let k = 0; k < count; k++) {
    for (let j = 0; j < count; j++) {
      matrix[k * count + j] =
        ((k === 0 ? 1 : 2) * cosines[(k * (2 * j + 1)) % (4 * count)]) / count;
    }
  }
  return matrix;
}

/**
 * The series of `functions` functions at once: row k holds coefficient k of each.
 * `value(x, index)` gives function `index` at x.
 */
export function chebyshevTable(
  value: (x: number, index: number) => number,
  functions: number,
  terms: number,
): Float64Array {
  const fit = chebyshevFit(terms);
  const table = new Float64Array(terms * functions);
  chebyshevNodes(terms).forEach((x, j) => {
    for (let index = 0; index < functions; index++) {
      const y = value(x, index);
      for (let k = 0; k < terms; k++) table[k * functions + index] += fit[k * terms + j] * y;
    }
  });
  return table;
}

/**
 * How many terms represent e^{i·type·x}, and so any bounded function of that exponential type,
 * to e^{−decay}. From Kapteyn's bound |J_n(n sech α)| ≤ e^{−n(α − tanh α)}.
 */
export function chebyshevTerms(type: number, decay: number): number {
  const enough = (n: number): boolean => {
    const alpha = Math.acosh(n / type);
    return n * (alpha - Math.tanh(alpha)) >= decay;
  };
  let low = Math.floor(type);
  let high = Math.ceil(3 * type + 2 * Math.max(decay, 1));
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (enough(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** ∫ |f|² over [−1, 1], for complex coefficients stored as pairs (re, im). */
export function chebyshevEnergy(pairs: ArrayLike<number>): number {
  let sum = 0;
  for (let j = 0; 2 * j < pairs.length; j++) {
    for (let k = j % 2; k <= j; k += 2) {
      const overlap = 1 / (1 - (j + k) ** 2) + 1 / (1 - (j - k) ** 2);
      const product = pairs[2 * j] * pairs[2 * k] + pairs[2 * j + 1] * pairs[2 * k + 1];
      sum += (k === j ? 1 : 2) * overlap * product;
    }
  }
  return sum;
}
