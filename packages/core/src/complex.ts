/** A complex number. */
export interface Complex {
  re: number;
  im: number;
}

/** Complex numbers as two planes of equal length, the layout that the SIMD kernels work on. */
export interface ComplexArray {
  re: Float64Array;
  im: Float64Array;
}

export function complex(re: number, im: number = 0): Complex {
  return { re, im };
}

/** An array of zeros. */
export function complexArray(length: number): ComplexArray {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

export function at(values: ComplexArray, index: number): Complex {
  return { re: values.re[index], im: values.im[index] };
}

export function setAt(values: ComplexArray, index: number, z: Complex): void {
  values.re[index] = z.re;
  values.im[index] = z.im;
}

/** Multiplies one entry by e^{i·angle}, in place. */
export function rotateAt({ re, im }: ComplexArray, index: number, angle: number): void {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  const x = re[index];
  re[index] = x * cos - im[index] * sin;
  im[index] = x * sin + im[index] * cos;
}

/** Entries `from` to `to` − 1, sharing the memory of `values`. */
export function view(values: ComplexArray, from: number, to: number): ComplexArray {
  return { re: values.re.subarray(from, to), im: values.im.subarray(from, to) };
}

/** A copy, cut or padded with zeros to `length`. */
export function resized(values: ComplexArray, length: number): ComplexArray {
  const result = complexArray(length);
  result.re.set(values.re.subarray(0, length));
  result.im.set(values.im.subarray(0, length));
  return result;
}

export function add(x: Complex, y: Complex): Complex {
  return { re: x.re + y.re, im: x.im + y.im };
}

export function sub(x: Complex, y: Complex): Complex {
  return { re: x.re - y.re, im: x.im - y.im };
}

export function mul(x: Complex, y: Complex): Complex {
  return { re: x.re * y.re - x.im * y.im, im: x.re * y.im + x.im * y.re };
}

/** Smith's division, which does not overflow by squaring the divisor. */
export function div(x: Complex, y: Complex): Complex {
  if (Math.abs(y.re) >= Math.abs(y.im)) {
    const ratio = y.im / y.re;
    const norm = y.re + y.im * ratio;
    return { re: (x.re + x.im * ratio) / norm, im: (x.im - x.re * ratio) / norm };
  }
  const ratio = y.re / y.im;
  const norm = y.re * ratio + y.im;
  return { re: (x.re * ratio + x.im) / norm, im: (x.im * ratio - x.re) / norm };
}

export function scale(z: Complex, factor: number): Complex {
  return { re: z.re * factor, im: z.im * factor };
}

export function conj(z: Complex): Complex {
  return { re: z.re, im: -z.im };
}

/** |re + i·im|. `Math.hypot` is many times slower, so it serves only where the squares leave the range. */
export function modulus(re: number, im: number): number {
  const square = re * re + im * im;
  if (square > 1e-290 && square < 1e290) return Math.sqrt(square);
  return re === 0 && im === 0 ? 0 : Math.hypot(re, im);
}

export function abs(z: Complex): number {
  return modulus(z.re, z.im);
}

export function distance(x: Complex, y: Complex): number {
  return modulus(x.re - y.re, x.im - y.im);
}

/** e^{i·angle}. */
export function cis(angle: number): Complex {
  return { re: Math.cos(angle), im: Math.sin(angle) };
}

export function exp(z: Complex): Complex {
  return scale(cis(z.im), Math.exp(z.re));
}

/** The principal logarithm. */
export function log(z: Complex): Complex {
  return { re: Math.log(abs(z)), im: Math.atan2(z.im, z.re) };
}

/** The principal square root. */
export function sqrt(z: Complex): Complex {
  const larger = Math.sqrt((abs(z) + Math.abs(z.re)) / 2);
  if (larger === 0) return { re: 0, im: 0 };
  const smaller = Math.abs(z.im) / (2 * larger);
  const sign = z.im < 0 ? -1 : 1;
  return z.re >= 0 ? { re: larger, im: sign * smaller } : { re: smaller, im: sign * larger };
}

/** The same angle, in [−π, π]. */
export function principalAngle(angle: number): number {
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}

/** The unit of rounding: half the gap between 1 and the next double. */
export const EPSILON = 2 ** -53;
