import type { Complex } from '@nft/core';
import { abs, add, complex, conj, modulus, mul, scale, sub } from '@nft/core/internal';
import type { Soliton } from './solitons.js';

/**
 * The classical Darboux transformation of the zero signal, one time t a call, at O(K²) for K solitons.
 *
 * Each soliton has a vector uₖ, at first (e^{−iλₖt}, −bₖ e^{iλₖt}); only its direction matters.
 * Step j takes the unit vector u = uⱼ and the unit vector w = (−u₂*, u₁*) normal to it, and sets
 *
 *     q ← q + 4 Im λⱼ · u₁u₂*,    uₖ ← (λₖ − λⱼ) u (u†uₖ) + (λₖ − λⱼ*) w (w†uₖ)  for k > j.
 *
 * This multiplies a by (ξ − λⱼ)/(ξ − λⱼ*) and leaves the other norming constants alone. Unlike the
 * usual form (λₖ − λⱼ*) uₖ − 2i Im λⱼ · u (u†uₖ), it does not cancel for nearly equal eigenvalues.
 *
 * A double eigenvalue also carries the Wronskian W = det(uₖ, ∂uₖ/∂λ), which step j turns into
 *
 *     (λₖ − λⱼ)(λₖ − λⱼ*) W − 2i Im λⱼ (u†uₖ)(w†uₖ).
 *
 * It takes two steps. The first annihilates its vector, and the second uses the derivative in λ of
 * what is left, u + 2i Im λⱼ · W w.
 *
 * `noise`, if given, returns numbers in [−1, 1] by which every vector is disturbed at the level of
 * its rounding errors. The change in q then shows how much the recursion amplifies them.
 */
export function darboux(
  solitons: readonly Soliton[],
  noise?: () => number,
): (t: number) => Complex {
  // Re u₁, Im u₁, Re u₂, Im u₂ of each soliton in turn.
  const vectors = new Float64Array(4 * solitons.length);
  const wronskians: Wronskians = solitons.map(() => undefined);

  const step = (j: number, q: Complex): void => {
    const n = 4 * j;
    if (noise) disturb(vectors, n, noise);
    const length = normalise(vectors, n);
    wronskians[j] &&= scale(wronskians[j], 1 / length ** 2);
    const weight = 4 * solitons[j].lambda.im;
    q.re += weight * (vectors[n] * vectors[n + 2] + vectors[n + 1] * vectors[n + 3]);
    q.im += weight * (vectors[n + 1] * vectors[n + 2] - vectors[n] * vectors[n + 3]);
    dress(vectors, wronskians, solitons, j);
  };

  return (t) => {
    solitons.forEach((soliton, k) => {
      seed(vectors, 4 * k, soliton, t, noise);
      wronskians[k] = seedWronskian(vectors, 4 * k, soliton, t, noise);
    });
    const q = complex(0);
    solitons.forEach(({ lambda }, j) => {
      step(j, q);
      const wronskian = wronskians[j];
      if (!wronskian) return;
      addNormal(vectors, 4 * j, mul(complex(0, 2 * lambda.im), wronskian));
      step(j, q);
    });
    return q;
  };
}

/** One entry a soliton, undefined for a simple eigenvalue. */
type Wronskians = (Complex | undefined)[];

/** Forms uₖ from the logarithm of u₂/u₁ = −b e^{2iλt}, with the larger entry of modulus 1. */
function seed(
  vectors: Float64Array,
  n: number,
  soliton: Soliton,
  t: number,
  noise?: () => number,
): void {
  const { lambda, logNorming } = soliton;
  let growth = logNorming.re - 2 * lambda.im * t;
  let angle = logNorming.im + 2 * lambda.re * t;
  if (noise) {
    const error = Number.EPSILON * (1 + soliton.rounding + 2 * abs(lambda) * Math.abs(t));
    growth += error * noise();
    angle += error * noise();
  }
  const second = Math.exp(Math.min(growth, 0));
  vectors[n] = Math.exp(-Math.max(growth, 0));
  vectors[n + 1] = 0;
  vectors[n + 2] = -second * Math.cos(angle);
  vectors[n + 3] = -second * Math.sin(angle);
}

/** W = u₁u₂ (b′/b + 2it), for a freshly seeded vector, whose u₁ is real. */
function seedWronskian(
  vectors: Float64Array,
  n: number,
  { slope, rounding }: Soliton,
  t: number,
  noise?: () => number,
): Complex | undefined {
  if (!slope) return undefined;
  const error = Number.EPSILON * ((1 + rounding) * abs(slope) + 2 * Math.abs(t));
  const blur = noise ? complex(error * noise(), error * noise()) : complex(0);
  const rate = add(add(slope, complex(0, 2 * t)), blur);
  return mul(scale(complex(vectors[n + 2], vectors[n + 3]), vectors[n]), rate);
}

/** u ← u + factor · w. */
function addNormal(vectors: Float64Array, n: number, factor: Complex): void {
  const u1 = complex(vectors[n], vectors[n + 1]);
  const u2 = complex(vectors[n + 2], vectors[n + 3]);
  const first = sub(u1, mul(factor, conj(u2)));
  const second = add(u2, mul(factor, conj(u1)));
  vectors.set([first.re, first.im, second.re, second.im], n);
}

function disturb(vectors: Float64Array, n: number, noise: () => number): void {
  for (let part = n; part < n + 4; part++) vectors[part] *= 1 + 2 * Number.EPSILON * noise();
}

/** Returns the former length. */
function normalise(vectors: Float64Array, n: number): number {
  const length = modulus(
    modulus(vectors[n], vectors[n + 1]),
    modulus(vectors[n + 2], vectors[n + 3]),
  );
  for (let part = n; part < n + 4; part++) vectors[part] /= length;
  return length;
}

/** Applies step j to the vectors of all later solitons. */
function dress(
  v: Float64Array,
  wronskians: Wronskians,
  solitons: readonly Soliton[],
  j: number,
): void {
  const u1Re = v[4 * j];
  const u1Im = v[4 * j + 1];
  const u2Re = v[4 * j + 2];
  const u2Im = v[4 * j + 3];
  const own = solitons[j].lambda;
  for (let k = j + 1, n = 4 * k; k < solitons.length; k++, n += 4) {
    const gapRe = solitons[k].lambda.re - own.re;
    const gapIm = solitons[k].lambda.im - own.im;
    const mirrorIm = solitons[k].lambda.im + own.im;

    const alongRe = u1Re * v[n] + u1Im * v[n + 1] + (u2Re * v[n + 2] + u2Im * v[n + 3]);
    const alongIm = u1Re * v[n + 1] - u1Im * v[n] + (u2Re * v[n + 3] - u2Im * v[n + 2]);
    const acrossRe = u1Re * v[n + 2] - u1Im * v[n + 3] - (u2Re * v[n] - u2Im * v[n + 1]);
    const acrossIm = u1Re * v[n + 3] + u1Im * v[n + 2] - (u2Re * v[n + 1] + u2Im * v[n]);

    // The new vector is x u + y w, scaled to stay in range.
    const xRe = gapRe * alongRe - gapIm * alongIm;
    const xIm = gapRe * alongIm + gapIm * alongRe;
    const yRe = gapRe * acrossRe - mirrorIm * acrossIm;
    const yIm = gapRe * acrossIm + mirrorIm * acrossRe;
    const shrink = 1 / (Math.abs(xRe) + Math.abs(xIm) + Math.abs(yRe) + Math.abs(yIm));
    v[n] = shrink * (xRe * u1Re - xIm * u1Im - (yRe * u2Re + yIm * u2Im));
    v[n + 1] = shrink * (xRe * u1Im + xIm * u1Re - (yIm * u2Re - yRe * u2Im));
    v[n + 2] = shrink * (xRe * u2Re - xIm * u2Im + (yRe * u1Re + yIm * u1Im));
    v[n + 3] = shrink * (xRe * u2Im + xIm * u2Re + (yIm * u1Re - yRe * u1Im));

    const wronskian = wronskians[k];
    if (!wronskian) continue;
    const determinant = mul(complex(gapRe, gapIm), complex(gapRe, mirrorIm));
    const overlap = mul(complex(alongRe, alongIm), complex(acrossRe, acrossIm));
    const dressed = sub(mul(determinant, wronskian), mul(complex(0, 2 * own.im), overlap));
    wronskians[k] = scale(dressed, shrink * shrink);
  }
}
