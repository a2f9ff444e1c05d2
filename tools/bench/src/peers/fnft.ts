/** FNFT's forward transform of focusing signals, in our types. */
import { complexArray, type ComplexArray, type Signal, type UniformGrid } from '@nft/core';
import { complex, view } from '@nft/core/internal';
import type { Coefficients, Soliton } from '../accuracy.js';
import type { Fnft, NsevOptions } from './fnft-library.js';

/** Values of `fnft_nse_discretization_t`. The first digit of a name is the scheme's order. */
const SCHEMES = {
  '2SPLIT2A': 4,
  '2SPLIT4B': 11,
  '2SPLIT6B': 15,
  '4SPLIT4A': 20,
  '4SPLIT4B': 21,
  CF4_2: 22,
  CF6_4: 25,
  ES4: 26,
};
export type Scheme = keyof typeof SCHEMES;

/** The value of `fnft_nsev_cstype_t` that asks for a and b. */
const A_AND_B = 1;
const FOCUSING = 1;

export interface Settings {
  scheme: Scheme;
  richardson: boolean;
  /** The samples from which first guesses of the bound states are made. 0 lets FNFT choose. */
  subsamples?: number;
  /** Where Newton's method stops. */
  tolerance?: number;
}

/** The likely winner comes first, so that the search can leave the others early. */
export const FAST_SCHEMES: Scheme[] = ['4SPLIT4B', '4SPLIT4A', '2SPLIT4B', '2SPLIT6B', '2SPLIT2A'];
/** These cost the number of samples times the number of ξ. */
export const SLOW_SCHEMES: Scheme[] = ['CF6_4', 'CF4_2', 'ES4'];

export function withAndWithoutRichardson(schemes: Scheme[]): Settings[] {
  return schemes.flatMap((scheme) => [true, false].map((richardson) => ({ scheme, richardson })));
}

export function describeSettings(settings: Settings, samples: number): string {
  const scheme = settings.scheme + (settings.richardson ? ' with Richardson' : '');
  const guesses = settings.subsamples ? `, guesses from ${settings.subsamples}` : '';
  return `${scheme}, ${samples} samples${guesses}`;
}

export function fnftContinuous(
  fnft: Fnft,
  signal: Signal,
  xi: UniformGrid,
  settings: Settings,
): Coefficients | null {
  const output = new Float64Array(4 * xi.count);
  const wanted = [xi.count, output, Float64Array.of(xi.from, xi.to), null, null, null] as const;
  const options = { ...optionsFor(fnft, settings), continuousType: A_AND_B };
  if (fnft.nsev(...signalArguments(signal), ...wanted, FOCUSING, options) !== 0) return null;
  const values = separated(output);
  return { a: view(values, 0, xi.count), b: view(values, xi.count, 2 * xi.count) };
}

export function fnftDiscrete(fnft: Fnft, signal: Signal, settings: Settings): Soliton[] | null {
  const count: [number] = [signal.q.re.length];
  const lambda = new Float64Array(2 * count[0]);
  const norming = new Float64Array(2 * count[0]);
  const wanted = [0, null, null, count, lambda, norming] as const;
  const options = optionsFor(fnft, settings);
  if (fnft.nsev(...signalArguments(signal), ...wanted, FOCUSING, options) !== 0) return null;
  return Array.from({ length: count[0] }, (_, k) => ({
    lambda: complex(lambda[2 * k], lambda[2 * k + 1]),
    norming: complex(norming[2 * k], norming[2 * k + 1]),
  }));
}

function optionsFor(fnft: Fnft, { scheme, richardson, ...rest }: Settings): NsevOptions {
  return { ...fnft.defaults, ...rest, scheme: SCHEMES[scheme], richardson: Number(richardson) };
}

function signalArguments({ q, t0, dt }: Signal): [number, Float64Array, Float64Array] {
  const samples = q.re.length;
  const interleaved = new Float64Array(2 * samples);
  for (let n = 0; n < samples; n++) {
    interleaved[2 * n] = q.re[n];
    interleaved[2 * n + 1] = q.im[n];
  }
  return [samples, interleaved, Float64Array.of(t0, t0 + (samples - 1) * dt)];
}

export function separated(interleaved: Float64Array): ComplexArray {
  const values = complexArray(interleaved.length / 2);
  for (let n = 0; n < values.re.length; n++) {
    values.re[n] = interleaved[2 * n];
    values.im[n] = interleaved[2 * n + 1];
  }
  return values;
}
