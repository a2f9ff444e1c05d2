import type { Kappa, Spectrum } from '@nft/core';
import { rounded } from '@nft/core/internal';
import { counted } from './columns.js';

type Grid = Spectrum['grid'];

export function gridLine(grid: Grid): string {
  const { t0, dt, count } = grid;
  const [first, last] = [t0, t0 + (count - 1) * dt].map((t) => formatTime(t, grid));
  return `${counted(count, 'sample')} from t = ${first} to ${last}, step ${rounded(dt, 8)}`;
}

/** Enough digits to tell the ends of the grid apart, also for times counted from 1970. */
export function formatTime(t: number, { t0, dt, count }: Grid): string {
  const digits = 7 + Math.min(8, Math.max(0, Math.floor(Math.log10(Math.abs(t0) / (count * dt)))));
  return Math.abs(t) < 1e-9 * dt ? '0' : rounded(t, digits);
}

export function equationOf(kappa: Kappa): string {
  return `${kappa === 1 ? 'focusing' : 'defocusing'} (κ = ${kappa})`;
}
