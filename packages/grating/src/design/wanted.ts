/** A target's table as a complex amplitude at every detuning. */
import type { Complex, ComplexArray } from '@nft/core';
import {
  abs,
  at,
  cis,
  complex,
  complexArray,
  modulus,
  mul,
  scale,
  setAt,
} from '@nft/core/internal';
import { minimumPhase, type PolyKernels } from '@nft/poly/internal';
import { interpolant } from './interpolation.js';
import type { Table } from './target.js';

/** The detuning, times the length, over which a target that has not decayed is brought down to 0. */
export const TAPER = 12 * Math.PI;

/** The share of the peak amplitude that stands in for 0 when the minimum phase is taken. */
const FLOOR = 1e-3;

/** As seen from the place `origin`: light that is coupled there has no delay. For minimum phase, the modulus. */
export function wantedAmplitude(
  table: Table,
  length: number,
  origin: number,
): (detuning: number) => Complex {
  const { detuning, peak, phase } = table;
  const [first, last] = [detuning[0], detuning[detuning.length - 1]];
  const taper = TAPER / length;
  const amplitudeAt = withoutCarrier(table, taper / 8);
  const carrierAt = phase && interpolant(detuning, phase.carrier, Infinity);
  const most = Math.sqrt(Math.min(1.2 * peak, (1 + peak) / 2));
  return (delta) => {
    const outside = Math.max(0, first - delta, delta - last) / taper;
    if (outside >= 1) return complex(0);
    const value = amplitudeAt(delta);
    const factor = Math.min(1, most / abs(value)) * Math.cos((Math.PI / 2) * outside) ** 2;
    const angle = carrierAt ? carrierAt(delta) + 2 * delta * (phase.centre - origin) : 0;
    return mul(value, scale(cis(angle), factor));
  };
}

/** At the midpoints of equal arcs of w = e^{2iδh}, for cells of length h. A minimum phase starts at z = 0. */
export function wantedOnCircle(
  table: Table,
  { cell, length }: { cell: number; length: number },
  { points, origin }: { points: number; origin: number },
  kernels: PolyKernels,
): ComplexArray {
  const wantedAt = wantedAmplitude(table, length, origin);
  const detuningOf = (j: number): number =>
    (Math.PI * (j + 0.5 - (2 * j < points ? 0 : points))) / (points * cell);
  const values = complexArray(points);
  for (let j = 0; j < points; j++) setAt(values, j, wantedAt(detuningOf(j)));
  if (table.phase) return values;
  const floor = FLOOR * Math.sqrt(table.peak);
  const logModulus = values.re.map((size) => Math.log(modulus(size, floor)));
  minimumPhase(logModulus, kernels).forEach((angle, j) =>
    setAt(values, j, mul(at(values, j), cis(Math.PI + angle - 2 * detuningOf(j) * origin))),
  );
  return values;
}

/** At a zero the power is smooth and its root is not, and a minimum phase hangs on the zeros. */
function withoutCarrier({ detuning, aim, phase }: Table, fade: number): (delta: number) => Complex {
  if (!phase) {
    const powerAt = interpolant(detuning, aim, fade);
    return (delta) => complex(Math.sqrt(Math.max(0, powerAt(delta))));
  }
  const [re, im] = [Math.cos, Math.sin].map((part) => {
    const values = aim.map((power, n) => Math.sqrt(power) * part(phase.rest[n]));
    return interpolant(detuning, values, fade);
  });
  return (delta) => complex(re(delta), im(delta));
}
