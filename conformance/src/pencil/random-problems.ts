/**
 * Pencils with known eigenvalues. With p = 1/s′, q = c₀ s′ and w[k − 1] = c_k s′, the variable s makes
 * the coefficients constant, so that Σ c_k λᵏ − c₀ = (mπ/S)², where S = ∫ s′ and m is whole, or half-odd
 * if one end is Neumann's. s′ may be complex and rough.
 */
import type { Complex } from '@nft/core';
import { abs, add, complex, div, mul, scale, sub } from '@nft/core/internal';
import type { Region } from '@nft/sturm-liouville';
import { gaussianSource } from '../signals/random.js';
import type { PencilCase } from './cases.js';

/** Functions on [0, 1] of modulus at most 1, with their integrals. `cut` lies inside. */
const SHAPES: Record<string, (cut: number) => [(u: number) => number, number]> = {
  smooth: (cut) => [(u) => Math.cos(30 * cut * u), Math.sin(30 * cut) / (30 * cut)],
  jump: (cut) => [(u) => (u < cut ? 1 : -1), 2 * cut - 1],
  kink: (cut) => [(u) => Math.abs(u - cut), (cut ** 2 + (1 - cut) ** 2) / 2],
  root: () => [(u) => Math.sqrt(Math.max(u, 0)), 2 / 3],
  narrow: (cut) => [(u) => Math.exp(-(((u - cut) / 0.004) ** 2)), 0.004 * Math.sqrt(Math.PI)],
};

export const SHAPE_NAMES: readonly string[] = Object.keys(SHAPES);

/** By the Weierstrass iteration, for coefficients by rising power. */
function rootsOf(coefficients: readonly Complex[]): Complex[] {
  const degree = coefficients.length - 1;
  const monic = coefficients.map((c) => div(c, coefficients[degree]));
  const size = 1 + abs(monic[0]) ** (1 / degree);
  const roots = monic
    .slice(1)
    .map((_, k) => scale(complex(Math.cos(2 * k + 1), Math.sin(2 * k + 1)), size));
  for (let sweep = 0; sweep < 80; sweep++) {
    roots.forEach((z, i) => {
      const value = monic.reduceRight((sum, c) => add(mul(sum, z), c));
      const others = roots.reduce((all, v, j) => (j === i ? all : mul(all, sub(z, v))), complex(1));
      roots[i] = sub(z, div(value, others));
    });
  }
  return roots;
}

export function randomPencil(shape: string, seed: number): Omit<PencilCase, 'id'> {
  const gaussian = gaussianSource(seed);
  const uniform = (): number => Math.exp(-(abs(gaussian()) ** 2));
  const degree = 1 + (seed % 3);
  const [length, unit] = [10 ** (8 * uniform() - 4), 10 ** (8 * uniform() - 3)];
  const start = shape === 'root' ? 0 : length * 3 * gaussian().re;
  const [profile, area] = SHAPES[shape](0.1 + 0.8 * uniform());
  const direction = gaussian();
  const depth = scale(direction, (0.7 * uniform()) / abs(direction));
  const rate = (x: number): Complex =>
    scale(add(complex(1), scale(depth, profile((x - start) / length))), 1 / length);
  const total = add(complex(1), scale(depth, area));

  const factors = Array.from({ length: degree + 1 }, (_, k) => {
    const own = gaussian();
    return scale(own, k === degree ? 1 / abs(own) : 3);
  });
  const reach = (10 + 25 * uniform()) ** (2 / degree);
  const side = (): [number, number] => [-unit * reach * uniform(), unit * reach * uniform()];
  const region: Region = { re: side(), im: side() };
  const isMixed = uniform() < 0.5;
  const eigenvalues = Array.from({ length: 60 }, (_, n) => {
    const wave = div(complex((n + (isMixed ? 0.5 : 1)) * Math.PI), total);
    return rootsOf([scale(add(factors[0], mul(wave, wave)), -1), ...factors.slice(1)]);
  })
    .flat()
    .map((z) => scale(z, unit))
    .filter((z) =>
      (['re', 'im'] as const).every((k) => z[k] > region[k][0] && z[k] < region[k][1]),
    );
  const [q, ...w] = factors.map((c, k) => (x: number) => mul(scale(c, unit ** -k), rate(x)));
  const p = (x: number): Complex => div(complex(1), rate(x));
  const left = isMixed ? 'neumann' : 'dirichlet';
  return { problem: { p, q, w, domain: [start, start + length], left }, region, eigenvalues };
}

/** A chirped pulse on [−1, 1] whose modulus stays above a tenth of its peak. */
export function randomPulse(seed: number): (t: number) => Complex {
  const gaussian = gaussianSource(seed);
  const terms = [gaussian(), gaussian(), gaussian()].map((c) => scale(c, 1 / Math.max(1, abs(c))));
  const height = 2 + 3 * abs(gaussian());
  return (t) => {
    const wave = terms.reduce(
      (sum, c, k) => add(sum, scale(c, Math.cos((k + 1) * t + k))),
      complex(0),
    );
    return scale(complex(Math.cos(wave.im), Math.sin(wave.im)), height * Math.exp(wave.re / 3));
  };
}
