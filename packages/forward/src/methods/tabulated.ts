/** Makes a scheme of a rule for its steps, in the direct and in the fast form. */
import type { Complex } from '@nft/core';
import { polyKernels } from '@nft/poly/internal';
import { cellsOf, coefficientsOf, freeRate } from './cells.js';
import { expand, hasPolynomialForm } from './polynomial-form.js';
import type { PolynomialForm, Scheme, SchemeValue } from './scheme.js';
import { sweepTables, tabulate, type StepRule } from './step-table.js';

export interface TabulatedScheme extends Scheme {
  rule: StepRule;
}

export function tabulatedScheme(rule: StepRule): TabulatedScheme {
  const { name, order, source } = rule;
  return {
    name,
    order,
    source,
    rule,
    cost: 3 * rule.terms * rule.size ** 2,
    discretise(signal, kappa, backend) {
      const cells = cellsOf(signal, kappa);
      const tables = tabulate(rule, cells);
      const at = (lambdas: readonly Complex[]): SchemeValue[] => {
        const rates = lambdas.map((lambda) => freeRate(lambda, cells.dt));
        const columns = sweepTables(tables, 0, rates, polyKernels(backend));
        return columns.map((column, k) => coefficientsOf(column, rates[k], cells));
      };
      const polynomial = (): PolynomialForm => {
        const { matrix, lambdaOf } = expand(tables, backend);
        return { coefficients: matrix.entries[0], lambdaOf };
      };
      return hasPolynomialForm(rule) ? { at, polynomial } : { at };
    },
  };
}
