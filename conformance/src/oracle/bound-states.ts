/** Simple bound states of a focusing signal, to rounding, from the running product alone. */
import type { Complex, Signal } from '@nft/core';
import {
  abs,
  add,
  cis,
  complex,
  conj,
  distance,
  div,
  exp,
  log,
  mul,
  scale,
  sub,
} from '@nft/core/internal';
import { exactBoundState, type ExactBoundState } from '../signals/closed-form.js';
import { CellTransfer, type Vector } from './cell-transfer.js';
import { collocationEigenvalues } from './collocation.js';
import { taylorInterpolant, type Interpolant } from './interpolant.js';
import { rescale, sweep } from './running-product.js';
import { windingNumber } from './winding.js';

const HARMONICS = [24, 48, 96];
const SECANT_STEPS = 60;
const CIRCLE_POINTS = 12;

/**
 * All bound states, by falling Im λ. Dense collocation gives the guesses and the winding number says
 * when none is missing, so this suits pulses with a few solitons.
 */
export function allBoundStates(signal: Signal): ExactBoundState[] {
  const count = windingNumber(signal);
  const interpolant = taylorInterpolant(signal);
  const zeros: Complex[] = [];
  for (const harmonics of HARMONICS) {
    if (zeros.length === count) break;
    for (const guess of collocationEigenvalues(signal, harmonics).slice(0, count + 2)) {
      const zero = zeros.length < count && zeroNear(interpolant, guess, zeros);
      if (zero) zeros.push(zero);
    }
  }
  if (zeros.length < count)
    throw new Error(`The oracle found ${zeros.length} of ${count} bound states.`);
  return zeros.sort((x, y) => y.im - x.im).map((zero) => boundStateAt(interpolant, zero));
}

/** The bound state that a close guess leads to. */
export function polishedBoundState(interpolant: Interpolant, guess: Complex): ExactBoundState {
  const zero = zeroNear(interpolant, guess, []);
  if (!zero) throw new Error(`The oracle found no bound state near ${guess.re} + ${guess.im}i.`);
  return boundStateAt(interpolant, zero);
}

/** The secant method on a, with the factors (λ − λₖ)/(λ − λₖ*) of the known zeros divided out. */
function zeroNear(interpolant: Interpolant, guess: Complex, known: Complex[]): Complex | undefined {
  const logF = (z: Complex): Complex =>
    known.reduce(
      (sum, zero) => sub(sum, log(div(sub(z, zero), sub(z, conj(zero))))),
      sweep(interpolant, 1, z).logA,
    );
  let previous = add(guess, complex(1e-6 * guess.im, 1e-6 * guess.im));
  let logPrevious = logF(previous);
  let z = guess;
  for (let n = 0; n < SECANT_STEPS; n++) {
    const logHere = logF(z);
    const step = div(sub(z, previous), sub(exp(sub(logPrevious, logHere)), complex(1)));
    [previous, logPrevious, z] = [z, logHere, add(z, step)];
    if (!(z.im > 0 && abs(z) * interpolant.dt < Math.PI)) return undefined;
    // Convergence is superlinear, so after a step this small the error is at rounding.
    if (distance(z, previous) < 1e-13 * Math.max(1, abs(z))) return z;
  }
  return undefined;
}

function boundStateAt(interpolant: Interpolant, lambda: Complex): ExactBoundState {
  return exactBoundState(lambda, logNorming(interpolant, lambda), logSlope(interpolant, lambda));
}

/** ln a′ by Cauchy's formula. As a has the type 2T, the radius 1/(4T) leaves an error of 2⁻¹²/13!. */
function logSlope(interpolant: Interpolant, lambda: Complex): Complex {
  const radius = 1 / (4 * interpolant.cells * interpolant.dt);
  const terms = Array.from({ length: CIRCLE_POINTS }, (_, n) => {
    const offset = scale(cis((2 * Math.PI * n) / CIRCLE_POINTS), radius);
    return sub(sweep(interpolant, 1, add(lambda, offset)).logA, log(offset));
  });
  const sum = terms.map((term) => exp(sub(term, terms[0]))).reduce(add);
  return add(terms[0], log(scale(sum, 1 / CIRCLE_POINTS)));
}

/** ln b in φ = bψ, taken at the border where |φ||ψ| is largest, which both sweeps reach by growing. */
function logNorming(interpolant: Interpolant, lambda: Complex): Complex {
  const { cells, start, dt } = interpolant;
  const transfer = new CellTransfer(interpolant, 1, lambda);
  const phi = trace(transfer, cells, 1);
  const psi = trace(transfer, cells, -1).reverse();
  const sizes = phi.map((left, n) => left.logSize + psi[n].logSize);
  const best = sizes.reduce((most, size, n) => (size > sizes[most] ? n : most), 0);

  const [[x1, x2], [y1, y2]] = [phi[best].direction, psi[best].direction];
  const ratio = log(add(mul(conj(y1), x1), mul(conj(y2), x2)));
  const waves = mul(lambda, complex(0, -(2 * start + cells * dt)));
  return add(add(ratio, waves), complex(phi[best].logSize - psi[best].logSize));
}

interface BorderValue {
  direction: [Complex, Complex];
  logSize: number;
}

/** The solution that is (1, 0) at the left end, or (0, 1) at the right one, at each border in turn. */
function trace(transfer: CellTransfer, cells: number, direction: 1 | -1): BorderValue[] {
  const v: Vector = direction === 1 ? Float64Array.of(1, 0, 0, 0) : Float64Array.of(0, 0, 1, 0);
  let exponent = 0;
  return Array.from({ length: cells + 1 }, (_, n) => {
    if (n > 0) transfer.carry(v, direction === 1 ? n - 1 : cells - n, direction);
    exponent += rescale(v);
    const size = Math.hypot(v[0], v[1], v[2], v[3]);
    return {
      direction: [complex(v[0] / size, v[1] / size), complex(v[2] / size, v[3] / size)],
      logSize: Math.log(size) + exponent * Math.LN2,
    };
  });
}
