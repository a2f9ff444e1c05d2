/** What the transforms make of a fibre: its scales, and what they cannot take into account. */
import type { Warning } from '@nft/core';
import { rounded } from '@nft/core/internal';
import type { Fibre, FibreScales, Scales } from '@nft/nlse';
import { parseQuantity } from '../arguments/quantities.js';
import { TIME } from './dimensions.js';
import type { FibreFlags } from './flags.js';

export async function timeScaleOf({ timeScale }: FibreFlags): Promise<number | undefined> {
  return timeScale === undefined ? undefined : parseQuantity('--time-scale', timeScale, TIME);
}

export function ignoredByTransforms({ beta3, loss, span }: Fibre): Warning[] {
  const messages = [
    beta3 && '--beta3 is left out: the nonlinear spectrum is that of a fibre without it.',
    loss &&
      span === undefined &&
      '--loss is left out: the nonlinear spectrum is that of a fibre without it. With --span, γ is averaged over the path between amplifiers.',
  ];
  return messages.flatMap((message) => (message ? [{ code: 'ignored-field', message }] : []));
}

export function scaleLines(scales: Scales | FibreScales): string[] {
  const [time, power, distance] = [scales.time, scales.power, scales.distance].map((value) =>
    rounded(value, 7),
  );
  const field = scales.kappa === 1 ? 'A' : 'A*';
  const units = `  normalised: t = T / ${time} ps, z = Z / ${distance} km, q = ${field} / √(${power} W)`;
  if (!('beta2' in scales)) return [units];
  const { beta2, effectiveGamma, pathAverage } = scales;
  const averaged = pathAverage < 1 ? `, with the path average ${rounded(pathAverage, 4)}` : '';
  return [
    `  β₂ ${rounded(beta2, 6)} ps²/km, effective γ ${rounded(effectiveGamma, 6)} /(W km)${averaged}`,
    units,
  ];
}
