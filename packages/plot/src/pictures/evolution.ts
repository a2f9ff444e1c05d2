/** A field over time and distance, and its shape at a few distances. */
import type { ComplexArray, Signal } from '@nft/core';
import { checkOptionNames, checkSignal, modulus } from '@nft/core/internal';
import { colourOf } from '../colours.js';
import { printed } from '../notation.js';
import type { Axis, ColourMap, Layer, Panel, Picture, PictureOptions, Span } from '../picture.js';
import { activeRange, peakOf, tabulated, timesOf } from '../series.js';
import { checkResult } from './check.js';
import { FIBRE_POWER, FIBRE_TIME } from './signal.js';

interface Snapshot {
  distance: number;
  q: ComplexArray;
  q2?: ComplexArray;
}

/** As much of what `propagate` and `exactSolution` return as is drawn. */
export interface DrawnEvolution extends Signal, Snapshot {
  snapshots: readonly Snapshot[];
}

export interface EvolutionPictureOptions extends PictureOptions {
  /** `fibre` is for a field in ps, km and √W, and shows its power. */
  units?: 'fibre';
  /** The distances to draw as curves, each by the nearest snapshot. Default: the first, and the result's own. */
  cuts?: readonly number[];
}

/** The eye tells colours apart less finely than the heights of a curve. */
const VISIBLE = 5e-3;

/** If half the way has less than this share of the highest power, the map is in decibels. */
const FADED = 0.15;
const DEPTH_DB = 40;

export function evolutionPicture(
  result: DrawnEvolution,
  options: EvolutionPictureOptions = {},
): Picture {
  checkOptionNames(options, ['title', 'units', 'cuts']);
  checkResult('evolutionPicture', result, ['snapshots']);
  const t = timesOf(checkSignal(result));
  const isFibre = options.units === 'fibre';
  const byDistance = new Map([...result.snapshots, result].map((one) => [one.distance, one]));
  const distances = [...byDistance.keys()].sort((a, b) => a - b);
  const fields = distances.map((z) => heightsOf(byDistance.get(z) as Snapshot, isFibre));
  const [first, last] = activeRange(fields, VISIBLE);
  const span: Span = [t[first] - result.dt / 2, t[last] + result.dt / 2];

  const x: Axis = { ...(isFibre ? FIBRE_TIME : { name: 'Time t' }), span };
  const value: Axis = isFibre
    ? FIBRE_POWER
    : { name: result.q2 ? '√(|q₁|² + |q₂|²)' : '|q|', include: [0] };
  const map: Panel = {
    title: 'Evolution',
    x,
    y: isFibre ? { name: 'Distance', unit: 'km' } : { name: 'Distance z' },
    layers: [],
    map: {
      x: span,
      y: distances,
      ...coloursOf(
        fields.map((row) => row.subarray(first, last + 1)),
        value,
        isFibre,
      ),
    },
  };
  const wanted = options.cuts ?? [
    result.snapshots[0]?.distance ?? result.distance,
    result.distance,
  ];
  const layers = [...new Set(wanted.map((z) => nearest(distances, z)))].map((row, k): Layer => ({
    kind: 'curve',
    x: t,
    y: fields[row],
    colour: colourOf(k),
    dashed: k % 2 === 1,
    label: `z = ${printed(distances[row])}${isFibre ? ' km' : ''}`,
  }));
  const cuts = { height: 150, panels: [{ title: 'Profiles', x, y: value, layers }] };
  return {
    title: options.title,
    rows:
      distances.length > 1 ? [{ height: 280, panels: [map] }, cuts] : [{ ...cuts, height: 260 }],
  };
}

function coloursOf(
  rows: Float64Array[],
  value: Axis,
  isPower: boolean,
): Pick<ColourMap, 'rows' | 'value'> {
  const peaks = Float64Array.from(rows, (row) => peakOf(row)).sort();
  const peak = peaks[peaks.length - 1];
  if (peak === 0) return { rows, value: { ...value, span: [0, 1] } };
  if (!isPower || peaks[Math.floor(peaks.length / 2)] > FADED * peak) return { rows, value };
  const inDbm = (power: number): number => 10 * Math.log10(power) + 30;
  const span: Span = [inDbm(peak) - DEPTH_DB, inDbm(peak)];
  return {
    rows: rows.map((row) => row.map((power) => Math.max(span[0], inDbm(power)))),
    value: { name: 'Power', unit: 'dBm', span },
  };
}

function heightsOf({ q, q2 }: Snapshot, isPower: boolean): Float64Array {
  return tabulated(q.re.length, (n) => {
    const one = modulus(q.re[n], q.im[n]);
    const size = q2 ? modulus(one, modulus(q2.re[n], q2.im[n])) : one;
    return isPower ? size * size : size;
  });
}

function nearest(values: readonly number[], wanted: number): number {
  const gapAt = (n: number): number => Math.abs(values[n] - wanted);
  return values.reduce((best, _, n) => (gapAt(n) < gapAt(best) ? n : best), 0);
}
