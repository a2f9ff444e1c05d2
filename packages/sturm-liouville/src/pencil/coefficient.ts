/** From a complex coefficient in any of its forms to a function, with its break points. */
import { NftError, type Complex } from '@nft/core';
import { complex, describe } from '@nft/core/internal';
import type { Expression } from '@nft/expression';
import { parsed, readCoefficient, usesX } from '../problem/coefficient.js';
import type { CoefficientTable } from '../problem/problem.js';
import { place, refuse } from '../problem/refuse.js';
import type { ComplexCoefficient } from './types.js';

export interface ComplexFunction {
  name: string;
  /** Not finite where it has no value. */
  at: (x: number) => Complex;
  /** Its value, if it is known not to depend on x. */
  constant?: Complex;
  /** What a table leaves open between its values. */
  doubt?: (x: number) => number;
  breakpoints: readonly number[];
}

function isComplex(value: unknown): value is Complex {
  const { re, im } = (value ?? {}) as Partial<Complex>;
  return typeof re === 'number' && typeof im === 'number';
}

export function isFiniteComplex({ re, im }: Complex): boolean {
  return Number.isFinite(re) && Number.isFinite(im);
}

function valueOrNaN(expression: Expression, x: number): Complex {
  try {
    return expression.complex(x);
  } catch (error) {
    if (error instanceof NftError) return complex(NaN);
    throw error;
  }
}

export function readConstant(given: unknown, name: string): Complex {
  const isFormula = typeof given === 'string' && !usesX(given);
  const value = isFormula ? valueOrNaN(parsed(given, name), 0) : given;
  const z = typeof value === 'number' ? complex(value) : value;
  if (isComplex(z) && isFiniteComplex(z)) return complex(z.re, z.im);
  refuse(`${name} must be a finite number, real or complex, not ${describe(given)}.`);
}

export function readComplexCoefficient(
  given: ComplexCoefficient,
  name: string,
  domain: readonly [number, number],
): ComplexFunction {
  if (typeof given === 'function') {
    const at = (x: number): Complex => {
      const value: unknown = given(x);
      if (typeof value === 'number') return complex(value);
      if (isComplex(value)) return value;
      refuse(
        `${name} must return a number or { re, im }, but gave ${describe(value)} at x = ${place(x)}.`,
      );
    };
    return { name, at, breakpoints: [] };
  }
  if (typeof given === 'string' && usesX(given)) {
    const expression = parsed(given, name);
    const breakpoints = /step|abs|sign/i.test(given) ? expression.breakPoints(...domain) : [];
    return { name, at: (x) => valueOrNaN(expression, x), breakpoints };
  }
  if (typeof given === 'object' && given !== null && 'values' in given && !Array.isArray(given)) {
    return fromTable(given, name, domain);
  }
  if (Array.isArray(given)) {
    refuse(`${name} cannot be a list. Write a complex number as a formula, such as "1 + 2*i".`);
  }
  const constant = readConstant(given, name);
  return { name, at: () => constant, constant, breakpoints: [] };
}

function fromTable(
  table: CoefficientTable,
  name: string,
  domain: readonly [number, number],
): ComplexFunction {
  const { coefficient, otherwise, breakpoints } = readCoefficient(table, name, domain);
  return {
    name,
    at: (x) => complex(coefficient.at(x)),
    doubt: otherwise && ((x) => 2 * Math.abs(coefficient.at(x) - otherwise.at(x))),
    breakpoints,
  };
}
