/** --distance of "nft inverse": the spectrum is evolved before it is inverted. */
import type { DualSignal, Signal, Warning } from '@nft/core';
import { modulus, rounded } from '@nft/core/internal';
import type { PrescribedManakovSpectrum, PrescribedSpectrum } from '@nft/inverse';
import { lengthsOf } from '../manakov/lengths.js';

interface Evolved {
  spectrum: PrescribedSpectrum | PrescribedManakovSpectrum;
  /** Those of the evolution, and of the normalised signal that came of it. */
  warningsFor: (signal: Signal) => Warning[];
}

/** A window that has lost this share of the energy, or has it of the peak power at an end, is too short. */
const NOTICEABLE = 1e-4;

export async function evolved(
  given: Evolved['spectrum'],
  distance: number | undefined,
  isWindowChosen: boolean,
): Promise<Evolved> {
  if (!distance) return { spectrum: given, warningsFor: () => [] };
  const { evolveSpectrum } = await import('@nft/nlse');
  const spectrum = evolveSpectrum(given, distance);
  const added = spectrum.warnings?.slice(given.warnings?.length ?? 0) ?? [];
  const isOldWindow = spectrum.grid !== undefined && !isWindowChosen;
  const energy = given.checks?.energy.signal;
  return {
    spectrum,
    warningsFor: (signal) => [...added, ...(isOldWindow ? edgeWarnings(signal, energy) : [])],
  };
}

function edgeWarnings(signal: Signal & Partial<DualSignal>, energy: number = 0): Warning[] {
  const { dt, q2 } = signal;
  const q = q2 ? lengthsOf([signal.q, q2]) : signal.q;
  const powers = q.re.map((re, n) => modulus(re, q.im[n]) ** 2);
  const peak = powers.reduce((most, power) => Math.max(most, power));
  const held = (dt * powers.reduce((sum, power) => sum + power)) / energy;
  const isLost = held < 1 - NOTICEABLE;
  if (!isLost && Math.max(powers[0], powers[powers.length - 1]) <= NOTICEABLE * peak) return [];
  const fault = isLost ? `holds only ${rounded(100 * held, 4)} % of the energy` : 'cuts the signal';
  const message = `At this distance the file's window ${fault}. To see the rest, give a wider --window.`;
  return [{ code: 'reached-edge', message }];
}
