/**
 * The transform of a table over one period. A table fixes it only up to whole periods, so the period
 * is cut where the transform is quietest. What is left there shows whether the table is fine enough.
 */
import type { ComplexArray } from '@nft/core';
import { complexArray, rotateAt } from '@nft/core/internal';
import { circleEvaluator, nextPowerOfTwo, type PolyKernels } from '@nft/poly/internal';
import { largest, sizesOf, type Table } from './table.js';

export interface Period {
  table: Table;
  /** G(t) e^{−2i·centre·t} at the times (first + n)·dt. */
  values: ComplexArray;
  first: number;
  dt: number;
}

export interface Profile extends Period {
  sizes: Float64Array;
  peak: number;
  /** The largest |G| in the zone around the cut. */
  quiet: number;
}

export const BLOCKS = 64;

/** Blocks in the zone around a cut. */
export const ZONE = 4;

/** Zones that are within this factor of the quietest one are as good a place to cut. */
const AS_QUIET = 30;

/** The transform at the times n·dt, from n = 0. */
export function periodicTransform({ step, values }: Table, poly: PolyKernels): ComplexArray {
  const count = values.re.length;
  const size = nextPowerOfTwo(Math.max(1.25 * count, BLOCKS));
  const spread = complexArray(size);
  for (let j = 0; j < count; j++) {
    const index = ((count >> 1) - j) & (size - 1);
    spread.re[index] = (values.re[j] * step) / Math.PI;
    spread.im[index] = (values.im[j] * step) / Math.PI;
  }
  return poly.fft(spread);
}

/** Takes the period that puts the signal nearest to the time `around`. Sizes up to `faint` count as 0. */
export function profileOf(
  table: Table,
  around: number,
  poly: PolyKernels,
  faint: number = 0,
): Profile {
  const periodic = periodicTransform(table, poly);
  const size = periodic.re.length;
  const dt = Math.PI / table.step / size;
  const unrolledSizes = sizesOf(periodic);
  const { cut, quiet } = quietPlace(unrolledSizes, around / dt / size + 0.5, faint);
  const sizes = rolled(unrolledSizes, cut);
  const peak = largest(sizes);
  let [energy, moment] = [0, 0];
  for (let n = 0; n < size && peak > 0; n++) {
    energy += (sizes[n] / peak) ** 2;
    moment += n * (sizes[n] / peak) ** 2;
  }
  const centroid = cut + (peak > 0 ? moment / energy : size / 2);
  const first = cut + size * Math.round((around / dt - centroid) / size);
  const values = { re: rolled(periodic.re, cut), im: rolled(periodic.im, cut) };
  return { table, values, sizes, first, dt, peak, quiet };
}

/** The period that has t = 0 in its middle. */
export function centredProfile(table: Table, poly: PolyKernels): Period {
  const { re, im } = periodicTransform(table, poly);
  const half = re.length / 2;
  const values = { re: rolled(re, half), im: rolled(im, half) };
  return { table, values, first: -half, dt: Math.PI / table.step / re.length };
}

function rolled(plane: Float64Array, cut: number): Float64Array {
  const result = new Float64Array(plane.length);
  result.set(plane.subarray(cut));
  result.set(plane.subarray(0, cut), plane.length - cut);
  return result;
}

/**
 * The gap between two pulses can be as quiet as the outside. So of the quiet stretches, the one
 * nearest to the fraction `expected` of the period is taken, and then the quietest zone within it.
 */
function quietPlace(
  sizes: Float64Array,
  expected: number,
  faint: number,
): { cut: number; quiet: number } {
  const length = sizes.length / BLOCKS;
  const blocks = new Float64Array(BLOCKS);
  for (let n = 0; n < sizes.length; n++) {
    const block = Math.floor(n / length);
    if (sizes[n] > blocks[block]) blocks[block] = sizes[n];
  }
  const level = (zone: number): number => {
    let most = 0;
    for (let k = -ZONE / 2; k < ZONE / 2; k++) {
      most = Math.max(most, blocks[(zone + k) & (BLOCKS - 1)]);
    }
    return most;
  };
  let least = Infinity;
  for (let zone = 0; zone < BLOCKS; zone++) least = Math.min(least, level(zone));
  const bar = Math.max(faint, AS_QUIET * least);
  let nearest = Math.round((expected - Math.floor(expected)) * BLOCKS);
  for (let hop = 1; level(nearest) > bar; hop++) nearest += hop % 2 === 0 ? -hop : hop;
  let best = nearest;
  for (const side of [-1, 1]) {
    for (let k = 1; k <= BLOCKS / 2 && level(nearest + side * k) <= bar; k++) {
      if (level(nearest + side * k) < level(best)) best = nearest + side * k;
    }
  }
  return { cut: (best & (BLOCKS - 1)) * length, quiet: level(best) };
}

/** The time after which |G| stays at or below a size. */
export function lastAbove({ sizes, first, dt }: Profile, size: number): number {
  let n = sizes.length - 1;
  while (n > 0 && sizes[n] <= size) n--;
  return (first + n + 1) * dt;
}

/** The time before which it does. */
export function firstAbove({ sizes, first, dt }: Profile, size: number): number {
  return (first + sizes.findIndex((own) => own > size) - 1) * dt;
}

/** The time after which ∫|G|² dt is at most `energy`. */
export function lastEnergyAbove({ sizes, first, dt }: Profile, energy: number): number {
  let n = sizes.length - 1;
  for (let sum = 0; n > 0 && (sum += sizes[n] ** 2 * dt) <= energy;) n--;
  return (first + n + 1) * dt;
}

/** The function between the table's points, whose transform is this one period. It is 0 beyond the table. */
export function interpolantOf(
  { table, values, first, dt }: Period,
  poly: PolyKernels,
): (xi: Float64Array) => ComplexArray {
  const count = table.values.re.length;
  const [low, high] = [-(count >> 1) - 0.5, count - (count >> 1) - 0.5].map((j) => j * table.step);
  const middle = (first + values.re.length / 2) * dt;
  const evaluate = circleEvaluator(values, poly);
  return (xi) => {
    const result = evaluate(xi.map((x) => ((table.centre - x) * dt) / Math.PI));
    for (let k = 0; k < xi.length; k++) {
      const offset = xi[k] - table.centre;
      const weight = offset < low || offset > high ? 0 : dt;
      result.re[k] *= weight;
      result.im[k] *= weight;
      rotateAt(result, k, -2 * offset * middle);
    }
    return result;
  };
}
