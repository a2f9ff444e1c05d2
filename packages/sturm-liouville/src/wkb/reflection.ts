/**
 * What no term of the WKB series sees: waves reflected at complex turning points. They move the phase
 * of a level by about e^−A, where A = 2 |Im ∫√(E − V) dx| from the real line to the nearest such point.
 * For x⁴ this is far more than the smallest term.
 */
import type { Complex } from '@nft/core';
import { abs, add, cis, complex, mul, scale, sqrt, sub } from '@nft/core/internal';
import { roots } from '../sinc/poles.js';

const STEPS = 64;

/** e^−A for V = x^(2q) + ωx², and 1 at a level that is not above the hump at x = 0. */
export function reflection(q: number, omega: number, energy: number): number {
  if (q === 1) return 0;
  if (!(energy > 0)) return 1;
  // In units in which E = 1.
  const length = energy ** (1 / (2 * q));
  const weight = (omega * length ** 2) / energy;
  const inSquares = [-1, weight, ...new Array<number>(q - 2).fill(0), 1];
  const actions = roots(inSquares)
    .filter((square) => square.re < 0 || square.im > 1e-9 * abs(square))
    .map((square) => 2 * Math.abs(actionTo(square, q, weight).im));
  return Math.exp(-Math.min(...actions) * length * Math.sqrt(energy)) || 0;
}

/** Along the ray from 0 to the root of `square`, on which x = √square · sin θ removes the branch point. */
function actionTo(square: Complex, q: number, weight: number): Complex {
  const high = scale(cis(q * Math.atan2(square.im, square.re)), abs(square) ** q);
  let [sum, previous] = [complex(0), complex(1)];
  for (let step = 0; step < STEPS; step++) {
    const angle = ((step + 0.5) * Math.PI) / (2 * STEPS);
    const part = Math.sin(angle) ** 2;
    const root = sqrt(sub(complex(1), add(scale(high, part ** q), scale(square, weight * part))));
    previous = root.re * previous.re + root.im * previous.im < 0 ? scale(root, -1) : root;
    sum = add(sum, scale(previous, (Math.cos(angle) * Math.PI) / (2 * STEPS)));
  }
  return mul(sum, sqrt(square));
}
