/** On each panel, the two solutions of y′ = z/p, z′ = −k y that start as (1, 0) and as (0, 1). */
import type { Complex } from '@nft/core';
import { abs, complex, div, scale, sqrt } from '@nft/core/internal';
import { addScaled, peak, product, zeros, type Field, type Wave } from './field.js';
import type { Mesh } from './mesh.js';
import { NODES, panelIntegrals, panelRule, runningIntegrals } from './rule.js';

export interface Fundamental {
  /** At the nodes, and at the end of each panel. */
  inside: [Wave, Wave];
  ends: [Wave, Wave];
}

const ONE = /* @__PURE__ */ complex(1);
const MOST_ITERATIONS = 60;

/** cos θ and (sin θ)/θ for θ² = `square`, both over exp(growth). */
export function waveAt(square: Complex): { cosine: Complex; sinc: Complex; growth: number } {
  const theta = sqrt(square);
  if (abs(theta) < 1e-9) return { cosine: ONE, sinc: ONE, growth: 0 };
  const growth = Math.abs(theta.im);
  const fall = Math.expm1(-2 * growth) / 2;
  const [cosh, sinh] = [1 + fall, -Math.sign(theta.im) * fall];
  const [cos, sin] = [Math.cos(theta.re), Math.sin(theta.re)];
  return {
    cosine: complex(cos * cosh, -sin * sinh),
    sinc: div(complex(sin * cosh, cos * sinh), theta),
    growth,
  };
}

/** For the base problem at σ, where k = σ w − base. */
export function baseFundamental(mesh: Mesh, sigma: Complex): Fundamental {
  const { p, w } = mesh.steps.problem;
  if (p.constant !== undefined && w.constant !== undefined) return closedForm(mesh, sigma);
  return fundamentalOf(mesh, addScaled({ re: mesh.base.map((q) => -q) }, { re: mesh.w }, sigma));
}

function closedForm({ halves, base, r, w }: Mesh, sigma: Complex): Fundamental {
  const isComplex = sigma.im !== 0;
  const [inside, ends] = [base.length, halves.length].map((length): [Wave, Wave] => {
    const cosine = zeros(length, isComplex);
    return [
      { y: cosine, z: zeros(length, isComplex) },
      { y: zeros(length, isComplex), z: cosine },
    ];
  });
  const { nodes } = panelRule();
  const set = ([first, second]: [Wave, Wave], at: number, k: Complex, s: number): void => {
    const { cosine, sinc, growth } = waveAt(scale(k, r[0] * s * s));
    const size = growth === 0 ? 1 : Math.exp(growth);
    first.y.re[at] = size * cosine.re;
    first.z.re[at] = -size * s * (k.re * sinc.re - k.im * sinc.im);
    second.y.re[at] = size * s * r[0] * sinc.re;
    if (!isComplex) return;
    first.y.im![at] = size * cosine.im;
    first.z.im![at] = -size * s * (k.re * sinc.im + k.im * sinc.re);
    second.y.im![at] = size * s * r[0] * sinc.im;
  };
  halves.forEach((half, panel) => {
    const k = complex(sigma.re * w[0] - base[panel * NODES], sigma.im * w[0]);
    for (let j = 0; j < NODES; j++) set(inside, panel * NODES + j, k, half * (nodes[j] + 1));
    set(ends, panel, k, 2 * half);
  });
  return { inside, ends };
}

/** For any k, by Picard's iteration, whose terms fall as those of a cosine. */
export function fundamentalOf({ halves, r }: Mesh, k: Field): Fundamental {
  const [first, second] = (['y', 'z'] as const).map((start) => {
    const [inside, end] = [r.length, halves.length].map((length): Wave => {
      const wave = { y: zeros(length, false), z: zeros(length, false) };
      wave[start].re.fill(1);
      return wave;
    });
    let term: Field = { re: new Float64Array(r.length).fill(1) };
    for (let pass = 0, part = start; pass < 2 * MOST_ITERATIONS; pass++) {
      const rate = part === 'y' ? product(k, term, -1) : product({ re: r }, term);
      part = part === 'y' ? 'z' : 'y';
      term = runningIntegrals(halves, rate);
      addScaled(inside[part], term, ONE);
      addScaled(end[part], panelIntegrals(halves, rate), ONE);
      if (part === start && !(peak(term) > 1e-17)) break;
    }
    return { inside, end };
  });
  return { inside: [first.inside, second.inside], ends: [first.end, second.end] };
}
