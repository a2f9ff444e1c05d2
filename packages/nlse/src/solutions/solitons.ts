/** Solitons on the zero seed, and the dark soliton. */
import {
  abs,
  add,
  cis,
  complex,
  complexArray,
  EPSILON,
  mul,
  scale,
  setAt,
} from '@nft/core/internal';
import { inverse, type PrescribedBoundState } from '@nft/inverse';
import { peakOf } from '../fields.js';
import type { Dressing } from './background.js';
import { beyondRange } from './checks.js';
import { bandOf, type Field } from './field.js';
import { paceOf } from './seed.js';

/** The default window reaches to where the tails are about this part of the peak. */
const TAILS = 1e-12;

/** The inverse transform does the Darboux steps, in double-double where the eigenvalues need it. */
export function brightSolitons(dressing: Dressing, tolerance: number): Field {
  const eigenvalues = dressing.constituents.map(({ lambda }) => lambda);
  const highest = eigenvalues.reduce((sum, { im }) => sum + 2 * im, 0);
  return {
    kappa: 1,
    eigenvalues: eigenvalues.sort((x, y) => y.im - x.im),
    band: bandOf(0, eigenvalues),
    extent(z) {
      const boundStates = statesAt(dressing, z);
      const { t0, dt } = inverse({ boundStates }, { samples: 1, tolerance: TAILS });
      return [t0 - dt / 2, t0 + dt / 2];
    },
    sample({ t0, dt, count }, z) {
      const window = [t0 - dt / 2, t0 + (count - 0.5) * dt] as const;
      const boundStates = statesAt(dressing, z);
      const { q, errorEstimate } = inverse({ boundStates }, { window, samples: count, tolerance });
      const isLost = boundStates.some((state) => (state.errorEstimate ?? 0) >= 1);
      return { q, error: isLost ? 2 * highest : errorEstimate * peakOf([q]) };
    },
  };
}

/** The norming constants are −exp(2iλ(μλ(x − xₖ) − tₖ)). */
function statesAt({ seed, terms, constituents }: Dressing, z: number): PrescribedBoundState[] {
  return constituents.map(({ lambda, ...shift }) => {
    const pace = paceOf(seed, terms, lambda);
    const delay = add(scale(mul(pace.value, lambda), 2 * (z - shift.z)), complex(-shift.t));
    const logNorming = add(mul(mul(complex(0, 2), lambda), delay), complex(0, Math.PI));
    const travel = 2 * pace.size * abs(lambda) * (Math.abs(z) + Math.abs(shift.z));
    const errorEstimate = 4 * EPSILON * abs(lambda) * (travel + Math.abs(shift.t));
    if (!Number.isFinite(abs(logNorming) + errorEstimate)) throw beyondRange();
    return { lambda, logNorming, errorEstimate, lambdaErrorEstimate: 0 };
  });
}

/** (B tanh B(t − vz) + iv/2) e^{−2iz} with B² = 1 − v²/4, for κ = −1. It is black at rest, else grey. */
export function darkSoliton(velocity: number): Field {
  const depth = Math.sqrt((1 - velocity / 2) * (1 + velocity / 2));
  return {
    kappa: -1,
    eigenvalues: [],
    band: 16 * depth,
    extent: (z) => [velocity * z - 16 / depth, velocity * z + 16 / depth],
    sample({ t0, dt, count }, z) {
      const q = complexArray(count);
      const turn = cis(-2 * z);
      for (let n = 0; n < count; n++) {
        const dip = depth * Math.tanh(depth * (t0 + n * dt - velocity * z));
        setAt(q, n, mul(complex(dip, velocity / 2), turn));
      }
      // The rounding of t, of the phase, and of B where v is near ±2.
      const sizes = depth ** 2 * (Math.abs(t0) + count * dt) + 4 * Math.abs(z) + 1 / depth;
      return { q, error: Math.min(2, 4 * EPSILON * sizes) };
    },
  };
}
