/** The polynomial whose roots are those of a condition: Wahls and Poor, (51) to (53). */
import type { Complex, ComplexArray } from '@nft/core';
import { complex, complexArray } from '@nft/core/internal';
import type { Expansion, Product } from '../../../methods/polynomial-form.js';
import type { Condition } from './conditions.js';

/**
 * For a Möbius map the variable is w. For Ablowitz–Ladik it is u = e^{iλ·dt}, the root of w, and the
 * polynomial is u^D times the condition: the entries of M then hold different parities of powers.
 */
export function numeratorOf(expansion: Expansion, { weights, level }: Condition): ComplexArray {
  const { matrix, tables } = expansion;
  const inPhase = tables.rule.variable === 'phase';
  const degree = matrix.entries[0].re.length - 1;
  const stride = inPhase ? 2 : 1;
  const sum = complexArray(stride * degree + 1);
  const addTo = ({ re, im }: ComplexArray, weight: Complex, step: number, shift: number): void => {
    re.forEach((_, k) => {
      const to = step * k + shift;
      // What falls off the ends is zero but for the rounding of the product tree.
      if (to < 0 || to >= sum.re.length) return;
      sum.re[to] += weight.re * re[k] - weight.im * im[k];
      sum.im[to] += weight.re * im[k] + weight.im * re[k];
    });
  };
  matrix.entries.forEach((entry, cell) => {
    addTo(entry, weights[cell], stride, inPhase ? (cell >> 1) - (cell & 1) : 0);
  });
  if (level === 0) return sum;
  const one = { entries: [{ re: Float64Array.of(1), im: Float64Array.of(0) }], exponent: 0 };
  const { entries, exponent } = inPhase ? one : (expansion.divisor ?? binomial(degree));
  addTo(entries[0], complex(-level * 2 ** (exponent - matrix.exponent)), 1, inPhase ? degree : 0);
  return sum;
}

/** ((1 + w)/2)^degree, from its largest coefficient outwards. */
function binomial(degree: number): Product {
  const re = new Float64Array(degree + 1);
  const middle = Math.ceil(degree / 2);
  for (let k = middle, value = 1; k <= degree; value *= (degree - k) / ++k) {
    re[k] = re[degree - k] = value;
  }
  const total = re.reduce((sum, value) => sum + value);
  return { entries: [{ re: re.map((x) => x / total), im: re.map(() => 0) }], exponent: 0 };
}
