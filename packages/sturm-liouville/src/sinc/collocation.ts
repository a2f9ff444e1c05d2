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

/** Above this, no grid that fits resolves an eigenfunction. */
const HIGHEST_INDEX = 800;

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
      const indices = request.indices.filter((index) => index <= HIGHEST_INDEX);
      const setting = prepare(problem as CheckedSturmLiouville, variant.name, indices.at(-1) ?? 0);
      if (indices.length === 0) return { pairs: [], warnings: [] };
      const reachable = { ...request, indices };
      const pairs =
        request.size === undefined
          ? adapt(setting, planFor(variant, setting, reachable), reachable)
          : runOnce(variant, reference, setting, reachable, request.size);
      return { pairs, warnings: [] };
    },
  };
}

function prepare(problem: CheckedSturmLiouville, name: string, highest: number): Setting {
  const refuse = (need: string): never => {
    throw new NftError(
      'invalid-option',
      `The method ${name} needs ${need}. Leave out the method to use the default one.`,
    );
  };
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
  const equation = new Equation(problem);
  const survey = new Survey(equation, highest);
  checkDecay(equation, survey, name);
  return { equation, survey, refuse };
}

function planFor(variant: Variant, setting: Setting, { indices, tolerance }: EigenRequest): Plan {
  const { equation, survey } = setting;
  if (variant.candidates) {
    const candidates = (level: number): ConformalMap[] => variant.candidates!(setting, level);
    return choosePlan(equation, survey, candidates, indices, tolerance);
  }
  const { profile, rule } = variant.paper(setting, survey.level) ?? refuseRule(setting);
  // The rule may give the other end more nodes than N.
  const ratio = (rule(64).last - rule(64).first) / 128;
  const scaled: StepRule = (half) => rule(Math.max(4, Math.round(half / ratio)));
  return { profile, rule: scaled, level: survey.level, count: 24 + 2 * indices.at(-1)! };
}

function refuseRule({ refuse }: Setting): never {
  return refuse(
    'coefficients that behave like powers of x at the ends for its rule, which the method sinc does not',
  );
}

function pairOf(index: number, mode: Mode, error: number, extended: boolean): Eigenpair {
  const value = mode.value.hi;
  const errorEstimate = error / Math.max(1, Math.abs(value));
  return { index, value, errorEstimate, ...(extended && { digits: formatDecimal(mode.value) }) };
}

function adapt({ equation }: Setting, plan: Plan, request: EigenRequest): Eigenpair[] {
  const { indices, tolerance, extended } = request;
  const refinement = new Refinement(plan, indices);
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

function runOnce(
  variant: Variant,
  reference: Variant,
  setting: Setting,
  request: EigenRequest,
  size: number,
): Eigenpair[] {
  const { equation, survey } = setting;
  const tooLarge = (nodes: number): NftError =>
    new NftError(
      'limit-exceeded',
      `The size ${size} gives ${variant.name} ${nodes} nodes or more, and it takes ${LARGEST_MATRIX}, or twice that for an even problem. Lower the size.`,
    );
  if (size > LARGEST_MATRIX) throw tooLarge(size);
  const accurate = { ...request, tolerance: request.extended ? 1e-28 : 1e-13 };
  const plan = planFor(reference, setting, accurate);
  const truth = adapt(setting, plan, accurate);
  const level = truth.at(-1)?.value ?? survey.level;

  const spanning = (): { profile: Profile; rule: StepRule } => ({
    profile: plan.profile,
    rule: () => spanningGrid(plan.profile, level, Math.min(size, actionFor(1e-16)), 2 * size),
  });
  const { profile, rule } =
    variant.paper(setting, level) ?? (variant === reference ? spanning() : refuseRule(setting));
  const grid = rule(size);
  const nodes = grid.last - grid.first + 1;
  const halves = survey.isEven && grid.first === -grid.last ? 2 : 1;
  if (nodes > halves * LARGEST_MATRIX) throw tooLarge(nodes);

  const precision = request.extended ? 'extended' : 'double';
  const solution = solveGrid(
    equation,
    profile.map,
    grid,
    request.indices,
    firstScale(profile),
    precision,
  );
  return truth.flatMap(({ index, value, digits, errorEstimate, eigenfunction }) => {
    const mode = solution.modes.get(index);
    if (!mode) return [];
    const exact = digits === undefined ? dd.from(value) : parseDecimal(digits);
    const error =
      Math.abs(dd.sub(mode.value, exact).hi) + errorEstimate * Math.max(1, Math.abs(value));
    const own: EigenfunctionAt = (x) =>
      compared(functionOf(equation, solution, index), x, eigenfunction!(x), 1.5);
    return [{ ...pairOf(index, mode, error, request.extended), eigenfunction: own }];
  });
}
