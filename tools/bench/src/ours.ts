import type { Signal, UniformGrid, Warning } from '@nft/core';
import { forward } from '@nft/forward';
import type { Coefficients, Soliton } from './accuracy.js';
import type { Trial } from './search.js';

export function ourContinuous(
  signal: Signal,
  xi: UniformGrid,
  tolerance: number,
): Trial<Coefficients> {
  return {
    settings: `${signal.q.re.length} samples`,
    run: () => vouched(forward(signal, { xi, tolerance, only: 'continuous' }))?.continuous ?? null,
  };
}

export function ourDiscrete(signal: Signal, tolerance: number): Trial<Soliton[]> {
  return {
    settings: `${signal.q.re.length} samples`,
    run: () => vouched(forward(signal, { tolerance, only: 'discrete' }))?.boundStates ?? null,
  };
}

/** A result that we ourselves doubt does not count, however good it is. */
export function vouched<Result extends { warnings: Warning[] }>(result: Result): Result | null {
  return result.warnings.some(({ code }) => code === 'tolerance-not-reached') ? null : result;
}
