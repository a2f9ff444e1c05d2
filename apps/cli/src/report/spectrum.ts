/** A spectrum as a short table for a person. */
import type { CountCheck, EnergyCheck, ManakovSpectrum, Spectrum } from '@nft/core';
import { rounded } from '@nft/core/internal';
import { alignColumns } from './columns.js';
import { formatError } from './digits.js';
import { radiationSection } from './radiation.js';
import { equationOf, gridLine } from './settings.js';
import { solitonSection } from './solitons.js';

const ENERGY_DIGITS = 7;

export function spectrumReport(spectrum: Spectrum, origin: string): string[] {
  return reportAround(spectrum, origin, {
    solitons: () => solitonSection(spectrum),
    radiation: () => radiationSection(spectrum),
  });
}

/** The settings and the checks, around the parts that were asked for. */
export function reportAround(
  spectrum: Spectrum | ManakovSpectrum,
  origin: string,
  parts: Record<'solitons' | 'radiation', () => string[]>,
): string[] {
  const { only, checks } = spectrum;
  const count = checks.count && spectrum.kappa === 1 ? [['count', countLine(checks.count)]] : [];
  return [
    origin,
    ...settings(spectrum),
    ...(only === 'continuous' ? [] : ['', ...parts.solitons()]),
    ...(only === 'discrete' ? [] : ['', ...parts.radiation()]),
    '',
    'Checks',
    ...alignColumns([['energy', energyLine(checks.energy)], ...count], 'll'),
  ];
}

function settings({ grid, kappa, interpolation, method }: Spectrum | ManakovSpectrum): string[] {
  return [
    `  ${gridLine(grid)}`,
    `  ${equationOf(kappa)}, ${interpolation} interpolation, method ${method}`,
  ];
}

/** The trace formula. A part is shown down to the same decimal place as the whole. */
function energyLine({ signal, discrete, continuous }: EnergyCheck): string {
  const place = 10 ** (Math.floor(Math.log10(signal)) + 1 - ENERGY_DIGITS);
  const shown = (energy: number): string =>
    rounded(place > 0 ? Math.round(energy / place) * place : energy, ENERGY_DIGITS);
  const parts = [
    ...(discrete === null ? [] : [`${shown(discrete)} in solitons`]),
    ...(continuous === null ? [] : [`${shown(continuous)} in radiation`]),
  ];
  if (discrete === null || continuous === null) {
    return [`${shown(signal)} in the signal`, ...parts].join(', of which ');
  }
  const mismatch = Math.abs(signal - discrete - continuous);
  return `${shown(signal)} in the signal = ${parts.join(' + ')}, to within ${formatError(mismatch)}`;
}

function countLine({ expected, found, floor, proved }: CountCheck): string {
  const region = floor > 0 ? ` above Im λ = ${rounded(floor)}` : '';
  const verdict = proved ? 'none is missing' : 'NOT PROVED, so some may be missing';
  return `${found} found and ${expected} counted by the argument principle${region}: ${verdict}`;
}
