/** The boxes and the points of the λ-plane that flags take. */
import { NftError, type Complex, type UniformGrid } from '@nft/core';
import { describe } from '@nft/core/internal';
import type { SpectralBox } from '@nft/forward';
import { parseList, parseNumber, refuseOption } from '../arguments/values.js';

/** RE0:RE1,IM0:IM1. A side may have no length: -5:5,0:0 is a stretch of the real axis. */
export async function parseBox(flag: string, text: string): Promise<SpectralBox> {
  const sides = text.split(',').map((side) => side.split(':'));
  if (sides.length !== 2 || sides.some((ends) => ends.length !== 2)) {
    refuseOption(`${flag} needs RE0:RE1,IM0:IM1, such as -5:5,-2:2, not ${describe(text)}.`);
  }
  const [re0, re1, im0, im1] = await Promise.all(sides.flat().map((end) => parseNumber(flag, end)));
  if (re0 > re1 || im0 > im1) {
    refuseOption(`${flag} ${text} is backwards: each range must start with its lower end.`);
  }
  return { re: [re0, re1], im: [im0, im1] };
}

/** FROM:TO:COUNT on the real axis, or complex numbers with commas between them. */
export async function parsePoints(
  flag: string,
  text: string,
): Promise<UniformGrid | number[] | Complex[]> {
  if (text.includes(':')) return parseList(flag, text);
  const { parseExpression } = await import('@nft/expression');
  return text.split(',').map((point) => {
    try {
      // As the table prints it, 0.5i has no sign of multiplication.
      const formula = point.replace(/([\d.])\s*i\b/g, '$1*i');
      const z = parseExpression(formula, { variable: 'noVariable' }).complex(0);
      if (Number.isFinite(z.re) && Number.isFinite(z.im)) return { re: z.re, im: z.im };
    } catch (error) {
      if (!(error instanceof NftError)) throw error;
    }
    return refuseOption(`${flag} needs finite numbers, such as -1+0.5*i, not ${describe(point)}.`);
  });
}
