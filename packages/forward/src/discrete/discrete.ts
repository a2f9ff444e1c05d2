/** All bound states of a focusing signal, with the two checks that none is missing. */
import { NftError, type BoundState, type CountCheck } from '@nft/core';
import { rounded } from '@nft/core/internal';
import type { Integral } from '../continuous/energy.js';
import type { Survey } from '../continuous/survey.js';
import type { Engine } from '../engine.js';
import { extentAbove, stretched, union, type Interval } from '../model/linear-spectrum.js';
import type { Margins } from '../model/margins.js';
import { BAND_EDGE } from '../model/model.js';
import type { Reading } from '../model/reading.js';
import { boundStateOf, estimatesOf } from './bound-state.js';
import type { Region } from './expansion.js';
import { search, type Findings, type SearchTask } from './search.js';
import { errorsOf, NO_DOUBT, type Doubt, type State } from './states.js';

export interface DiscreteTask {
  reading: Reading;
  survey: Survey;
  radiation: Integral;
  tolerance: number;
  margins: Margins;
}

export interface DiscreteSpectrum {
  boundStates: BoundState[];
  /** The same, in cell units. */
  states: State[];
  count: CountCheck;
  /** Whether the count itself succeeded, and whether the trace formula agrees with what was found. */
  counted: boolean;
  balanced: boolean;
  /** A real ξ at which a vanishes, as far as can be told. */
  realZero: number | undefined;
  /** The doubt between the samples that went into the estimates. */
  doubt: number;
}

/** A few minutes. */
const MOST_WORK = 3e8;

export function noBoundStates(): DiscreteSpectrum {
  const count = { expected: 0, found: 0, floor: 0, proved: true };
  return {
    boundStates: [],
    states: [],
    count,
    counted: true,
    balanced: true,
    realZero: undefined,
    doubt: 0,
  };
}

/**
 * A soliton shows in the Fourier transform, and a zero near the axis as |b| near 1. The thresholds
 * are empirical; the trace formula would reveal a soliton outside.
 */
export function likelyRange({ linear }: Reading, survey: Survey): Interval {
  const strong = extentAbove(linear, Math.min(0.1, linear.peak / 2)) ?? survey;
  return union(strong, extentAbove(survey, 0.3));
}

/** No eigenvalue lies higher than max |q|, or than a quarter of the energy. */
function regionOver(range: Interval, { model, samples }: Reading): Region {
  const duration = model.end - model.start;
  const { from, to } = stretched(range, 1.2, 4 / duration);
  const peak = Math.min(model.bound, samples.peak * (1 + Math.min(1, samples.peak)));
  const height = 1.05 * Math.min(peak, model.energy / 4) + 1 / duration;
  return { centre: (from + to) / 2, half: (to - from) / 2, height };
}

export function discreteSpectrum(task: DiscreteTask, engine: Engine): DiscreteSpectrum {
  const { reading, survey, radiation } = task;
  const { samples, model } = reading;
  // Klaus and Shaw, "On the eigenvalues of Zakharov–Shabat systems": none unless ∫|q| > π/2.
  if (samples.area < 0.5) return noBoundStates();

  checkSearchWork((model.energy - radiation.value) / 4, model.end - model.start);

  const range = likelyRange(reading, survey);
  const { searchIn, describe } = searcherOf(task, Math.max(-range.from, range.to), engine);
  const balances = ({ states }: Findings): boolean =>
    traceHolds(reading, radiation, states, (y) => 4 * y);
  let findings = searchIn(regionOver(range, reading));
  if (findings.proved && !balances(findings)) {
    findings = searchIn(regionOver(union(stretched(range, 2), survey), reading));
  }
  return concluded(findings, balances(findings), reading, describe);
}

/** A value of a costs in proportion to Im λ, and the trace formula gives the sum of those. */
export function checkSearchWork(heights: number, duration: number): void {
  if (heights * duration <= MOST_WORK) return;
  throw new NftError(
    'limit-exceeded',
    `The search for bound states would take too long: the sum of their Im λ times the signal's duration is ${rounded(heights * duration)}, above the limit of ${rounded(MOST_WORK)}. Narrow the window, or ask for the continuous spectrum only.`,
  );
}

export interface Searcher {
  searchIn: (region: Region, changes?: Partial<SearchTask>) => Findings;
  describe: (state: State) => BoundState;
}

/** The search for one signal, with the doubt that it has for |Re λ| ≤ reach. */
export function searcherOf(
  { reading, tolerance, margins }: Pick<DiscreteTask, 'reading' | 'tolerance' | 'margins'>,
  reach: number,
  engine: Engine,
): Searcher {
  const { samples, model, coupled } = reading;
  const tails = margins.doubt;
  const doubtAt = (xi: number): Doubt => ({ inside: reading.doubt(xi) + model.dropped, tails });
  const between = doubtAt(reach).inside;
  const beyond = margins.cutOff
    ? margins.tails[0].area + margins.tails[1].area
    : tails[0] + tails[1];
  const smallDoubt = { inside: Math.min(between, tolerance, 1e-8), tails };
  const task: Omit<SearchTask, 'region'> = {
    model: coupled?.system ?? model,
    match: coupled?.match,
    tolerance,
    doubt: smallDoubt,
    unsure: Math.min(1e-4, Math.max(tolerance, 2 * (between + beyond))),
    ownError: (state) => Math.max(...Object.values(estimatesOf(state, samples, NO_DOUBT))),
  };
  return {
    searchIn: (region, changes) => search({ ...task, region, ...changes }, engine),
    describe: (state) =>
      boundStateOf(state, samples, doubtAt(Math.abs(state.lambda.re)), smallDoubt),
  };
}

/** Whether the radiation and the bound states add up to the signal. `energyAt` takes Im λ. */
export function traceHolds(
  { model, coupled }: Reading,
  radiation: Integral,
  states: readonly State[],
  energyAt: (height: number) => number,
): boolean {
  let gap = (coupled?.energy ?? model.energy) - radiation.value;
  let allowed = 1e-7 * model.energy + 10 * radiation.errorEstimate;
  for (const state of states) {
    const own = energyAt(state.lambda.im);
    gap -= state.multiplicity * own;
    allowed +=
      state.multiplicity * (energyAt(state.lambda.im + errorsOf(state, NO_DOUBT).lambda) - own);
  }
  return Math.abs(gap) <= allowed;
}

/** The findings in the caller's units. `balanced` says whether the trace formula agrees with them. */
export function concluded(
  findings: Findings,
  balanced: boolean,
  reading: Reading,
  describe: (state: State) => BoundState,
): DiscreteSpectrum {
  const { samples } = reading;
  const { expected, floor, proved, realZero } = findings;
  const states = findings.states.toSorted(byFallingHeight);
  const boundStates = states.map(describe);
  const found = boundStates.reduce((sum, { multiplicity }) => sum + multiplicity, 0);
  const reach = states.reduce((most, { lambda }) => Math.max(most, Math.abs(lambda.re)), 0);
  return {
    boundStates,
    states,
    count: {
      expected,
      found,
      floor: floor / samples.dt,
      proved: proved && balanced && found === expected,
    },
    counted: proved && found === expected,
    balanced,
    realZero: realZero === undefined ? undefined : realZero / samples.dt,
    doubt: reading.doubt(Math.min(reach, BAND_EDGE)),
  };
}

function byFallingHeight(first: State, second: State): number {
  return second.lambda.im - first.lambda.im || first.lambda.re - second.lambda.re;
}
