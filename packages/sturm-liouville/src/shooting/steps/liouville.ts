/**
 * The Liouville transformation within one step, of half-width h in x. With L = ¼ ln(p|w|),
 * J = √(|w|/p) and ′ for d/dt,
 *
 *     ξ = h∫J dt,   u = e^L y,   V = q/|w| + (L″ − L′J′/J + L′²)/(hJ)²
 *
 * turn the equation into −u_ξξ + V u = ±λ u. The same fitted L and J serve V and the edges, so the
 * transformation is exact for them: the noise of differentiating cancels, and p and w may jump at edges.
 */
import { derivativeOf, integralOf, NODES, valueAt, type Series } from './series.js';

/** At one place: the step's own coordinate in [−1, 1], u/y, and the part du/dξ − z/σ over u. */
export interface Chart {
  t: number;
  sigma: number;
  shear: number;
}

export interface Transformation {
  /** Half the step's length in ξ. */
  half: number;
  /** At the place whose coordinate in x is s. */
  chart(s: number): Chart;
}

export function scaling(half: number, sigma: number): Transformation {
  return { half, chart: (t) => ({ t, sigma, shear: 0 }) };
}

/** `L` is taken relative to ln `sigma`. Returns V at the Chebyshev nodes of ξ too. */
export function liouville(
  { L, J, Q }: Record<'L' | 'J' | 'Q', Series>,
  h: number,
  sigma: number,
): { transformation: Transformation; potential: number[] } {
  const [slope, lengths, stretch] = [derivativeOf(L), integralOf(J), derivativeOf(J)];
  const bend = derivativeOf(slope);
  const total = valueAt(lengths, 1);
  const potential: number[] = [];
  let s = 1;
  for (const t of NODES) {
    for (let round = 0, change = 1; round < 30 && Math.abs(change) > 1e-9; round++) {
      change = (valueAt(lengths, s) - (total * (t + 1)) / 2) / valueAt(J, s);
      s = Math.max(-1, Math.min(1, s - change));
    }
    const [j, l] = [valueAt(J, s), valueAt(slope, s)];
    const added = valueAt(bend, s) - (l * valueAt(stretch, s)) / j + l * l;
    potential.push(valueAt(Q, s) + added / (h * j) ** 2);
  }
  const chart = (place: number): Chart => ({
    t: (2 * valueAt(lengths, place)) / total - 1,
    sigma: sigma * Math.exp(valueAt(L, place)),
    shear: valueAt(slope, place) / (h * valueAt(J, place)),
  });
  return { transformation: { half: (h * total) / 2, chart }, potential };
}
