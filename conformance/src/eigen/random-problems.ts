/** Seeded problems, and their eigenvalues by the oracle. */
import type { Eigenproblem } from '@nft/sturm-liouville';
import fc, { type Arbitrary } from 'fast-check';
import { cosineSeriesValues, polynomialValues, type WaveBasis } from '../oracle/galerkin.js';
import { between } from '../property.js';
import type { Kind } from './solver.js';

export interface Ensemble {
  kind: Kind;
  parameters: Arbitrary<number[]>;
  problem: (parameters: number[]) => Eigenproblem;
  /** The lowest eigenvalues. */
  values: (parameters: number[]) => number[];
}

const COUNT = 8;
const OSCILLATOR_COUNT = 5;

export const amplitudes: Arbitrary<number[]> = fc.array(between(-20, 20), {
  minLength: 4,
  maxLength: 4,
});

/** Σ aₘ cos mx as a formula, with any formula for x. */
export function cosineSeries(a: readonly number[], x: string = 'x'): string {
  return a.map((amplitude, m) => `(${amplitude})*cos(${m + 1}*(${x}))`).join('+');
}

/** An even potential on a ring has the even and the odd eigenfunctions of half the ring. */
function waves(rest: Partial<Eigenproblem>, ...bases: WaveBasis[]): Ensemble {
  const { kind = 'sturm-liouville' } = rest;
  const name = kind === 'fourth-order' ? 'p0' : 'q';
  return {
    kind,
    parameters: amplitudes,
    problem: (a) => ({ [name]: cosineSeries(a), domain: [0, 'pi'], ...rest }) as Eigenproblem,
    values: (a) =>
      bases
        .flatMap((basis) => cosineSeriesValues(a, basis, COUNT))
        .sort((x, y) => x - y)
        .slice(0, COUNT),
  };
}

const SINES: WaveBasis = { wave: 'sin', first: 1 };
const COSINES: WaveBasis = { wave: 'cos', first: 0 };
const HALF_SINES: WaveBasis = { wave: 'sin', first: 0.5 };
const HALF_COSINES: WaveBasis = { wave: 'cos', first: 0.5 };

/** The ring starts away from its axis of symmetry, where no eigenfunction is special. */
const RING = [1, '1+2*pi'] as const;

export const ENSEMBLES: Record<string, Ensemble> = {
  dirichlet: waves({ left: 'dirichlet', right: 'dirichlet' }, SINES),
  neumann: waves({ left: 'neumann', right: 'neumann' }, COSINES),
  mixed: waves({ left: 'dirichlet', right: 'neumann' }, HALF_SINES),
  periodic: waves({ domain: RING, left: 'periodic', right: 'periodic' }, SINES, COSINES),
  antiperiodic: waves(
    { domain: RING, left: 'antiperiodic', right: 'antiperiodic' },
    HALF_SINES,
    HALF_COSINES,
  ),
  oscillators: {
    kind: 'sturm-liouville',
    parameters: fc.tuple(between(-1, 1), between(-2, 2), between(-0.5, 0.5), between(0.5, 2)),
    problem: (c) => ({
      q: c.map((coefficient, m) => `(${coefficient})*x^${m + 1}`).join('+'),
      domain: [-Infinity, Infinity],
    }),
    values: (c) => polynomialValues(c, OSCILLATOR_COUNT),
  },
  hinged: waves({ kind: 'fourth-order', left: 'hinged', right: 'hinged' }, { ...SINES, power: 2 }),
  sliding: waves(
    { kind: 'fourth-order', left: 'sliding', right: 'sliding' },
    { ...COSINES, power: 2 },
  ),
};
