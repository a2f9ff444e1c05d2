/** Arithmetic on the values of functions at all nodes. A real function has no `im`, and costs a quarter. */
import type { Complex } from '@nft/core';

export interface Field {
  re: Float64Array;
  im?: Float64Array;
}

/** A solution y, and its flux z = p y′. */
export interface Wave {
  y: Field;
  z: Field;
}

export function zeros(length: number, isComplex: boolean): Field {
  return { re: new Float64Array(length), im: isComplex ? new Float64Array(length) : undefined };
}

export function copy({ re, im }: Field): Field {
  return { re: re.slice(), im: im?.slice() };
}

export function entry({ re, im }: Field, index: number): Complex {
  return { re: re[index], im: im ? im[index] : 0 };
}

function planeScaled(target: Float64Array, x: Float64Array, factor: number): void {
  if (factor === 0) return;
  for (let i = 0; i < target.length; i++) target[i] += factor * x[i];
}

function planeProduct(target: Float64Array, x: Float64Array, y: Float64Array, sign: number): void {
  for (let i = 0; i < target.length; i++) target[i] += sign * x[i] * y[i];
}

function planeDot(measure: Float64Array, x?: Float64Array, y?: Float64Array): number {
  if (!x || !y) return 0;
  let sum = 0;
  for (let i = 0; i < measure.length; i++) sum += measure[i] * x[i] * y[i];
  return sum;
}

/** target += factor · x. The target becomes complex if it must. */
export function addScaled(target: Field, x: Field, factor: Complex): Field {
  planeScaled(target.re, x.re, factor.re);
  if (!x.im && factor.im === 0) return target;
  target.im ??= new Float64Array(target.re.length);
  planeScaled(target.im, x.re, factor.im);
  if (x.im) {
    planeScaled(target.re, x.im, -factor.im);
    planeScaled(target.im, x.im, factor.re);
  }
  return target;
}

/** target += sign · x y. */
export function addProduct(target: Field, x: Field, y: Field, sign: number = 1): Field {
  planeProduct(target.re, x.re, y.re, sign);
  if (!x.im && !y.im) return target;
  target.im ??= new Float64Array(target.re.length);
  if (x.im) planeProduct(target.im, x.im, y.re, sign);
  if (y.im) planeProduct(target.im, x.re, y.im, sign);
  if (x.im && y.im) planeProduct(target.re, x.im, y.im, -sign);
  return target;
}

export function product(x: Field, y: Field, sign: number = 1): Field {
  return addProduct(zeros(x.re.length, false), x, y, sign);
}

/** Σ factors[a] · fields[a]. */
export function combination(fields: readonly Field[], factors: readonly Complex[]): Field {
  const sum = zeros(fields[0].re.length, false);
  fields.forEach((field, a) => addScaled(sum, field, factors[a]));
  return sum;
}

export function mixture(waves: readonly Wave[], factors: readonly Complex[]): Wave {
  const part = (name: keyof Wave): Field =>
    combination(
      waves.map((wave) => wave[name]),
      factors,
    );
  return { y: part('y'), z: part('z') };
}

export function conjugate({ re, im }: Field): Field {
  return { re, im: im?.map((value) => -value) };
}

/** Σ measure · x* y. */
export function dot(measure: Float64Array, x: Field, y: Field): Complex {
  return {
    re: planeDot(measure, x.re, y.re) + planeDot(measure, x.im, y.im),
    im: planeDot(measure, x.re, y.im) - planeDot(measure, x.im, y.re),
  };
}

export function norm(measure: Float64Array, { re, im }: Field): number {
  return Math.sqrt(planeDot(measure, re, re) + planeDot(measure, im, im));
}

/** The largest real or imaginary part, from `from` to before `to`. NaN spreads. */
export function peak({ re, im }: Field, from: number = 0, to: number = re.length): number {
  let largest = 0;
  for (let i = from; i < to; i++) largest = Math.max(largest, Math.abs(re[i]));
  return im ? Math.max(largest, peak({ re: im }, from, to)) : largest;
}
