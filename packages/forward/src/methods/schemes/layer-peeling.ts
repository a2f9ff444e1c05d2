/**
 * The exact transfer across a cell of constant Q, known also as the method of Boffetta and Osborne:
 *
 *     e^P = cos D·I + (sin D / D)·P,   D² = s = κ|Q|² − x².
 *
 * Both factors are entire in s, so neither D = 0 nor the branch of the root matters.
 */
import type { Complex } from '@nft/core';
import { complex, div, scale, sqrt, sub } from '@nft/core/internal';
import { chained, dual, plus, scaled, times } from '../dual.js';
import type { Scheme } from '../scheme.js';
import { stepwiseScheme } from '../stepwise.js';
import { YOUSEFI } from './sources.js';

/** cos D, sin D / D and the derivative of that in s, all divided by e^`log`. */
interface Factors {
  cosine: Complex;
  sinc: Complex;
  sincSlope: Complex;
  log: number;
}

/** For |s| < ¼ the terms beyond these are below rounding. */
const TERMS = 7;

function factorsAt(s: Complex): Factors {
  if (Math.abs(s.re) + Math.abs(s.im) < 0.25) {
    // The slope is (cos D − sin D / D)/2s, which cancels here: sum it, and take cos D from it.
    const sinc = nested(s, (k) => 2 * k * (2 * k + 1));
    const slope = scale(
      nested(s, (k) => 2 * k * (2 * k + 3)),
      -1 / 6,
    );
    const cosine = complex(
      sinc.re + 2 * (s.re * slope.re - s.im * slope.im),
      sinc.im + 2 * (s.re * slope.im + s.im * slope.re),
    );
    return { cosine, sinc, sincSlope: slope, log: 0 };
  }
  const root = sqrt(s);
  const log = Math.abs(root.im);
  const odd = (-Math.sign(root.im) * Math.expm1(-2 * log)) / 2;
  const even = 1 - Math.abs(odd);
  const [cos, sin] = [Math.cos(root.re), Math.sin(root.re)];
  const cosine = complex(cos * even, -sin * odd);
  const sinc = div(complex(sin * even, cos * odd), root);
  return { cosine, sinc, sincSlope: div(sub(cosine, sinc), scale(s, 2)), log };
}

/** 1 − s/r₁·(1 − s/r₂·(1 − …)). */
function nested(s: Complex, ratio: (k: number) => number): Complex {
  let re = 1;
  let im = 0;
  for (let k = TERMS; k > 0; k--) {
    const weight = -1 / ratio(k);
    const next = 1 + weight * (s.re * re - s.im * im);
    im = weight * (s.re * im + s.im * re);
    re = next;
  }
  return complex(re, im);
}

export const layerPeeling: Scheme = stepwiseScheme({
  name: 'layer-peeling',
  order: 2,
  source: `${YOUSEFI}, (10)–(11); the method of Boffetta and Osborne`,
  cost: 300,
  walk({ q, kappa, count, centre }) {
    return (x) => {
      const square = times(x, x);
      return {
        frame: [-count, 2 * centre],
        advance(state, n) {
          const re = q.re[n];
          const im = q.im[n];
          const s = plus(dual(complex(kappa * (re * re + im * im))), square, -1);
          const factors = factorsAt(s);
          const cosine = chained(s, factors.cosine, scale(factors.sinc, -0.5));
          const sinc = chained(s, factors.sinc, factors.sincSlope);
          const { top, bottom } = state;
          const upper = plus(times(x, top), scaled(bottom, re, im));
          const lower = plus(scaled(top, -kappa * re, kappa * im), times(x, bottom), -1);
          state.top = plus(times(cosine, top), times(sinc, upper));
          state.bottom = plus(times(cosine, bottom), times(sinc, lower));
          if (factors.log > 0) state.log = plus(state.log, dual(complex(factors.log)));
        },
      };
    };
  },
});
