/** Tabulated spectra, from closed forms and from an extrapolated Magnus integrator. A complex number is [re, im]. */
import type { Complex, Kappa, Pair } from '@nft/core';
import { complex, log } from '@nft/core/internal';
import { parseExpression } from '@nft/expression';
import spectra from './cases/spectra.json' with { type: 'json' };
import { each } from './comparison.js';
import type { Problem } from './problem.js';
import { sampled } from './solver.js';

export interface ManakovCase {
  id: string;
  signal: { q1: string; q2: string; window: number[]; kappa: number };
  continuous: { xi: number; a: number[]; b: number[][] }[];
  boundStates?: { lambda: number[]; norming: number[][] }[];
}

export const MANAKOV_CASES: readonly ManakovCase[] = spectra;

/** That of the integrator. */
const UNCERTAINTY = 2e-10;

export function complexOf([re, im]: number[]): Complex {
  return complex(re, im);
}

export function pairOf([x, y]: number[][]): Pair<Complex> {
  return [complexOf(x), complexOf(y)];
}

export function problemOf(
  { signal, continuous, boundStates }: ManakovCase,
  samples: number,
): Problem {
  const formulas = each([signal.q1, signal.q2], (text) => parseExpression(text, { variable: 't' }));
  const [from, to] = signal.window;
  const q = (t: number): Pair<Complex> => each(formulas, (formula) => formula.complex(t));
  return {
    signal: sampled(q, { window: [from, to], samples }),
    kappa: signal.kappa as Kappa,
    points: continuous.map(({ xi, a, b }) => ({ xi, a: complexOf(a), b: pairOf(b) })),
    states: boundStates?.map(({ lambda, norming }) => ({
      lambda: complexOf(lambda),
      logNorming: each(pairOf(norming), log),
    })),
    uncertainty: UNCERTAINTY,
    may: signal.q1.includes('step') ? ['not-decayed'] : [],
  };
}
