/** Physical units around a forward transform, in one polarisation or two. */
import type { DualSignal, Kappa, Signal, Warning } from '@nft/core';
import type { PhysicalFields } from '@nft/io';
import { refuseOption } from '../arguments/values.js';
import type { LoadedSignal } from '../input/signal.js';
import { hasFibreFlags, parseFibre, type FibreFlags } from './flags.js';
import { ignoredByTransforms, timeScaleOf } from './scales.js';
import { fibreSection, type Found } from './soliton-report.js';
import { signalInPs } from './times.js';

export interface Normalised<S extends Signal> {
  signal: S;
  /** To be spread over the options of the transform. */
  options: { kappa?: Kappa };
  warnings: Warning[];
  /** To be spread over the spectrum that is written. */
  fields: (spectrum: Found) => PhysicalFields;
  /** The lines that end the table for a person. */
  report: (spectrum: Found) => string[];
}

type Normalise = <S extends Signal>(
  loaded: Pick<LoadedSignal, 'timeColumn' | 'timeUnit'> & { signal: S },
) => Normalised<S>;

/** Checks the flags before the signal is read. Without a fibre, what it returns changes nothing. */
export async function normaliserOf(flags: FibreFlags & { xi?: string }): Promise<Normalise> {
  if (!hasFibreFlags(flags)) {
    return ({ signal }) => ({
      signal,
      options: {},
      warnings: [],
      fields: () => ({}),
      report: () => [],
    });
  }
  const { fibreScales, fibreSolitons, toNormalised } = await import('@nft/nlse');
  const [fibre, time] = [await parseFibre(flags), await timeScaleOf(flags)];
  fibreScales(fibre, { time: time ?? 1 });
  if (flags.xi !== undefined && time === undefined) {
    refuseOption(
      'ξ is normalised, so with a fibre --xi needs --time-scale: ξ is π times the frequency offset times that time.',
    );
  }
  return (loaded) => {
    const physical = signalInPs(loaded, flags);
    const isDual = 'q2' in physical && physical.q2 !== undefined;
    if (isDual && fibre.polarisations === 1) {
      refuseOption('--polarisations is 1, but the signal has two. Leave it out.');
    }
    const scales = fibreScales(isDual ? { ...fibre, polarisations: 2 } : fibre, {
      time: time ?? usualWidth(physical),
    });
    return {
      signal: toNormalised(physical, scales) as typeof physical,
      options: { kappa: scales.kappa },
      warnings: ignoredByTransforms(fibre),
      fields: ({ boundStates }) => ({ scales, solitons: fibreSolitons(boundStates, scales) }),
      report: (found) => [
        '',
        ...fibreSection(found, fibreSolitons(found.boundStates, scales), scales),
      ],
    };
  };
}

/** Energy over twice the peak power, which is T₀ for a sech, as 1, 2 or 5 times a power of ten. */
function usualWidth({ q, q2, dt }: Signal & Partial<DualSignal>): number {
  let [sum, peak] = [0, 0];
  for (let n = 0; n < q.re.length; n++) {
    const power = q.re[n] ** 2 + q.im[n] ** 2 + (q2 ? q2.re[n] ** 2 + q2.im[n] ** 2 : 0);
    sum += power;
    peak = Math.max(peak, power);
  }
  const width = dt * (sum / (2 * peak) || 1);
  const [mantissa, exponent] = width.toExponential().split('e').map(Number);
  const round = [1, 2, 5].find((factor) => mantissa < 1.5 * factor) ?? 10;
  return Number(`${round}e${exponent}`);
}
