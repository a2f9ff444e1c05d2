import { NftError, type Complex, type Kappa } from '@nft/core';
import {
  abs,
  add,
  checkKappa,
  complex,
  div,
  exp,
  log,
  logGamma,
  sqrt,
  sub,
} from '@nft/core/internal';
import { exactBoundState, type ClosedForm, type ExactBoundState } from './closed-form.js';

export interface ChirpedSechOptions {
  /** The peak of |q|, above 0. */
  amplitude: number;
  chirp?: number;
  /** An angular frequency. It moves the spectrum to Re λ = −carrier/2. */
  carrier?: number;
  delay?: number;
  width?: number;
  phase?: number;
  kappa?: Kappa;
}

/**
 * q(t) = amplitude · e^{i(phase + carrier·t)} · sech((t − delay)/width)^{1 + i·chirp}.
 *
 * With A = amplitude · width, C = chirp, D = √(κA² − C²/4) and s = ½ − iξ, the pulse
 * A sech(t)^{1+iC} has
 *
 *     a = Γ(s − iC/2) Γ(s + iC/2) / [Γ(s − D) Γ(s + D)]
 *     b = 2^{−iC} Γ(s − iC/2) Γ(1 − s − iC/2) / [A Γ(−iC/2 − D) Γ(−iC/2 + D)]
 *
 * and the other parameters act through the symmetries of the transform.
 */
export function chirpedSech(options: ChirpedSechOptions): ClosedForm {
  const { amplitude, chirp = 0, carrier = 0, delay = 0, width = 1, phase = 0 } = options;
  const kappa = checkKappa(options.kappa ?? 1);
  if (!(amplitude > 0 && width > 0 && Number.isFinite(amplitude * width))) {
    throw new NftError(
      'invalid-option',
      `amplitude and width must be finite and above 0, not ${amplitude} and ${width}.`,
    );
  }
  const A = amplitude * width;
  const half = chirp / 2;
  const D = chirp === 0 && kappa === 1 ? complex(A) : sqrt(complex(kappa * A * A - half * half));

  // −iC/2 ∓ D. Their product is −κA², which gives the one that cancels for a weak pulse.
  let [minus, plus] = [sub(complex(0, -half), D), add(complex(0, -half), D)];
  if (abs(minus) < abs(plus) / 2) minus = div(complex(-kappa * A * A), plus);
  if (abs(plus) < abs(minus) / 2) plus = div(complex(-kappa * A * A), minus);

  const logA = (xi: number): Complex => {
    const s = complex(0.5, -(xi + carrier / 2) * width);
    const above = logGammas(complex(0.5, s.im - half), complex(0.5, s.im + half));
    return sub(above, logGammas(sub(s, D), add(s, D)));
  };
  const logB = (xi: number): Complex => {
    const x = xi + carrier / 2;
    const above = logGammas(complex(0.5, -x * width - half), complex(0.5, x * width - half));
    const below = logGammas(minus, plus);
    const factor = complex(-Math.log(A), -chirp * Math.LN2 - 2 * x * delay - phase);
    return add(sub(above, below), factor);
  };
  const q = (t: number): Complex => {
    const x = Math.abs(t - delay) / width;
    const logSech = Math.LN2 - x - Math.log1p(Math.exp(-2 * x));
    const size = amplitude / Math.cosh(x);
    const angle = phase + carrier * t + chirp * logSech;
    return complex(size * Math.cos(angle), size * Math.sin(angle));
  };

  const boundStates: ExactBoundState[] = [];
  // b₀ = −2^{−iC} (D + iC/2)/A, and bₖ = −bₖ₋₁ (D − k + iC/2)/(D − k − iC/2): all of modulus 1.
  let turn = -chirp * Math.LN2 + log(complex(D.re, half)).im - phase;
  for (let k = 0; D.re - 0.5 - k > 0; k++) {
    if (k > 0) turn += 2 * Math.atan2(half, D.re - k);
    const eta = (D.re - 0.5 - k) / width;
    const logNorming = complex(2 * eta * delay, turn + (k % 2 === 0 ? Math.PI : 0));
    const logSlope = add(logSlopeAtZero(k, D.re, half), complex(Math.log(width)));
    boundStates.push(exactBoundState(complex(0 - carrier / 2, eta), logNorming, logSlope));
  }
  return { kappa, q, a: (xi) => exp(logA(xi)), b: (xi) => exp(logB(xi)), logA, logB, boundStates };
}

function logGammas(x: Complex, y: Complex): Complex {
  return add(logGamma(x), logGamma(y));
}

/** ln a′(λₖ), where a′(λₖ) = −i (−1)^k k! |Γ(D − k + iC/2)|² / Γ(2D − k). */
function logSlopeAtZero(k: number, D: number, half: number): Complex {
  const above = logGamma(complex(k + 1)).re + 2 * logGamma(complex(D - k, half)).re;
  const below = logGamma(complex(2 * D - k)).re;
  return complex(above - below, k % 2 === 0 ? -Math.PI / 2 : Math.PI / 2);
}
