/** What the reports of both grating commands share. */
import { rounded } from '@nft/core/internal';
import type { Waveguide } from '@nft/grating';

/** A table shows up to so many rows. */
export const MOST_ROWS = 21;

const BAR_WIDTH = 24;

export function bar(share: number): string {
  return '█'.repeat(Math.round(BAR_WIDTH * (share > 0 ? Math.min(1, share) : 0)));
}

export function nanometres(wavelength: number, digits: number = 8): string {
  return `${rounded(wavelength * 1e9, digits)} nm`;
}

export function millimetres(length: number): string {
  return `${rounded(length * 1e3, 6)} mm`;
}

export function decibels(share: number): string {
  return `${(10 * Math.log10(share)).toFixed(1)} dB`;
}

/** With as many decimals as it takes to tell the values apart, and without a minus before 0. */
export function fixedColumn(values: number[], least: number): string[] {
  const sorted = values.toSorted((x, y) => x - y);
  const gaps = sorted.slice(1).map((next, n) => next - sorted[n]);
  const finest = Math.min(1, ...gaps.filter((gap) => gap > 0));
  const decimals = Math.min(9, Math.max(least, Math.ceil(0.99 - Math.log10(finest))));
  return values.map((value) => fixed(value, decimals));
}

export function fixed(value: number, decimals: number): string {
  return Math.abs(value) >= 1e9
    ? value.toExponential(3)
    : value.toFixed(decimals).replace(/^-(?=[0.]*$)/, '');
}

export function indexOfLargest(values: Float64Array): number {
  return values.reduce((best, value, n) => (value > values[best] ? n : best), 0);
}

export function waveguideLine(grating: Required<Waveguide> & { length: number }): string {
  const { kind, bragg, neff, neff2, length } = grating;
  const name = kind === 'coupler' ? 'Co-directional coupler' : 'Bragg grating';
  const indices = neff === neff2 ? `index ${neff}` : `indices ${neff} and ${neff2}`;
  const period = bragg / (kind === 'coupler' ? neff - neff2 : neff + neff2);
  return `  ${name} of ${millimetres(length)} for ${nanometres(bragg)}, effective ${indices}, period ${nanometres(period, 7)}`;
}
