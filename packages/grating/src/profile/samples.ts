/** The coupling of a grating that is given by samples. */
import type { ComplexArray } from '@nft/core';
import { checkChoice, cis, complexArray, modulus, rounded, scale, setAt } from '@nft/core/internal';
import { inCellUnits, readSamples, type Engine } from '@nft/forward/internal';
import { largest } from '@nft/inverse/internal';
import { checkColumn, isList } from '../columns.js';
import { checkPositive, couplingPerIndex, inNanometres, type Modes } from '../waveguide.js';
import {
  checkStrength,
  MODEL_ACCURACY,
  refuseProfile,
  type Grating,
  type ProfileSamples,
} from './profile.js';

const INTERPOLATIONS = ['auto', 'bandlimited', 'polynomial', 'step'] as const;

/** In cells. */
const MOST_STRAY = 1e-3;

/** The doubt, over the strength, from which on samples are more likely uniform layers than a curve. */
const ROUGH = 0.1;

export function gratingFromSamples(profile: ProfileSamples, modes: Modes, engine: Engine): Grating {
  const z = checkColumn('invalid-signal', 'z', profile.z);
  const interpolation = checkChoice(
    'interpolation',
    profile.interpolation ?? 'auto',
    INTERPOLATIONS,
  );
  const cells = z.length;
  const cell = cellOf(z);
  const q = couplingOf(profile, cells, cell, modes);
  checkStrength(largest(q.re.map((re, n) => modulus(re, q.im[n]))) * cell * cells);
  const samples = inCellUnits({ q, t0: cell / 2, dt: cell });
  const target = Math.max(MODEL_ACCURACY * samples.area, 1e-280);
  const options = { interpolation, target, harmless: target, reach: Infinity };
  const { model, doubt } = readSamples(samples, options, engine.poly);
  const isRough = interpolation === 'auto' && doubt(Infinity) > ROUGH * samples.area;
  const steps = { ...options, interpolation: 'step' } as const;
  return {
    model: isRough ? readSamples(samples, steps, engine.poly).model : model,
    cells,
    length: cells * cell,
    strength: samples.area,
    doubt,
    cure: 'The samples do not settle what lies between them: they are too few, noisy or rounded. Sample more finely, loosen the tolerance, or choose step interpolation if each cell is uniform.',
  };
}

export function cellOf(z: Float64Array): number {
  const cell = (z[z.length - 1] - z[0]) / (z.length - 1);
  if (!(cell > 0)) refuseProfile('z must hold two or more positions, and rise.');
  const stray = z.findIndex((place, n) => Math.abs(place - z[0] - n * cell) > MOST_STRAY * cell);
  if (stray < 0) return checkPositive('The step of z', cell, '1e-5');
  return refuseProfile(
    `z must rise in even steps, but z[${stray}] is ${z[stray]} and not ${rounded(z[0] + stray * cell, 8)}. Resample the profile, or give it as a function.`,
  );
}

export function couplingOf(
  { coupling, indexModulation, phase, period }: ProfileSamples,
  cells: number,
  cell: number,
  modes: Modes,
): ComplexArray {
  const column = (name: string, values: unknown): Float64Array =>
    checkColumn('invalid-signal', name, values, cells);
  if (isList(coupling)) return { re: column('coupling', coupling), im: new Float64Array(cells) };
  if (coupling) {
    return { re: column('coupling.re', coupling.re), im: column('coupling.im', coupling.im) };
  }
  if (!indexModulation) refuseProfile('A profile needs a coupling or an indexModulation.');
  const sizes = column('indexModulation', indexModulation);
  let angles: Float64Array | undefined;
  if (phase) angles = column('phase', phase);
  else if (period) angles = phaseOfPeriods(column('period', period), cell, modes);
  const values = complexArray(cells);
  sizes.forEach((size, n) =>
    setAt(values, n, scale(cis(angles?.[n] ?? 0), size * couplingPerIndex(modes))),
  );
  return values;
}

/** The integral of 2π/period − 2π/nominal, by the trapezoid rule. */
function phaseOfPeriods(periods: Float64Array, cell: number, modes: Modes): Float64Array {
  const rates = periods.map((period, n) => {
    if (period > modes.period / 2 && period < 2 * modes.period) {
      return (2 * Math.PI * cell * (modes.period - period)) / (period * modes.period);
    }
    return refuseProfile(
      `period[${n}] is ${inNanometres(period)}, far from the ${inNanometres(modes.period)} that the Bragg wavelength and the indices give. Check its unit.`,
    );
  });
  const phases = new Float64Array(rates.length).fill(rates[0] / 2);
  for (let n = 1; n < rates.length; n++) phases[n] = phases[n - 1] + (rates[n - 1] + rates[n]) / 2;
  return phases;
}
