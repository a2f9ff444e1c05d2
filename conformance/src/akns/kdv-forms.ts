/** Closed forms of y″ + (q + ξ²)y = 0. */
import type { Complex } from '@nft/core';
import { add, complex, div, exp, log, logGamma, mul, scale, sqrt, sub } from '@nft/core/internal';
import type { ExpectedState } from '../forward/expectation.js';
import type { Form } from './form.js';

function stateAt(
  height: number,
  index: number,
  logSize: number,
  logResidue: number,
): ExpectedState {
  return {
    lambda: complex(0, height),
    multiplicity: 1,
    logNorming: complex(logSize, index % 2 === 0 ? 0 : Math.PI),
    logResidue: complex(logSize + logResidue, Math.PI / 2),
  };
}

/**
 * q = strength · sech²((t − delay)/width)/width². With s(s + 1) = strength, and for a width of 1,
 *
 *     a = Γ(1 − iξ) Γ(−iξ) / [Γ(−iξ − s) Γ(1 − iξ + s)],   b = i sin(πs)/sinh(πξ),   λₖ = i(s − k).
 */
export function sechSquared(strength: number, width: number = 1, delay: number = 0): Form {
  const s = div(complex(strength), add(sqrt(complex(0.25 + strength)), complex(0.5)));
  const gammas = (x: Complex, y: Complex): Complex => add(logGamma(x), logGamma(y));
  const boundStates: ExpectedState[] = [];
  for (let k = 0; s.re - k > 0; k++) {
    const height = s.re - k;
    const slope =
      gammas(complex(1 + height), complex(height)).re +
      logGamma(complex(k + 1)).re -
      logGamma(complex(1 + height + s.re)).re;
    boundStates.push(
      stateAt(height / width, k, (2 * height * delay) / width, -slope - Math.log(width)),
    );
  }
  return {
    q: (t) => strength / (width * Math.cosh((t - delay) / width)) ** 2,
    logA: (xi) => {
      const [z, above] = [complex(0, -xi * width), complex(1, -xi * width)];
      return sub(gammas(above, z), gammas(sub(z, s), add(above, s)));
    },
    logB: (xi) => {
      const above = gammas(complex(0, xi * width), complex(1, -xi * width));
      return sub(add(above, complex(0, -2 * xi * delay)), gammas(scale(s, -1), add(s, complex(1))));
    },
    boundStates,
  };
}

/**
 * q = height between two times, W apart. With d = √(ξ² + height),
 *
 *     a = e^{iξW} (cos dW − i (ξ² + d²) sin(dW)/(2ξd)),   b = i·height·e^{−iξ(from + to)} sin(dW)/(2ξd).
 */
export function squareWell(height: number, from: number, to: number): Form {
  const length = to - from;
  const waves = (xi: number): { cos: number; sinc: number } => {
    const square = xi * xi + height;
    const d = Math.sqrt(Math.abs(square));
    if (square < 0) return { cos: Math.cosh(d * length), sinc: Math.sinh(d * length) / d };
    return { cos: Math.cos(d * length), sinc: d === 0 ? length : Math.sin(d * length) / d };
  };
  const top = Math.sqrt(Math.max(0, height));
  const boundStates: ExpectedState[] = [];
  // With Im λ = √height · sin θ and d = √height · cos θ, state k has dW = kπ + 2θ.
  for (let k = 0; k * Math.PI < top * length; k++) {
    let [low, high] = [0, Math.PI / 2];
    for (let round = 0; round < 100; round++) {
      const angle = (low + high) / 2;
      if (top * length * Math.cos(angle) > k * Math.PI + 2 * angle) low = angle;
      else high = angle;
    }
    const decay = top * Math.sin(low);
    const logNorm = Math.log((length / 2 + 1 / decay) / Math.cos(low) ** 2) - decay * length;
    boundStates.push(stateAt(decay, k, decay * (from + to), -logNorm));
  }
  return {
    q: (t) => (t > from && t < to ? height : 0),
    logA: (xi) => {
      const { cos, sinc } = waves(xi);
      return add(log(complex(cos, -(xi + height / (2 * xi)) * sinc)), complex(0, xi * length));
    },
    logB: (xi) =>
      log(
        mul(complex(0, (height * waves(xi).sinc) / (2 * xi)), exp(complex(0, -xi * (from + to)))),
      ),
    boundStates,
  };
}
