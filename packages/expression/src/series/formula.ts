import { compile, type Algebra } from '../evaluation/compile.js';
import { isNearlyReal } from '../functions/elementary.js';
import { parse } from '../syntax/parser.js';
import { applied } from './functions.js';
import { constant, product, quotient, raised, scaled, sum, type Laurent } from './laurent.js';

/**
 * A real formula, evaluated on the series Σ terms[k] tᵏ of its variable, for small t > 0. A quotient
 * may start at a negative power, and may have fewer terms. Undefined if there is no such series, as
 * for √t, log t or gamma. The formula may use one further name, whose value is `parameter`.
 */
export type SeriesFormula = (terms: readonly number[], parameter?: number) => Laurent | undefined;

export function seriesFormula(
  text: string,
  variable: string,
  parameterName?: string,
): SeriesFormula {
  let current = constant(0);
  const algebra: Algebra<Laurent> = {
    number: (value) => constant(isNearlyReal(value) ? value.re : NaN),
    parameter: () => current,
    negate: (u) => scaled(u, -1),
    operators: {
      '+': sum,
      '-': (u, v) => sum(u, scaled(v, -1)),
      '*': product,
      '/': quotient,
      '^': (u, v) =>
        v.end === Infinity ? raised(u, v.terms[0]) : applied('exp', product(v, applied('log', u))),
    },
    function: (name) => (u) => applied(name, u),
  };
  const evaluate = compile(parse(text, variable, parameterName), algebra);
  return (terms, parameter = 0) => {
    current = constant(parameter);
    const result = evaluate({ order: 0, terms: [...terms], end: terms.length });
    return result.terms.every(Number.isFinite) ? result : undefined;
  };
}
