/** The textbook treatment of gratings, which shares nothing with the package. */
import type { Complex } from '@nft/core';
import { add, complex, conj, div, exp, mul, scale, sqrt, sub } from '@nft/core/internal';

export const C = 299_792_458;
export const FIBRE = { bragg: 1550e-9, neff: 1.45 };

export const detuning = (wavelength: number, index = FIBRE.neff) =>
  (2 * Math.PI * index * (FIBRE.bragg - wavelength)) / (wavelength * FIBRE.bragg);

export const wavelengthOf = (delta: number) =>
  1 / (1 / FIBRE.bragg + delta / (2 * Math.PI * FIBRE.neff));

export interface Section {
  k: Complex;
  length: number;
}

/** Carries (u, v) over a uniform section; backwards if the length is negative. */
function cross([u, v]: Complex[], { k, length }: Section, delta: number, sign: number) {
  const gamma = sqrt(complex(sign * (k.re ** 2 + k.im ** 2) - delta ** 2));
  const [up, down] = [exp(scale(gamma, length)), exp(scale(gamma, -length))];
  const cosh = scale(add(up, down), 0.5);
  const sinh = gamma.re || gamma.im ? div(scale(sub(up, down), 0.5), gamma) : complex(length);
  const du = add(mul(complex(0, delta), u), mul(k, v));
  const dv = sub(scale(mul(conj(k), u), sign), mul(complex(0, delta), v));
  return [add(mul(cosh, u), mul(sinh, du)), add(mul(cosh, v), mul(sinh, dv))];
}

/** v(0)/u(0) and |u(L)/u(0)|², where v(L) = 0. */
export function reflect(sections: Section[], delta: number) {
  const [u, v] = sections.reduceRight(
    (field, { k, length }) => cross(field, { k, length: -length }, delta, 1),
    [complex(1), complex(0)],
  );
  return { r: div(v, u), T: 1 / (u.re ** 2 + u.im ** 2) };
}

/** u(L) and v(L) of a coupler, where u(0) = 1 and v(0) = 0. */
export function couple(sections: Section[], delta: number) {
  return sections.reduce(
    (field, section) => cross(field, section, delta, -1),
    [complex(1), complex(0)],
  );
}

export function sliced(k: (z: number) => Complex, length: number, count: number): Section[] {
  const h = length / count;
  return Array.from({ length: count }, (_, n) => ({ k: k((n + 0.5) * h), length: h }));
}

export const power = ({ re, im }: Complex) => re * re + im * im;
