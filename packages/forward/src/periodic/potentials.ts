/** The q and r by which each equation scatters, from the signal that the caller gives. */
import {
  NftError,
  type ComplexArray,
  type Equation,
  type Interpolation,
  type Signal,
} from '@nft/core';
import { checkCompanion, complexArray } from '@nft/core/internal';
import type { PolyKernels } from '@nft/poly/internal';
import { slopeOf } from '../akns/gordon.js';
import { realSignal } from '../equations.js';
import { inCellUnits } from '../model/samples.js';
import { seamOf } from './seam.js';

export interface Potentials {
  /** q, and then a free r. That of KdV is multiplied by dt, which gives it the units of the others. */
  signals: ComplexArray[];
  /** The ∫|δq| that their samples cannot show. */
  doubt: number;
  /** How far a field u is from joining its own start, if it does not. */
  fieldJump?: number;
}

export interface PotentialTask {
  equation: Equation;
  tolerance: number;
  interpolation: Interpolation | 'auto';
}

export function potentialsOf(
  signal: Signal & { r?: ComplexArray },
  task: PotentialTask,
  poly: PolyKernels,
): Potentials {
  const { equation } = task;
  if (equation === 'nlse') return { signals: [signal.q], doubt: 0 };
  if (equation === 'akns') {
    if (signal.r === undefined) {
      throw new NftError('invalid-signal', 'The equation akns needs r beside q: { q, r, t0, dt }.');
    }
    return { signals: [signal.q, checkCompanion('r', signal.r, signal)], doubt: 0 };
  }
  const real = realSignal(signal, equation);
  const { re, im } = real.q;
  if (equation === 'mkdv') return { signals: [real.q], doubt: 0 };
  if (equation === 'kdv') return { signals: [{ re: re.map((q) => q * real.dt), im }], doubt: 0 };
  return slopeOfField(real, task, poly);
}

/** q = −u_t/2. The field of sine-Gordon is an angle, and may gain whole turns in a period. */
function slopeOfField(field: Signal, task: PotentialTask, poly: PolyKernels): Potentials {
  const { equation, interpolation, tolerance } = task;
  const u = field.q.re;
  const size = u.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
  const q = { ...complexArray(u.length), re: u.map((value) => value / size) };
  const { difference, error } = seamOf(inCellUnits({ q, t0: 0, dt: 1 }));
  const measured = size * difference.re;
  const turns = equation === 'sine-gordon' ? Math.round(measured / (2 * Math.PI)) : 0;
  const jump = Math.abs(measured - 2 * Math.PI * turns);
  const joins = interpolation === 'bandlimited' || jump <= size * (error + 1e-12) + tolerance / 100;
  const rise = joins ? 2 * Math.PI * turns : measured;
  const { signal, doubt } = slopeOf(field, interpolation, tolerance, poly, rise);
  return { signals: [signal.q], doubt, ...(!joins && jump > tolerance && { fieldJump: jump }) };
}
