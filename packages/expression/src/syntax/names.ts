/** The names that a formula may use, and advice on those that it may not. */
import type { Complex } from '@nft/core';

const FUNCTION_NAMES = [
  'sqrt',
  'exp',
  'log',
  'sin',
  'cos',
  'tan',
  'sinh',
  'cosh',
  'tanh',
  'sech',
  'asin',
  'acos',
  'atan',
  'abs',
  'sign',
  'erf',
  'gamma',
  'step',
] as const;

export type FunctionName = (typeof FUNCTION_NAMES)[number];

/** Maps, since a plain object would also answer to `constructor`. */
export const CONSTANTS: ReadonlyMap<string, Complex> = new Map([
  ['pi', { re: Math.PI, im: 0 }],
  ['π', { re: Math.PI, im: 0 }],
  ['e', { re: Math.E, im: 0 }],
  ['i', { re: 0, im: 1 }],
  ['j', { re: 0, im: 1 }],
]);

/** How to write what other languages have a name for. */
const TRANSLATIONS: ReadonlyMap<string, string> = new Map([
  ['sinc', 'It has two meanings in common use: write sin(pi*§)/(pi*§) or sin(§)/§.'],
  ['rect', 'For a rectangle from -1 to 1, write step(§+1)*step(1-§).'],
  ['heaviside', 'Did you mean step?'],
  ['ln', 'Did you mean log? It is the natural logarithm.'],
  ['log10', 'Write log(§)/log(10).'],
  ['pow', 'Write a power with ^, as in §^2.'],
  ['sec', 'Write 1/cos(§), or did you mean sech?'],
  ['arcsin', 'Did you mean asin?'],
  ['arccos', 'Did you mean acos?'],
  ['arctan', 'Did you mean atan?'],
  ['erfc', 'Write 1-erf(§).'],
  ...['math', 'np', 'numpy'].map((name): [string, string] => [
    name,
    'Write functions and constants with no prefix, as in exp(-pi*§^2).',
  ]),
]);

export function isFunctionName(name: string): name is FunctionName {
  return FUNCTION_NAMES.some((known) => known === name);
}

/** Whether a variable may have this name. */
export function isFreeName(name: string): boolean {
  return /^[\p{L}_][\p{L}\d_]*$/u.test(name) && !isFunctionName(name) && !CONSTANTS.has(name);
}

/** A sentence that helps whoever typed an unknown name. */
export function adviceOn(name: string, variable: string): string {
  const lower = name.toLowerCase();
  const translation = TRANSLATIONS.get(lower);
  if (translation) return translation.replaceAll('§', variable);

  const values = [variable, ...CONSTANTS.keys()];
  const sameLetters = [...values, ...FUNCTION_NAMES].find((known) => known.toLowerCase() === lower);
  if (sameLetters) return `Did you mean ${sameLetters}?`;

  const factor = values.find(
    (known) => name.startsWith(known) && values.includes(name.slice(known.length)),
  );
  if (factor) return `Did you mean ${factor}*${name.slice(factor.length)}?`;
  if (name.length <= 2) return `The variable is ${variable}, and the constants are pi, e and i.`;

  const near = FUNCTION_NAMES.filter((known) => isOneSlipAway(lower, known));
  if (near.length > 0) return `Did you mean ${near.join(' or ')}?`;
  return `A formula may use ${variable}, pi, e, i and the functions ${FUNCTION_NAMES.join(', ')}.`;
}

/** Whether one letter was added, dropped or changed, or two neighbours were swapped. */
function isOneSlipAway(typed: string, known: string): boolean {
  let same = 0;
  while (same < known.length && typed[same] === known[same]) same++;
  const a = typed.slice(same);
  const b = known.slice(same);
  const swapped = a.slice(1, 2) + a.slice(0, 1) + a.slice(2);
  return a.slice(1) === b || a === b.slice(1) || a.slice(1) === b.slice(1) || swapped === b;
}
