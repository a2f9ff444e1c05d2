/**
 * The fast eigenmethod of Wahls and Poor, Section V-A: M as a matrix of polynomials by the product
 * tree, then all roots of each numerator in O(D²). The roots come from Aberth's iteration, where the
 * paper has a structured QR algorithm of the same cost. The denominators' roots lie far outside the
 * band of the samples, so none needs cancelling (Remark 22).
 */
import type { Backend, Complex, ComplexArray } from '@nft/core';
import { abs, at, mul } from '@nft/core/internal';
import { polynomialRoots } from '@nft/poly';
import { cellsOf } from '../../../methods/cells.js';
import { expand, type Expansion } from '../../../methods/polynomial-form.js';
import { WAHLS } from '../../../methods/schemes/sources.js';
import { tabulate } from '../../../methods/step-table.js';
import type { TabulatedScheme } from '../../../methods/tabulated.js';
import type { PeriodicMethod } from '../method.js';
import { checkSize, spectraFrom, type Condition } from './conditions.js';
import { numeratorOf } from './numerator.js';

const MOST_SAMPLES = 2 ** 14;

export function eigenmethod(label: string, scheme: TabulatedScheme, step: string): PeriodicMethod {
  const name = `eigenmethod-${label}`;
  return {
    name,
    order: scheme.order,
    source: `${WAHLS}, Section V-A with ${step}`,
    locate(signal, options) {
      checkSize(name, 'samples', signal.q.re.length, MOST_SAMPLES);
      const tables = tabulate(scheme.rule, cellsOf(signal, options.kappa));
      const expansion = expand(tables, options.backend);
      return spectraFrom((condition) => rootsOf(expansion, condition), signal, options);
    },
  };
}

function rootsOf(expansion: Expansion, condition: Condition): Complex[] {
  const { tables, lambdaOf, backend } = expansion;
  const numerator = numeratorOf(expansion, condition);
  const roots =
    tables.rule.variable === 'phase'
      ? squaredRoots(numerator, backend)
      : listOfRoots(numerator, backend);
  return roots.map(lambdaOf).filter((lambda) => Number.isFinite(abs(lambda)));
}

/** w = u² for the roots u within the band, |Re λ|·dt ≤ π/2. One parity of powers halves the degree. */
function squaredRoots({ re, im }: ComplexArray, backend?: Backend): Complex[] {
  for (const parity of [0, 1]) {
    const isKept = (_: number, k: number): boolean => k % 2 === parity;
    if (re.every((x, k) => isKept(x, k) || (x === 0 && im[k] === 0))) {
      return listOfRoots({ re: re.filter(isKept), im: im.filter(isKept) }, backend);
    }
  }
  return listOfRoots({ re, im }, backend)
    .filter((u) => u.re >= 0)
    .map((u) => mul(u, u));
}

function listOfRoots(coefficients: ComplexArray, backend?: Backend): Complex[] {
  if (coefficients.re.every((x, k) => x === 0 && coefficients.im[k] === 0)) return [];
  const roots = polynomialRoots(coefficients, { backend });
  return Array.from(roots.re, (_, k) => at(roots, k));
}
