/** The motion of a nonlinear spectrum under i q_z + q_tt + 2κ|q|²q = 0. */
import {
  NftError,
  type Complex,
  type ComplexArray,
  type ManakovSpectrum,
  type Signal,
  type Spectrum,
  type Warning,
} from '@nft/core';
import {
  abs,
  at,
  checkCount,
  checkFinite,
  checkPoints,
  checkSignal,
  cis,
  complex,
  complexArray,
  describe,
  EPSILON,
  mul,
  principalAngle,
  resized,
  rounded,
  scale,
  setAt,
} from '@nft/core/internal';
import type { PrescribedManakovSpectrum, PrescribedSpectrum, SpectralValues } from '@nft/inverse';
import { fft } from '@nft/poly';
import { nextPowerOfTwo } from '@nft/poly/internal';
import { evolveBoundState } from './evolve-bound-state.js';
import { hasPairs, joined, polarisationOf } from './polarisations.js';

type Either = PrescribedSpectrum | PrescribedManakovSpectrum;
type Continuous = NonNullable<PrescribedSpectrum['continuous']>;

/** The share of its peak below which b may be turned too fast for its grid without a warning. */
const FAINT = 1e-8;

/**
 * The spectrum that the signal has after `distance`, which may be negative. The eigenvalues and a
 * stay; b, the reflection, the norming constants and the residues gain e^{4iξ²z}.
 *
 * Takes all that `inverse` takes. Samples keep their ξ, and `grid` stays. If they become too sparse
 * to invert, the result's `warnings` end with a new one, `undersampled`.
 */
export function evolveSpectrum(spectrum: Spectrum, distance: number): Spectrum;
export function evolveSpectrum(spectrum: PrescribedSpectrum, distance: number): PrescribedSpectrum;
export function evolveSpectrum(spectrum: ManakovSpectrum, distance: number): ManakovSpectrum;
export function evolveSpectrum(spectrum: Either, distance: number): Either;
export function evolveSpectrum(spectrum: Either, distance: number): Either {
  const z = checkFinite('distance', distance);
  if (typeof spectrum !== 'object' || spectrum === null || Array.isArray(spectrum)) {
    refuse(
      `A spectrum is an object such as { kappa, reflection, boundStates }, not ${describe(spectrum)}.`,
    );
  }
  const { equation = 'nlse' } = spectrum;
  if (equation !== 'nlse' && equation !== 'manakov') {
    refuse(`Only spectra of nlse and manakov can be evolved, not one of ${describe(equation)}.`);
  }
  if (z === 0) return { ...spectrum };
  if (!hasPairs(spectrum)) return evolveScalar(spectrum, z);
  const [first, second] = ([0, 1] as const).map((i) =>
    evolveScalar(polarisationOf(spectrum, i), z),
  );
  return joined(spectrum, [first, second]);
}

function evolveScalar(spectrum: PrescribedSpectrum, z: number): PrescribedSpectrum {
  const evolved = withoutTimeForm(spectrum, z);
  const { continuous, boundStates } = evolved;
  const sampled = continuous ?? evolved;
  const xi = placesOf(sampled.xi);
  const warning = xi && sparseness(xi, sampled.b ?? sampled.reflection, z);

  for (const name of ['b', 'reflection'] as const) {
    const values = evolved[name];
    if (values !== undefined) evolved[name] = turned(values, name, xi, z);
  }
  if (continuous) evolved.continuous = turnedPart(continuous, xi, z);
  if (boundStates !== undefined) {
    const given: unknown = boundStates;
    if (!Array.isArray(given)) {
      refuse(`The bound states must be an array of { lambda, norming }, not ${describe(given)}.`);
    }
    evolved.boundStates = boundStates.map((state) => evolveBoundState(state, z));
    for (const state of evolved.boundStates) checkTurn(state?.errorEstimate ?? 0, z);
  }
  if (warning) evolved.warnings = [...(spectrum.warnings ?? []), warning];
  return evolved;
}

function placesOf(xi: PrescribedSpectrum['xi']): Float64Array | undefined {
  if (xi === undefined) return undefined;
  return (xi as ArrayLike<number> | null)?.length === 0 ? new Float64Array(0) : checkPoints(xi);
}

function angle(xi: number, z: number): number {
  return checkTurn(4 * xi * xi * z, z);
}

function checkTurn(value: number, z: number): number {
  if (Math.abs(value) !== Infinity) return value;
  throw new NftError(
    'limit-exceeded',
    `The distance ${z} is too large: the phase 4ξ²z overflows. Use a smaller one.`,
  );
}

function turned(
  values: SpectralValues,
  name: string,
  xi: Float64Array | undefined,
  z: number,
): SpectralValues {
  if (typeof values === 'string') return `(${values})*exp(4*i*xi^2*(${z}))`;
  if (typeof values !== 'function') return turnedSamples(values, name, xi, z);
  return (x: number): Complex => {
    const value = values(x);
    const given = typeof value === 'number' ? complex(value) : value;
    return Number.isFinite(given?.re) ? mul(given, cis(angle(x, z))) : given;
  };
}

function turnedSamples(
  values: ComplexArray,
  name: string,
  xi: Float64Array | undefined,
  z: number,
): ComplexArray {
  if (!xi) refuse(`Samples of ${name} need xi, a list of their places or { from, to, count }.`);
  if (!hasLength(values, xi.length)) {
    refuse(`${name} must be { re, im }, with a number for each of the ${xi.length} values of ξ.`);
  }
  const result = complexArray(xi.length);
  xi.forEach((x, k) => setAt(result, k, mul(at(values, k), cis(angle(x, z)))));
  return result;
}

function hasLength(values: unknown, length: number): values is ComplexArray {
  const { re, im } = (values ?? {}) as Partial<ComplexArray>;
  return re?.length === length && im?.length === length;
}

function turnedPart(part: Continuous, xi: Float64Array | undefined, z: number): Continuous {
  const result = { ...part };
  for (const name of ['b', 'reflection'] as const) {
    const values = part[name];
    if (values === undefined) continue;
    result[name] = turnedSamples(values, name, xi, z);
    const estimate = name === 'b' ? 'errorEstimate' : 'reflectionErrorEstimate';
    const stated = part[estimate];
    if (xi && stated !== undefined) result[estimate] = stated + roundingOfTurn(values, xi, z);
  }
  const { logB } = part;
  if (xi && hasLength(logB, xi.length)) {
    const im = xi.map((x, k) => principalAngle(logB.im[k] + angle(x, z)));
    result.logB = { re: Float64Array.from(logB.re), im };
  }
  return result;
}

function roundingOfTurn(values: ComplexArray, xi: Float64Array, z: number): number {
  return xi.reduce((most, x, k) => {
    const size = Math.min(1, abs(at(values, k)));
    return Math.max(most, 4 * EPSILON * size * (1 + Math.abs(angle(x, z))));
  }, 0);
}

/**
 * Radiation at ξ moves by −4ξz, and a step δ tells times apart only within π/δ. The default grid of
 * `forward` leaves half of that free, which allows a quarter turn between neighbours.
 */
function sparseness(xi: Float64Array, values: unknown, z: number): Warning | undefined {
  if (!hasLength(values, xi.length)) return undefined;
  const sizes = xi.map((_, k) => abs(at(values, k)));
  const peak = sizes.reduce((most, size) => Math.max(most, size), 0);
  const order = Int32Array.from(xi.keys()).sort((j, k) => xi[j] - xi[k]);
  let turn = 0;
  for (let n = 1; n < order.length; n++) {
    const [j, k] = [order[n - 1], order[n]];
    if (Math.min(sizes[j], sizes[k]) <= FAINT * Math.max(peak, 1e-4)) continue;
    turn = Math.max(turn, Math.abs(angle(xi[k], z) - angle(xi[j], z)));
  }
  if (turn <= Math.PI / 2) return undefined;
  return {
    code: 'undersampled',
    message: `Over the distance ${z} the radiation spreads further than its values of ξ can tell. Each value is right, but an inverse transform may fold the signal back into its window. Give the spectrum at ${rounded(Math.ceil(turn / (Math.PI / 2)), 3)} times as many values of ξ.`,
  };
}

/** A copy in which b in time has become samples in ξ, fine enough to be turned. */
function withoutTimeForm(spectrum: PrescribedSpectrum, z: number): PrescribedSpectrum {
  const { bInTime, ...rest } = spectrum;
  const others = [rest.b, rest.reflection, rest.continuous];
  if (bInTime === undefined || others.some((form) => form !== undefined)) return { ...spectrum };
  const signal = checkSignal(bInTime);
  const grid = { t0: signal.t0 / 2, dt: signal.dt / 2, count: signal.q.re.length };
  return { ...rest, grid, ...transformOf(signal, z) };
}

/** b(ξ) = ∫ B(τ) e^{−iξτ} dτ over the band |ξ| < π/dτ, whose edge moves by 8πz/dτ in τ. */
function transformOf({ q, t0, dt }: Signal, z: number): { xi: Float64Array; b: ComplexArray } {
  const needed = Math.ceil(2 * q.re.length + (32 * Math.PI * Math.abs(z)) / dt ** 2);
  const size = nextPowerOfTwo(checkCount('The number of ξ for this distance', needed + 64));
  const sums = fft(resized(q, size));
  const xi = new Float64Array(size).map((_, j) => (2 * Math.PI * (j - size / 2)) / (size * dt));
  const b = complexArray(size);
  xi.forEach((x, j) => setAt(b, j, mul(at(sums, (j + size / 2) % size), scale(cis(-x * t0), dt))));
  return { xi, b };
}

function refuse(message: string): never {
  throw new NftError('invalid-spectrum', message);
}
