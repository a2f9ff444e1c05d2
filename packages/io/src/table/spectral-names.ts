/** Which spectral quantity the name of a column stands for. The word lists are empirical. */
import { plainName, spacedName } from './column-roles.js';

/**
 * `frequency` is an axis that differs from ξ by a factor or more. `modulus` lacks the phase, and
 * would give a wrong signal if it were taken for a value.
 */
export type Subject = 'xi' | 'frequency' | 'modulus' | 'reflection' | 'b' | 'a';

/** Matched against the words of a name, joined by single spaces. The first match counts. */
const PATTERNS: readonly (readonly [Subject, RegExp])[] = [
  ['modulus', /\b(?:abs|mag|magnitude|modulus|amplitude|reflectance|reflectivity)\b/],
  ['reflection', /\b(?:b (?:over )?a|(?:re|im)?(?:r|rho)|refl(?:ection)?|qhat)\b|ρ/],
  ['b', /\b(?:re|im)?b\b/],
  ['a', /^(?:(?:re|im|real|imag) ?)?a(?: ?(?:re|im|real|imag))?(?: xi| ξ)?$/],
  ['xi', /^(?:xi|ξ|zeta|ζ)(?: |$)/],
  ['frequency', /^(?:f|freq\w*|omega|ω|wavelength)(?: |$)/],
];

export function subjectOfLabel(label: string): Subject | undefined {
  if (label.includes('|')) return 'modulus';
  const words = plainName(spacedName(label)).match(/[\p{L}\d]+/gu) ?? [];
  return PATTERNS.find(([, pattern]) => pattern.test(words.join(' ')))?.[0];
}
