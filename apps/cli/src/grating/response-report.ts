/** A grating's response as a short table for a person. */
import { rounded } from '@nft/core/internal';
import type { GratingResponse } from '@nft/grating';
import { alignColumns, counted } from '../report/columns.js';
import { formatError } from '../report/digits.js';
import {
  bar,
  decibels,
  fixed,
  fixedColumn,
  indexOfLargest,
  MOST_ROWS,
  nanometres,
  waveguideLine,
} from './figures.js';

/** The share of the peak down to which the rows of a long list are chosen. */
const SHOWN = 0.01;

export function responseReport(response: GratingResponse): string[] {
  const { wavelength, strength, errorEstimate } = response;
  const order = Array.from(wavelength.keys()).sort((m, n) => wavelength[m] - wavelength[n]);
  const [first, last] = [order[0], order[order.length - 1]].map((n) => nanometres(wavelength[n]));
  const range = order.length > 1 ? ` from ${first} to ${last}` : '';
  const isLong = order.length > MOST_ROWS;
  return [
    waveguideLine(response),
    `  strength ∫|k| dz = ${rounded(strength, 4)}`,
    '',
    `Response at ${counted(order.length, 'wavelength')}${range}, error ${formatError(errorEstimate)}`,
    ...(isLong ? [...alignColumns(summaryRows(response, order), 'll'), ''] : []),
    ...tableOf(response, isLong ? someRows(response.reflectance, order) : order),
  ];
}

export function nameOfPower({ kind }: GratingResponse): string {
  return kind === 'coupler' ? 'crossed power' : 'reflectance';
}

/** Enough digits to tell it from 0 and from 1, within reason. */
export function formatPower(power: number): string {
  return power >= 1e-3 || power === 0 ? power.toFixed(6) : power.toExponential(2);
}

function summaryRows(response: GratingResponse, order: number[]): string[][] {
  const [wavelength, power, loss] = [
    response.wavelength,
    response.reflectance,
    response.transmittanceDb,
  ].map((values) => Float64Array.from(order, (n) => values[n]));
  const top = indexOfLargest(loss.map((x) => -x));
  const peak = power[top];
  const at = `at ${nanometres(wavelength[top])}`;
  if (!(peak > 0)) return [];
  const rows = [
    [`peak ${nameOfPower(response)}`, `${formatPower(peak)} ${at}`],
    ['least transmittance', `${fixed(loss[top], 2)} dB`],
  ];
  let [from, to] = [
    power.findIndex((x) => x >= peak / 2),
    power.findLastIndex((x) => x >= peak / 2),
  ];
  if (from === 0 || to === power.length - 1) return rows;
  const half = (inner: number, outer: number): number =>
    wavelength[inner] +
    ((wavelength[outer] - wavelength[inner]) * (power[inner] - peak / 2)) /
      (power[inner] - power[outer]);
  const [blue, red] = [half(from, from - 1), half(to, to + 1)];
  const span = `from ${nanometres(blue, 7)} to ${nanometres(red, 7)}`;
  rows.push(['half of the peak', `${span}, ${nanometres(red - blue, 4)} in all`]);
  while (power[from - 1] < power[from]) from--;
  while (power[to + 1] < power[to]) to++;
  const lobes = power.map((x, n) => (n < from || n > to ? x : 0));
  const lobe = indexOfLargest(lobes);
  if (lobes[lobe] > 1e-20 * peak) {
    const level = decibels(lobes[lobe] / peak);
    rows.push(['highest lobe beyond', `${level} of the peak, at ${nanometres(wavelength[lobe])}`]);
  }
  return rows;
}

/** Evenly spaced rows over the part that reflects. */
function someRows(power: Float64Array, order: number[]): number[] {
  const least = SHOWN * power[indexOfLargest(power)];
  const isShown = (n: number): boolean => power[n] >= least;
  const [from, to] = [order.findIndex(isShown), order.findLastIndex(isShown)];
  const wing = (MOST_ROWS - 1) / 2;
  const needed = Math.max(1, (to - from) / (2 * wing));
  const decade = 10 ** Math.floor(Math.log10(needed));
  const step = decade * ([1, 2, 3, 4, 5, 6, 8].find((n) => n * decade >= needed) ?? 10);
  // The middle of the list is a round wavelength if its ends are.
  const centre = (order.length - 1) >> 1;
  const middle = centre + step * Math.round(((from + to) / 2 - centre) / step);
  return Array.from({ length: MOST_ROWS }, (_, k) => order[middle + (k - wing) * step]).filter(
    (n) => n !== undefined,
  );
}

function tableOf(response: GratingResponse, rows: number[]): string[] {
  const { reflectance, transmittanceDb, phase, groupDelay, dispersion } = response;
  const peak = reflectance[indexOfLargest(reflectance)];
  const places = fixedColumn(
    rows.map((n) => response.wavelength[n] * 1e9),
    1,
  );
  /** ~ marks a value that may be wrong by more than its last digit and a thousandth of itself. */
  const marked = (value: number, error: number, decimals: number): string =>
    `${error > Math.max(10 ** -decimals, 1e-3 * Math.abs(value)) ? '~' : ''}${fixed(value, decimals)}`;
  const cells = rows.map((n, k) => [
    places[k],
    formatPower(reflectance[n]),
    fixed(transmittanceDb[n], 3),
    fixed(phase[n], 3),
    marked(groupDelay[n] * 1e12, response.groupDelayError[n] * 1e12, 3),
    marked(dispersion[n] * 1e3, response.dispersionError[n] * 1e3, 2),
    bar(reflectance[n] / peak),
  ]);
  const names = [
    'wavelength',
    nameOfPower(response),
    'transmittance',
    'phase',
    'delay',
    'dispersion',
  ];
  return alignColumns([names, ['nm', '', 'dB', 'rad', 'ps', 'ps/nm'], ...cells], 'rrrrrrl');
}
