/** Eigenvalues and eigenvectors of complex matrices and of pencils. */
import {
  abs,
  add,
  at,
  complex,
  complexArray,
  div,
  EPSILON,
  modulus,
  mul,
  scale,
  setAt,
  sub,
  type Complex,
  type ComplexArray,
} from '../complex.js';
import { matrixSpectrum } from './hessenberg.js';
import { triangularise, type Pencil } from './qz.js';
import { flattened, type Rows } from './rows.js';

/** A square matrix. It is real if `im` is absent. */
export interface DenseMatrix {
  re: Rows;
  im?: Rows;
}

export interface Eigensystem {
  /** In no order. An infinite one has `re: Infinity`. One that a singular pencil leaves open has too. */
  values: Complex[];
  /** If they were asked for. Each has length 1, and its largest entry is real and positive. */
  vectors: ComplexArray[];
}

/** A x = λ x. The values alone come from the QR algorithm, which is several times as fast. */
export function complexEigen(a: DenseMatrix, options: { vectors?: boolean } = {}): Eigensystem {
  if (!options.vectors) {
    const [matrix, norm] = normalised(a, a.re.length);
    const { values } = matrixSpectrum(matrix, a.re.length);
    return { values: values.map((value) => scale(value, norm)), vectors: [] };
  }
  const identity = a.re.map((_, i) => a.re.map((_, j) => (i === j ? 1 : 0)));
  return generalisedEigen(a, { re: identity }, options);
}

/**
 * A x = λ B x, where B may be singular. The result is exact for matrices within rounding of the norms of
 * A and B, so scale the rows and columns of a graded pencil first.
 */
export function generalisedEigen(
  left: DenseMatrix,
  right: DenseMatrix,
  options: { vectors?: boolean } = {},
): Eigensystem {
  const n = left.re.length;
  const [a, aNorm] = normalised(left, n);
  const [b, bNorm] = normalised(right, n);
  const z = options.vectors ? complexArray(n * n) : undefined;
  for (let k = 0; z && k < n; k++) z.re[k * n + k] = 1;
  const pencil = { n, a, b, z };
  triangularise(pencil);

  const values = left.re.map((_, k) => {
    const beta = at(b, k * n + k);
    if (abs(beta) <= 2 * EPSILON) return complex(Infinity);
    return scale(div(at(a, k * n + k), beta), aNorm / bNorm);
  });
  return { values, vectors: z ? values.map((_, k) => eigenvector(pencil, z, k)) : [] };
}

/** A copy of Frobenius norm 1, and the norm that it had. */
function normalised(matrix: DenseMatrix, n: number): [ComplexArray, number] {
  const re = flattened(matrix.re, n);
  const im = matrix.im ? flattened(matrix.im, n) : new Float64Array(n * n);
  const norm = lengthOf({ re, im }) || 1;
  return [{ re: re.map((x) => x / norm), im: im.map((x) => x / norm) }, norm];
}

function lengthOf({ re, im }: ComplexArray): number {
  return re.reduce((length, x, k) => modulus(length, modulus(x, im[k])), 0);
}

/** Solves (βA − αB) x = 0 upwards from x[k] = 1, and undoes the rotations. */
function eigenvector({ n, a, b }: Pencil, z: ComplexArray, k: number): ComplexArray {
  const [alpha, beta] = [at(a, k * n + k), at(b, k * n + k)];
  const entry = (index: number): Complex => sub(mul(beta, at(a, index)), mul(alpha, at(b, index)));
  const smallest = EPSILON * (abs(alpha) + abs(beta)) || EPSILON;
  let x = new Array<Complex>(k + 1).fill(complex(1));
  for (let i = k - 1; i >= 0; i--) {
    let sum = complex(0);
    for (let j = i + 1; j <= k; j++) sum = sub(sum, mul(entry(i * n + j), x[j]));
    const pivot = entry(i * n + i);
    x[i] = div(sum, abs(pivot) < smallest ? complex(smallest) : pivot);
    const size = abs(x[i]);
    if (size > 1e100) x = x.map((each) => scale(each, 1 / size));
  }

  const vector = complexArray(n);
  let peak = complex(0);
  for (let i = 0; i < n; i++) {
    const value = x.reduce((sum, each, j) => add(sum, mul(at(z, j * n + i), each)), complex(0));
    setAt(vector, i, value);
    if (abs(value) > abs(peak)) peak = value;
  }
  const divisor = scale(peak, lengthOf(vector) / abs(peak));
  for (let i = 0; i < n; i++) setAt(vector, i, div(at(vector, i), divisor));
  return vector;
}
