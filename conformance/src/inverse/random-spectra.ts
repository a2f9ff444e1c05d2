/** Random smooth spectra with no closed form and no symmetry. */
import type { Complex } from '@nft/core';
import { add, cis, complex, exp, scale } from '@nft/core/internal';
import fc, { type Arbitrary } from 'fast-check';
import { between } from '../property.js';
import type { Kind } from './kinds.js';
import type { ExactSpectrum } from './problem.js';

/** height · e^{−((ξ − centre)/width)²} e^{i(phase − 2ξ·delay)}. */
interface Lobe {
  height: number;
  centre: number;
  width: number;
  phase: number;
  delay: number;
}

/** λ = re + i·im, with the norming constant e^{size + i·phase}. */
interface Soliton {
  re: number;
  im: number;
  size: number;
  phase: number;
}

export interface SpectrumParts {
  lobes: Lobe[];
  solitons: Soliton[];
}

/** Every zero of a is 0.4 or more from the real axis, so at these ends the signal is below 1e-11. */
export const WINDOW = [-32, 32] as const;

/** The lobes are below 1e-17 outside. */
const SUPPORT = 11;

export function spectrumParts({ content }: Kind): Arbitrary<SpectrumParts> {
  const lobe = fc.record({
    height: between(0.1, 0.35),
    centre: between(-1.5, 1.5),
    width: between(1.2, 1.5),
    phase: between(-3, 3),
    delay: between(-0.4, 0.4),
  });
  // Each at a height of its own, so that no two are close.
  const soliton = (height: number): Arbitrary<Soliton> =>
    fc.record({
      re: between(-1, 1),
      im: between(height, height + 0.2),
      size: between(-2, 2),
      phase: between(-3, 3),
    });
  return fc.record({
    lobes: content === 'solitons' ? fc.constant([]) : fc.tuple(lobe, lobe),
    solitons: content === 'radiation' ? fc.constant([]) : fc.tuple(soliton(1.1), soliton(0.6)),
  });
}

/** The lobes add up to less than 1, so they can be either quantity for either κ. */
export function spectrumFrom(
  { lobes, solitons }: SpectrumParts,
  { kappa }: Kind,
  quantity: 'b' | 'reflection',
): ExactSpectrum {
  const radiation = (xi: number): Complex =>
    lobes
      .map(({ height, centre, width, phase, delay }) =>
        scale(cis(phase - 2 * xi * delay), height * Math.exp(-(((xi - centre) / width) ** 2))),
      )
      .reduce(add);
  return {
    kappa,
    ...(lobes.length > 0 && { [quantity]: radiation, support: [-SUPPORT, SUPPORT] }),
    boundStates: solitons.map(({ re, im, size, phase }) => ({
      lambda: complex(re, im),
      norming: exp(complex(size, phase)),
    })),
  };
}
