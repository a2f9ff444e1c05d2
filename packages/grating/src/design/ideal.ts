/** The grating that meets a target when it may be as long as it likes, by layer peeling. */
import type { ComplexArray } from '@nft/core';
import { complexArray, modulus, resized, view } from '@nft/core/internal';
import {
  coefficientsFromMidpoints,
  minimumPhaseFactor,
  nextPowerOfTwo,
  valuesAtMidpoints,
} from '@nft/poly/internal';
import type { Bench } from './layers.js';
import type { Table } from './target.js';
import { wantedOnCircle } from './wanted.js';

export interface Cells {
  count: number;
  cell: number;
  length: number;
}

export interface Ideal {
  layers: ComplexArray;
  /** The layer that fills the first cell if the target's delay is kept as it is. */
  zero: number;
}

/** The stretch that is looked at doubles until it holds the impulse response. Half of it is peeled. */
const LENGTHS = { least: 8, most: 128 };
const MOST_POINTS = 2 ** 17;

export function idealGrating(table: Table, cells: Cells, tolerance: number, bench: Bench): Ideal {
  const { count, cell } = cells;
  const middle = Math.round((table.phase?.centre ?? 0) / cell);
  for (let points = nextPowerOfTwo(LENGTHS.least * count); ; points *= 2) {
    const zero = points / 4 - middle;
    const origin = (0.5 - zero) * cell;
    const values = wantedOnCircle(table, cells, { points, origin }, bench.poly);
    const echoes = coefficientsFromMidpoints(values, points, bench.poly);
    const isLast = points >= Math.min(MOST_POINTS, LENGTHS.most * count);
    if (!isLast && lostAmplitude(echoes, bench) > (tolerance / 20) * Math.sqrt(table.peak))
      continue;
    const layers = peeled(echoes, bench);
    if (layers.re.length === points / 2) return { layers, zero };
    if (isLast) return { layers: resized(peeled(faded(echoes), bench), points / 2), zero };
  }
}

/** The most that the second half of the impulse response adds at any detuning. */
function lostAmplitude(echoes: ComplexArray, { poly }: Bench): number {
  const points = echoes.re.length;
  const { re, im } = valuesAtMidpoints(view(echoes, points / 2, points), points / 2, poly);
  return re.reduce((most, x, j) => Math.max(most, modulus(x, im[j])), 0);
}

/** The layers of the first half of an impulse response; fewer if the peeling breaks down. */
function peeled(echoes: ComplexArray, { kappa, method, peeling, poly }: Bench): ComplexArray {
  const points = echoes.re.length;
  const b = resized(echoes, points / 2);
  // To first order, each layer is its own echo.
  if (!method.peels) return b;
  if (kappa === -1) {
    const a = complexArray(points / 2);
    a.re[0] = 1;
    return peeling.peelFast({ a, b }, kappa);
  }
  const { re, im } = valuesAtMidpoints(echoes, points, poly);
  const logModulus = re.map((x, j) => Math.log(Math.max(1e-12, 1 - x * x - im[j] ** 2)) / 2);
  const a = coefficientsFromMidpoints(minimumPhaseFactor(logModulus, poly), points / 2, poly);
  return peeling.peelFast({ a, b }, kappa);
}

/**
 * Cutting an impulse response short may lift the reflectance above 1. Bohman's window cannot, as it
 * averages the spectrum with weights above 0.
 */
function faded(echoes: ComplexArray): ComplexArray {
  const quarter = echoes.re.length / 4;
  const fade = (value: number, n: number): number => {
    const x = Math.abs(n / quarter - 1);
    return x < 1 ? value * ((1 - x) * Math.cos(Math.PI * x) + Math.sin(Math.PI * x) / Math.PI) : 0;
  };
  return { re: echoes.re.map(fade), im: echoes.im.map(fade) };
}
