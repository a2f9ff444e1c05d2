/** Closed forms of the equations that scatter like a real signal of the nonlinear Schrödinger equation. */
import type { Complex, Kappa } from '@nft/core';
import { complex, conj, div, log, mul, sub } from '@nft/core/internal';
import { chirpedSech } from '../signals/chirped-sech.js';
import { rectangle } from '../signals/rectangle.js';
import type { Form } from './form.js';

/** q = area · sech((t − delay)/width)/width, for mKdV. */
export function realSech(area: number, kappa: Kappa, width: number, delay: number): Form {
  const phase = area < 0 ? Math.PI : 0;
  const form = chirpedSech({ amplitude: Math.abs(area) / width, kappa, width, delay, phase });
  return { ...form, q: (t) => form.q(t).re };
}

/** The field u whose −u_t/2 is that sech. It changes by −2π·area, from `level` on. */
export function kink(
  area: number,
  kappa: Kappa,
  width: number,
  delay: number,
  level: number,
): Form {
  const q = (t: number): number => level - 4 * area * Math.atan(Math.exp((t - delay) / width));
  return { ...realSech(area, kappa, width, delay), q };
}

/** A field that changes at a constant rate between two times. */
export function ramp(slope: number, kappa: Kappa, from: number, to: number): Form {
  const form = rectangle({ height: complex(-slope / 2), from, to, kappa });
  return { ...form, q: (t) => slope * (Math.min(to, Math.max(from, t)) - from) };
}

/**
 * The breather u = 4 atan((η/ξ) sin(2ξt)/cosh(2ηt)), with the eigenvalues ±ξ + iη and no radiation.
 * Its norming constants are left out.
 */
export function breather(xi: number, eta: number): Form {
  const zeros = [complex(-xi, eta), complex(xi, eta)];
  const factors = (x: number): Complex[] =>
    zeros.map((zero) => div(sub(complex(x), zero), sub(complex(x), conj(zero))));
  return {
    q: (t) => 4 * Math.atan(((eta / xi) * Math.sin(2 * xi * t)) / Math.cosh(2 * eta * t)),
    logA: (x) => log(factors(x).reduce(mul)),
    logB: () => complex(-Infinity),
    boundStates: zeros.map((lambda) => ({ lambda, multiplicity: 1 })),
  };
}
