/** End conditions of a pencil as they are typed, such as 0.5*lambda*y+py'=0. */
import { NftError, type Complex } from '@nft/core';
import { abs, add, complex, describe, distance, rounded, scale } from '@nft/core/internal';
import { parseExpression } from '@nft/expression';
import type { ComplexConstant, PencilEnd } from '@nft/sturm-liouville';
import { refuseOption } from '../arguments/values.js';
import { refuseBareDerivative, withNumbers } from './ends.js';

const KEYS = ['y', 'py', 'dy'] as const;
const LAMBDA = /([\d.)]\s*)?(?<![a-z])(?:lambda|λ)(?![a-z])/g;

/** The summands, cut at each sign that is outside brackets and belongs to no factor or exponent. */
function termsOf(sum: string): string[] {
  const terms = [''];
  let depth = 0;
  for (const letter of sum.replace(/−/g, '-')) {
    const before = terms[terms.length - 1];
    const isOperand = /(?:^|[*/^+-]|[\d.]e)$/i.test(before.trim());
    if (depth === 0 && /[+-]/.test(letter) && !isOperand) terms.push('');
    terms[terms.length - 1] += letter;
    depth += Number(letter === '(') - Number(letter === ')');
  }
  return terms;
}

function valueOf(term: string, quantities: number[], lambda: number): Complex {
  const formula = withNumbers(
    term.replace(LAMBDA, (_, before = '') => `${before && `${before}*`}(${lambda})`),
    KEYS,
    quantities,
  );
  try {
    return parseExpression(formula, { variable: 'noVariable' }).complex(0);
  } catch (error) {
    if (error instanceof NftError) return complex(NaN);
    throw error;
  }
}

export function parsePencilEnd(flag: string, text: string, hasP: boolean): PencilEnd {
  const name = text.trim().toLowerCase();
  if (name === 'dirichlet' || name === 'neumann') return name;
  const refuse = (): never =>
    refuseOption(
      `For a pencil, ${flag} needs dirichlet, neumann, or a sum whose terms are each a number times a power of lambda times y or py', such as "0.5*lambda*y+py'=0", not ${describe(text)}.`,
    );
  const sides = text.replace(/[′’]/g, "'").split('=');
  if (sides.length > 2) refuse();
  const factors: Complex[][] = KEYS.map(() => [complex(0)]);
  sides.forEach((side, n) => {
    for (const term of termsOf(side)) {
      // Numbers put in show the quantity and the power, and other numbers confirm them.
      const units = KEYS.map((key) => KEYS.map((other) => Number(other === key)));
      const key = Math.max(
        0,
        units.findIndex((unit) => abs(valueOf(term, unit, 1)) > 0),
      );
      const factor = valueOf(term, units[key], 1);
      const power = Math.round(Math.log2(abs(valueOf(term, units[key], 2)) / abs(factor))) || 0;
      const probe = [-2, 5, 7];
      const expected = scale(factor, probe[key] * (-3) ** power);
      const miss = distance(valueOf(term, probe, -3), expected);
      if (!(power >= 0 && power < 100 && miss <= 1e-12 * abs(expected))) refuse();
      while (factors[key].length <= power) factors[key].push(complex(0));
      factors[key][power] = add(factors[key][power], scale(factor, 1 - 2 * n));
    }
  });
  const [y, py, dy] = factors;
  const [hasY, hasPy, hasDy] = factors.map((own) => own.some((c) => abs(c) > 0));
  if (hasP && hasDy && (hasY || hasPy)) refuseBareDerivative(flag, text);
  const flux = Array.from({ length: Math.max(py.length, dy.length) }, (_, k) =>
    add(py[k] ?? complex(0), dy[k] ?? complex(0)),
  );
  return { y, py: flux };
}

function describeConstant(c: ComplexConstant): string {
  if (typeof c !== 'object') return String(c);
  if (c.im === 0) return rounded(c.re, 7);
  return `(${rounded(c.re, 7)} ${c.im < 0 ? '−' : '+'} ${rounded(Math.abs(c.im), 7)}i)`;
}

export function describePencilEnd(end: PencilEnd = 'dirichlet'): string {
  if (typeof end === 'string') return end;
  const terms = (['y', 'py'] as const).flatMap((key) =>
    [end[key] ?? 0].flat().flatMap((c, power) => {
      const factor = describeConstant(c);
      const lambda = power === 0 ? '' : power === 1 ? 'λ ' : `λ^${power} `;
      const quantity = key === 'y' ? 'y' : 'p y′';
      return factor === '0' ? [] : `${factor === '1' ? '' : `${factor} `}${lambda}${quantity}`;
    }),
  );
  return `${terms.join(' + ').replaceAll('+ -', '− ')} = 0`;
}
