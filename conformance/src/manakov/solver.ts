import type {
  Complex,
  DualSignal,
  ManakovBoundState,
  ManakovContinuousSpectrum,
  Pair,
  Sampling,
  Warning,
} from '@nft/core';
import { signalFromFunction } from '@nft/core';
import type { ForwardQuestion } from '../forward/solver.js';

/** A `ManakovSpectrum`, or as much of one as the solver gives. A field that is left out is not judged. */
export interface ManakovAnswer {
  continuous: Pick<ManakovContinuousSpectrum, 'a' | 'b'> & Partial<ManakovContinuousSpectrum>;
  boundStates?: readonly (Pick<ManakovBoundState, 'lambda'> & Partial<ManakovBoundState>)[];
  warnings?: readonly Warning[];
}

export interface ManakovSolver {
  /** The order of convergence in the time step; null for a solver that meets the tolerance. */
  order: number | null;
  solve: (signal: DualSignal, question: Omit<ForwardQuestion, 'only'>) => ManakovAnswer;
}

export function sampled(q: (t: number) => Pair<Complex>, sampling: Sampling): DualSignal {
  const [first, second] = [0, 1].map((i) => signalFromFunction((t) => q(t)[i], sampling));
  return { ...first, q2: second.q };
}
