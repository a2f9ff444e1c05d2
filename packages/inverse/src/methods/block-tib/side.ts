/** One side of block TIB: the right equations of a problem. The left ones are those of its mirror. */
import type { Complex, ComplexArray, Kappa } from '@nft/core';
import { add, at, complex, complexArray, modulus, resized, setAt } from '@nft/core/internal';
import { reflectionSeries, timeOfLayer, type Layers } from '../layers.js';
import type { InverseProblem } from '../method.js';
import { cutRadiation, logSize, planCuts, poleTerm, ROUNDING, type Stage } from './cuts.js';
import { blockLevinson } from './levinson.js';

/** The matrix is complete, so cutting it off where ∫|F| is this small costs only the square. */
const NEGLIGIBLE = 1e-8;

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

/** A sweep for each stage that holds wanted layers. Each has the extended start: where its kernel begins. */
export function planSweeps(side: Side, isWanted: (layer: number) => boolean): Sweep[] {
  const found = side.depth.findIndex((depth) => depth > NEGLIGIBLE);
  const radiationBegins = found < 0 ? side.layers.count : found;
  return side.stages.flatMap(({ poles }, stage) => {
    let [from, to] = layersOfStage(side, stage);
    while (from < to && !isWanted(from)) from++;
    while (from < to && !isWanted(to - 1)) to--;
    if (from >= to) return [];
    const begins = poles.reduce((first, pole) => {
      const time = (logSize(pole, 0) - Math.log(NEGLIGIBLE)) / (2 * pole.lambda.im);
      return Math.min(first, layerAt(side.layers, time));
    }, radiationBegins);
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
    const kernelAt = (k: number): Complex => {
      if (k < 0) return complex(0);
      const t = timeOfLayer(layers, k);
      return poles.reduce((sum, pole) => add(sum, poleTerm(pole, t, h)), at(radiation, k));
    };
    const [inner, outer] = [complexArray(to - start), complexArray(to - start)];
    for (let m = 0; m < to - start; m++) {
      setAt(inner, m, kernelAt(start + m));
      setAt(outer, m, kernelAt(start - m));
    }
    const found = blockLevinson(inner, outer, kappa);
    if (found.re.length < to - start) return resized(ratios, start + found.re.length);
    // Before the start the equations have no unknowns left, and the ratio is the kernel itself.
    for (let k = from; k < to; k++)
      setAt(ratios, k, k < start ? kernelAt(k) : at(found, k - start));
  }
  return ratios;
}
