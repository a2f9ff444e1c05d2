/** A closed form of the AKNS system without any symmetry between q and r. */
import type { Complex } from '@nft/core';
import { add, complex, div, exp, log, logGamma, mul, scale, sqrt, sub } from '@nft/core/internal';
import type { ExpectedState } from '../forward/expectation.js';
import type { Form, Half } from './form.js';

export interface SechPair {
  alpha: Complex;
  beta: Complex;
  /** |Im| must be below 1. It moves the zeros of both half planes the same way, so their numbers may differ. */
  carrier: Complex;
  width: number;
  delay: number;
}

/** q = α e^{iμx} sech(x)/width and r = −β e^{−iμx} sech(x)/width, with x = (t − delay)/width and μ the carrier. */
export function sechPair(pair: SechPair): Form {
  const { alpha, beta, carrier, width, delay } = pair;
  const pulse = (size: Complex, sign: number, t: number): Complex => {
    const x = (t - delay) / width;
    return scale(mul(size, exp(mul(carrier, complex(0, sign * x)))), sign / width / Math.cosh(x));
  };
  const swapped = { alpha: scale(beta, -1), beta: scale(alpha, -1), carrier: scale(carrier, -1) };
  return {
    q: (t) => pulse(alpha, 1, t),
    r: (t) => pulse(beta, -1, t),
    ...upperHalf(pair),
    mirror: upperHalf({ ...pair, ...swapped }),
  };
}

/**
 * With A = √(αβ) and s = ½ − i(λ + μ/2), for a width of 1,
 *
 *     a = Γ(s)² / [Γ(s − A) Γ(s + A)],   b = −β Γ(s) Γ(1 − s) / [Γ(1 − A) Γ(1 + A)].
 */
function upperHalf({ alpha, beta, carrier, width, delay }: SechPair): Half {
  const A = sqrt(mul(alpha, beta));
  const one = complex(1);
  const gammas = (x: Complex, y: Complex): Complex => add(logGamma(x), logGamma(y));
  const sAt = (xi: number): Complex => complex(0.5 + carrier.im / 2, -xi * width - carrier.re / 2);
  const boundStates: ExpectedState[] = [];
  for (let k = 0; A.re - 0.5 - k - carrier.im / 2 > 0; k++) {
    const s = sub(A, complex(k));
    const lambda = scale(sub(complex(-s.im, s.re - 0.5), scale(carrier, 0.5)), 1 / width);
    const logNorming = add(
      log(scale(div(beta, A), k % 2 === 0 ? -1 : 1)),
      mul(lambda, complex(0, -2 * delay)),
    );
    const factor = complex(
      logGamma(complex(k + 1)).re + Math.log(width),
      (k % 2 === 0 ? -1 : 1) * (Math.PI / 2),
    );
    const logSlope = add(factor, sub(gammas(s, s), logGamma(add(s, A))));
    boundStates.push({
      lambda,
      multiplicity: 1,
      logNorming,
      logResidue: sub(logNorming, logSlope),
    });
  }
  return {
    logA: (xi) => sub(gammas(sAt(xi), sAt(xi)), gammas(sub(sAt(xi), A), add(sAt(xi), A))),
    logB: (xi) => {
      const ratio = sub(gammas(sAt(xi), sub(one, sAt(xi))), gammas(sub(one, A), add(one, A)));
      return add(ratio, add(log(scale(beta, -1)), complex(0, -2 * xi * delay)));
    },
    boundStates,
  };
}
