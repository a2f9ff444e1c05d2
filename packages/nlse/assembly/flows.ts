/** The linear and the nonlinear flow, and whole sequences of them. See src/kernels/kernels.ts. */
import { add, entry, mul, productIm, productRe, sub } from '../../poly/assembly/simd';
import {
  longCosineLessOne,
  longSine,
  mediumCosineLessOne,
  mediumSine,
  parity,
  shortCosineLessOne,
  shortSine,
  SMALL,
  TINY,
} from './circle';
import { analyse, plane, size, synthesise, toSamples, vector } from './grid';
import { combine, multiply, power, square } from './vectors';

export function exponentials(table: usize, halfTurns: usize, factor: f64): void {
  const im = plane;
  const scale = f64x2.splat(factor);
  const one = f64x2.splat(1);
  const half = f64x2.splat(0.5);
  const pi = f64x2.splat(Math.PI);
  for (let k: usize = 0, end = size * 8; k < end; k += 16) {
    const angle = mul(scale, v128.load(halfTurns + k));
    const whole = f64x2.nearest(angle);
    const sign = inline.always(parity(whole, one, half));
    const x = mul(pi, sub(angle, whole));
    const x2 = mul(x, x);
    v128.store(table + k, mul(sign, add(one, inline.always(longCosineLessOne(x2)))));
    v128.store(table + k + im, mul(sign, inline.always(longSine(x, x2))));
  }
}

function scaleBy(re: usize, im: usize, wr: v128, wi: v128): void {
  const xr = v128.load(re);
  const xi = v128.load(im);
  v128.store(re, productRe(wr, wi, xr, xi));
  v128.store(im, productIm(wr, wi, xr, xi));
}

/** Replaces the samples q by (e^{iθ} − 1) q / size, with θ = weight · |q|². */
function kick(values: usize, weight: f64): void {
  const im = plane;
  const isDual = vector > 2 * im;
  const strength = f64x2.splat(weight);
  const share = f64x2.splat(1 / <f64>size);
  const tiny = f64x2.splat(TINY);
  const small = f64x2.splat(SMALL);
  for (let k = values, end = values + 8 * size; k < end; k += 16) {
    let x = mul(strength, inline.always(power(k, im, isDual)));
    let x2 = mul(x, x);
    let wr: v128;
    let wi: v128;
    if (!v128.any_true(f64x2.gt(x2, tiny))) {
      wr = inline.always(shortCosineLessOne(x2));
      wi = inline.always(shortSine(x, x2));
    } else if (!v128.any_true(f64x2.gt(x2, small))) {
      wr = inline.always(mediumCosineLessOne(x2));
      wi = inline.always(mediumSine(x, x2));
    } else {
      const one = f64x2.splat(1);
      const pi = f64x2.splat(Math.PI);
      const whole = f64x2.nearest(f64x2.div(x, pi));
      const sign = inline.always(parity(whole, one, f64x2.splat(0.5)));
      x = sub(x, mul(whole, pi));
      x2 = mul(x, x);
      wr = add(sub(sign, one), mul(sign, inline.always(longCosineLessOne(x2))));
      wi = mul(sign, inline.always(longSine(x, x2)));
    }
    wr = mul(wr, share);
    wi = mul(wi, share);
    inline.always(scaleBy(k, k + im, wr, wi));
    if (isDual) inline.always(scaleBy(k + 2 * im, k + 3 * im, wr, wi));
  }
}

/** Stores table · (source + work) in both `target` and `work`, in one pass. */
function drift(target: usize, work: usize, table: usize, source: usize): void {
  const im = plane;
  for (let start: usize = 0; start < vector; start += 2 * im) {
    for (let k = start, w = table, end = start + 8 * size; k < end; k += 16, w += 16) {
      const xr = add(v128.load(source + k), v128.load(work + k));
      const xi = add(v128.load(source + k + im), v128.load(work + k + im));
      const yr = productRe(v128.load(w), v128.load(w + im), xr, xi);
      const yi = productIm(v128.load(w), v128.load(w + im), xr, xi);
      v128.store(target + k, yr);
      v128.store(work + k, yr);
      v128.store(target + k + im, yi);
      v128.store(work + k + im, yi);
    }
  }
}

/** `stages` holds, for each stage, the address of its table (0 for none) and its weight. */
export function split(
  target: usize,
  source: usize,
  work: usize,
  stages: usize,
  count: usize,
): void {
  // Whether `work` holds what the last kick has yet to add.
  let isPending = false;
  for (let stage: usize = 0; stage < count; stage++) {
    const table = <usize>entry(stages, 2 * stage);
    const weight = entry(stages, 2 * stage + 1);
    const from = stage === 0 ? source : target;
    if (isPending && table !== 0) {
      drift(target, work, table, from);
    } else {
      if (table !== 0) multiply(target, table, from);
      else if (isPending) combine(target, 1, from, 1, work);
      else memory.copy(target, from, vector);
      memory.copy(work, target, vector);
    }
    isPending = weight !== 0;
    if (!isPending) continue;
    synthesise(work);
    kick(work, weight);
    analyse(work);
  }
  if (isPending) combine(target, 1, target, 1, work);
}

/** Replaces the samples q by their rate over the size, given their slopes. One polarisation. */
function steepRate(values: usize, slopes: usize, cubic: f64, steepening: f64, shift: f64): void {
  const im = plane;
  const g = f64x2.splat(cubic / <f64>size);
  const a = f64x2.splat(steepening / <f64>size);
  const b = f64x2.splat((2 * shift) / <f64>size);
  for (let k: usize = 0, end = size * 8; k < end; k += 16) {
    const qr = v128.load(values + k);
    const qi = v128.load(values + k + im);
    const sr = v128.load(slopes + k);
    const si = v128.load(slopes + k + im);
    const density = inline.always(square(values + k, values + k + im));
    const wr = mul(b, add(mul(qr, sr), mul(qi, si)));
    const wi = mul(g, density);
    v128.store(values + k, add(productRe(wr, wi, qr, qi), mul(mul(a, density), sr)));
    v128.store(values + k + im, add(productIm(wr, wi, qr, qi), mul(mul(a, density), si)));
  }
}

/** Replaces the samples q by i · cubic · |q|² q / size. */
function cubicRate(values: usize, cubic: f64): void {
  const im = plane;
  const isDual = vector > 2 * im;
  const g = f64x2.splat(cubic / <f64>size);
  const zero = f64x2.splat(0);
  for (let k = values, end = values + 8 * size; k < end; k += 16) {
    const wi = mul(g, inline.always(power(k, im, isDual)));
    inline.always(scaleBy(k, k + im, zero, wi));
    if (isDual) inline.always(scaleBy(k + 2 * im, k + 3 * im, zero, wi));
  }
}

export function nonlinearRate(
  target: usize,
  source: usize,
  work: usize,
  numbers: usize,
  cubic: f64,
  steepening: f64,
  shift: f64,
): void {
  const isSteep = steepening !== 0 || shift !== 0;
  if (isSteep) {
    for (let k: usize = 0, end = size * 8; k < end; k += 16) {
      const number = v128.load(numbers + k);
      v128.store(work + k, f64x2.neg(mul(number, v128.load(source + k + plane))));
      v128.store(work + k + plane, mul(number, v128.load(source + k)));
    }
    synthesise(work);
  }
  toSamples(target, source);
  if (isSteep) steepRate(target, work, cubic, steepening, shift);
  else cubicRate(target, cubic);
  analyse(target);
}
