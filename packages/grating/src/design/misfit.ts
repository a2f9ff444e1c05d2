/** How far a response is from its target. Differences count as shares of the target's peak. */
import type { ComplexArray } from '@nft/core';
import { principalAngle } from '@nft/core/internal';
import { largest } from '@nft/inverse/internal';
import { noiseOf } from './noise.js';
import { DEVIATIONS, type Table } from './target.js';

export interface Misfit {
  /** The worst difference that is not noise: of the reflectance, or of the phase times the reflectance. */
  error: number;
  /** The row at which it is found. */
  row: number;
  reflectanceError: number;
  reflectanceRms: number;
  /** Weighted by the reflectance. Null for minimum phase. */
  phaseError: number | null;
  /** The sum of the squared differences of the amplitudes, which is smoother than the worst one. */
  squares: number;
}

/** `amplitudes` are as seen from the place `origin` of the target's own z. */
export function misfitOf(table: Table, amplitudes: ComplexArray, origin: number): Misfit {
  const { detuning, reflectance, aim, peak, noise, phase } = table;
  const powers = amplitudes.re.map((re, n) => re * re + amplitudes.im[n] ** 2);
  const differences = powers.map((power, n) => Math.abs(power - reflectance[n]) / peak);
  const angles = detuning.map((delta, n) => {
    if (!phase) return 0;
    const wanted = 2 * delta * (phase.centre - origin) + phase.carrier[n] + phase.rest[n];
    return principalAngle(Math.atan2(amplitudes.im[n], amplitudes.re[n]) - wanted);
  });
  const turns = angles.map((angle, n) => (angle * aim[n]) / peak);
  const turnNoise = noiseOf(turns);
  const errors = differences.map((difference, n) =>
    Math.max(
      0,
      difference - (DEVIATIONS * noise[n]) / peak,
      Math.abs(turns[n]) - DEVIATIONS * turnNoise[n],
    ),
  );
  const error = largest(errors);
  return {
    error,
    row: Math.max(0, errors.indexOf(error)),
    reflectanceError: largest(differences),
    reflectanceRms: Math.sqrt(differences.reduce((sum, x) => sum + x * x, 0) / differences.length),
    phaseError: phase ? largest(turns.map(Math.abs)) : null,
    squares: powers.reduce(
      (sum, power, n) => sum + power + aim[n] - 2 * Math.sqrt(power * aim[n]) * Math.cos(angles[n]),
      0,
    ),
  };
}
