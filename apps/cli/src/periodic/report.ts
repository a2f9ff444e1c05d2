/** A periodic spectrum as a short table for a person. */
import type { Complex } from '@nft/core';
import { abs, at, complex, log, rounded } from '@nft/core/internal';
import type { MainPoint, PeriodicSpectrum } from '@nft/forward';
import { alignColumns, counted } from '../report/columns.js';
import { formatComplex, formatError, formatFromLog } from '../report/digits.js';
import { equationOf, gridLine } from '../report/settings.js';

const MOST_ROWS = 16;
const MOST_BANDS = 6;
const DIGITS = 9;

export function periodicReport(spectrum: PeriodicSpectrum, origin: string): string[] {
  const { equation, kappa, grid, phase, interpolation, method, only } = spectrum;
  const kind = kappa ? `${equation}, ${equationOf(kappa)}` : equation;
  const turn = phase === 0 ? '' : `, phase ${rounded(phase, 8)}`;
  return [
    origin,
    `  ${gridLine(grid)}, period ${rounded(grid.count * grid.dt, 8)}${turn}`,
    `  ${kind}, ${interpolation} interpolation, method ${method}`,
    ...(only === 'monodromy' ? [] : ['', ...mainSection(spectrum), '', ...otherSection(spectrum)]),
    ...monodromySection(spectrum),
    ...checksSection(spectrum),
  ];
}

function mainSection({ main, box, equation }: PeriodicSpectrum): string[] {
  const [across, up] = [box.re, box.im].map((ends) => ends.map((x) => rounded(x, 4)).join(' to '));
  const title = `Main spectrum for Re λ from ${across} and Im λ from ${up}: ${counted(main.length, 'point')}`;
  if (main.length === 0) return [title];
  // Conjugates say nothing new. After them, the real points and the multiple ones make way first.
  const halved = main.length > MOST_ROWS && equation !== 'akns' && box.im[1] >= -box.im[0];
  const candidates = main.filter(({ lambda }) => !halved || lambda.im >= 0);
  const middle = (box.re[0] + box.re[1]) / 2;
  const rank = (a: MainPoint, b: MainPoint): number =>
    Math.abs(b.lambda.im) - Math.abs(a.lambda.im) ||
    a.multiplicity - b.multiplicity ||
    Math.abs(a.lambda.re - middle) - Math.abs(b.lambda.re - middle);
  const chosen = new Set([...candidates].sort(rank).slice(0, MOST_ROWS));
  const largest = [...chosen].reduce((most, { lambda }) => Math.max(most, abs(lambda)), 0);
  const finest = 2 * 10 ** (Math.floor(Math.log10(largest)) + 1 - DIGITS);
  const rows = main
    .filter((point) => chosen.has(point))
    .map(({ lambda, errorEstimate, discriminant, multiplicity, spread }) => [
      formatPoint(lambda, Math.max(finest, errorEstimate * Math.max(1, abs(lambda)))),
      formatError(errorEstimate),
      discriminant === 1 ? '+1' : '-1',
      String(multiplicity),
      spread ? `the mean of roots within ${formatError(spread)}` : '',
    ]);
  const hidden = main.length - rows.length;
  return [
    title,
    ...alignColumns([['λ', 'error', 'Δ', 'multiplicity'], ...rows], 'rrrrl'),
    ...(hidden > 0
      ? [`  and ${hidden} more, ${halved ? 'conjugate or ' : ''}no further from the real axis`]
      : []),
  ];
}

function formatPoint(z: Complex, error: number): string {
  return formatComplex(abs(z) < error && error < 1e-6 ? complex(0) : z, error, DIGITS);
}

function otherSection(spectrum: PeriodicSpectrum): string[] {
  const { bands, spines, auxiliary, secondAuxiliary, maAblowitz, only } = spectrum;
  const period = spectrum.grid.count * spectrum.grid.dt;
  const edge = (x: number): string => (Math.abs(x) * period < 1e-10 ? '0' : rounded(x, 6));
  const listed = bands.slice(0, MOST_BANDS).map(({ from, to }) => `[${edge(from)}, ${edge(to)}]`);
  const more = bands.length > MOST_BANDS ? ` and ${bands.length - MOST_BANDS} more` : '';
  const sizes = [
    `${auxiliary.length} of M₁₂`,
    ...(secondAuxiliary ? [`${secondAuxiliary.length} of M₂₁`] : []),
    ...(maAblowitz
      ? [`${maAblowitz.rho.length} ϱ and ${maAblowitz.xi.length} ξ of Ma and Ablowitz`]
      : []),
  ];
  const error = formatError(spectrum.auxiliaryErrorEstimate);
  const rows = [
    ['real bands', bands.length > 0 ? `${listed.join(' ')}${more}` : 'none'],
    ['spines', spines.length > 0 ? String(spines.length) : 'none'],
    ...(only ? [] : [['auxiliary roots', `${sizes.join(', ')}; error ${error}`]]),
  ];
  return ['Also in the box', ...alignColumns(rows, 'll')];
}

export function monodromySection({ monodromy }: PeriodicSpectrum): string[] {
  if (!monodromy) return [];
  const { lambda, logScale, errorEstimate, discriminant, m11, m12, m21, m22 } = monodromy;
  const count = lambda.re.length;
  const shown = Math.min(count, MOST_ROWS);
  const rows = Array.from({ length: shown }, (_, row) => {
    const n = shown === 1 ? 0 : Math.round((row * (count - 1)) / (shown - 1));
    const size = Math.max(1, ...[m11, m12, m21, m22].map((entry) => abs(at(entry, n))));
    const value = (z: Complex, digits: number): string => {
      if (!logScale?.[n]) return formatComplex(z, errorEstimate * size, digits);
      const { re, im } = log(z);
      return formatFromLog(complex(re + logScale[n], im), errorEstimate / abs(z), digits);
    };
    return [
      formatComplex(at(lambda, n), 0, 5),
      value(at(discriminant, n), DIGITS),
      ...[m11, m12].map((entry) => value(at(entry, n), 5)),
    ];
  });
  const some = shown < count ? ` (${shown} are shown)` : '';
  return [
    '',
    `Monodromy matrix at ${counted(count, 'point')}${some}, error ${formatError(errorEstimate)}`,
    ...alignColumns([['λ', 'discriminant Δ', 'M₁₁', 'M₁₂'], ...rows], 'rrrr'),
  ];
}

export function checksSection({ checks: { count } }: PeriodicSpectrum): string[] {
  if (!count) return [];
  const verdict = count.proved ? 'none is missing' : 'NOT PROVED, so some may be missing';
  return [
    '',
    'Checks',
    `  count  ${count.found} main roots found and ${count.expected} counted by the argument principle: ${verdict}`,
  ];
}
