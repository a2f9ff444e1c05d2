/** Spectra that are known exactly, and the samples that belong to them. */
import {
  signalFromFunction,
  type Complex,
  type ComplexArray,
  type Kappa,
  type Sampling,
} from '@nft/core';
import { at, exp, sub } from '@nft/core/internal';
import type { ClosedForm } from '../signals/closed-form.js';

export interface GivenState {
  lambda: Complex;
  multiplicity?: number;
  norming?: Complex | null;
  residue?: Complex | null;
  logNorming?: Complex;
  logResidue?: Complex;
  normingDerivative?: Complex;
}

/** A spectrum whose radiation, if any, is a function of ξ. */
export interface ExactSpectrum {
  kappa: Kappa;
  b?: (xi: number) => Complex;
  reflection?: (xi: number) => Complex;
  support?: [number, number];
  boundStates: GivenState[];
}

/** The true values of some samples, by index. */
export type Expected = Map<number, Complex>;

export function sampled(q: (t: number) => Complex, sampling: Sampling): Expected {
  return allOf(signalFromFunction(q, sampling).q);
}

export function allOf(values: ComplexArray): Expected {
  return new Map(Array.from(values.re, (_, n) => [n, at(values, n)]));
}

/** From the logarithms, since a and b may overflow where their ratio does not. */
export function reflectionOf({ logA, logB }: ClosedForm): (xi: number) => Complex {
  return (xi) => exp(sub(logB(xi), logA(xi)));
}
