/**
 * An eigenpair of a nonlinear problem. No base makes N small, so the series may diverge. Newton's method
 * then follows the branch of the linear eigenfunction as t N grows to N. Either way, the sign changes are
 * checked, and Newton steps on halved panels show the error.
 */
import { complex } from '@nft/core/internal';
import { noiseOf, type Mode } from './block.js';
import { Bordered } from './bordered.js';
import { combination, mixture, norm, peak, type Wave } from './field.js';
import { hasIndex } from './frozen.js';
import { fundamentalOf } from './fundamental.js';
import type { IndexedMode } from './linear.js';
import { meshOf, roughness, valuesAt, type Mesh } from './mesh.js';
import {
  amplitudeOf,
  leftStiffness,
  linearised,
  nonlinearityOf,
  signsOf,
} from './nonlinear-term.js';
import { sumOf } from './recursion.js';
import { NODES } from './rule.js';
import { startOf } from './subspace.js';

interface State {
  mesh: Mesh;
  fineness: number;
  wave: Wave;
  lambda: number;
}

/** Panels times Newton steps that one branch may cost: some seconds. */
const BUDGET = 200_000;
const MOST_PANELS = 16_000;
const MOST_STEPS = 10;

/** Holds back a steep pulse or kink, which nothing but rounding would place. It does not change the solution. */
const DAMPING = 1e-7;

/** The mode, or the share of N at which its branch was lost. */
export function nonlinearMode(linear: IndexedMode, tolerance: number): Mode | { lostAt: number } {
  const branch = new Branch(linear);
  const summed = branch.summed();
  return (summed && branch.confirmed(summed, tolerance)) ?? branch.continued(tolerance);
}

class Branch {
  private work: number = 0;
  private readonly signs: number[];
  private readonly origin: State;

  constructor(private readonly linear: IndexedMode) {
    const { mesh, wave, value } = linear;
    const sized = mixture([wave], [complex(amplitudeOf(mesh, wave))]);
    this.origin = { mesh, fineness: 1, wave: sized, lambda: value.re };
    this.signs = signsOf(sized.y, 1e-10);
  }

  /** The sum of the series, as far as one Newton step needs it. */
  summed(): State | undefined {
    const { block, mesh } = this.linear;
    if (block.count > 1) return undefined;
    const start = startOf(mesh, block.centre, 1, 1e-6 * block.gap, 1e-3 * block.gap);
    const amplitude = amplitudeOf(mesh, start.waves[0]);
    const sum = sumOf(start, 1e-7, block.gap, nonlinearityOf(mesh, amplitude));
    if (!sum) return undefined;
    const wave = mixture(sum.waves, [complex(amplitude)]);
    return { mesh, fineness: 1, wave, lambda: start.sigma.re + sum.matrix[0][0].re };
  }

  continued(tolerance: number): Mode | { lostAt: number } {
    let [state, t, stride] = [this.origin, 0, 0.25];
    let before: { state: State; t: number } | undefined;
    while (t < 1) {
      if (stride < Math.max(1e-5 * t, 1e-30) || this.work > BUDGET) return { lostAt: t };
      const next = Math.min(1, t + stride);
      const guess = before ? extrapolated(before.state, state, (next - t) / (t - before.t)) : state;
      const found = this.newton(guess, next, 1e-5);
      if (!found) {
        stride /= 4;
        continue;
      }
      before = { state, t };
      [state, t, stride] = [found.state, next, stride * (found.steps <= 3 ? 3 : 1.3)];
      if (roughness(state.wave.y) > 1e-7 || found.phase > 4) {
        const finer = this.halved(state);
        if (!finer) return { lostAt: t };
        state = finer;
        before.state = moved(before.state, finer.mesh, finer.fineness);
      }
    }
    return this.confirmed(state, tolerance) ?? { lostAt: 1 };
  }

  /** Halves the panels until the eigenvalue stays. */
  confirmed(start: State, tolerance: number): Mode | undefined {
    let state = this.newton(start, 1, 1e-9)?.state;
    let mode: Mode | undefined;
    for (let round = 0; state && round < 6; round++) {
      const guess = this.halved(state);
      const found = guess && this.newton(guess, 1, 1e-9);
      if (!found) break;
      const { mesh, wave, lambda } = found.state;
      const strength = stiffening(mesh, wave, linearised(mesh, wave.y.re)[1]);
      const held = 100 * DAMPING * strength * found.drift;
      const noise = 2 * noiseOf(mesh, wave, Math.abs(lambda) + strength) + held;
      const change = 4 * Math.abs(lambda - state.lambda);
      const waveError =
        4 * found.moved +
        (found.drift > 1e-9 ? 1 : 0) +
        roughness(wave.y) +
        noise / this.linear.block.gap;
      mode = { value: complex(lambda), error: change + noise, mesh, wave, waveError };
      const unit = Math.min(Math.max(1, Math.abs(lambda)), Math.abs(lambda) + mesh.steps.unit);
      if (change <= Math.max(noise, (Math.min(tolerance, 1e-8) * unit) / 10)) break;
      state = found.state;
    }
    const isOther = mode && hasFaintPanel(mode.wave) && !hasIndex(mode, this.linear.index);
    return mode && !isOther ? { ...mode, isMixed: this.linear.isMixed } : undefined;
  }

  private halved(state: State): State | undefined {
    const { mesh } = state;
    if (2 * mesh.panels.length > MOST_PANELS) return undefined;
    for (let fineness = 2 * state.fineness; fineness < MOST_PANELS; fineness *= 2) {
      const finer = meshOf(mesh.steps, this.linear.block.centre, fineness);
      if (finer.panels.length > mesh.panels.length) return moved(state, finer, fineness);
    }
    return undefined;
  }

  /** Undefined unless it converges near the guess, and keeps the sign changes. */
  private newton(
    guess: State,
    t: number,
    target: number,
  ): { state: State; steps: number; moved: number; drift: number; phase: number } | undefined {
    let [state, last] = [guess, 0.3];
    for (let steps = 1; steps <= MOST_STEPS; steps++) {
      this.work += guess.mesh.panels.length;
      const next = newtonStep(state, t);
      if (!next) return undefined;
      const change = distanceOf(state, next.state);
      // Where a pulse is free to slide, rounding keeps moving y but not λ.
      const isStalled = change < 1e-5 && change > last / 2;
      if (!(change < last) && !isStalled) return undefined;
      [state, last] = [next.state, change];
      if (change > target && !isStalled) continue;
      const result = {
        state,
        steps,
        moved: distanceOf(guess, state),
        drift: change,
        phase: next.phase,
      };
      return this.isOnBranch(state) ? result : undefined;
    }
    return undefined;
  }

  /** A lobe that is lost in rounding may or may not be seen. */
  private isOnBranch({ wave }: State): boolean {
    const [lobes, expected] = [this.signs.length, this.linear.index + 1];
    return (
      signsOf(wave.y, 1e-10).length <= Math.max(lobes, expected) &&
      signsOf(wave.y, 0).length >= Math.min(lobes, expected)
    );
  }
}

/** The next y solves the equation linearised about this one, which is again the bordered problem. */
function newtonStep(state: State, t: number): { state: State; phase: number } | undefined {
  const { mesh, wave, lambda } = state;
  const { problem } = mesh.steps;
  const { by, size } = problem.nonlinear!;
  const y = wave.y.re;
  const [values, rates] = linearised(mesh, y);
  const [[perturbation]] = mesh.perturbation;
  const damping = DAMPING * t * stiffening(mesh, wave, rates);
  const k = rates.map(
    (rate, i) => (lambda - damping) * mesh.w[i] - mesh.base[i] - perturbation[i] - t * rate,
  );
  let phase = 0;
  k.forEach((own, i) => {
    const width = 2 * mesh.halves[Math.floor(i / NODES)];
    phase = Math.max(phase, width * Math.sqrt(Math.abs(own) * mesh.r[i]));
  });
  if (!(phase < 12)) return undefined;
  const length = norm(mesh.measure, wave.y);
  const border = { re: y.map((own) => own / length) };
  const system = new Bordered(mesh, fundamentalOf(mesh, { re: k }), [border], by === 'slope');
  const g = values.map((value, i) => t * (value - rates[i] * y[i]) - damping * mesh.w[i] * y[i]);
  const gamma = by === 'slope' ? size * leftStiffness(problem) : (size / length + length) / 2;
  const solved = system.solve({ re: g }, [complex(gamma)]);
  return {
    state: { ...state, wave: solved.wave, lambda: lambda + solved.mu[0].re / length },
    phase,
  };
}

/** The mean of |∂N/∂y| under y². */
function stiffening(mesh: Mesh, { y }: Wave, rates: Float64Array): number {
  const weights = mesh.weights.map((weight, i) => weight * Math.abs(rates[i]));
  return (norm(weights, y) / norm(mesh.measure, y)) ** 2;
}

function hasFaintPanel({ y }: Wave): boolean {
  const floor = 1e-8 * peak(y);
  return y.re.some((_, i) => i % NODES === 0 && peak(y, i, i + NODES) < floor);
}

function distanceOf({ mesh, wave }: State, other: State): number {
  const difference = combination([wave.y, other.wave.y], [complex(1), complex(-1)]);
  return norm(mesh.measure, difference) / norm(mesh.measure, wave.y);
}

function extrapolated(before: State, state: State, share: number): State {
  const wave = mixture([state.wave, before.wave], [complex(1 + share), complex(-share)]);
  return { ...state, wave, lambda: state.lambda + share * (state.lambda - before.lambda) };
}

function moved(state: State, mesh: Mesh, fineness: number): State {
  const [y, z] = [state.wave.y, state.wave.z].map(({ re }) => valuesAt(state.mesh, re, mesh.x)[0]);
  return { mesh, fineness, wave: { y: { re: y }, z: { re: z } }, lambda: state.lambda };
}
