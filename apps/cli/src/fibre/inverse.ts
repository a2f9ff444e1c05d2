/** Physical units around an inverse transform, from the flags or from the scales in the file. */
import type { Kappa, Signal, Warning } from '@nft/core';
import { rounded } from '@nft/core/internal';
import type { StoredScales } from '@nft/io';
import type { Scales } from '@nft/nlse';
import { parseQuantity } from '../arguments/quantities.js';
import { parseNumber, parseWindow, refuseOption } from '../arguments/values.js';
import { DISTANCE } from './dimensions.js';
import { hasFibreFlags, parseFibre, type FibreFlags } from './flags.js';
import { ignoredByTransforms, scaleLines, timeScaleOf } from './scales.js';
import { withTimesInPs } from './times.js';

type Flags = FibreFlags & { window?: string; distance?: string };

export interface InverseUnits {
  /** To be spread over the spectrum. */
  spectrum: { kappa?: Kappa };
  /** --window, normalised, to be spread over the options of the transform. */
  options: { window?: [number, number] };
  /** --distance, normalised. */
  distance?: number;
  /** Present if the units are physical. */
  scales?: Scales;
  warnings: Warning[];
  /** The transform's result, in ps and √W if the units are physical. */
  restore: <S extends Signal>(signal: S) => S;
  /** Lines for the table for a person. */
  report: string[];
}

/** Scales that differ by less are the same, but for the digits that were typed. */
const SAME = 1e-6;

/** `file` is what was read. With `polarisations` 2, 8/9 of γ acts. */
export async function inverseUnitsOf(
  flags: Flags,
  file: { scales?: StoredScales; spectrum: { kappa?: Kappa } },
  polarisations?: 2,
): Promise<InverseUnits> {
  const { window, distance } = await withTimesInPs(flags, hasFibreFlags(flags) || !!file.scales);
  const ends = window === undefined ? undefined : await parseWindow('--window', window);
  const { scales, warnings } = await scalesFor(
    flags,
    file.scales,
    file.spectrum.kappa,
    polarisations,
  );
  if (!scales) {
    return {
      spectrum: {},
      options: ends ? { window: ends } : {},
      distance: distance === undefined ? undefined : await parseNumber('--distance', distance),
      warnings,
      restore: (signal) => signal,
      report: [],
    };
  }
  const { toPhysical } = await import('@nft/nlse');
  const km =
    distance === undefined ? undefined : await parseQuantity('--distance', distance, DISTANCE);
  return {
    spectrum: { kappa: scales.kappa },
    options: ends ? { window: [ends[0] / scales.time, ends[1] / scales.time] } : {},
    distance: km === undefined ? undefined : km / scales.distance,
    scales,
    warnings,
    restore: (signal) => ({ ...signal, ...toPhysical(signal, scales), units: 'fibre' }),
    report: [...scaleLines(scales), '  the signal below is in ps and √W'],
  };
}

async function scalesFor(
  flags: Flags,
  stored?: StoredScales,
  kappa?: Kappa,
  polarisations?: 2,
): Promise<{ scales?: Scales; warnings: Warning[] }> {
  if (!hasFibreFlags(flags)) {
    return { scales: stored && { ...stored, kappa: kappa ?? 1 }, warnings: [] };
  }
  const { fibreScales } = await import('@nft/nlse');
  const fibre = { polarisations, ...(await parseFibre(flags)) };
  const time = (await timeScaleOf(flags)) ?? stored?.time;
  if (time === undefined) {
    refuseOption(
      'A spectrum is normalised, so physical units need --time-scale, such as 10ps: the T₀ of a soliton with λ = 0.5i, whose FWHM is 1.763 times that.',
    );
  }
  const scales = fibreScales(fibre, { time });
  if (kappa !== undefined && kappa !== scales.kappa) {
    refuseOption(
      `The spectrum has κ = ${kappa}, but a fibre with β₂ = ${rounded(scales.beta2, 4)} ps²/km has κ = ${scales.kappa}. Anomalous dispersion (β₂ < 0, D > 0) is κ = 1.`,
    );
  }
  for (const name of ['time', 'distance', 'power'] as const) {
    if (!stored || Math.abs(scales[name] / stored[name] - 1) <= SAME) continue;
    refuseOption(
      `The file's scale of ${name} is ${rounded(stored[name], 7)}, but the flags give ${rounded(scales[name], 7)}. Leave out the fibre's flags, or remove the scales from the file.`,
    );
  }
  return { scales, warnings: ignoredByTransforms(fibre) };
}
