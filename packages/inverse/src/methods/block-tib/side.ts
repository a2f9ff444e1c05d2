/** One side of block TIB: the right equations of a problem. The left ones are those of its mirror. */
import type { Complex, ComplexArray, Kappa } from '@nft/core';
import { abs, add, at, complex, complexArray, modulus, resized, setAt } from '@nft/core/internal';
import { reflectionSeries, timeOfLayer, type Layers } from '../layers.js';
import type { InverseProblem, Pole } from '../method.js';
import { cutRadiation, logSize, planCuts, poleTerm, ROUNDING, type Stage } from './cuts.js';
import { blockLevinson } from './levinson.js';

/** The matrix is complete, so cutting it off where ∫|F| is this small costs only the square. */
const NEGLIGIBLE = 1e-8;

/** What is left of a cancellation, as a share of its terms, may be only the error of the data. */
const CANCELLED = 1e-6;

export interface Side {
  kappa: Kappa;
  layers: Layers;
  /** The series of the kernel without the solitons' terms. */
  radiation: ComplexArray;
  /** Σ|radiation| up to each layer. */
  depth: Float64Array;
  stages: Stage[];
}

/** One run of the recursion. It gives layers `from` to `to` − 1; those from `start` on lead up to them. */
export interface Sweep {
  stage: number;
  start: number;
  from: number;
  to: number;
}

export function sideOf(problem: InverseProblem, layers: Layers, hasCuts: boolean): Side {
  const { kappa, poles } = problem;
  const radiation = reflectionSeries(problem, layers);
  let sum = 0;
  const depth = radiation.re.map((re, k) => (sum += modulus(re, radiation.im[k])));
  const stages = hasCuts ? planCuts(poles) : [{ from: Infinity, poles }];
  return { kappa, layers, radiation, depth, stages };
}

/** The first layer at or to the left of a time; `count` if there is none. */
function layerAt(layers: Layers, time: number): number {
  const k = Math.ceil((timeOfLayer(layers, 0) - time) / layers.grid.dt);
  return Math.min(layers.count, Math.max(0, k));
}

/** The layers of a stage that lie on the grid, from and to. */
function layersOfStage({ layers, stages }: Side, stage: number): [number, number] {
  const from = Math.max(layerAt(layers, stages[stage].from), layers.last - layers.grid.count + 1);
  return [from, layerAt(layers, stages[stage + 1]?.from ?? -Infinity)];
}

/** For each layer on the grid, the logarithm of the error to expect from rounding and from the cuts. */
export function risks(side: Side): Float64Array {
  const risk = side.depth.map((depth) => Math.log(depth) + ROUNDING);
  side.stages.forEach(({ poles }, stage) => {
    const [from, to] = layersOfStage(side, stage);
    const cuts = side.stages.slice(0, stage + 1).flatMap(({ cut }) => cut ?? []);
    const lines = [
      ...poles.map((pole) => [logSize(pole, 0) + ROUNDING, -2 * pole.lambda.im]),
      ...cuts.map(({ lambda, logReach }) => [-logReach, 2 * lambda.im]),
    ];
    for (const [offset, slope] of lines) {
      for (let k = from; k < to; k++) {
        risk[k] = Math.max(risk[k], offset + slope * timeOfLayer(side.layers, k));
      }
    }
  });
  return risk;
}

/** The first layer before which the radiation, and the term of each soliton, is negligible. */
function firstTerm({ layers, depth }: Side, poles: readonly Pole[]): number {
  const found = depth.findIndex((sum) => sum > NEGLIGIBLE);
  return poles.reduce(
    (first, pole) => {
      const time = (logSize(pole, 0) - Math.log(NEGLIGIBLE)) / (2 * pole.lambda.im);
      return Math.min(first, layerAt(layers, time));
    },
    found < 0 ? layers.count : found,
  );
}

/**
 * The first layer before which their sum is negligible. That can be far later: beyond a short pulse,
 * the radiation cancels the long tail of a weak soliton.
 */
function firstOfSum(side: Side): number {
  const { layers, radiation, stages } = side;
  let k = firstTerm(side, stages[0].poles);
  for (let sum = 0; k < layers.count; k++) {
    const size = abs(kernelAt(k, layers, radiation, stages[0].poles));
    sum += Math.max(0, size - CANCELLED * abs(at(radiation, k)));
    if (!(sum <= NEGLIGIBLE)) break;
  }
  return k;
}

/** 2h F at layer k. Before layer 0 the signal has ended. */
function kernelAt(
  k: number,
  layers: Layers,
  radiation: ComplexArray,
  poles: readonly Pole[],
): Complex {
  if (k < 0) return complex(0);
  const t = timeOfLayer(layers, k);
  return poles.reduce((sum, pole) => add(sum, poleTerm(pole, t, layers.grid.dt)), at(radiation, k));
}

/** A sweep for each stage that holds wanted layers. Each has the extended start: where its kernel begins. */
export function planSweeps(side: Side, isWanted: (layer: number) => boolean): Sweep[] {
  const signalBegins = firstOfSum(side);
  return side.stages.flatMap(({ poles }, stage) => {
    let [from, to] = layersOfStage(side, stage);
    while (from < to && !isWanted(from)) from++;
    while (from < to && !isWanted(to - 1)) to--;
    if (from >= to) return [];
    const begins = Math.max(signalBegins, firstTerm(side, poles));
    return [{ stage, start: Math.min(begins, to) - 1, from, to }];
  });
}

/** The ratio −κhq* of each layer that the sweeps give. Cut short where one breaks down. */
export function runSweeps(side: Side, sweeps: readonly Sweep[]): ComplexArray {
  const { kappa, layers, stages, depth } = side;
  const h = layers.grid.dt;
  const radiation = resized(side.radiation, layers.count);
  const ratios = complexArray(layers.count);
  let reached = 0;
  for (const { stage, start, from, to } of sweeps) {
    for (; reached < stage && depth[layers.count - 1] > 0; reached++) {
      const before = { poles: stages[reached].poles, outside: timeOfLayer(layers, -1), h };
      cutRadiation(radiation, stages[reached + 1].cut!.lambda, before);
    }
    const poles = stages[stage].poles.filter(
      (pole) => logSize(pole, timeOfLayer(layers, to)) > 3 * Math.log(NEGLIGIBLE),
    );
    const kernel = (k: number): Complex => kernelAt(k, layers, radiation, poles);
    const [inner, outer] = [complexArray(to - start), complexArray(to - start)];
    for (let m = 0; m < to - start; m++) {
      setAt(inner, m, kernel(start + m));
      setAt(outer, m, kernel(start - m));
    }
    const found = blockLevinson(inner, outer, kappa);
    if (found.re.length < to - start) return resized(ratios, start + found.re.length);
    // Before the start the equations have no unknowns left, and the ratio is the kernel itself.
    for (let k = from; k < to; k++) setAt(ratios, k, k < start ? kernel(k) : at(found, k - start));
  }
  return ratios;
}
