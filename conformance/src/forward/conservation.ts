/** Identities that tie a spectrum to itself and to integrals of its signal. */
import type { Complex } from '@nft/core';
import { abs, add, at, complex, conj, mul, rounded, scale, sub } from '@nft/core/internal';
import { forAll } from '../property.js';
import type { Check, Fault } from '../runner.js';
import { gridPoints } from './case-problem.js';
import { humps, kappasFor, pulseOf, solvePulse, type Pulse } from './pulses.js';
import type { ForwardSolver } from './solver.js';

const RUNS = 4;

export function conservationChecks(solver: ForwardSolver): Check[] {
  if (solver.only === 'discrete') return [];
  const check = (
    name: string,
    kappas: Pulse['kappa'][],
    faultsOf: (solver: ForwardSolver, pulse: Pulse) => Fault[] | null,
  ): Check => ({
    name: `invariant/${name}`,
    run: () =>
      kappas.flatMap((kappa) =>
        forAll(humps(), RUNS, (parts) => faultsOf(solver, pulseOf(parts, kappa))),
      ),
  });
  const unimodular = check('unimodular', kappasFor(solver), unimodularFaults);
  // The integrals reach out to ξ at which a first-order scheme would need millions of samples.
  if (solver.order !== null && solver.order < 2) return [unimodular];
  // Without the bound states, the trace formulas close for defocusing signals only.
  return [unimodular, check('trace-formulas', solver.only ? [-1] : [1, -1], traceFaults)];
}

/** |a|² + κ|b|² = 1 on the real axis. */
function unimodularFaults(solver: ForwardSolver, pulse: Pulse): Fault[] | null {
  const xi = gridPoints({ from: -4, to: 4, count: 33 });
  const solution = solvePulse(solver, pulse, xi);
  if (!solution?.answer.continuous) return null;
  const { a, b } = solution.answer.continuous;
  const squareError = (size: number): number => {
    const error = solution.accuracy * Math.max(1, size);
    return error * (2 * size + error);
  };
  return Array.from(xi).flatMap((x, n): Fault[] => {
    const [sizeA, sizeB] = [abs(at(a, n)), abs(at(b, n))];
    const excess = sizeA ** 2 + pulse.kappa * sizeB ** 2 - 1;
    if (Math.abs(excess) <= squareError(sizeA) + squareError(sizeB)) return [];
    return [
      { kind: 'wrong-value', message: `|a|² + κ|b|² − 1 is ${rounded(excess)} at ξ = ${x}.` },
    ];
  });
}

/**
 * Eₙ = −(κ/π) ∫ ξⁿ⁻¹ ln|a|² dξ + (4/n) Σ Im λₖⁿ, for n = 1, 2, 3. The trapezoid rule converges
 * geometrically unless a has a zero near the axis, so its change from twice the step bounds its error.
 */
function traceFaults(solver: ForwardSolver, pulse: Pulse): Fault[] | null {
  const xi = gridPoints({ from: -10, to: 10, count: 801 });
  const step = xi[1] - xi[0];
  const solution = solvePulse(solver, pulse, xi);
  if (!solution?.answer.continuous) return null;
  const { continuous, boundStates = [] } = solution.answer;
  const sizes = xi.map((_, n) => abs(at(continuous.a, n)));
  if (sizes.some((size) => size < 0.1)) return null;

  return conservedIntegrals(pulse).flatMap((exact, power): Fault[] => {
    let [fine, coarse, sensitivity] = [0, 0, 0];
    xi.forEach((x, n) => {
      const weight = (-2 * pulse.kappa * step * x ** power) / Math.PI;
      fine += weight * Math.log(sizes[n]);
      if (n % 2 === 0) coarse += 2 * weight * Math.log(sizes[n]);
      sensitivity += Math.abs(weight) / Math.min(1, sizes[n]);
    });
    let sum = fine;
    for (const { lambda, multiplicity = 1 } of boundStates) {
      const lifted = new Array<Complex>(power + 1).fill(lambda).reduce(mul);
      sum += (4 * multiplicity * lifted.im) / (power + 1);
      sensitivity += 4 * multiplicity * Math.max(1, abs(lambda)) ** (power + 1);
    }
    if (Math.abs(sum - exact) <= sensitivity * solution.accuracy + Math.abs(fine - coarse))
      return [];
    const message = `The spectrum gives E${'₁₂₃'[power]} = ${rounded(sum, 10)}, but the signal ${rounded(exact, 10)}.`;
    return [{ kind: 'wrong-value', message }];
  });
}

/** Weights of the central difference of order 8. */
const DIFFERENCE = [4 / 5, -1 / 5, 4 / 105, -1 / 280];

/** E₁ = ∫|q|², E₂ = (1/2i) ∫ q q_t* and E₃ = ¼ ∫ (|q_t|² − κ|q|⁴), to about 1e-12. */
function conservedIntegrals({ q, window, kappa }: Pulse): number[] {
  const [dt, h] = [1 / 16, 1 / 256];
  const sums = [0, 0, 0];
  for (let t = window[0]; t < window[1]; t += dt) {
    const slope = DIFFERENCE.reduce(
      (sum, weight, k) => add(sum, scale(sub(q(t + (k + 1) * h), q(t - (k + 1) * h)), weight / h)),
      complex(0),
    );
    const power = abs(q(t)) ** 2;
    sums[0] += dt * power;
    sums[1] += (dt * mul(q(t), conj(slope)).im) / 2;
    sums[2] += (dt * (abs(slope) ** 2 - kappa * power ** 2)) / 4;
  }
  return sums;
}
