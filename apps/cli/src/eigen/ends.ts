/** End conditions as they are typed: a name, or equations such as 2*y+py'=0. */
import { describe, rounded } from '@nft/core/internal';
import type { BeamEnd, End } from '@nft/sturm-liouville';
import { parseNumber, refuseOption } from '../arguments/values.js';

const END_NAMES = ['dirichlet', 'neumann', 'natural', 'periodic', 'antiperiodic'] as const;
const BEAM_END_NAMES = ['clamped', 'hinged', 'free', 'sliding'] as const;

/** A quantity, with the digit or bracket before it where the * was left out. */
const QUANTITY = /([\d.)]\s*)?(?<![a-z])(p\s*\*?\s*y'|py|y'|dy|y|moment|shear)(?![a-z'])/g;

export function isBeamEnd(text: string = ''): boolean {
  return nameOf(text, BEAM_END_NAMES) !== undefined || /moment|shear/.test(text);
}

/** `hasP` says that p is not 1, so that y′ and p y′ differ. */
export async function parseEnd(flag: string, text: string, hasP: boolean): Promise<End> {
  const name = nameOf(text, END_NAMES);
  if (name) return name;
  const form = await linearForm(text, ['y', 'py', 'dy']);
  if (!form) {
    refuseOption(
      `${flag} needs ${END_NAMES.join(', ')}, or a linear condition without a constant term, such as "2*y+py'=0", not ${describe(text)}.`,
    );
  }
  const { y, py, dy } = form;
  if (hasP && dy !== 0 && (y !== 0 || py !== 0)) refuseBareDerivative(flag, text);
  return { y, py: py + dy };
}

export function refuseBareDerivative(flag: string, text: string): never {
  refuseOption(
    `${flag} ${describe(text)} holds y', but with --p a condition is written in y and py', which is p times y'. Multiply it by the value of p at that end.`,
  );
}

/** The formula with a number in place of each quantity. */
export function withNumbers(formula: string, keys: readonly string[], values: number[]): string {
  return formula.replace(QUANTITY, (_, before = '', word: string) => {
    const key = word.startsWith('p') ? 'py' : word === "y'" ? 'dy' : word;
    return `${before && `${before}*`}(${values[keys.indexOf(key)]})`;
  });
}

export async function parseBeamEnd(flag: string, text?: string): Promise<BeamEnd> {
  const expected = `${BEAM_END_NAMES.join(', ')}, or two linear conditions in y, y', moment and shear, such as "moment=0,shear=100*y"`;
  if (text === undefined) refuseOption(`A beam needs ${flag}: ${expected}.`);
  const name = nameOf(text, BEAM_END_NAMES);
  if (name) return name;
  const [first, second, ...more] = await Promise.all(
    text.split(',').map((equation) => linearForm(equation, ['y', 'dy', 'moment', 'shear'])),
  );
  if (first && second && more.length === 0) return [first, second];
  return refuseOption(`For a beam, ${flag} needs ${expected}, not ${describe(text)}.`);
}

function nameOf<Name extends string>(text: string, names: readonly Name[]): Name | undefined {
  return names.find((name) => name === text.trim().toLowerCase());
}

/** The factors of the quantities, found by putting numbers in. Undefined if it is no such form. */
async function linearForm<Key extends string>(
  equation: string,
  keys: readonly Key[],
): Promise<Record<Key, number> | undefined> {
  const [left, right = '0', ...more] = equation.replace(/[′’]/g, "'").split('=');
  const valueAt = (values: number[]): Promise<number> =>
    parseNumber('', withNumbers(`(${left})-(${right})`, keys, values)).catch(() => NaN);
  const factors = await Promise.all(keys.map((key) => valueAt(keys.map((k) => Number(k === key)))));
  const probe = keys.map((_, n) => (-2) ** (n + 1));
  const terms = factors.map((factor, n) => factor * probe[n]);
  const size = Math.hypot(...terms);
  const miss = Math.abs((await valueAt(probe)) - terms.reduce((sum, term) => sum + term));
  const isLinear = size > 0 && miss <= 1e-12 * size && (await valueAt(keys.map(() => 0))) === 0;
  if (!isLinear || more.length > 0) return undefined;
  return Object.fromEntries(keys.map((key, n) => [key, factors[n]])) as Record<Key, number>;
}

const SYMBOLS: Record<string, string> = { py: 'p y′', dy: 'y′' };

export function describeEnd(end: End | BeamEnd = 'natural'): string {
  if (typeof end === 'string') return end;
  const equations = [end].flat().map((form) => {
    const terms = (Object.entries(form) as [string, number][])
      .filter(([, factor]) => factor !== 0)
      .map(([key, factor]) => {
        const size = Math.abs(factor) === 1 ? '' : `${rounded(Math.abs(factor), 7)} `;
        return `${factor < 0 ? '−' : '+'} ${size}${SYMBOLS[key] ?? key}`;
      });
    return `${terms.join(' ').replace(/^\+ |(?<=^−) /, '')} = 0`;
  });
  return equations.join(' and ');
}
