/**
 * The solution of v′ = Lv, L = [[−iλ, f], [−f, iλ]], on a seed f. In the frame that moves and
 * rotates with the seed, a distance acts on it as exp(yM), where M has the eigenvalues ±iρ.
 */
import type { Complex } from '@nft/core';
import { abs, add, complex, div, mul, scale, sqrt } from '@nft/core/internal';
import { slipped, type Slip } from './rounding.js';

export type Vector = readonly [Complex, Complex];

/** [[diagonal, above], [below, −diagonal]]. */
export interface Traceless {
  diagonal: Complex;
  above: Complex;
  below: Complex;
}

export interface Mode {
  /** The two Floquet solutions go like e^{±i(wavenumber·τ + rate·y)}. */
  wavenumber: Complex;
  rate: Complex;
  /** The direction at τ of the solution that is exp(yM) (1, 1) at τ = 0. */
  at: (tau: number, y: Complex) => Vector;
}

export const EVEN: Vector = [complex(1), complex(1)];

export function applied({ diagonal, above, below }: Traceless, [x, y]: Vector): Vector {
  return [add(mul(diagonal, x), mul(above, y)), add(mul(below, x), mul(scale(diagonal, -1), y))];
}

/**
 * exp(yM) v = cos(ρy) v + sin(ρy)/ρ · Mv, divided by e^{|Im ρy|} so that it cannot overflow. It is
 * even in ρ, and smooth through ρ = 0, where the solution is rational.
 */
export function flowed(matrix: Traceless, rho: Complex, y: Complex, v: Vector): Vector {
  const angle = mul(rho, y);
  const fall = Math.expm1(-2 * Math.abs(angle.im));
  const [even, odd] = [1 + fall / 2, (-Math.sign(angle.im) * fall) / 2];
  const [cos, sin] = [Math.cos(angle.re), Math.sin(angle.re)];
  const cosine = complex(cos * even, -sin * odd);
  const sine = abs(angle) < 1e-100 ? y : div(complex(sin * even, cos * odd), rho);
  const moved = applied(matrix, v);
  return [add(mul(cosine, v[0]), mul(sine, moved[0])), add(mul(cosine, v[1]), mul(sine, moved[1]))];
}

/** On the plane wave f = 1, M is λL. */
export function planeMode(lambda: Complex, slip: Slip): Mode {
  const { re, im } = lambda;
  const matrix = { diagonal: complex(im, -re), above: complex(1), below: complex(-1) };
  const rho = sqrt(mul(complex(re, im - 1), complex(re, im + 1)));
  return {
    wavenumber: rho,
    rate: mul(rho, lambda),
    at(tau, y) {
      const advance = mul(lambda, y);
      const sum = slipped(add(advance, complex(tau)), abs(advance), slip);
      return flowed(matrix, rho, scale(sum, 1 + slip()), EVEN);
    },
  };
}
