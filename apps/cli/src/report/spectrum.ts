/** A spectrum as a short table for a person. */
import type {
  CountCheck,
  EnergyCheck,
  Equation,
  LowerSpectrum,
  ManakovSpectrum,
  Spectrum,
} from '@nft/core';
import { rounded } from '@nft/core/internal';
import { boundStateFinders, forwardMethods } from '@nft/forward';
import { alignColumns } from './columns.js';
import { formatError } from './digits.js';
import { radiationSection } from './radiation.js';
import { equationOf, gridLine } from './settings.js';
import { solitonSection } from './solitons.js';

const ENERGY_DIGITS = 7;

const PROBLEMS: Record<Exclude<Equation, 'nlse' | 'mkdv'>, string> = {
  kdv: 'KdV, y″ + (q + ξ²)y = 0',
  'sine-gordon': 'sine-Gordon, scattering by −½ the slope of the signal',
  'sinh-gordon': 'sinh-Gordon, scattering by −½ the slope of the signal',
  akns: 'the AKNS system',
};

export function spectrumReport(spectrum: Spectrum, origin: string): string[] {
  const { equation, lower } = spectrum;
  // Without the symmetry of κ = 1, it is the reflection that stays of a modest size.
  const radiation = (half: Spectrum): string[] =>
    radiationSection(equation === 'kdv' || equation === 'akns' ? { ...half, kappa: -1 } : half);
  const below = (title: string, section: (half: Spectrum) => string[]): string[] => {
    if (!lower) return [];
    const [first, ...rest] = section({ ...spectrum, ...lower });
    return ['', `${title}: ${first[0].toLowerCase()}${first.slice(1)}`, ...rest];
  };
  return reportAround(spectrum, origin, {
    solitons: () => [...solitonSection(spectrum), ...below('Below the real axis', solitonSection)],
    radiation: () => [...radiation(spectrum), ...below('With ā for a and b̄ for b', radiation)],
  });
}

/** The settings and the checks, around the parts that were asked for. */
export function reportAround(
  spectrum: Spectrum | ManakovSpectrum,
  origin: string,
  parts: Record<'solitons' | 'radiation', () => string[]>,
): string[] {
  const { only, checks } = spectrum;
  const lower: LowerSpectrum | undefined = 'lower' in spectrum ? spectrum.lower : undefined;
  const count = [
    ...(checks.count && spectrum.kappa === 1 ? [['count', countLine(checks.count, 1)]] : []),
    ...(lower?.count ? [['count below', countLine(lower.count, -1)]] : []),
  ];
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

function settings(spectrum: Spectrum | ManakovSpectrum): string[] {
  const { grid, interpolation, method, equation, only } = spectrum;
  // A scheme gives only the radiation. Unless their finder is named too, the solitons would seem to be its work.
  const isScheme = equation !== 'manakov' && method !== forwardMethods[0].name;
  const finder =
    spectrum.finder ?? (isScheme && only !== 'continuous' ? boundStateFinders[0].name : undefined);
  return [
    `  ${gridLine(grid)}`,
    `  ${problemOf(spectrum)}, ${interpolation} interpolation, method ${method}${finder ? `, finder ${finder}` : ''}`,
  ];
}

function problemOf({ equation = 'nlse', kappa }: Spectrum | ManakovSpectrum): string {
  if (equation === 'nlse' || equation === 'manakov') return equationOf(kappa);
  return equation === 'mkdv' ? `mKdV, ${equationOf(kappa)}` : PROBLEMS[equation];
}

/** The trace formula. A part is shown down to the same decimal place as the whole. */
function energyLine({ signal, discrete, continuous }: EnergyCheck): string {
  const place =
    10 ** (Math.floor(Math.log10(Math.max(Math.abs(signal), discrete ?? 0))) + 1 - ENERGY_DIGITS);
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
  // Radiation counts negative where |a| exceeds 1, as it may in the AKNS system.
  const sum = parts.join(' + ').replace('+ -', '- ');
  return `${shown(signal)} in the signal = ${sum}, to within ${formatError(mismatch)}`;
}

function countLine({ expected, found, floor, proved }: CountCheck, half: 1 | -1): string {
  const region =
    floor > 0 ? ` ${half === 1 ? 'above' : 'below'} Im λ = ${rounded(half * floor)}` : '';
  const verdict = proved ? 'none is missing' : 'NOT PROVED, so some may be missing';
  return `${found} found and ${expected} counted by the argument principle${region}: ${verdict}`;
}
