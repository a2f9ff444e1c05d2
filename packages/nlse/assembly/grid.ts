/**
 * The grid that the kernels work on, and its FFT, for a size of 2ᵖ or 3·2ᵖ. A vector is a real and an
 * imaginary plane for each polarisation. Modes stay in the order in which the FFT leaves them.
 */
import { scrambledFft, scrambledInverse } from '../../poly/assembly/fft';
import {
  add,
  conjugateProductIm,
  conjugateProductRe,
  mul,
  planeBytes,
  productIm,
  productRe,
  sub,
} from '../../poly/assembly/simd';

export let size: usize = 0;
/** The bytes from one plane to the next. */
export let plane: usize = 0;
/** The bytes of a whole vector. */
export let vector: usize = 0;
/** For 3·2ᵖ, the address of w^k and w^2k with w = e^{−2πi/size}: four vectors for each two k. */
let thirds: usize = 0;

const HALF_ROOT_THREE: f64 = 0.8660254037844386;

export function setGrid(count: usize, polarisations: usize, twiddles: usize): void {
  size = count;
  plane = planeBytes(count);
  vector = 2 * plane * polarisations;
  thirds = twiddles;
}

function splitThirds(re: usize, im: usize): void {
  const third = (size * 8) / 3;
  const half = f64x2.splat(0.5);
  const root = f64x2.splat(HALF_ROOT_THREE);
  for (let k: usize = 0, w = thirds; k < third; k += 16, w += 64) {
    const r = re + k;
    const i = im + k;
    const sumRe = add(v128.load(r + third), v128.load(r + 2 * third));
    const sumIm = add(v128.load(i + third), v128.load(i + 2 * third));
    const gapRe = mul(root, sub(v128.load(r + third), v128.load(r + 2 * third)));
    const gapIm = mul(root, sub(v128.load(i + third), v128.load(i + 2 * third)));
    const restRe = sub(v128.load(r), mul(half, sumRe));
    const restIm = sub(v128.load(i), mul(half, sumIm));
    v128.store(r, add(v128.load(r), sumRe));
    v128.store(i, add(v128.load(i), sumIm));
    let xr = add(restRe, gapIm);
    let xi = sub(restIm, gapRe);
    v128.store(r + third, productRe(v128.load(w), v128.load(w, 16), xr, xi));
    v128.store(i + third, productIm(v128.load(w), v128.load(w, 16), xr, xi));
    xr = sub(restRe, gapIm);
    xi = add(restIm, gapRe);
    v128.store(r + 2 * third, productRe(v128.load(w, 32), v128.load(w, 48), xr, xi));
    v128.store(i + 2 * third, productIm(v128.load(w, 32), v128.load(w, 48), xr, xi));
  }
}

function mergeThirds(re: usize, im: usize): void {
  const third = (size * 8) / 3;
  const half = f64x2.splat(0.5);
  const root = f64x2.splat(HALF_ROOT_THREE);
  for (let k: usize = 0, w = thirds; k < third; k += 16, w += 64) {
    const r = re + k;
    const i = im + k;
    let xr = v128.load(r + third);
    let xi = v128.load(i + third);
    const r1 = conjugateProductRe(v128.load(w), v128.load(w, 16), xr, xi);
    const i1 = conjugateProductIm(v128.load(w), v128.load(w, 16), xr, xi);
    xr = v128.load(r + 2 * third);
    xi = v128.load(i + 2 * third);
    const r2 = conjugateProductRe(v128.load(w, 32), v128.load(w, 48), xr, xi);
    const i2 = conjugateProductIm(v128.load(w, 32), v128.load(w, 48), xr, xi);
    const gapRe = mul(root, sub(r1, r2));
    const gapIm = mul(root, sub(i1, i2));
    const restRe = sub(v128.load(r), mul(half, add(r1, r2)));
    const restIm = sub(v128.load(i), mul(half, add(i1, i2)));
    v128.store(r, add(v128.load(r), add(r1, r2)));
    v128.store(i, add(v128.load(i), add(i1, i2)));
    v128.store(r + third, sub(restRe, gapIm));
    v128.store(i + third, add(restIm, gapRe));
    v128.store(r + 2 * third, add(restRe, gapIm));
    v128.store(i + 2 * third, sub(restIm, gapRe));
  }
}

/** From samples to modes, in place, times the size. */
export function analyse(values: usize): void {
  const part = size % 3 === 0 ? size / 3 : size;
  for (let re = values; re < values + vector; re += 2 * plane) {
    if (part < size) splitThirds(re, re + plane);
    for (let k: usize = 0; k < 8 * size; k += 8 * part) scrambledFft(re + k, re + plane + k, part);
  }
}

/** From modes to samples, in place. */
export function synthesise(values: usize): void {
  const part = size % 3 === 0 ? size / 3 : size;
  for (let re = values; re < values + vector; re += 2 * plane) {
    for (let k: usize = 0; k < 8 * size; k += 8 * part) {
      scrambledInverse(re + k, re + plane + k, part);
    }
    if (part < size) mergeThirds(re, re + plane);
  }
}

export function toSamples(target: usize, source: usize): void {
  memory.copy(target, source, vector);
  synthesise(target);
}
