/** What all sinc methods share. They differ only in their maps and their rules for the grid. */
import { NftError } from '@nft/core';
import { dd, formatDecimal, parseDecimal } from '@nft/core/internal';
import type { EigenfunctionAt, EigenMethod, Eigenpair, EigenRequest } from '../methods/method.js';
import type { CheckedSturmLiouville } from '../problem/problem.js';
import { checkDecay, choosePlan } from './choice.js';
import { SincFunction } from './eigenfunction.js';
import { Equation } from './equation.js';
import type { ConformalMap } from './maps.js';
import type { Profile } from './profile.js';
import { actionFor, firstScale, Refinement, spanningGrid, type Plan } from './refinement.js';
import { solveGrid, type Mode, type Solution } from './solution.js';
import type { StepRule } from './step-rules.js';
import { Survey } from './survey.js';

export interface Setting {
  equation: Equation;
  survey: Survey;
  /** Throws the method's refusal, which goes on from "The method NAME needs". */
  refuse: (need: string) => never;
}

export interface Variant {
  name: string;
  source: string;
  /** The paper's map and rule, for eigenvalues up to a level. Undefined if the rule does not apply. */
  paper(setting: Setting, level: number): { profile: Profile; rule: StepRule } | undefined;
  /** The maps to choose from when adapting. Without them, the paper's N is raised instead. */
  candidates?(setting: Setting, level: number): ConformalMap[];
}

/** The most nodes that `size` may ask for in one matrix. The thesis goes to N = 1000, in two halves. */
const LARGEST_MATRIX = 1201;

/** The highest index that three grids of one matrix each can resolve. An even problem has two matrices. */
const HIGHEST_INDEX = 250;

/** `reference` is the variant whose converged values give the error of a run at one size. */
export function sincMethod(variant: Variant, reference: Variant): EigenMethod {
  return {
    name: variant.name,
    order: null,
    source: variant.source,
    kinds: ['sturm-liouville'],
    extended: true,
    sized: true,
    solve(problem, request) {
      const equation = equationOf(problem as CheckedSturmLiouville, variant.name);
      const reach = (new Survey(equation, 0).isEven ? 2 : 1) * HIGHEST_INDEX;
      const { size } = request;
      const indices = request.indices.filter(
        (index) => index <= (size === undefined ? reach : 2 * LARGEST_MATRIX),
      );
      const survey = new Survey(equation, indices.at(-1) ?? 0);
      checkDecay(equation, survey, variant.name);
      if (indices.length === 0) return { pairs: [], warnings: [] };

      const setting = { equation, survey, refuse: refusal(variant.name) };
      const task = { ...request, indices };
      const pairs =
        size === undefined
          ? adapt(variant, setting, task)
          : runOnce(variant, indices.at(-1)! <= reach ? reference : undefined, setting, task, size);
      return { pairs, warnings: [] };
    },
  };
}

function refusal(name: string): Setting['refuse'] {
  return (need) => {
    throw new NftError(
      'invalid-option',
      `The method ${name} needs ${need}. Leave out the method to use the default one.`,
    );
  };
}

function equationOf(problem: CheckedSturmLiouville, name: string): Equation {
  const refuse = refusal(name);
  for (const side of ['left', 'right'] as const) {
    const end = problem[side];
    if (end === 'natural' || (typeof end === 'object' && end.py === 0)) continue;
    const kind = typeof end === 'string' ? end : end.y === 0 ? 'neumann' : "of Robin's kind";
    refuse(
      `dirichlet or natural ends, since sinc functions vanish there, but the ${side} end is ${kind}`,
    );
  }
  if (problem.breakpoints.length > 0) {
    refuse(`smooth coefficients, but there is a break point at x = ${problem.breakpoints[0]}`);
  }
  return new Equation(problem);
}

function planFor(variant: Variant, setting: Setting, { indices, tolerance }: EigenRequest): Plan {
  const { equation, survey } = setting;
  if (variant.candidates) {
    const candidates = (level: number): ConformalMap[] => variant.candidates!(setting, level);
    return choosePlan(equation, survey, candidates, indices, tolerance);
  }
  const { profile, rule } = variant.paper(setting, survey.level) ?? refuseRule(setting);
  // The rule may give the other end more nodes than N.
  const probe = rule(32);
  const ratio = (probe.last - probe.first) / 64;
  const scaled: StepRule = (half) => rule(Math.max(4, Math.round(half / ratio)));
  return { profile, rule: scaled, level: survey.level, count: 24 + 2 * indices.at(-1)! };
}

function refuseRule({ refuse }: Setting): never {
  return refuse('coefficients that behave like powers at the ends, to apply its rule for the step');
}

function pairOf(index: number, mode: Mode, error: number, extended: boolean): Eigenpair {
  const value = mode.value.hi;
  const errorEstimate = error / Math.max(1, Math.abs(value));
  return { index, value, errorEstimate, ...(extended && { digits: formatDecimal(mode.value) }) };
}

function adapt(variant: Variant, setting: Setting, request: EigenRequest): Eigenpair[] {
  const { equation } = setting;
  const { indices, tolerance, extended } = request;
  const refinement = new Refinement(planFor(variant, setting, request), indices);
  refinement.converge(tolerance, extended ? 'extended' : 'double', request.report);
  let finest: Solution[] | undefined;
  return indices.flatMap((index) => {
    const result = refinement.result(index);
    if (!result) return [];
    const eigenfunction: EigenfunctionAt = (x) => {
      const [coarse, fine] = (finest ??= refinement.convergeFunctions(tolerance));
      const other = functionOf(equation, coarse, index, 2).sample(x);
      return compared(functionOf(equation, fine, index), x, { ...other, errorEstimate: 0 }, 2);
    };
    return [{ ...pairOf(index, result.mode, result.error, extended), eigenfunction }];
  });
}

function functionOf(
  equation: Equation,
  { pencil, modes }: Solution,
  index: number,
  margin?: number,
): SincFunction {
  return new SincFunction(equation, pencil, modes.get(index)!, margin);
}

/** The values of f, with `safety` times its distance from another eigenfunction in their estimate. */
function compared(
  f: SincFunction,
  x: Float64Array,
  other: ReturnType<EigenfunctionAt>,
  safety: number,
): ReturnType<EigenfunctionAt> {
  const { y, derivative, beyond } = f.sample(x);
  const [apart, opposite] = [1, -1].map((sign) =>
    y.reduce((worst, value, n) => Math.max(worst, Math.abs(value - sign * other.y[n])), 0),
  );
  const error = (safety * (Math.min(apart, opposite) + beyond)) / f.peak;
  return { y, derivative, errorEstimate: error + other.errorEstimate + 1e-13 };
}

/** Without a reference the error is unknown here, and is left to the comparison with the default method. */
function runOnce(
  variant: Variant,
  reference: Variant | undefined,
  setting: Setting,
  request: EigenRequest,
  size: number,
): Eigenpair[] {
  const { equation, survey } = setting;
  const { indices, extended } = request;
  const checkNodes = (nodes: number, halves: number): void => {
    if (nodes <= halves * LARGEST_MATRIX) return;
    throw new NftError(
      'limit-exceeded',
      `The size ${size} gives ${variant.name} ${nodes} nodes or more. It takes ${LARGEST_MATRIX}, or twice that for an even problem. Lower the size.`,
    );
  };
  checkNodes(size, 1);
  const accurate = { ...request, tolerance: extended ? 1e-28 : 1e-12 };
  const truths = new Map(
    (reference ? adapt(reference, setting, accurate) : []).map((pair) => [pair.index, pair]),
  );
  const level = truths.get(indices.at(-1)!)?.value ?? survey.level;

  const spanning = (): { profile: Profile; rule: StepRule } => {
    const { profile } = planFor(variant, setting, accurate);
    const action = Math.min(size, actionFor(accurate.tolerance / 1e4));
    return { profile, rule: () => spanningGrid(profile, level, action, 2 * size) };
  };
  const { profile, rule } =
    variant.paper(setting, level) ?? (variant.candidates ? spanning() : refuseRule(setting));
  const grid = rule(size);
  checkNodes(grid.last - grid.first + 1, survey.isEven && grid.first === -grid.last ? 2 : 1);

  const precision = extended ? 'extended' : 'double';
  const solution = solveGrid(equation, profile.map, grid, indices, firstScale(profile), precision);
  return [...solution.modes].map(([index, mode]) => {
    const truth = truths.get(index);
    const eigenfunction: EigenfunctionAt = (x) => {
      const own = functionOf(equation, solution, index);
      // Two functions of the same peak differ by twice that at most.
      if (!truth) return { ...own.sample(x), errorEstimate: 2 };
      return compared(own, x, truth.eigenfunction!(x), 1.5);
    };
    return {
      ...pairOf(index, mode, truth ? distance(mode, truth) : Infinity, extended),
      eigenfunction,
    };
  });
}

/** A bound on the distance of a value from the eigenvalue that a converged pair stands for. */
function distance({ value }: Mode, truth: Eigenpair): number {
  const exact = truth.digits === undefined ? dd.from(truth.value) : parseDecimal(truth.digits);
  return (
    Math.abs(dd.sub(value, exact).hi) + truth.errorEstimate * Math.max(1, Math.abs(truth.value))
  );
}
