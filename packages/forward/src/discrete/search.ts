/** Counts the zeros of a in a region, and then finds exactly that many. */
import { NftError } from '@nft/core';
import { abs, LIMITS, rounded } from '@nft/core/internal';
import { findZeros } from '@nft/poly/internal';
import type { Engine } from '../engine.js';
import type { System } from '../general/system.js';
import type { Model } from '../model/model.js';
import { countBoundStates, type Count } from './count.js';
import type { Precision, Region } from './expansion.js';
import type { Matcher } from './jost.js';
import { errorsOf, NO_DOUBT, polish, statesOf, type Doubt, type State } from './states.js';
import { Tiles } from './tiles.js';

export interface SearchTask {
  model: Model | System;
  /** Stand in for `matchSolutions` and `countBoundStates`. */
  match?: Matcher;
  count?: typeof countBoundStates;
  region: Region;
  tolerance: number;
  /** Zeros that this doubt cannot tell apart, or from the real axis, are not told apart. */
  doubt: Doubt;
  /** |a| below this, at the bottom of a sharp dip, counts as a zero on the real axis. */
  unsure: number;
  /** The error of a state in the caller's measure, due to the computation alone. */
  ownError: (state: State) => number;
}

export interface Findings {
  states: State[];
  expected: number;
  floor: number;
  proved: boolean;
  /** A real ξ at which a vanishes, as far as can be told. */
  realZero: number | undefined;
}

/** As accurate as doubles allow, at about three times the cost. */
const FINEST: Precision = { target: 1e-15, growth: 2 };

/** The half-width of the region times the duration, about a quarter of the values that a count takes. */
const MOST_PHASE = 4e5;

export function tooManyBoundStates(estimate: number): NftError {
  return new NftError(
    'limit-exceeded',
    `The signal is strong enough for about ${rounded(estimate)} bound states, above the limit of ${LIMITS.boundStates}. Check that q and t are in normalised units, or ask for the continuous spectrum only.`,
  );
}

export function search(task: SearchTask, engine: Engine): Findings {
  const { model, region, tolerance, ownError } = task;
  const phase = region.half * (model.end - model.start);
  if (phase > MOST_PHASE) {
    throw new NftError(
      'limit-exceeded',
      `The signal is too long for a search of its bound states: its duration times its half-width in ξ is ${rounded(phase)}, above the limit of ${rounded(MOST_PHASE)}. Cut it into parts, or ask for the continuous spectrum only.`,
    );
  }
  const withTiles = <T>(precision: Precision, work: (tiles: Tiles) => T): T =>
    engine.kernels.withSweepers((load) =>
      work(new Tiles(model, region, { ...precision, engine, load, match: task.match })),
    );
  const quick = { target: Math.min(1e-11, 1e-3 * tolerance), growth: 5 };
  const first =
    tolerance < 1e-10 ? undefined : withTiles(quick, (tiles) => find(tiles, task, engine, false));
  if (!first) return withTiles(FINEST, (tiles) => find(tiles, task, engine, true)!);

  const inexact = first.states.filter((state) => ownError(state) > tolerance / 2);
  if (inexact.length === 0) return first;
  withTiles(FINEST, (tiles) => {
    for (const state of inexact) {
      const room = 4 * errorsOf(state, NO_DOUBT).lambda;
      Object.assign(state, polish(tiles, state.lambda, room), { curvature: state.curvature });
    }
  });
  return first;
}

/** Unless this is the last try, gives up on anything that more precision might settle. */
function find(
  tiles: Tiles,
  { model, region, doubt, unsure, count: counter = countBoundStates }: SearchTask,
  engine: Engine,
  lastTry: boolean,
): Findings | undefined {
  const duration = model.end - model.start;
  engine.report('bound states', 0);
  const count = counter(tiles, region, duration, lastTry);
  const { a, box, proved } = count;
  if (!box && !lastTry) return undefined;
  if (!box) return { states: [], expected: 0, floor: region.height, proved, realZero: undefined };
  if (box.count > LIMITS.boundStates) throw tooManyBoundStates(box.count);

  const zeros = findZeros(a, box, (fraction) => engine.report('bound states', fraction));
  const all = statesOf(tiles, zeros, doubt);
  const onAxis = all.filter(
    (state) =>
      state.lambda.im <= errorsOf(state, doubt).lambda && state.lambda.im * duration < 0.01,
  );
  if (!lastTry && (onAxis.length > 0 || all.some((state) => state.multiplicity > 1))) {
    return undefined;
  }
  const floor = Math.max(box.low.im, ...onAxis.map(({ lambda }) => 2 * lambda.im));
  const states = all.filter(({ lambda }) => onAxis.length === 0 || lambda.im > floor);
  const total = (list: State[]): number => list.reduce((sum, s) => sum + s.multiplicity, 0);

  return {
    states,
    expected: box.count - (total(all) - total(states)),
    floor,
    proved,
    realZero: onAxis[0]?.lambda.re ?? realZeroOf(count, unsure, duration),
  };
}

/** The count's samples crowd round any zero that is near the axis, on either side of it. */
function realZeroOf(
  { box, proved, obstacle }: Count,
  unsure: number,
  duration: number,
): number | undefined {
  if (proved && obstacle !== undefined) return obstacle;
  return box?.bottom.find(
    ({ log, slope }) => log.re < Math.log(unsure) && abs(slope) > 1000 * duration,
  )?.z.re;
}
