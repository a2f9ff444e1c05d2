/** The functions of a formula on power series, each from its differential equation f′ = g u′. */
import { FUNCTIONS, isNearlyReal } from '../functions/elementary.js';
import type { FunctionName } from '../syntax/names.js';
import {
  built,
  constant,
  NO_SERIES,
  product,
  quotient,
  raised,
  scaled,
  sum,
  termOf,
  trimmed,
  type Laurent,
} from './laurent.js';

function valueOf(name: FunctionName, x: number): number {
  const value = FUNCTIONS[name]({ re: x, im: 0 });
  return isNearlyReal(value) ? value.re : NaN;
}

/** Term k > 0 of f, from the terms of g below k. */
function nextTerm(u: Laurent, g: readonly number[], k: number): number {
  let total = 0;
  for (let j = 1; j <= k; j++) total += j * termOf(u, j) * g[k - j];
  return total / k;
}

/** For a g that does not depend on f. */
function integral(name: FunctionName, u: Laurent, g: Laurent): Laurent {
  if (trimmed(g).order < 0) return NO_SERIES;
  const rates = built(0, g.end, (k) => termOf(g, k)).terms;
  return built(0, u.end, (k) => (k === 0 ? valueOf(name, termOf(u, 0)) : nextTerm(u, rates, k)));
}

function exponential(u: Laurent): Laurent {
  return built(0, u.end, (k, f) => (k === 0 ? Math.exp(termOf(u, 0)) : nextTerm(u, f, k)));
}

/** The sine and cosine, or with the sign 1 their hyperbolic kin. */
function waves(u: Laurent, sign: 1 | -1): [Laurent, Laurent] {
  const x = termOf(u, 0);
  const sines = [sign > 0 ? Math.sinh(x) : Math.sin(x)];
  const cosines = [sign > 0 ? Math.cosh(x) : Math.cos(x)];
  for (let k = 1; k < u.end; k++) {
    sines.push(nextTerm(u, cosines, k));
    cosines.push(sign * nextTerm(u, sines, k));
  }
  return [
    { order: 0, terms: sines, end: u.end },
    { order: 0, terms: cosines, end: u.end },
  ];
}

/** sech and tanh from e^{−|u|}, which cannot overflow. */
function bell(u: Laurent): [Laurent, Laurent] {
  const fall = exponential(scaled(u, termOf(u, 0) < 0 ? 1 : -1));
  const sech = quotient(scaled(fall, 2), sum(constant(1), product(fall, fall)));
  return [sech, integral('tanh', u, product(sech, sech))];
}

function oneAndSquare(u: Laurent, sign: number): Laurent {
  return sum(constant(1), scaled(product(u, u), sign));
}

type Rule = (u: Laurent) => Laurent;

/** These need a finite argument. */
const ANALYTIC = {
  exp: exponential,
  log: (u) => integral('log', u, quotient(constant(1), u)),
  sin: (u) => waves(u, -1)[0],
  cos: (u) => waves(u, -1)[1],
  tan: (u) => quotient(...waves(u, -1)),
  sinh: (u) => waves(u, 1)[0],
  cosh: (u) => waves(u, 1)[1],
  sech: (u) => bell(u)[0],
  tanh: (u) => bell(u)[1],
  asin: (u) => integral('asin', u, raised(oneAndSquare(u, -1), -0.5)),
  acos: (u) => integral('acos', u, scaled(raised(oneAndSquare(u, -1), -0.5), -1)),
  atan: (u) => integral('atan', u, quotient(constant(1), oneAndSquare(u, 1))),
  erf: (u) =>
    integral('erf', u, scaled(exponential(scaled(product(u, u), -1)), 2 / Math.sqrt(Math.PI))),
  gamma: () => NO_SERIES,
} satisfies Partial<Record<FunctionName, Rule>>;

/** For small t > 0. */
function signOf(u: Laurent): number {
  return Math.sign(trimmed(u).terms[0] ?? 0);
}

export function applied(name: FunctionName, argument: Laurent): Laurent {
  if (argument.end === Infinity) return constant(valueOf(name, argument.terms[0]));
  if (name === 'sqrt') return raised(argument, 0.5);
  if (name === 'abs') return scaled(argument, signOf(argument));
  if (name === 'sign' || name === 'step') return constant(valueOf(name, signOf(argument)));
  const isFinite = trimmed(argument).order >= 0 && argument.end > 0;
  return isFinite ? ANALYTIC[name](argument) : NO_SERIES;
}
