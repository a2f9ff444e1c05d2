import { complex, distance, exp } from '@nft/core/internal';
import { describe, expect, test } from 'vitest';
import { place } from '../src/kernels/js-rows.js';
import { inverseKernels } from '../src/kernels/select.js';
import { noiseSource } from '../src/noise.js';
import { exponentialFor } from '../src/solitons/exponential.js';
import { Rows } from '../src/solitons/rows.js';

const N = 33;

const withRows = (backend, precision, work) =>
  inverseKernels(backend).withRows(precision, (kernels) => work(new Rows(kernels, precision)));

function randomVector(rows, noise, size = 1) {
  const vector = rows.vector(N);
  for (const row of vector) {
    for (let i = 0; i < N; i++) {
      const [re, im] = [size * noise(), size * noise()];
      rows.set(row, i, re / 3, im / 7, re * 2 ** -58, im * 2 ** -59);
    }
  }
  return vector;
}

/** An entry in fixed point with 200 bits. */
function exactEntry(rows, row, i) {
  const word = (offset) =>
    BigInt(Math.round(rows.kernels.memory()[place(row, i) + offset] * 2 ** 200));
  return [0, 2].map((part) => word(part) + (rows.isWide ? word(part + 4) : 0n));
}
const exactRow = (rows, row) => Array.from({ length: N }, (_, i) => exactEntry(rows, row, i));
const times = ([a, b], [c, d]) => [(a * c - b * d) >> 200n, (a * d + b * c) >> 200n];
const plus = ([a, b], [c, d], sign = 1n) => [a + sign * c, b + sign * d];
const star = ([a, b]) => [a, -b];
const gap = (x, y) => Math.hypot(...plus(x, y, -1n).map(Number)) / 2 ** 200;

const variants = ['wasm', 'js'].flatMap((backend) =>
  ['double', 'double-double'].map((precision) => [backend, precision]),
);

describe.each(variants)('rows on %s in %s', (backend, precision) => {
  test('multiplyAdd is right to the unit of rounding, in place and with a constant', () =>
    withRows(backend, precision, (rows) => {
      const [x, z] = randomVector(rows, noiseSource());
      const y = rows.constant(0.3, -0.7, 2 ** -60);
      const [xs, ys, zs] = [x, y, z].map((row) => exactRow(rows, row));
      rows.multiply(N, x, x, y, z);
      exactRow(rows, x).forEach((found, i) => {
        expect(gap(found, plus(times(xs[i], ys[i]), zs[i]))).toBeLessThan(rows.unit);
      });
    }));

  test('rotate gives the components along u and across it', () =>
    withRows(backend, precision, (rows) => {
      const noise = noiseSource();
      const [u, v] = [randomVector(rows, noise), randomVector(rows, noise)];
      const [a, b, x, y] = [...u, ...v].map((row) => exactRow(rows, row));
      rows.kernels.rotate(N, u, v);
      for (let i = 0; i < N; i++) {
        const along = plus(times(star(a[i]), x[i]), times(star(b[i]), y[i]));
        const across = plus(times(a[i], y[i]), times(b[i], x[i]), -1n);
        expect(gap(exactEntry(rows, v[0], i), along)).toBeLessThan(rows.unit);
        expect(gap(exactEntry(rows, v[1], i), across)).toBeLessThan(rows.unit);
      }
    }));

  test.each([1e-250, 1, 1e250])('rescale keeps the direction of vectors of size %d', (size) =>
    withRows(backend, precision, (rows) => {
      const [v, factors] = [randomVector(rows, noiseSource(), size), rows.row(N)];
      const before = Array.from({ length: N }, (_, i) => rows.get(v[1], i).im);
      rows.kernels.rescale(N, v, factors);
      before.forEach((part, i) => {
        const parts = v.flatMap((row) => Object.values(rows.get(row, i)));
        expect(Math.floor(Math.max(...parts.map(Math.abs)))).toBe(1);
        expect(parts[3]).toBe(part * rows.get(factors, i).re);
      });
    }),
  );

  test('addProjection adds weight · (v₁v₂)*/|v|²', () =>
    withRows(backend, precision, (rows) => {
      const [v, out] = [rows.vector(1), rows.row(1)];
      rows.set(v[0], 0, 1, 2);
      rows.set(v[1], 0, 3, -1);
      rows.set(out, 0, 1, 1);
      rows.kernels.addProjection(1, out, v, 30);
      expect(rows.get(out, 0)).toEqual({ re: 11, im: -9 });
    }));

  test('conjugate is exact, and a third row counts in the length of a vector', () =>
    withRows(backend, precision, (rows) => {
      const [x, out] = randomVector(rows, noiseSource());
      rows.kernels.conjugate(N, out, x);
      expect(exactRow(rows, out)).toEqual(exactRow(rows, x).map(star));

      const [v, sum] = [[...rows.vector(1), rows.row(1)], rows.row(1)];
      [1, 2, 8].forEach((re, i) => rows.set(v[i], 0, re, 0));
      rows.kernels.rescale(1, v, rows.row(1));
      rows.kernels.addProjection(1, sum, v, 69);
      expect([rows.get(v[2], 0).re, rows.get(sum, 0).re]).toEqual([1, 2]);
    }));

  test('the exponential is right for large arguments, and never overflows', () =>
    withRows(backend, precision, (rows) => {
      const [[z], v] = [randomVector(rows, noiseSource(), 600), rows.vector(N)];
      rows.set(z, 0, 1e9, 1);
      rows.set(z, 1, -1e9, 1);
      const given = Array.from({ length: N }, (_, i) => rows.get(z, i));
      exponentialFor(rows, N)(N, z, v);
      expect([rows.get(v[0], 0).re, Math.abs(rows.get(v[1], 1).re)]).toEqual([0, 0]);
      for (let i = 2; i < N; i++) {
        const scale = rows.get(v[0], i).re * Math.exp(given[i].re);
        const { re, im } = rows.get(v[1], i);
        const error = distance(complex(re / scale, im / scale), exp(complex(0, given[i].im)));
        expect(error).toBeLessThan(2 ** -51 * (2 + Math.hypot(given[i].re, given[i].im)));
      }
    }));
});

test.each(['wasm', 'js'])('on %s, e^(−1 + 100i) is right to 30 digits', (backend) =>
  withRows(backend, 'double-double', (rows) => {
    const [z, v] = [rows.row(1), rows.vector(1)];
    rows.set(z, 0, -1, 100);
    exponentialFor(rows, 1)(1, z, v);
    const digits = [317229384848781506282736476811594857n, -186281509079877185743271598728790707n];
    const exact = digits.map((part) => (part << 200n) / 10n ** 36n);
    expect(gap(exactEntry(rows, v[1], 0), exact)).toBeLessThan(1e-30);
  }),
);
