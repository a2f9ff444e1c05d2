/** Radiation that is given as samples. Between them it is taken to come from a signal of finite length. */
import type { ComplexArray } from '@nft/core';
import { complexArray, modulus } from '@nft/core/internal';
import type { PolyKernels } from '@nft/poly/internal';
import { interpolantOf, periodicTransform, profileOf, type Profile } from '../radiation/profile.js';
import { largest, largestGap, sizesOf, type Table } from '../radiation/table.js';
import { evenTables, type EvenTable } from './even-table.js';
import { checkRealisable, removePoles, type Reading, type Source } from './source.js';
import { continued, fadedAtEnds, tailOf } from './table-ends.js';
import { floorOf, withDoubledNoise } from './table-noise.js';

/** Checked and finite, with ξ rising. */
export interface Samples {
  xi: Float64Array;
  values: ComplexArray;
  /** The error that is stated for them, or 0. */
  error: number;
  a?: ComplexArray;
}

/** The share of the peak below which a transform is rounding noise. */
const NOISE = 1e-14;

/** Entries over which a is faded in from a table's end, and the width of the bell that does it. */
const RAMP = 88;
const RAMP_WIDTH = 5.5;

/** Undefined if all samples are 0. */
export function sampleSource(
  { xi, values, error, a }: Samples,
  reading: Reading,
  poly: PolyKernels,
): Source | undefined {
  const sizes = sizesOf(values);
  const peak = largest(sizes);
  if (peak === 0) return undefined;
  checkRealisable(reading, peak, xi[sizes.indexOf(peak)], 10 * error);
  const { quantity, zeros } = reading;
  const seed = { re: values.re.slice(), im: values.im.slice() };
  if (quantity === 'reflection') removePoles(seed, xi, zeros);

  const readings = evenTables(xi, seed).map((table) => read(table, reading.around, poly));
  const { given, profile, other, doubt } = readings.reduce((best, next) =>
    next.doubt < best.doubt ? next : best,
  );
  const floor = floorOf(profile);
  const { centre, step } = profile.table;
  const points = profile.table.values.re.length;
  const from = centre - ((points >> 1) + 0.5) * step;
  const band = { from, to: from + points * step };
  const isStrong = a && quantity === 'b' && reading.kappa === 1 && peak > 0.9 && !given.rougher;
  return {
    quantity,
    band,
    around: (profile.first + profile.sizes.indexOf(profile.peak)) * profile.dt,
    points,
    tail: tailOf(given, poly),
    at: fadedAtEnds(interpolantOf(profile, poly), band, step),
    otherwiseAt: fadedAtEnds(interpolantOf(withDoubledNoise(other, floor), poly), band, step),
    sampled: {
      doubt: doubt - profile.quiet + floor.level,
      noise: floor.length > profile.sizes.length / 8 ? floor.level : 0,
      peak: profile.peak,
      sizeOfA: isStrong ? sizeBetween({ ...given, values: a }, profile.quiet, poly) : undefined,
    },
  };
}

function read(
  given: EvenTable,
  around: number,
  poly: PolyKernels,
): { given: EvenTable; profile: Profile; other: Profile; doubt: number } {
  const table = { ...given, values: continued(given.values) };
  const faint = (NOISE * largest(sizesOf(given.values)) * given.step) / Math.PI;
  const profile = profileOf(table, around, poly, faint);
  if (!given.rougher) return { given, profile, other: profile, doubt: profile.quiet };
  const periodic = periodicTransform({ ...given, values: continued(given.rougher) }, poly);
  const size = periodic.re.length;
  const [re, im] = [periodic.re, periodic.im].map((plane) =>
    plane.map((_, n) => plane[(profile.first + n) & (size - 1)]),
  );
  const other = { ...profile, values: { re, im } };
  return { given, profile, other, doubt: profile.quiet + largestGap(profile.values, other.values) };
}

/** Interpolates a itself. It tends to 1 only like 1/ξ, so it is faded out at the ends and unknown there. */
function sizeBetween(
  { centre, step, values }: Table,
  noiseOfB: number,
  poly: PolyKernels,
): ((xi: Float64Array) => Float64Array) | undefined {
  const count = values.re.length;
  if (count <= 2 * RAMP) return undefined;
  const ramp = new Float64Array(RAMP);
  let sum = 0;
  for (let j = 0; j < RAMP; j++)
    ramp[j] = sum += Math.exp(-0.5 * ((j - RAMP / 2) / RAMP_WIDTH) ** 2);
  const faded = complexArray(count);
  for (let j = 0; j < count; j++) {
    const weight = ramp[Math.min(j, count - 1 - j, RAMP - 1)] / sum;
    faded.re[j] = weight * values.re[j];
    faded.im[j] = weight * values.im[j];
  }
  // The transform of a lies between t = 0 and minus the signal's length.
  const profile = profileOf({ centre, step, values: faded }, -Math.PI / step / 4, poly);
  if (profile.quiet > Math.max(100 * noiseOfB, 10 * NOISE * profile.peak)) return undefined;
  const interpolant = interpolantOf(profile, poly);
  const inner = (count / 2 - RAMP - 1) * step;
  return (xi) => {
    const { re, im } = interpolant(xi);
    return xi.map((x, k) => (Math.abs(x - centre) <= inner ? modulus(re[k], im[k]) : NaN));
  };
}
