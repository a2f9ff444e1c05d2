/** Runs the stages of the periodic transform, for options that have been checked. */
import type { Backend, Complex, ComplexArray, Progress, Signal } from '@nft/core';
import { checkSignal, conj } from '@nft/core/internal';
import { engineFor } from '../engine.js';
import { bandsIn } from './bands.js';
import { checkWork, defaultRectangle } from './box.js';
import type { PeriodicMethod, SpectralBox } from './methods/method.js';
import { replaced, rootsByName, type GivenRoots } from './methods/substitute.js';
import { withMonodromy } from './monodromy.js';
import { halfTrace } from './roots/characteristic.js';
import { depthIn, widened } from './roots/contour.js';
import type { Root } from './roots/resolve.js';
import { folded, MARGIN, NEAR } from './roots/search.js';
import { sorted } from './roots/tidy.js';
import {
  auxiliaryNames,
  auxiliarySpectrum,
  mainSpectrum,
  type AuxiliaryName,
  type List,
  type Search,
} from './spectra.js';
import { traceSpines, type MainRoot } from './spines.js';
import { periodicSystem, type PeriodicSystem, type SystemTask } from './system.js';
import type { PeriodicSpectrum } from './types.js';
import { boxOf, estimateOf, isWithin, lambdaOf, measureAt, rectangleOf } from './units.js';
import { monodromyValues } from './values.js';
import { periodicWarnings, type Lists } from './warnings.js';

export interface PeriodicTask extends SystemTask {
  box?: SpectralBox;
  lambda?: ComplexArray;
  only?: PeriodicSpectrum['only'];
  /** The name to record, and the method to run if that is not the default. */
  method: string;
  substitute?: PeriodicMethod;
  backend?: Backend;
  onProgress?: (progress: Progress) => void;
}

type Points = Pick<
  PeriodicSpectrum,
  | 'main'
  | 'auxiliary'
  | 'secondAuxiliary'
  | 'maAblowitz'
  | 'auxiliaryErrorEstimate'
  | 'auxiliarySpread'
>;
type Curves = Pick<PeriodicSpectrum, 'bands' | 'spines'>;

export function periodicSpectrum(
  given: Signal & { r?: ComplexArray },
  task: PeriodicTask,
): PeriodicSpectrum {
  const { equation, kappa, only, tolerance, substitute, backend } = task;
  const signal = { ...given, ...checkSignal(given) };
  const engine = engineFor(backend, task.onProgress);
  const system = periodicSystem(signal, task, engine);
  const rectangle = task.box ? rectangleOf(task.box, system) : defaultRectangle(system, tolerance);
  const searches = only !== 'monodromy';
  if (searches) checkWork(rectangle, system, task.box !== undefined);
  const values = task.lambda && monodromyValues(system, task.lambda, tolerance, engine);
  const byName =
    substitute &&
    rootsByName(substitute, signal, rectangle, system, { kappa: kappa ?? 1, tolerance, backend });

  const joinable = ({ z }: Root): number =>
    Math.min((tolerance / 2) * measureAt(z, system), 1e-3 / system.length);
  const { lists, curves } = searches
    ? withMonodromy(system, widened(rectangle, MARGIN / system.length), engine, (monodromy) =>
        find({ system, monodromy, rectangle, joinable, engine }, task, byName),
      )
    : { lists: undefined, curves: { bands: [], spines: [] } };
  const result = {
    equation,
    ...(kappa && { kappa }),
    ...(only && { only }),
    grid: { t0: signal.t0, dt: signal.dt, count: system.length },
    phase: system.phase,
    method: task.method,
    interpolation: system.readings[0].model.interpolation,
    box: task.box ?? boxOf(rectangle, system),
    ...pointsOf(lists, system, tolerance),
    ...curves,
    ...(values && { monodromy: values }),
    checks: { count: lists ? countOf(lists) : null },
  };
  return { ...result, warnings: periodicWarnings(result, lists, system, task) };
}

function find(
  search: Search,
  task: PeriodicTask,
  byName?: GivenRoots,
): { lists: Lists; curves: Curves } {
  const { system, monodromy, rectangle } = search;
  const settled = <T extends Root>(
    list: List<T>,
    given: Complex[] | undefined,
    unpaired: (root: Root) => T,
  ): List<T> => {
    if (given) return replaced(list, given, rectangle, system, unpaired);
    const isInside = (root: Root): boolean => isWithin(list.part ?? rectangle, root, system);
    return { ...list, roots: list.roots.filter(isInside) };
  };
  const main = mainSpectrum(search);
  const signed = (root: Root): MainRoot => ({
    ...root,
    sign: halfTrace(monodromy.at(root.z).matrix).re < 0 ? -1 : 1,
  });
  const lists: Lists = { main: settled(main, byName?.main, signed) };
  for (const name of task.only ? [] : auxiliaryNames(task.equation)) {
    const list = auxiliarySpectrum(name, task.kappa ?? 1, search);
    lists[name] = settled(list, byName?.[name], (root) => root);
  }
  return { lists, curves: curvesOf(main.roots, search) };
}

function curvesOf(main: readonly MainRoot[], { system, monodromy, rectangle }: Search): Curves {
  const { mirrored, unitary, height, length } = system;
  const { low, high } = rectangle;
  const span = { from: low.re, to: high.re };
  const hasBands = mirrored && low.im <= 0 && high.im >= 0;
  const bands = !hasBands
    ? []
    : unitary
      ? [span]
      : bandsIn(span, (0.9 * NEAR) / length, main, monodromy);

  const region = mirrored ? folded(rectangle) : rectangle;
  const traced = height === 0 && mirrored ? [] : traceSpines({ monodromy, main, region, mirrored });
  const spines = (mirrored ? traced.flatMap((spine) => [spine, spine.map(conj)]) : traced)
    .filter((spine) => spine.some((z) => z.im !== 0 && depthIn(rectangle, z) >= -1e-4 / length))
    .sort(([a], [b]) => a.re - b.re || a.im - b.im)
    .map((spine) => spine.map((z) => lambdaOf(z, system)));
  const real = (x: number): number => lambdaOf({ re: x, im: 0 }, system).re;
  return {
    bands: bands.map(({ from, to }) => ({ from: real(from), to: real(to) })),
    spines: spines.map((spine) => ({
      re: Float64Array.from(spine, ({ re }) => re),
      im: Float64Array.from(spine, ({ im }) => im + 0),
    })),
  };
}

function pointsOf(lists: Lists | undefined, system: PeriodicSystem, tolerance: number): Points {
  const main = sorted(lists?.main.roots ?? []).map((root) => ({
    lambda: lambdaOf(root.z, system),
    multiplicity: root.multiplicity,
    discriminant: root.sign,
    ...estimateOf(root, tolerance, system),
  }));
  let [auxiliaryErrorEstimate, auxiliarySpread] = [0, 0];
  const points = (name: AuxiliaryName): Complex[] =>
    sorted(lists?.[name]?.roots ?? []).flatMap((root) => {
      const { errorEstimate, spread = 0 } = estimateOf(root, tolerance, system);
      auxiliarySpread = Math.max(auxiliarySpread, spread);
      auxiliaryErrorEstimate = Math.max(auxiliaryErrorEstimate, errorEstimate);
      return Array.from({ length: root.multiplicity }, () => lambdaOf(root.z, system));
    });
  const auxiliary = {
    auxiliary: points('auxiliary'),
    ...(lists?.secondAuxiliary && { secondAuxiliary: points('secondAuxiliary') }),
    ...(lists?.rho && { maAblowitz: { rho: points('rho'), xi: points('xi') } }),
  };
  return {
    main,
    ...auxiliary,
    auxiliaryErrorEstimate,
    ...(auxiliarySpread > 0 && { auxiliarySpread }),
  };
}

function countOf(lists: Lists): PeriodicSpectrum['checks']['count'] {
  const { roots, missing = 0, spurious = 0 } = lists.main;
  const found = roots.reduce((sum, { multiplicity }) => sum + multiplicity, 0);
  const proved = Object.values(lists).every((list) => list.missing === 0 && !list.spurious);
  return { expected: found + missing - spurious, found, proved };
}
