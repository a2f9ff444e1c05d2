/** The unstable modes of a sea record as a short table for a person. */
import { rounded } from '@nft/core/internal';
import type { PeriodicSpectrum, SeaState, UnstableMode } from '@nft/forward';
import { alignColumns, counted } from '../report/columns.js';
import { formatComplex, formatError } from '../report/digits.js';
import { equationOf } from '../report/settings.js';
import { checksSection, monodromySection } from './report.js';

const MOST_ROWS = 20;

export function seaReport(
  spectrum: PeriodicSpectrum,
  { sea, unstableModes }: { sea: SeaState; unstableModes: UnstableMode[] },
  origin: string,
): string[] {
  const { grid, kappa = 1 } = spectrum;
  const { carrier, wavenumber, depth, band, significantHeight, samplesDropped } = sea;
  const water =
    depth === null ? 'deep water' : `depth ${depth} m, kh = ${rounded(wavenumber * depth, 3)}`;
  const dropped =
    samplesDropped > 0
      ? `, without the last ${counted(samplesDropped, 'sample')} so that the ends join`
      : '';
  const facts = [
    ['sea', `Hm0 ${rounded(significantHeight, 3)} m, ${water}, ${equationOf(kappa)}`],
    [
      'carrier',
      `${rounded(carrier, 4)} Hz (${rounded(1 / carrier, 3)} s), ${rounded((2 * Math.PI) / wavenumber, 3)} m long`,
    ],
    [
      'band',
      `${rounded(band[0], 3)} to ${rounded(band[1], 3)} Hz, with ${Math.round(100 * sea.varianceKept)}% of the variance`,
    ],
    ['period', `${rounded(grid.count * grid.dt, 6)} s${dropped}`],
  ];
  return [
    origin,
    ...alignColumns(facts, 'll'),
    '',
    ...modeSection(unstableModes, kappa),
    ...monodromySection(spectrum),
    ...checksSection(spectrum),
  ];
}

function modeSection(modes: UnstableMode[], kappa: number): string[] {
  if (kappa === -1) return ['No unstable modes: below kh = 1.363 the water is too shallow for any'];
  if (modes.length === 0) return ['No unstable modes: every spine reaches the real axis'];
  const rows = modes
    .slice(0, MOST_ROWS)
    .map(({ amplitude, frequency, lambda, errorEstimate }, index) => [
      String(index),
      amplitude.toPrecision(3),
      frequency.toPrecision(4),
      formatComplex(lambda, errorEstimate, 5),
      formatError(errorEstimate),
    ]);
  if (modes.length > MOST_ROWS) rows.push(['…', `${modes.length - MOST_ROWS} more`]);
  const header = ['', 'amplitude (m)', 'frequency (Hz)', 'λ (1/s)', 'error'];
  return [counted(modes.length, 'unstable mode'), ...alignColumns([header, ...rows], 'rrrrr')];
}
