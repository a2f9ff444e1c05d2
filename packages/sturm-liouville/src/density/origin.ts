/**
 * The solution φ near the left end. At a singular one, with d = x − a and d²q = Σ qₖ dᵏ, it is the
 * series (7.1) of Fulton, Pearson and Pruess:
 *
 *     φ = d^{1/2+ν} Σ aₙ dⁿ,   ν² = q₀ + ¼,   n(n + 2ν) aₙ = −λ aₙ₋₂ + Σ qₖ aₙ₋ₖ,   a₀ = 1.
 */
import { seriesFormula, termOf } from '@nft/expression/internal';
import type { CheckedSturmLiouville } from '../problem/problem.js';
import { place, refuse } from '../problem/refuse.js';
import type { Terrain } from '../shooting/terrain/terrain.js';

export interface Origin {
  /** The furthest x at which `state` serves. */
  reach(lambda: number): number;
  /** φ and φ′, divided by e^log. */
  state(lambda: number, x: number): { y: number; z: number; log: number };
  /** The relative error of φ. */
  doubt: number;
}

const EPS = Number.EPSILON;
const TERMS = 32;

export function originOf(problem: CheckedSturmLiouville, terrain: Terrain): Origin {
  const [from] = problem.domain;
  const { y, py } = typeof problem.left === 'string' ? { y: 1, py: 0 } : problem.left;
  if (!terrain.isSingular[0]) {
    const size = Math.hypot(y, py);
    return { reach: () => from, state: () => ({ y: py / size, z: -y / size, log: 0 }), doubt: 0 };
  }
  if (py !== 0) {
    refuse(
      `q is not finite at x = ${place(from)}, so the density has a scale only for the condition natural.`,
    );
  }
  const { terms, radius, doubt } = fromFormula(problem, terrain) ?? fromLimit(terrain.survey, from);
  const nu = terms[0] + 0.25 < 4 * EPS ? 0 : Math.sqrt(terms[0] + 0.25);
  return {
    // Beyond these distances the sum cancels.
    reach: (lambda) => from + Math.min(radius, 1 / Math.sqrt(Math.abs(lambda))),
    state: (lambda, x) => frobenius(terms, nu, lambda, x - from),
    doubt,
  };
}

function frobenius(
  terms: readonly number[],
  nu: number,
  lambda: number,
  d: number,
): ReturnType<Origin['state']> {
  // Each aₙ holds its dⁿ, and each qₖ its dᵏ.
  const q = terms.map((own, k) => (own === 0 ? 0 : own * d ** k));
  const a = [1];
  let y = 1;
  let rate = 0.5 + nu;
  for (let n = 1; n < 2 * TERMS; n++) {
    let sum = n > 1 ? -lambda * d * d * a[n - 2] : 0;
    for (let k = 1; k <= n && k < q.length; k++) sum += q[k] * a[n - k];
    a.push(sum / (n * (n + 2 * nu)));
    y += a[n];
    rate += (n + 0.5 + nu) * a[n];
    if (n >= q.length && Math.abs(a[n]) + Math.abs(a[n - 1]) < EPS / 64) break;
  }
  return { y, z: rate / d, log: (0.5 + nu) * Math.log(d) };
}

interface Expansion {
  terms: number[];
  /** The distance up to which they stand for q. */
  radius: number;
  doubt: number;
}

function fromFormula(
  { q, domain }: CheckedSturmLiouville,
  terrain: Terrain,
): Expansion | undefined {
  const [from] = domain;
  const argument = Array.from({ length: TERMS + 8 }, (_, k) => [from, 1][k] ?? 0);
  const series = q.formula === undefined ? undefined : seriesFormula(q.formula, 'x')(argument);
  if (!series || series.end < TERMS - 2) return undefined;
  const all = Array.from({ length: TERMS }, (_, k) => termOf(series, k - 2));
  const terms = all.slice(0, Math.max(1, all.findLastIndex((own) => own !== 0) + 1));
  const { x, q: values } = terrain.survey;
  let radius = 0;
  for (let k = 0; k < x.length; k++) {
    const d = x[k] - from;
    const sum = terms.reduceRight((total, own) => total * d + own, 0);
    const size = terms.reduceRight((total, own) => total * d + Math.abs(own), 0);
    const allowed = 16 * EPS * (1 + size) * (1 + Math.abs(from) / d);
    const isTame = size - Math.abs(terms[0]) <= 1;
    if (!isTame || !(Math.abs(sum - d * d * values[k]) <= allowed)) break;
    radius = d;
  }
  return radius > 0 ? { terms, radius, doubt: 0 } : undefined;
}

/** Without a series, the start lies so near the end that d²q is its limit. */
function fromLimit({ x, q }: Terrain['survey'], from: number): Expansion {
  const scaled = (k: number): number => (x[k] - from) ** 2 * q[k];
  const limit = scaled(0);
  const missAt = (k: number): number => Math.abs(scaled(k) - limit);
  let last = 0;
  while (last + 1 < x.length && missAt(last + 1) <= 8 * EPS * (1 + Math.abs(limit))) last++;
  const further = x.findIndex((own) => own - from > 1024 * (x[0] - from));
  if (missAt(further) > 0.1 * (1 + Math.abs(limit))) {
    refuse(
      `Towards x = ${place(from)}, q must behave like q₀/d² or be weaker, at the distance d. Otherwise the density has no scale. Start the domain a little further on.`,
    );
  }
  const radius = x[last] - from;
  const doubt = 4 * Math.abs(Math.log(radius)) * Math.max(missAt(last), missAt(further));
  return { terms: [limit], radius, doubt };
}
