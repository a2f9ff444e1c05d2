import type { Complex } from '@nft/core';
import type { PencilProblem, Region } from '@nft/sturm-liouville';
import data from './cases.json' with { type: 'json' };

export interface PencilCase {
  id: string;
  problem: PencilProblem;
  region: Region;
  /** All in the region, each as often as its multiplicity. */
  eigenvalues: Complex[];
}

export interface PulseCase {
  id: string;
  signal: { q: string; window: [number, number]; support?: 'window' };
  eigenvalues: Complex[];
}

function complexOf([re, im]: number[]): Complex {
  return { re, im };
}

/** Each far eigenvalue of a table is a case of its own, in a small region. */
export const PENCIL_CASES: readonly PencilCase[] = data.pencils.flatMap((own) => {
  const { id, problem, region } = own as unknown as PencilCase;
  const far = (own.further ?? []).map(complexOf).map((value): PencilCase => ({
    id: `${id}-at-${Math.round(value.im)}i`,
    problem,
    region: { re: region.re, im: [value.im - 1, value.im + 1] },
    eigenvalues: [value],
  }));
  return [{ id, problem, region, eigenvalues: own.eigenvalues.map(complexOf) }, ...far];
});

export const PULSE_CASES: readonly PulseCase[] = data.pulses.map(({ id, signal, eigenvalues }) => ({
  id,
  signal: signal as unknown as PulseCase['signal'],
  eigenvalues: eigenvalues.map(complexOf),
}));
