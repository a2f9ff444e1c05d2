/** Checks of radiation that is given as arrays, in ξ or in time. */
import { NftError, type Complex, type ComplexArray, type Kappa, type Signal } from '@nft/core';
import {
  abs,
  at,
  checkPoints,
  describe,
  distance,
  modulus,
  mul,
  resized,
  rotateAt,
  rounded,
} from '@nft/core/internal';
import { nextPowerOfTwo, type PolyKernels } from '@nft/poly/internal';
import type { PrescribedSpectrum } from '../prescribed.js';
import type { Samples } from './sample-source.js';
import { refuse, type Quantity } from './source.js';

export interface GivenSamples {
  xi?: PrescribedSpectrum['xi'];
  a?: unknown;
  b?: unknown;
  reflection?: unknown;
  errorEstimate?: unknown;
}

const FEWEST = 4;

/** Fields may differ by this much, or by a multiple of their stated error, before they disagree. */
const AGREEMENT = 1e-5;

export function checkedSamples(given: GivenSamples, quantity: Quantity, kappa: Kappa): Samples {
  checkForm(given[quantity], quantity);
  if (given.xi === undefined) {
    refuse(`Samples of ${quantity} need xi, a list of their places or { from, to, count }.`);
  }
  const places = asSpectrumFault(() => checkPoints(given.xi ?? []));
  if (places.length < FEWEST) {
    refuse(
      `${quantity} is given at ${places.length} values of ξ, too few to tell a signal. Give it on a fine grid that covers its band.`,
    );
  }
  const order = risingOrder(places);
  const xi = Float64Array.from(order, (k) => places[k]);
  const field = (name: 'a' | 'b' | 'reflection'): ComplexArray | undefined =>
    given[name] === undefined ? undefined : checkedValues(given[name], name, places, order);
  const [a, b, reflection] = [field('a'), field('b'), field('reflection')];
  const error = typeof given.errorEstimate === 'number' ? given.errorEstimate : 0;
  const slack = Math.max(AGREEMENT, 100 * error);
  for (let k = 0; b && k < xi.length; k++) {
    if (a) checkAgainstA(at(a, k), at(b, k), reflection && at(reflection, k), kappa, xi[k], slack);
    else if (reflection) checkSizes(abs(at(b, k)), abs(at(reflection, k)), kappa, xi[k], slack);
  }
  return { xi, values: (b ?? reflection) as ComplexArray, error, a };
}

/** Reports a failed check of an option or a signal as a fault of the spectrum. */
export function asSpectrumFault<T>(check: () => T, prefix: string = ''): T {
  try {
    return check();
  } catch (error) {
    if (error instanceof NftError && error.code !== 'limit-exceeded')
      refuse(prefix + error.message);
    throw error;
  }
}

function risingOrder(xi: Float64Array): Int32Array {
  const order = Int32Array.from(xi.keys());
  if (xi.some((x, k) => x <= xi[k - 1])) order.sort((j, k) => xi[j] - xi[k]);
  const twice = order.find((k, n) => n > 0 && xi[k] === xi[order[n - 1]]);
  if (twice !== undefined) refuse(`ξ = ${xi[twice]} occurs twice. Remove one of its values.`);
  return order;
}

function checkForm(given: unknown, name: string): Record<'re' | 'im', ArrayLike<number>> {
  const { re, im } = (given ?? {}) as Record<string, ArrayLike<number> | undefined>;
  if (typeof re?.length === 'number' && typeof im?.length === 'number') return { re, im };
  refuse(
    `${name} must be a function of ξ, a formula in xi, or { re, im } with two arrays of numbers, not ${describe(given)}.`,
  );
}

function checkedValues(
  given: unknown,
  name: string,
  xi: Float64Array,
  order: Int32Array,
): ComplexArray {
  const { re, im } = checkForm(given, name);
  if (re.length !== xi.length || im.length !== xi.length) {
    refuse(
      `There are ${xi.length} values of ξ, but ${name} has ${re.length} real and ${im.length} imaginary parts.`,
    );
  }
  const plane = (values: ArrayLike<number>): Float64Array =>
    Float64Array.from(order, (k) =>
      Number.isFinite(values[k])
        ? values[k]
        : refuse(`${name} is ${describe(values[k])} at ξ = ${xi[k]}. Every value must be finite.`),
    );
  return { re: plane(re), im: plane(im) };
}

function checkAgainstA(
  a: Complex,
  b: Complex,
  reflection: Complex | undefined,
  kappa: Kappa,
  xi: number,
  slack: number,
): void {
  const scale = Math.max(1, abs(a));
  if (reflection && distance(mul(reflection, a), b) > slack * scale) {
    refuse(
      `At ξ = ${rounded(xi, 6)} the reflection is not b/a. If you changed one of them, remove the others.`,
    );
  }
  const sum = (abs(a) / scale) ** 2 + kappa * (abs(b) / scale) ** 2;
  if (Math.abs(sum - 1 / scale ** 2) > slack) {
    refuse(
      `At ξ = ${rounded(xi, 6)}, |a| = ${rounded(abs(a), 6)} and |b| = ${rounded(abs(b), 6)} break |a|² + κ|b|² = 1 for κ = ${kappa}. Check κ; if you changed b, remove a and the reflection.`,
    );
  }
}

/** Without a, only the sizes of b and the reflection can be compared. */
export function checkSizes(
  b: number,
  reflection: number,
  kappa: Kappa,
  xi: number,
  slack: number = AGREEMENT,
): void {
  const gap =
    kappa === 1 ? b - reflection / modulus(1, reflection) : reflection - b / modulus(1, b);
  if (!(Math.abs(gap) > slack)) return;
  refuse(
    `At ξ = ${rounded(xi, 6)}, |b| = ${rounded(b, 6)} and |reflection| = ${rounded(reflection, 6)} cannot belong to one signal with κ = ${kappa}. Give only one of them.`,
  );
}

/** b(ξ) = ∫ B(τ) e^{−iξτ} dτ over the band of the samples, twice as finely as their length demands. */
export function samplesOfB({ q, t0, dt }: Signal, poly: PolyKernels): Samples {
  const size = nextPowerOfTwo(Math.max(2 * q.re.length, 64));
  const sums = poly.fft(resized(q, size));
  const xi = new Float64Array(size).map((_, j) => (2 * Math.PI * (j - size / 2)) / (size * dt));
  const [re, im] = [sums.re, sums.im].map((plane) =>
    plane.map((_, j) => dt * plane[(j + size / 2) % size]),
  );
  const values = { re, im };
  xi.forEach((x, j) => rotateAt(values, j, -x * t0));
  return { xi, values, error: 0 };
}
