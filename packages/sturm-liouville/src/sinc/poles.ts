/** Reads a formula as a quotient of polynomials, to find its poles. */
import type { Complex } from '@nft/core';
import { abs, add, cis, complex, distance, div, mul, scale, sub } from '@nft/core/internal';
import { compile, parse, PLAIN, type Algebra } from '@nft/expression/internal';

/** Rising powers. */
type Polynomial = number[];

/** Undefined stands for any function that is not rational. */
type Rational = { top: Polynomial; bottom: Polynomial } | undefined;

const HIGHEST_DEGREE = 200;
const SWEEPS = 500;

/** The poles above the real axis, each once and the lowest first. Undefined if the formula is not rational. */
export function polesOf(formula: string): Complex[] | undefined {
  const divisors: Polynomial[] = [];
  if (!compile(parse(formula, 'x'), rationals(divisors))({ top: [0, 1], bottom: [1] })) {
    return undefined;
  }
  const poles = divisors.flatMap(roots).filter((z) => z.im > 1e-6 * abs(z));
  return poles
    .filter((z, n) => poles.slice(0, n).every((other) => distance(z, other) > 1e-2 * z.im))
    .sort((a, b) => a.im - b.im);
}

/** Notes the numerator of everything that is divided by. */
function rationals(divisors: Polynomial[]): Algebra<Rational> {
  const number = ({ re, im }: Complex): Rational =>
    im === 0 ? { top: [re], bottom: [1] } : undefined;
  const valueOf = (f: Rational): Complex | undefined =>
    f?.top.length === 1 && f.bottom.length === 1 ? complex(f.top[0] / f.bottom[0]) : undefined;
  const checked = (top: Polynomial, bottom: Polynomial): Rational =>
    top.length + bottom.length <= HIGHEST_DEGREE ? { top, bottom } : undefined;
  const negate = (f: Rational): Rational => f && { top: times(f.top, [-1]), bottom: f.bottom };
  const sum = (f: Rational, g: Rational): Rational =>
    f &&
    g &&
    checked(plus(times(f.top, g.bottom), times(g.top, f.bottom)), times(f.bottom, g.bottom));
  const product = (f: Rational, g: Rational): Rational =>
    f && g && checked(times(f.top, g.top), times(f.bottom, g.bottom));
  const reciprocal = (f: Rational): Rational => {
    if (f) divisors.push(f.top);
    return f && { top: f.bottom, bottom: f.top };
  };
  const power = (f: Rational, g: Rational): Rational => {
    const [base, exponent] = [valueOf(f), valueOf(g)];
    if (base && exponent) return number(PLAIN.operators['^'](base, exponent));
    if (!exponent || !Number.isInteger(exponent.re) || abs(exponent) > HIGHEST_DEGREE)
      return undefined;
    const factors = new Array<Rational>(abs(exponent)).fill(exponent.re < 0 ? reciprocal(f) : f);
    return factors.reduce(product, number(complex(1)));
  };
  return {
    number,
    negate,
    operators: {
      '+': sum,
      '-': (f, g) => sum(f, negate(g)),
      '*': product,
      '/': (f, g) => product(f, reciprocal(g)),
      '^': power,
    },
    function: (name) => (f) => {
      const value = valueOf(f);
      return value && number(PLAIN.function(name)(value));
    },
  };
}

function plus(a: Polynomial, b: Polynomial): Polynomial {
  return Array.from({ length: Math.max(a.length, b.length) }, (_, n) => (a[n] ?? 0) + (b[n] ?? 0));
}

function times(a: Polynomial, b: Polynomial): Polynomial {
  const product = new Array<number>(a.length + b.length - 1).fill(0);
  a.forEach((x, i) => b.forEach((y, j) => (product[i + j] += x * y)));
  return product;
}

/** The roots other than 0, by Weierstrass's iteration. */
export function roots(padded: Polynomial): Complex[] {
  const p = padded.slice(padded.findIndex(Boolean), padded.findLastIndex(Boolean) + 1);
  const degree = p.length - 1;
  if (degree < 1) return [];
  const radius = Math.abs(p[0] / p[degree]) ** (1 / degree);
  const z = p.slice(1).map((_, k) => scale(cis(0.4 + (2 * Math.PI * k) / degree), 1.1 * radius));
  for (let sweep = 0, change = 1; sweep < SWEEPS && change > 1e-14; sweep++) {
    change = 0;
    z.forEach((x, k) => {
      const value = p.reduceRight((total, c) => add(mul(total, x), complex(c)), complex(0));
      const others = z.reduce(
        (all, y, j) => (j === k ? all : mul(all, sub(x, y))),
        complex(p[degree]),
      );
      z[k] = sub(x, div(value, others));
      change = Math.max(change, distance(x, z[k]) / abs(x));
    });
  }
  return z;
}
