/** Measures of a field of one or two polarisations. */
import type { ComplexArray } from '@nft/core';
import { modulus } from '@nft/core/internal';

export type Fields = readonly ComplexArray[];

/** √(|q₁|² + |q₂|²) at one sample. */
export function modulusAt(fields: Fields, n: number): number {
  const first = modulus(fields[0].re[n], fields[0].im[n]);
  return fields.length === 1 ? first : modulus(first, modulus(fields[1].re[n], fields[1].im[n]));
}

export function peakOf(fields: Fields): number {
  let peak = 0;
  for (let n = 0; n < fields[0].re.length; n++) peak = Math.max(peak, modulusAt(fields, n));
  return peak;
}

export function divided(fields: Fields, divisor: number): ComplexArray[] {
  return fields.map((field) => {
    const [re, im] = [field.re.slice(), field.im.slice()];
    for (let n = 0; n < re.length; n++) {
      re[n] /= divisor;
      im[n] /= divisor;
    }
    return { re, im };
  });
}

/** The largest distance between two fields, divided by the peak of the second. */
export function relativeGap(fields: Fields, reference: Fields): number {
  const difference = fields.map(({ re, im }, p) => ({
    re: re.map((x, n) => x - reference[p].re[n]),
    im: im.map((x, n) => x - reference[p].im[n]),
  }));
  const gap = peakOf(difference);
  return gap === 0 ? 0 : gap / peakOf(reference);
}
