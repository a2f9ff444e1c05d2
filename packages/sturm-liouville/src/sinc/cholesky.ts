/** Cholesky's factorisation, on flat arrays by rows. Its failure is a test for definiteness. */

/** Overwrites the lower triangle by L, with A = LLᵀ. False if A is not positive definite. */
export function factorise(a: Float64Array, n: number): boolean {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = a[i * n + j];
      for (let k = 0; k < j; k++) sum -= a[i * n + k] * a[j * n + k];
      if (j === i && !(sum > 0)) return false;
      a[i * n + j] = j === i ? Math.sqrt(sum) : sum / a[j * n + j];
    }
  }
  return true;
}

/** Overwrites b by L⁻¹b. Its entries before `from` must be 0. */
export function solveLower(l: Float64Array, b: Float64Array, from: number = 0): Float64Array {
  const n = b.length;
  for (let i = from; i < n; i++) {
    let sum = b[i];
    for (let k = from; k < i; k++) sum -= l[i * n + k] * b[k];
    b[i] = sum / l[i * n + i];
  }
  return b;
}

/** Overwrites b by L⁻ᵀb. */
export function solveUpper(l: Float64Array, b: Float64Array): Float64Array {
  const n = b.length;
  for (let i = n - 1; i >= 0; i--) {
    const entry = (b[i] /= l[i * n + i]);
    for (let k = 0; k < i; k++) b[k] -= l[i * n + k] * entry;
  }
  return b;
}

export function dot(x: ArrayLike<number>, y: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < x.length; k++) sum += x[k] * y[k];
  return sum;
}
