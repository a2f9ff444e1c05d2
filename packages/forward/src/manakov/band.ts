/** a and b of two polarisations at real ξ. The pair b is held as its length and a unit vector. */
import type { ComplexArray, Kappa, Pair } from '@nft/core';
import { at, complexArray, EPSILON, modulus, mul, rotateAt, setAt } from '@nft/core/internal';
import type { Band } from '../continuous/band.js';
import type { Accuracy } from '../continuous/factors.js';
import { scatterFar } from '../continuous/far.js';
import type { Scattered } from '../continuous/scattered.js';
import type { Engine } from '../engine.js';
import { symmetricSystem, transferOnAxis } from '../general/transfer.js';
import type { Interval } from '../model/linear-spectrum.js';
import { PANEL_STRIDE, type Model } from '../model/model.js';

export function dualBand(
  models: readonly Model[],
  asked: Interval,
  accuracy: Accuracy,
  engine: Engine,
): Band {
  const system = symmetricSystem(models, accuracy.kappa);
  const { start, end } = system;
  const transfer = transferOnAxis(system, asked, accuracy, engine);
  const valuesAt = (xi: Float64Array, origin: number): Scattered => {
    const incoming = [0, 1, 2].map(() => complexArray(xi.length));
    incoming[0].re.fill(1);
    const { matrix, error, gain, logScale } = transfer.at(xi, { start: incoming });
    const [a, first, second] = matrix;
    const delay = start + end + 2 * origin;
    const turnRounding = 2 * EPSILON * (Math.abs(delay) + Math.abs(origin));
    for (let k = 0; k < xi.length; k++) {
      rotateAt(a, k, xi[k] * (end - start));
      rotateAt(first, k, -xi[k] * delay);
      rotateAt(second, k, -xi[k] * delay);
    }
    return {
      a,
      ...polar([first, second]),
      error: error.map((ofEntry) => Math.SQRT2 * ofEntry),
      gain,
      turnError: xi.map((x) => Math.min(2, turnRounding * Math.abs(x))),
      logScale,
    };
  };
  return { at: valuesAt, cost: transfer.cost, finest: transfer.finest };
}

/** Far beyond the band, each polarisation scatters as if it were alone, but for terms in 1/ξ². */
export function dualFar(
  models: readonly Model[],
  xi: Float64Array,
  origin: number,
  kappa: Kappa,
): Scattered {
  const [first, second] = models.map((model) => scatterFar(model, xi, origin, kappa));
  const total = (measure: (model: Model) => number): number =>
    measure(models[0]) + measure(models[1]);
  const jumps = total(({ panels, bound }) => (2 * bound * panels.length) / PANEL_STRIDE);
  const coupling = jumps * (total(({ energy }) => energy) + jumps);
  const a = complexArray(xi.length);
  xi.forEach((_, k) => setAt(a, k, mul(at(first.a, k), at(second.a, k))));
  return {
    ...first,
    a,
    ...polar([first.b, second.b]),
    error: xi.map((x, k) => first.error[k] + second.error[k] + coupling / x / x),
    gain: first.gain.map((gain, k) => Math.max(gain, second.gain[k])),
  };
}

/** Overwrites the pair with its direction. */
function polar(direction: Pair<ComplexArray>): Pick<Scattered, 'b' | 'direction'> {
  const [x, y] = direction;
  const b = complexArray(x.re.length);
  for (let k = 0; k < b.re.length; k++) {
    const size = modulus(modulus(x.re[k], x.im[k]), modulus(y.re[k], y.im[k]));
    b.re[k] = size;
    if (size === 0) continue;
    x.re[k] /= size;
    x.im[k] /= size;
    y.re[k] /= size;
    y.im[k] /= size;
  }
  return { b, direction };
}
