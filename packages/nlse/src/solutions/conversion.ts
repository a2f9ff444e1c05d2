/** The eigenvalues at which a breather of the extended equation is a travelling wave. */
import type { Complex } from '@nft/core';
import { checkOptionNames, complex, EPSILON } from '@nft/core/internal';
import { checkPositive } from '../checks.js';
import { bisect } from './bisect.js';
import { beyondRange, checkTerms, TERMS } from './checks.js';
import type { ExtendedTerms } from './field.js';

/**
 * Every eigenvalue v + iν, by rising v, that turns the breather on the plane wave of amplitude 1 into
 * a soliton. They are the real roots of Ashour's equation (51):
 *
 *     64δv³ − 24γv² − 8(α + 2δ + 8δν²)v + 4γ(1 + 2ν²) + 1 = 0.
 *
 * The cubic equation has none.
 */
export function breatherToSoliton(parameters: ExtendedTerms & { nu: number }): Complex[] {
  checkOptionNames(parameters, ['nu', ...TERMS]);
  const nu = checkPositive('nu', parameters.nu);
  const { alpha, gamma, delta } = checkTerms(parameters);
  const falling = [
    64 * delta,
    -24 * gamma,
    -8 * (alpha + 2 * delta + 8 * delta * nu * nu),
    4 * gamma * (1 + 2 * nu * nu) + 1,
  ];
  if (!falling.every(Number.isFinite)) throw beyondRange();
  return realRoots(falling).map((v) => complex(v, nu));
}

/** A polynomial is monotonic between the roots of its derivative. A multiple root is listed once. */
function realRoots(falling: readonly number[]): number[] {
  const degree = falling.length - 1;
  if (degree === 0) return [];
  if (falling[0] === 0) return realRoots(falling.slice(1));
  const turns = realRoots(falling.slice(0, -1).map((c, k) => (c * (degree - k)) / degree));
  const signAt = (x: number, slack: number): number => {
    const value = falling.reduce((sum, c) => sum * x + c);
    const size = falling.reduce((sum, c) => sum * Math.abs(x) + Math.abs(c), 0);
    return Math.abs(value) < slack * size ? 0 : Math.sign(value);
  };
  const points = [-Number.MAX_VALUE, ...turns, Number.MAX_VALUE];
  const signs = points.map((x) => signAt(x, 8 * EPSILON));
  return points.flatMap((x, k) => {
    if (signs[k] === 0) return [x];
    if (signs[k + 1] !== -signs[k]) return [];
    if (x < 0 && points[k + 1] > 0 && falling[degree] === 0) return [0];
    return [bisect(x, points[k + 1], (middle) => signAt(middle, 0) !== signs[k])];
  });
}
