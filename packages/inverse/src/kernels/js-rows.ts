/** The twin of assembly/rows.ts and assembly/wide-rows.ts. */
import { productError, sumError } from '@nft/core/internal';
import type { Precision, Row, RowArithmetic, RowKernels, VectorRow } from './kernels.js';

/** Where the real part of an entry lies. The imaginary part is 2 further on, and low words 4. */
export function place(row: Row, index: number): number {
  return row.start + (index >> 1) * row.step + (index & 1);
}

export const jsRows: RowKernels = {
  slowness: 5,
  withRows<T>(precision: Precision, work: (arithmetic: RowArithmetic) => T): T {
    const isWide = precision === 'double-double';
    let memory = new Float64Array(256);
    let top = 0;
    return work({
      allocate(length: number): number {
        top += length;
        if (top > memory.length) {
          const larger = new Float64Array(2 * top);
          larger.set(memory);
          memory = larger;
        }
        return top - length;
      },
      memory: () => memory,
      multiplyAdd: (n, out, x, y, z) =>
        (isWide ? wideMultiplyAdd : multiplyAdd)(memory, n, out, x, y, z),
      rotate: (n, u, v) => (isWide ? wideRotate : rotate)(memory, n, u, v),
      conjugate: (n, out, x) => conjugate(memory, n, out, x),
      rescale: (n, v, factor) => rescale(memory, n, v, factor),
      exponential: (n, z, v) => exponential(memory, n, z, v),
      addProjection: (n, out, v, weight) => addProjection(memory, n, out, v, weight),
    });
  },
};

function multiplyAdd(m: Float64Array, n: number, out: Row, xs: Row, ys: Row, zs: Row): void {
  for (let i = 0; i < n; i++) {
    const x = place(xs, i);
    const y = place(ys, i);
    const z = place(zs, i);
    const re = m[x] * m[y] - m[x + 2] * m[y + 2] + m[z];
    const im = m[x] * m[y + 2] + m[x + 2] * m[y] + m[z + 2];
    m[place(out, i)] = re;
    m[place(out, i) + 2] = im;
  }
}

function rotate(m: Float64Array, n: number, us: VectorRow, vs: VectorRow): void {
  for (let i = 0; i < n; i++) {
    const a = place(us[0], i);
    const b = place(us[1], i);
    const x = place(vs[0], i);
    const y = place(vs[1], i);
    const alongRe = m[a] * m[x] + m[a + 2] * m[x + 2] + (m[b] * m[y] + m[b + 2] * m[y + 2]);
    const alongIm = m[a] * m[x + 2] - m[a + 2] * m[x] + (m[b] * m[y + 2] - m[b + 2] * m[y]);
    const acrossRe = m[a] * m[y] - m[a + 2] * m[y + 2] - (m[b] * m[x] - m[b + 2] * m[x + 2]);
    const acrossIm = m[a] * m[y + 2] + m[a + 2] * m[y] - (m[b] * m[x + 2] + m[b + 2] * m[x]);
    m[x] = alongRe;
    m[x + 2] = alongIm;
    m[y] = acrossRe;
    m[y + 2] = acrossIm;
  }
}

/** The results of one entry, laid out like a vector's in memory, while its inputs are still needed. */
const sums = /* @__PURE__ */ new Float64Array(16);

/** Adds ± the product of the double-doubles at x and y to the one at `to` in `sums`. */
function addProduct(to: number, sign: number, m: Float64Array, x: number, y: number): void {
  const product = sign * m[x] * m[y];
  const low = productError(m[x], m[y]) + (m[x] * m[y + 4] + m[x + 4] * m[y]);
  sums[to + 4] += sign * low + sumError(sums[to], product);
  sums[to] += product;
}

/** The same for complex numbers, with x conjugated if `side` is −1. */
function addComplexProduct(
  to: number,
  sign: number,
  side: number,
  m: Float64Array,
  x: number,
  y: number,
): void {
  addProduct(to, sign, m, x, y);
  addProduct(to, -sign * side, m, x + 2, y + 2);
  addProduct(to + 2, sign, m, x, y + 2);
  addProduct(to + 2, sign * side, m, x + 2, y);
}

function storeSum(from: number, m: Float64Array, to: number): void {
  for (let part = 0; part < 4; part += 2) {
    m[to + part] = sums[from + part] + sums[from + part + 4];
    m[to + part + 4] = sumError(sums[from + part], sums[from + part + 4]);
  }
}

function wideMultiplyAdd(m: Float64Array, n: number, out: Row, xs: Row, ys: Row, zs: Row): void {
  for (let i = 0; i < n; i++) {
    for (let part = 0; part < 8; part += 2) sums[part] = m[place(zs, i) + part];
    addComplexProduct(0, 1, 1, m, place(xs, i), place(ys, i));
    storeSum(0, m, place(out, i));
  }
}

function wideRotate(m: Float64Array, n: number, us: VectorRow, vs: VectorRow): void {
  for (let i = 0; i < n; i++) {
    const x = place(vs[0], i);
    const y = place(vs[1], i);
    for (let part = 0; part < 16; part += 2) sums[part] = 0;
    addComplexProduct(0, 1, -1, m, place(us[0], i), x);
    addComplexProduct(0, 1, -1, m, place(us[1], i), y);
    addComplexProduct(8, 1, 1, m, place(us[0], i), y);
    addComplexProduct(8, -1, 1, m, place(us[1], i), x);
    storeSum(0, m, x);
    storeSum(8, m, y);
  }
}

function conjugate(m: Float64Array, n: number, out: Row, xs: Row): void {
  for (let i = 0; i < n; i++) {
    for (let part = 0; part < xs.step; part += 4) {
      m[place(out, i) + part] = m[place(xs, i) + part];
      m[place(out, i) + part + 2] = -m[place(xs, i) + part + 2];
    }
  }
}

function rescale(m: Float64Array, n: number, vs: VectorRow, factors: Row): void {
  for (let i = 0; i < n; i++) {
    let largest = 0;
    for (const row of vs) {
      largest = Math.max(largest, Math.abs(m[place(row, i)]), Math.abs(m[place(row, i) + 2]));
    }
    const factor = powerOfTwo(-Math.floor(Math.log2(largest)));
    for (let part = 0; part < factors.step; part += 2) {
      for (const row of vs) m[place(row, i) + part] *= factor;
      m[place(factors, i) + part] = part === 0 ? factor : 0;
    }
  }
}

const POWERS_OF_TWO = /* @__PURE__ */ Float64Array.from(
  { length: 2046 },
  (_, n) => 2 ** (n - 1022),
);

/** 0 below the normal doubles, and never infinite. */
export function powerOfTwo(exponent: number): number {
  return exponent < -1022 ? 0 : POWERS_OF_TWO[Math.min(exponent, 1023) + 1022];
}

function exponential(m: Float64Array, n: number, zs: Row, vs: VectorRow): void {
  for (let i = 0; i < n; i++) {
    const bits = m[place(zs, i)] * Math.LOG2E;
    const angle = m[place(zs, i) + 2];
    const whole = Math.round(bits);
    const size = Math.exp((bits - whole) * Math.LN2) * powerOfTwo(Math.min(whole, 0));
    m[place(vs[0], i)] = powerOfTwo(-Math.max(whole, 0));
    m[place(vs[0], i) + 2] = 0;
    m[place(vs[1], i)] = size * Math.cos(angle);
    m[place(vs[1], i) + 2] = size * Math.sin(angle);
  }
}

function addProjection(m: Float64Array, n: number, out: Row, vs: VectorRow, weight: number): void {
  for (let i = 0; i < n; i++) {
    const x = place(vs[0], i);
    const y = place(vs[1], i);
    let square = 0;
    for (const row of vs) square += m[place(row, i)] ** 2 + m[place(row, i) + 2] ** 2;
    const factor = weight / square;
    m[place(out, i)] += factor * (m[x] * m[y] - m[x + 2] * m[y + 2]);
    m[place(out, i) + 2] -= factor * (m[x] * m[y + 2] + m[x + 2] * m[y]);
  }
}
