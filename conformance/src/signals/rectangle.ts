import { NftError, type Complex, type Kappa } from '@nft/core';
import {
  abs,
  add,
  checkKappa,
  checkWindow,
  complex,
  conj,
  exp,
  log,
  scale,
} from '@nft/core/internal';
import { exactBoundState, type ClosedForm, type ExactBoundState } from './closed-form.js';

export interface RectangleOptions {
  height: Complex;
  from: number;
  to: number;
  kappa?: Kappa;
}

/**
 * q = A on [T₁, T₂] and 0 elsewhere. With W = T₂ − T₁ and d = √(ξ² + κ|A|²),
 *
 *     a = e^{iξW} (cos dW − iξ sin(dW)/d),    b = −κ A* e^{−iξ(T₁+T₂)} sin(dW)/d.
 */
export function rectangle(options: RectangleOptions): ClosedForm {
  const { height } = options;
  const [from, to] = checkWindow([options.from, options.to]);
  const kappa = checkKappa(options.kappa ?? 1);
  const size = abs(height);
  if (!Number.isFinite(size)) {
    throw new NftError('invalid-option', 'height must be { re, im }, with both parts finite.');
  }
  const W = to - from;

  /** cos dW and sin(dW)/d, both divided by e^growth. */
  const oscillation = (xi: number): { cos: number; sinc: number; growth: number } => {
    const square = kappa === 1 ? xi * xi + size * size : (xi - size) * (xi + size);
    const d = Math.sqrt(Math.abs(square));
    if (d === 0) return { cos: 1, sinc: W, growth: 0 };
    if (square > 0) return { cos: Math.cos(d * W), sinc: Math.sin(d * W) / d, growth: 0 };
    const fall = Math.expm1(-2 * d * W);
    return { cos: 1 + fall / 2, sinc: -fall / (2 * d), growth: d * W };
  };
  const logA = (xi: number): Complex => {
    const { cos, sinc, growth } = oscillation(xi);
    return add(log(complex(cos, -xi * sinc)), complex(growth, xi * W));
  };
  const logB = (xi: number): Complex => {
    const { sinc, growth } = oscillation(xi);
    return add(log(scale(conj(height), -kappa * sinc)), complex(growth, -xi * (from + to)));
  };
  return {
    kappa,
    q: (t) => (t >= from && t <= to ? { ...height } : complex(0)),
    a: (xi) => exp(logA(xi)),
    b: (xi) => exp(logB(xi)),
    logA,
    logB,
    boundStates: kappa === 1 ? boundStates(height, from, to) : [],
  };
}

/**
 * With d = |A| sin φ, the zeros are λ = iη = i|A| cos φ where dW + φ = kπ. There
 *
 *     b = (−1)^k e^{η(T₁+T₂)} A* / |A|,    a′ = (−1)^k i e^{−ηW} |A| (1 + ηW)/d².
 */
function boundStates(height: Complex, from: number, to: number): ExactBoundState[] {
  const size = abs(height);
  const W = to - from;
  const states: ExactBoundState[] = [];
  for (let k = 1; (k - 0.5) * Math.PI < size * W; k++) {
    const phi = risingRoot((x) => size * W * Math.sin(x) + x - k * Math.PI, 0, Math.PI / 2);
    const eta = size * Math.cos(phi);
    const d = size * Math.sin(phi);
    const sign = (k % 2) * Math.PI;
    const logNorming = complex(eta * (from + to), sign - log(height).im);
    const slope = Math.log((size * (1 + eta * W)) / (d * d)) - eta * W;
    states.push(exactBoundState(complex(0, eta), logNorming, complex(slope, sign + Math.PI / 2)));
  }
  return states;
}

/** Bisects until no double lies between the ends. */
function risingRoot(f: (x: number) => number, low: number, high: number): number {
  for (;;) {
    const middle = (low + high) / 2;
    if (middle === low || middle === high) return middle;
    if (f(middle) < 0) low = middle;
    else high = middle;
  }
}
