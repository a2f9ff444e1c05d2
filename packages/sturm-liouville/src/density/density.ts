import { NftError, type Warning } from '@nft/core';
import { rounded } from '@nft/core/internal';
import { stepKernels } from '../kernels/select.js';
import type { CheckedSturmLiouville } from '../problem/problem.js';
import { terrainOf } from '../shooting/terrain/terrain.js';
import { checkDecay, checkDensityOptions, checkDensityProblem, type DensityTask } from './check.js';
import { pointMassOf } from './masses.js';
import { originOf } from './origin.js';
import type { HalfLine } from './path.js';
import { barrierEnd, resonanceBetween } from './resonance.js';
import { Sampler } from './sampler.js';
import { spectralFunction, type Integrand } from './spectral-function.js';
import { Tail } from './tail.js';
import type {
  DensityOptions,
  DensityProblem,
  DensityValue,
  Logarithm,
  SpectralDensity,
} from './types.js';

/** Below e^this a double loses digits. */
const LEAST_LOG = -708;

/** The steps that the spectral function may cross on each mesh. */
const MOST_WORK = 5e6;

/**
 * The spectral density f = ρ′ of −y″ + q y = λ y on a half-line, for a q that tends to 0:
 *
 *     1/(π f(λ)) = lim (√λ φ² + φ′²/√λ)   as x → ∞,
 *
 * where φ is the solution that the left end fixes. Also ∫f from 0 and, apart from it, the masses of
 * the eigenvalues. Each meets the tolerance, or a warning says why not.
 */
export function spectralDensity(
  problem: DensityProblem,
  options: DensityOptions = {},
): SpectralDensity {
  const checked = checkDensityProblem(problem);
  const task = checkDensityOptions(options, checked.domain[0]);
  return stepKernels(task.backend).scoped(() => solved(checked, task));
}

function solved(problem: CheckedSturmLiouville, task: DensityTask): SpectralDensity {
  const { lambdas, tolerance, backend } = task;
  const line = halfLineOf(problem, task);
  const sampler = new Sampler(line, task);
  const density = Array.from(lambdas, (lambda, k) => {
    if (k % 64 === 0) task.report('density', k / lambdas.length);
    return valueOf(lambda, sampler.asked(lambda));
  });
  const integrals = task.only
    ? []
    : spectralFunction(integrandOf(problem, line, sampler, task), lambdas, tolerance / 4);
  if (!integrals) {
    throw new NftError(
      'limit-exceeded',
      'q falls too slowly for the density to be followed towards λ = 0. Ask only for the density.',
    );
  }
  if (!task.only) task.report('point masses', 0);
  const result = {
    method: task.method.name,
    density,
    spectralFunction: integrals.map((own, k) => valueOf(lambdas[k], own)),
    pointMass: task.only ? null : pointMassOf(problem, line, tolerance, backend),
  };
  return { ...result, warnings: warningsOf(result, task) };
}

function halfLineOf(problem: CheckedSturmLiouville, task: DensityTask): HalfLine {
  const terrain = terrainOf(problem, stepKernels(task.backend));
  checkDecay(terrain);
  if (task.matchingPoint !== undefined) {
    terrain.breakpoints.push(task.matchingPoint);
    terrain.breakpoints.sort((x, y) => x - y);
  }
  return { terrain, origin: originOf(problem, terrain), tail: new Tail(terrain) };
}

function integrandOf(
  problem: CheckedSturmLiouville,
  line: HalfLine,
  sampler: Sampler,
  { backend, report }: DensityTask,
): Integrand {
  const setting = { problem, line, backend };
  const allowed = sampler.fine.work + MOST_WORK;
  return {
    at(lambda) {
      try {
        return sampler.best(lambda);
      } catch (error) {
        if (error instanceof NftError && error.code === 'limit-exceeded') return undefined;
        throw error;
      }
    },
    holdsStateBelow(lambda) {
      const end = barrierEnd(line.terrain.survey, lambda);
      if (end === undefined) return false;
      const [above, below] = [lambda, 0].map((own) => sampler.fine.shotAt(own, end).shot.zeros);
      return above > below;
    },
    resonance: (from, to) => resonanceBetween([from, to], (own) => sampler.best(own), setting),
    isSpent: () => sampler.fine.work > allowed,
    report: (fraction) => report('spectral function', fraction),
  };
}

function valueOf(lambda: number, { log, error }: Logarithm): DensityValue {
  const value = Math.exp(log);
  if (value === Infinity) {
    throw new NftError(
      'limit-exceeded',
      `At λ = ${lambda} the result is e^${rounded(log, 6)}, beyond the range of a double. Rescale x.`,
    );
  }
  return { lambda, value, ...(log < LEAST_LOG && { logValue: log }), errorEstimate: error };
}

function warningsOf(result: Omit<SpectralDensity, 'warnings'>, task: DensityTask): Warning[] {
  const { tolerance, method, matchingPoint } = task;
  const warnings: Warning[] = [];
  const missed = (what: string, error: number, cause: string): void => {
    if (error <= tolerance) return;
    const message = `${what} may be wrong by ${rounded(error)}, above the tolerance of ${rounded(tolerance)}. ${cause}`;
    warnings.push({ code: 'tolerance-not-reached', message });
  };
  const worstOf = (name: string, values: DensityValue[], cause: string): void => {
    if (values.length === 0) return;
    const worst = values.reduce((x, y) => (y.errorEstimate > x.errorEstimate ? y : x));
    missed(`The ${name} at λ = ${rounded(worst.lambda, 6)}`, worst.errorEstimate, cause);
  };
  worstOf(
    'density',
    result.density,
    matchingPoint === undefined
      ? 'Rounding, a narrow resonance or a tail of q that keeps oscillating allows no more.'
      : `That is what the method ${method.name} reaches at x = ${matchingPoint}.`,
  );
  worstOf(
    'spectral function',
    result.spectralFunction,
    'Rounding, a narrow resonance, an oscillating tail or a density that hardly falls towards λ = 0 allows no more.',
  );
  missed(
    'The point mass',
    result.pointMass?.errorEstimate ?? 0,
    'Rounding, or the slow fall of the masses towards λ = 0, allows no more.',
  );
  const tiny = [...result.density, ...result.spectralFunction].find((own) => 'logValue' in own);
  if (!tiny) return warnings;
  const message = `At λ = ${rounded(tiny.lambda, 6)} the result is too small for a double. logValue holds its logarithm.`;
  return [...warnings, { code: 'out-of-range', message }];
}
