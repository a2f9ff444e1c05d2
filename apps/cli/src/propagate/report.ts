/** A propagation as a short table for a person. */
import type { DualSignal, Signal } from '@nft/core';
import { modulus, rounded } from '@nft/core/internal';
import type { Propagation } from '@nft/nlse';
import { alignColumns, counted } from '../report/columns.js';
import { formatError } from '../report/digits.js';
import { formatTime } from '../report/settings.js';
import { signalSection } from '../report/signal.js';

type Field = Signal & Partial<DualSignal>;

const MOST_ROWS = 21;
const MOST_DIGITS = 7;
const ROUNDING = 1e-13;

export function propagationReport(
  start: Field,
  found: Propagation,
  title: string,
  units?: 'fibre',
): string[] {
  const { distance, method, steps, q2, errorEstimate } = found;
  const taken = steps > 0 ? ` in ${counted(steps, 'step')}` : '';
  const both = peakOf(sizesOf(found));
  // The estimate is relative to the peak of both polarisations together.
  const section = (q: Signal['q']): string[] => {
    const own = peakOf(sizesOf({ q, t0: found.t0, dt: found.dt }));
    return signalSection(
      { ...found, q, q2: undefined },
      own > 0 ? errorEstimate * (both / own) : errorEstimate,
    );
  };
  return [
    `  ${title}`,
    `  to z = ${rounded(distance, MOST_DIGITS)}${units ? ' km' : ''}${taken}, method ${method}`,
    ...(units ? ['  t is in ps and q in √W'] : []),
    '',
    ...section(found.q),
    ...(q2 ? ['', 'Second polarisation', ...section(q2).slice(1)] : []),
    '',
    ...courseSection(start, found, units),
    ...(units ? [] : ['', ...invariantSection(found)]),
  ];
}

function courseSection(start: Field, found: Propagation, units?: 'fibre'): string[] {
  const { snapshots, invariants, distance, errorEstimate } = found;
  const between = snapshots
    .filter((one) => one.distance !== 0 && one.distance !== distance)
    .sort((x, y) => Math.abs(x.distance) - Math.abs(y.distance));
  const stride = Math.ceil((between.length + 1) / (MOST_ROWS - 1));
  const stops = [
    { ...start, distance: 0, invariants: invariants.initial },
    ...between.filter((_, k) => (k + 1) % stride === 0),
    { ...found, invariants: invariants.final },
  ];
  const digits = digitsFor(errorEstimate);
  const rows = stops.map((stop) => {
    const sizes = sizesOf(stop);
    const peak = peakOf(sizes);
    const grid = { t0: stop.t0, dt: stop.dt, count: sizes.length };
    const width = fullWidth(sizes, peak) * stop.dt;
    return [
      rounded(stop.distance, MOST_DIGITS),
      rounded(units ? peak * peak : peak, digits),
      formatTime(stop.t0 + sizes.indexOf(peak) * stop.dt, grid),
      Number.isNaN(width) ? '–' : rounded(width, 3),
      rounded(stop.invariants.norm, digits),
    ];
  });
  const header = units
    ? ['z (km)', 'peak sample (W)', 'at t (ps)', 'FWHM of power (ps)', 'energy (pJ)']
    : ['z', 'peak sample |q|', 'at t', 'FWHM of |q|²', 'norm'];
  const thinned = stride > 1 ? ` (1 snapshot in ${stride})` : '';
  return [`On the way${thinned}`, ...alignColumns([header, ...rows], 'rrrrr')];
}

function invariantSection({ invariants: { initial, drift } }: Propagation): string[] {
  // Where its terms cancel, an integral is rounding.
  const { norm, kinetic, potential } = initial;
  const sizes = {
    norm,
    momentum: Math.sqrt(norm * Math.abs(kinetic)),
    energy: Math.abs(potential),
  };
  const rows = (['norm', 'momentum', 'energy'] as const).map((name) => [
    name,
    Math.abs(initial[name]) < ROUNDING * sizes[name] ? '0' : rounded(initial[name], MOST_DIGITS),
    formatError(drift[name]),
  ]);
  return ['Invariants', ...alignColumns([['', 'at the start', 'relative drift'], ...rows], 'lrr')];
}

function digitsFor(error: number): number {
  return Math.min(MOST_DIGITS, Math.max(2, Math.floor(-Math.log10(error))));
}

function sizesOf({ q, q2 }: Field): Float64Array {
  return q.re.map((re, n) => modulus(modulus(re, q.im[n]), q2 ? modulus(q2.re[n], q2.im[n]) : 0));
}

function peakOf(sizes: Float64Array): number {
  return sizes.reduce((most, size) => Math.max(most, size));
}

/** In samples, between the outermost points of half the peak power. NaN if one is outside the window. */
function fullWidth(sizes: Float64Array, peak: number): number {
  const level = peak * Math.SQRT1_2;
  const first = sizes.findIndex((size) => size >= level);
  const last = sizes.findLastIndex((size) => size >= level);
  if (first === 0 || last === sizes.length - 1) return NaN;
  const beyond = (inner: number, outer: number): number =>
    (sizes[inner] - level) / (sizes[inner] - sizes[outer]);
  return last - first + beyond(first, first - 1) + beyond(last, last + 1);
}
