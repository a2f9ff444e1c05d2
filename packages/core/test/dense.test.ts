import { complexEigen, generalisedEigen, linearSolver, symmetricEigen } from '@nft/core/dense';
import {
  abs,
  add,
  at,
  BandMatrix,
  cis,
  complex,
  distance,
  matrixSpectrum,
  mul,
  nearestEigenpair,
  sub,
} from '@nft/core/internal';
import { expect, test } from 'vitest';
import { refusal } from './refusal.js';

const rows = (n, entry) =>
  Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));
const scattered = (n, seed) => rows(n, (i, j) => Math.sin(seed * (i * n + j + 1) ** 2));

function times({ re, im }, x) {
  return re.map((row, i) =>
    row.reduce((sum, e, j) => add(sum, mul(complex(e, im?.[i][j]), at(x, j))), complex(0)),
  );
}

test('the second difference has the eigenvalues 2 − 2 cos(kπ/(n+1))', () => {
  const matrix = rows(9, (i, j) => [2, -1][Math.abs(i - j)] ?? 0);
  const { values, vectors } = symmetricEigen(matrix);
  values.forEach((value, k) => {
    expect(value).toBeCloseTo(2 - 2 * Math.cos(((k + 1) * Math.PI) / 10), 13);
    linearSolver(matrix)(vectors[k]).forEach((x, i) =>
      expect(x * value).toBeCloseTo(vectors[k][i], 13),
    );
  });
});

test('a cyclic shift, on which plain shifts stall, has the roots of unity', () => {
  const { values } = complexEigen({ re: rows(12, (i, j) => +(i === (j + 1) % 12)) });
  for (let k = 0; k < 12; k++) {
    const nearest = Math.min(...values.map((value) => distance(value, cis((k * Math.PI) / 6))));
    expect(nearest).toBeLessThan(1e-14);
  }
});

test.each([1, 2, 7, 40].flatMap((n) => [0, 1, 3].map((zeros) => [n, Math.min(zeros, n)])))(
  'a complex pencil of %i rows, %i of them zero in B, has as many infinite values and small residuals',
  (n, zeros) => {
    const cut = (matrix) => matrix.map((row, i) => row.map((x) => ((i + 2) % n < zeros ? 0 : x)));
    const a = { re: scattered(n, 1), im: scattered(n, 2) };
    const b = { re: cut(scattered(n, 3)), im: cut(scattered(n, 4)) };
    const { values, vectors } = generalisedEigen(a, b, { vectors: true });
    expect(values.filter(({ re }) => re === Infinity)).toHaveLength(zeros);
    const alone = generalisedEigen(a, b).values;
    values.forEach((value, k) => {
      const [ax, bx] = [times(a, vectors[k]), times(b, vectors[k])];
      expect(Math.hypot(...vectors[k].re, ...vectors[k].im)).toBeCloseTo(1, 14);
      const residual = (i) =>
        value.re === Infinity ? abs(bx[i]) : abs(sub(ax[i], mul(value, bx[i]))) / (1 + abs(value));
      for (let i = 0; i < n; i++) expect(residual(i)).toBeLessThan(8 * n * Number.EPSILON);
      expect(alone[k]).toEqual(value);
    });
  },
);

test('a Jordan block and a zero matrix have finite vectors', () => {
  for (const re of [rows(30, (i, j) => +(j === i + 1)), rows(3, () => 0)]) {
    const { values, vectors } = complexEigen({ re }, { vectors: true });
    expect(values.map(abs)).toEqual(re.map(() => 0));
    for (const x of vectors) expect(Math.max(...times({ re }, x).map(abs))).toBeLessThan(1e-15);
  }
});

test('an entry that is not finite is refused', () => {
  const re = rows(3, (i, j) => (i === j ? NaN : 1));
  expect(refusal(() => symmetricEigen(re))).toMatch(/^breakdown/);
  expect(refusal(() => complexEigen({ re }))).toMatch(/^breakdown/);
});

test.each([1, 2, 3, 41])(
  'QR agrees with QZ on %i rows, and its vectors have small residuals',
  (n) => {
    const a = { re: scattered(n, 1), im: scattered(n, 2) };
    const flat = { re: Float64Array.from(a.re.flat()), im: Float64Array.from(a.im.flat()) };
    const { values, vectorOf } = matrixSpectrum(flat, n);
    for (const value of complexEigen(a, { vectors: true }).values) {
      expect(Math.min(...values.map((other) => distance(other, value)))).toBeLessThan(1e-12);
      const x = vectorOf(value);
      expect(Math.hypot(...x.re, ...x.im)).toBeCloseTo(1, 13);
      times(a, x).forEach((y, i) => expect(distance(y, mul(value, at(x, i)))).toBeLessThan(1e-12));
    }
  },
);

test('inverse iteration finds the nearest eigenvalue of a band matrix, 2i cos(kπ/(n+1))', () => {
  const matrix = new BandMatrix(20, 1, 1);
  for (let i = 1; i < 20; i++) {
    matrix.add(i, i - 1, complex(-1));
    matrix.add(i - 1, i, complex(1));
  }
  for (const k of [1, 7, 10]) {
    const exact = complex(0, 2 * Math.cos((k * Math.PI) / 21));
    const { value } = nearestEigenpair(matrix, add(exact, complex(0.01, 0.01)));
    expect(distance(value, exact)).toBeLessThan(1e-14);
  }
});
