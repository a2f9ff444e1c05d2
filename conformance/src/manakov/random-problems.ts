/** Seeded signals in two polarisations whose spectra are known exactly. */
import type { Complex, Kappa, Pair } from '@nft/core';
import { abs, add, cis, complex, conj, div, exp, log, mul, scale, sub } from '@nft/core/internal';
import { inverse } from '@nft/inverse';
import fc, { type Arbitrary } from 'fast-check';
import { between } from '../property.js';
import { chirpedSech } from '../signals/chirped-sech.js';
import { each, lengthOf } from './comparison.js';
import type { Problem } from './problem.js';
import { sampled } from './solver.js';

/** The angles of a unit vector (cos θ e^{iα}, sin θ e^{iβ}). */
export type Angles = [theta: number, alpha: number, beta: number];

export const angles: Arbitrary<Angles> = fc.tuple(
  fc.oneof({ weight: 5, arbitrary: between(0, 1.57) }, fc.constant(0)),
  between(-3, 3),
  between(-3, 3),
);

export const kappas: Arbitrary<Kappa> = fc.constantFrom(1, 1, -1);

export function unitVector([theta, alpha, beta]: Angles): Pair<Complex> {
  return [scale(cis(alpha), Math.cos(theta)), scale(cis(beta), Math.sin(theta))];
}

const XI = [-2.3, -0.7, 0, 0.31, 1.9];

/** A scalar pulse u times a fixed unit vector e has the scalar a, and the scalar b times e*. */
export const polarisedPulses: Arbitrary<() => Problem | null> = fc
  .record({
    amplitude: between(0.1, 3.4),
    chirp: between(-1, 1),
    carrier: between(-2, 2),
    delay: between(-9, 9),
    logWidth: between(-4, 4),
    samples: fc.integer({ min: 1100, max: 1500 }),
    kappa: kappas,
    direction: angles,
  })
  .map(
    describedBy(({ amplitude, chirp, carrier, delay, logWidth, samples, kappa, direction }) => {
      const width = Math.exp(logWidth);
      const form = chirpedSech({
        amplitude: amplitude / width,
        chirp,
        carrier: carrier / width,
        delay: delay * width,
        width,
        kappa,
      });
      const height = Math.sqrt(Math.max(0, amplitude ** 2 - chirp ** 2 / 4)) % 1;
      // A zero of a next to the real axis makes the constants feel the ends of the window.
      if (kappa === 1 && Math.abs(height - 0.5) < 0.1) return null;
      const e = unitVector(direction);
      const logs = (value: Complex): Pair<Complex> =>
        each(e, (part) => add(value, log(conj(part))));
      const window = [(delay - 36) * width, (delay + 39) * width] as const;
      return {
        signal: sampled((t) => each(e, (part) => mul(part, form.q(t))), { window, samples }),
        kappa,
        points: XI.map((x) => x / width).map((xi) => ({
          xi,
          a: form.a(xi),
          b: each(e, (part) => mul(form.b(xi), conj(part))),
        })),
        states: form.boundStates.map(({ lambda, logNorming, logResidue }) => ({
          lambda,
          logNorming: logs(logNorming),
          logResidue: logs(logResidue),
        })),
      };
    }),
  );

const soliton = fc.record({
  re: between(-0.8, 0.8),
  im: between(0.4, 1),
  centre: between(-3, 3),
  direction: angles,
});

/** Solitons of different polarisations, built by `inverse`. The first may be double, and all may be far from t = 0. */
export const multiSolitons: Arbitrary<() => Problem | null> = fc
  .record({
    solitons: fc.array(soliton, { minLength: 1, maxLength: 4 }),
    derivative: fc.option(angles, { freq: 2 }),
    delay: fc.constantFrom(0, 0, 7.3, -1000),
  })
  .map(
    describedBy(({ solitons, derivative, delay }) => {
      const lambdas = solitons.map(({ re, im }) => complex(re, im));
      if (lambdas.some((x, j) => lambdas.some((y, k) => j < k && abs(sub(x, y)) < 0.1)))
        return null;
      const orders = lambdas.map((_, k) => (k === 0 && derivative ? 2 : 1));
      const blaschke = (z: Complex, without?: number): Complex =>
        lambdas.reduce((product, lambda, k) => {
          const factor = div(k === without ? complex(1) : sub(z, lambda), sub(z, conj(lambda)));
          return mul(product, orders[k] === 2 ? mul(factor, factor) : factor);
        }, complex(1));
      const states = solitons.map(({ im, centre, direction }, k) => {
        const logs = (towards: Angles): Pair<Complex> =>
          each(unitVector(towards), (part) => add(log(part), complex(2 * im * (centre + delay))));
        const logNorming = logs(direction);
        if (orders[k] === 1 || !derivative) {
          const logResidue = each(logNorming, (part) => sub(part, log(blaschke(lambdas[k], k))));
          return { lambda: lambdas[k], logNorming, logResidue };
        }
        // Seen from t = 0, b′ has the further term −2i·delay·b.
        const [e, f] = [unitVector(direction), unitVector(derivative)];
        const slope = each(e, (part, i) => log(add(f[i], mul(part, complex(0, -2 * delay)))));
        const logNormingDerivative = each(slope, (part) =>
          add(part, complex(2 * im * (centre + delay))),
        );
        return { lambda: lambdas[k], multiplicity: 2, logNorming, logNormingDerivative };
      });
      const signal = inverse(
        { boundStates: states },
        { window: [delay - 50, delay + 54], samples: 2999, tolerance: 1e-13 },
      );
      return {
        signal,
        kappa: 1,
        points: XI.map((xi) => ({ xi, a: blaschke(complex(xi)), b: [complex(0), complex(0)] })),
        states,
        uncertainty: 10 * signal.errorEstimate + 1e-12,
        must: derivative ? ['multiple-eigenvalue'] : [],
        may: ['out-of-range'],
      };
    }),
  );

/** A few constant levels, each with a polarisation of its own. Their matrices are known in closed form. */
export const staircases: Arbitrary<() => Problem | null> = fc
  .record({
    levels: fc.array(fc.record({ height: between(0.1, 2), direction: angles }), {
      minLength: 2,
      maxLength: 4,
    }),
    start: between(-5, 5),
    kappa: kappas,
  })
  .map(
    describedBy(({ levels, start, kappa }) => {
      const q = (t: number): Pair<Complex> => {
        const level = levels[Math.floor(t - start)];
        return level
          ? each(unitVector(level.direction), (part) => scale(part, level.height))
          : [complex(0), complex(0)];
      };
      const point = (xi: number): Problem['points'][number] => {
        let v = { a: cis(-xi * start), b: [complex(0), complex(0)] as Pair<Complex> };
        levels.forEach((_, n) => (v = throughLevel(v, q(start + n + 0.5), xi, kappa)));
        const end = start + levels.length;
        return {
          xi,
          a: mul(v.a, cis(xi * end)),
          b: each(v.b, (part) => mul(part, cis(-xi * end))),
        };
      };
      const signal = sampled(q, {
        window: [start - 1, start + levels.length + 2],
        samples: 7 * (levels.length + 3),
      });
      return { signal, kappa, points: [...XI, 40.5].map(point), may: ['beyond-band'] };
    }),
  );

/** One unit of time. The part of the lower components across e* only turns. */
function throughLevel(
  { a, b }: { a: Complex; b: Pair<Complex> },
  q: Pair<Complex>,
  xi: number,
  kappa: Kappa,
): { a: Complex; b: Pair<Complex> } {
  const height = lengthOf(q);
  const e = each(q, (part) => scale(part, 1 / height));
  const along = add(mul(e[0], b[0]), mul(e[1], b[1]));
  const square = xi * xi + kappa * height * height;
  const rate = Math.sqrt(Math.abs(square));
  const cos = square > 0 ? Math.cos(rate) : Math.cosh(rate);
  const sinc = rate === 0 ? 1 : (square > 0 ? Math.sin(rate) : Math.sinh(rate)) / rate;
  const next = add(scale(a, -kappa * height * sinc), mul(complex(cos, xi * sinc), along));
  const free = exp(complex(0, xi));
  return {
    a: add(mul(complex(cos, -xi * sinc), a), scale(along, height * sinc)),
    b: each(b, (part, i) => add(mul(free, part), mul(conj(e[i]), sub(next, mul(free, along))))),
  };
}

/** Builds a problem only when it is asked for, and shows its parameters in the report of a fault. */
function describedBy<Input>(
  build: (input: Input) => Problem | null,
): (input: Input) => () => Problem | null {
  return (input) => Object.assign(() => build(input), { toJSON: () => input });
}
