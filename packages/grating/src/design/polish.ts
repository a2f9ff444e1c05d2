/**
 * Improves a cut at its own length by descent. That uses the freedom which cutting ignores: the
 * tolerance itself, the response beyond the table, and the phase if none is prescribed.
 */
import type { Complex, ComplexArray } from '@nft/core';
import { abs, add, complex, conj, mul, scale, sub } from '@nft/core/internal';
import { largest } from '@nft/inverse/internal';
import { judged, type Candidate, type Problem } from './cut.js';
import { descend, type Objective } from './descent.js';
import type { Bench } from './layers.js';
import { gradientOf, type Weight } from './gradient.js';
import { DEVIATIONS, type Table } from './target.js';
import { TAPER, wantedAmplitude } from './wanted.js';

/** The least and the most steps, and the most steps times layers times points, which is about two seconds. */
const STEPS = { least: 8, most: 150 };
const MOST_WORK = 4e8;

/** The largest gap between points, times the length. A response varies over about π/2. */
const WIDEST_GAP = 1;
const MANY_ROWS = 1024;

/** The share of the tolerance beyond which an error is penalised. */
const SLACK = 0.5;

/** The weight of the plain least squares beside that penalty, which keeps side lobes low. */
const SQUARES = 0.03;

/** A result is kept if it is within so many tolerances, or has gained so much. */
const NEARLY = 2;
const GREAT_GAIN = 5;

interface Point {
  detuning: number;
  /** The error that is not penalised. */
  slack: number;
  /** Beyond the table nothing is wanted, and the slack bounds the reflectance itself. */
  isBeyond?: boolean;
}

export function polished(start: Candidate, problem: Problem, bench: Bench): Candidate {
  const { table, cell, tolerance } = problem;
  const count = start.layers.re.length;
  const points = [
    ...pointsOf(table, count * cell, tolerance),
    ...guardsOf(table, count * cell, tolerance),
  ];
  const steps = Math.min(STEPS.most, Math.floor(MOST_WORK / (count * points.length)));
  if (steps < STEPS.least) return start;

  const wantedAt = wantedAmplitude(table, count * cell, (start.shift + 0.5) * cell);
  const unit = 1 / Math.sqrt(table.peak);
  const wanted = points.map(({ detuning }) => scale(wantedAt(detuning), unit));
  const angles = Float64Array.from(points, ({ detuning }) => 2 * detuning * cell);
  const split = (x: Float64Array): ComplexArray => ({
    re: x.subarray(0, count),
    im: x.subarray(count),
  });
  let calls = 0;
  const objective: Objective = (x) => {
    bench.report('refining', Math.min(1, calls++ / steps));
    let sum = 0;
    const weight: Weight = (amplitude, j) => {
      const { value, slope } = loss(scale(amplitude, unit), wanted[j], points[j], table);
      sum += value * table.peak;
      return scale(slope, 1 / unit / points.length);
    };
    const gradient = gradientOf(split(x), angles, weight, bench);
    return { value: sum / points.length, gradient: joined(gradient) };
  };
  const layers = split(descend(objective, joined(start.layers), steps));
  const found = judged(layers, start.shift, problem, bench);
  // Where the target is out of reach, a somewhat smaller error is not worth spikes and side lobes.
  const [before, after] = [start.misfit.error, found.misfit.error];
  return after < Math.min(before, Math.max(NEARLY * tolerance, before / GREAT_GAIN))
    ? found
    : start;
}

function joined({ re, im }: ComplexArray): Float64Array {
  const both = new Float64Array(2 * re.length);
  both.set(re);
  both.set(im, re.length);
  return both;
}

/** The table's rows: thinned out where they are many and close, and filled in where they are far apart. */
function pointsOf({ detuning, noise, peak }: Table, length: number, tolerance: number): Point[] {
  const span = detuning[detuning.length - 1] - detuning[0];
  const [least, most] = [
    Math.min(WIDEST_GAP / 2 / length, span / MANY_ROWS / 2),
    WIDEST_GAP / length,
  ];
  const points: Point[] = [];
  detuning.forEach((delta, n) => {
    const gap = delta - (points.at(-1)?.detuning ?? delta);
    if (n > 0 && gap < least) return;
    const slack = SLACK * (tolerance + (DEVIATIONS * noise[n]) / peak);
    const parts = Math.max(1, Math.ceil(gap / most));
    for (let k = parts - 1; k >= 0; k--)
      points.push({ detuning: delta - (gap * k) / parts, slack });
  });
  return points;
}

/** Points beyond both ends, where the reflectance is not to rise above that of the nearest rows. */
function guardsOf({ detuning, aim, peak }: Table, length: number, tolerance: number): Point[] {
  const rows = Math.ceil(aim.length / 8);
  return [-1, 1].flatMap((side) => {
    const end = side < 0 ? detuning[0] : detuning[detuning.length - 1];
    const level = largest(side < 0 ? aim.subarray(0, rows) : aim.subarray(-rows)) / peak;
    return Array.from({ length: Math.ceil(TAPER / WIDEST_GAP) }, (_, n) => ({
      detuning: end + (side * (n + 1) * WIDEST_GAP) / length,
      slack: 1.5 * level + SLACK * tolerance,
      isBeyond: true,
    }));
  });
}

/** For amplitudes over that of the peak. The errors are those that a design is judged by. */
function loss(
  amplitude: Complex,
  wanted: Complex,
  { slack, isBeyond }: Point,
  { phase }: Table,
): { value: number; slope: Complex } {
  const excess = (error: number): number => Math.sign(error) * Math.max(0, Math.abs(error) - slack);
  const [size, aim] = [abs(amplitude) + 1e-150, abs(wanted)];
  if (isBeyond) {
    return {
      value: excess(size * size) ** 2 / 2,
      slope: scale(amplitude, 2 * excess(size * size)),
    };
  }
  const miss = sub(amplitude, phase ? wanted : scale(amplitude, aim / size));
  const power = excess(size * size - aim * aim);
  // The reflectance times the phase error, to first order.
  const turn = phase ? excess(mul(amplitude, conj(wanted)).im) : 0;
  return {
    value: (SQUARES * abs(miss) ** 2 + power * power + turn * turn) / 2,
    slope: [
      scale(miss, SQUARES),
      scale(amplitude, 2 * power),
      mul(complex(0, turn), wanted),
    ].reduce(add),
  };
}
