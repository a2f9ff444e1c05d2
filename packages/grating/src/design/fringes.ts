/** A coupling as it is written into a waveguide: n = neff + Δn sin(2πz/Λ + arg k), for the nominal period Λ. */
import type { Complex, ComplexArray } from '@nft/core';
import { add, at, complex, conj, modulus, mul } from '@nft/core/internal';
import { couplingPerIndex, type Modes } from '../waveguide.js';

export interface Fringes {
  /** Δn, times the overlap of the modes. */
  indexModulation: Float64Array;
  /** The phase of the coupling, from −π to π. It jumps by π where the coupling changes sign. */
  phase: Float64Array;
  /** The local period, which leaves those jumps out. */
  period: Float64Array;
}

export function fringesOf(coupling: ComplexArray, cell: number, modes: Modes): Fringes {
  const { re, im } = coupling;
  /** The square hides a change of sign. */
  const doubledTurn = (n: number): Complex => {
    if (n < 0 || n + 1 >= re.length) return complex(0);
    const turn = mul(at(coupling, n + 1), conj(at(coupling, n)));
    return mul(turn, turn);
  };
  return {
    indexModulation: re.map((x, n) => modulus(x, im[n]) / couplingPerIndex(modes)),
    phase: re.map((x, n) => Math.atan2(im[n], x)),
    period: re.map((_, n) => {
      const turn = add(doubledTurn(n - 1), doubledTurn(n));
      const change = (Math.atan2(turn.im, turn.re) * modes.period) / (4 * Math.PI * cell);
      // A turn that is fast even beside the fringes is a phase shift, and no period.
      return modes.period / (Math.abs(change) < 0.5 ? 1 + change : 1);
    }),
  };
}
