/** The energy of the radiation, −(κ/π) ∫ ln|a|² dξ: one side of the trace formula. */
import type { Kappa } from '@nft/core';
import { integrate, modulus } from '@nft/core/internal';
import type { Engine } from '../engine.js';
import type { Reading } from '../model/reading.js';
import { bandOf, type Band } from './band.js';
import type { Scattered } from './scattered.js';
import type { Survey } from './survey.js';

export interface Integral {
  value: number;
  errorEstimate: number;
}

/** The share of the signal's energy to which integrals are taken. */
const PRECISION = 1e-10;

/** Values of a and b, times factors, after which refinement stops. */
const BUDGET = 2e6;

function density({ a, b, logScale, density: own }: Scattered, kappa: Kappa): Float64Array {
  if (own) return own;
  return logScale.map((shift, k) => {
    const power = b.re[k] ** 2 + b.im[k] ** 2;
    const logPower =
      power < 0.5 && shift === 0
        ? Math.log1p(-kappa * power)
        : 2 * (shift + Math.log(Math.max(modulus(a.re[k], a.im[k]), 1e-150)));
    return (-kappa * logPower) / Math.PI;
  });
}

function trapezoid(values: Float64Array, step: number, stride: number): number {
  let sum = -(values[0] + values[values.length - 1]) / 2;
  for (let k = 0; k < values.length; k += stride) sum += values[k];
  return sum * step * stride;
}

/**
 * What halving the step changes in the trapezoid rule, if its terms had random signs.
 * The errors at resonances that a grid misses can cancel by chance.
 */
function scatteredChange(values: Float64Array, step: number): number {
  let sum = 0;
  for (let k = 1; k + 1 < values.length; k += 2) {
    sum += (values[k] - (values[k - 1] + values[k + 1]) / 2) ** 2;
  }
  return step * Math.sqrt(sum);
}

export function radiationEnergy(
  reading: Reading,
  survey: Survey,
  kappa: Kappa,
  engine: Engine,
): Integral {
  const { model, samples } = reading;
  const { from, to, step, values } = survey;
  const densities = density(values, kappa);
  // Where |a| is lost in its error, so is its logarithm.
  const noise = values.error.reduce((sum, error, k) => {
    if (values.densityError) return sum + step * values.densityError[k];
    const sizeA = modulus(values.a.re[k], values.a.im[k]);
    return sum + step * Math.min(30, (error * survey.sizes[k]) / sizeA);
  }, 0);
  const tolerance = Math.max(PRECISION * model.energy, values.densityError ? noise / 10 : 0);
  const over = (band: Band, sign: Kappa, allowed: number): Integral => {
    const pieces = Math.ceil(densities.length / 8);
    const options = { from, to, pieces, tolerance: allowed, budget: BUDGET / band.cost };
    return integrate((xi) => density(band.at(xi, 0), sign), options);
  };

  const value = trapezoid(densities, step, 1);
  const change = Math.abs(value - trapezoid(densities, step, 2));
  const settled = change <= tolerance || 3 * densities.length * survey.band.cost > BUDGET;
  const mayResonate = change > tolerance && (reading.coupled?.system.strength ?? 0) > 0;
  const errorEstimate = Math.max(change, mayResonate ? scatteredChange(densities, step) : 0);
  const inside = settled ? { value, errorEstimate } : over(survey.band, kappa, tolerance);
  inside.errorEstimate += noise;

  const rim = Math.ceil(densities.length / 32);
  const atEdges = [densities.subarray(0, rim), densities.subarray(-rim)].reduce(
    (sum, edge) => sum + trapezoid(edge.map(Math.abs), step, 1),
    0,
  );
  if (atEdges <= tolerance) return inside;

  // Jumps radiate beyond any range. Out there b is the Fourier transform, whose total is known.
  const weakness = 1e-7 / Math.max(samples.area, 1e-100);
  const band = bandOf(
    reading,
    survey,
    { kappa: 1, target: 1e-17, tolerance: 1e-17 },
    engine,
    weakness,
  );
  const linear = over(band, 1, tolerance * weakness ** 2);
  const signed = reading.coupled?.energy;
  const rest = (signed ?? model.energy) - linear.value / weakness ** 2;
  const outside = signed === undefined ? Math.max(0, rest) : rest;
  return {
    value: inside.value + outside,
    errorEstimate:
      inside.errorEstimate +
      linear.errorEstimate / weakness ** 2 +
      4 * atEdges +
      Math.abs(outside) / 10,
  };
}
