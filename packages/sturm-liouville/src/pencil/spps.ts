/** Spectral parameter power series as a method for a regular Sturm–Liouville problem, by index. */
import { NftError } from '@nft/core';
import { complex, EPSILON } from '@nft/core/internal';
import type { EigenMethod, Eigenpair } from '../methods/method.js';
import type { CheckedCoefficient, CheckedEnd, CheckedSturmLiouville } from '../problem/problem.js';
import { refuse } from '../problem/refuse.js';
import { evaluate, STATE } from './characteristic.js';
import { checkPencil } from './check.js';
import { eigenfunctionOf } from './eigenfunction.js';
import { expand, type Expansion } from './expansion.js';
import { meshOf, type Mesh } from './mesh.js';
import { byNewton, byShifts, type Enclosure } from './refine.js';
import { sizeOf } from './search.js';
import type { ComplexCoefficient, PencilEnd } from './types.js';

/** The count of indices times the highest, which the work grows with. */
const MOST_WORK = 1e6;

export const spps: EigenMethod = {
  name: 'spps',
  order: null,
  source:
    'Kravchenko, Torba and Velasco-García, "Spectral parameter power series for polynomial pencils of Sturm-Liouville operators and Zakharov-Shabat systems"',
  kinds: ['sturm-liouville'],

  solve(problem, { indices, tolerance, report }) {
    if (problem.kind !== 'sturm-liouville') refuse('The method spps needs a second-order problem.');
    if (indices.length * indices[indices.length - 1] > MOST_WORK) {
      throw new NftError(
        'limit-exceeded',
        `${indices.length} eigenvalues up to index ${indices.at(-1)} are too many for the method spps. Ask for fewer, or use the method shooting.`,
      );
    }
    const mesh = meshFor(problem);
    let expansion = expand(mesh, { centre: complex(0), radius: lowestScale(mesh) });
    const pairs = indices.map((index, n): Eigenpair => {
      while (!holds(expansion, index)) {
        expansion = expand(mesh, { centre: complex(0), radius: 2 * expansion.radius }, expansion);
      }
      const home = expansion;
      const found = enclosed(home, index, tolerance);
      report((n + 1) / indices.length);
      return {
        index,
        value: found.value.re,
        errorEstimate: found.error / sizeOf(found.value),
        eigenfunction: (x) => {
          const { y, derivative, errorEstimate } = eigenfunctionOf(home, found, true)(x);
          return { y: y.re, derivative: derivative.re, errorEstimate };
        },
      };
    });
    return { pairs, warnings: [] };
  },
};

function meshFor({ p, q, w, domain, breakpoints, left, right }: CheckedSturmLiouville): Mesh {
  const plain = ({ constant, at }: CheckedCoefficient): ComplexCoefficient => constant ?? at;
  const endOf = (end: CheckedEnd, x: number): PencilEnd => {
    if (typeof end === 'object') return end;
    if (end !== 'natural') {
      refuse(`The method spps needs separated ends, not ${end} ones. Use the method shooting.`);
    }
    if (!Number.isFinite(x) || Number.isFinite(q.at(x) + w.at(x) + 1 / p.at(x))) return 'dirichlet';
    refuse(
      `The method spps needs regular ends, but the one at x = ${x} is singular. Use the method shooting or sinc.`,
    );
  };
  const ends = { left: endOf(left, domain[0]), right: endOf(right, domain[1]) };
  const mesh = meshOf(
    checkPencil({ p: plain(p), q: plain(q), w: [plain(w)], domain, breakpoints, ...ends }),
  );
  const isDefinite = mesh.panels.every(
    ({ compliance, terms }) =>
      compliance.values.every((value) => value >= 0) &&
      terms[1].values.every((value) => value <= 0),
  );
  if (isDefinite) return mesh;
  refuse(
    'To find eigenvalues by index, the method spps needs p > 0 and w ≥ 0. Give w as a list of one, which makes the problem a pencil, and a region to search.',
  );
}

/** About the lowest eigenvalue for q = 0. */
function lowestScale({ panels }: Mesh): number {
  const length = panels.reduce(
    (sum, { from, to, compliance, terms }) =>
      sum + (to - from) * Math.sqrt(compliance.size * terms[1].size),
    0,
  );
  return (2 * Math.PI) ** 2 / length ** 2;
}

/** The number of eigenvalues below λ. No panel is long enough for two zeros of a solution. */
function countBelow(expansion: Expansion, lambda: number): number {
  const { fromLeft, value } = evaluate(expansion, complex(lambda));
  let sign = Math.sign(fromLeft[0] || fromLeft[2]);
  let zeros = 0;
  for (let at = STATE; at < fromLeft.length; at += STATE) {
    if (sign * fromLeft[at] >= 0) continue;
    sign = -sign;
    zeros++;
  }
  const beta = expansion.mesh.pencil.right.py[0].re;
  return zeros + (sign * Math.sign(beta) * value.re < 0 ? 1 : 0);
}

function holds(expansion: Expansion, index: number): boolean {
  const reach = 0.99 * expansion.radius;
  return countBelow(expansion, -reach) <= index && countBelow(expansion, reach) > index;
}

/** Bisection by the count, until Newton's method stays within a bracket that holds no other eigenvalue. */
function enclosed(expansion: Expansion, index: number, tolerance: number): Enclosure {
  let [low, high] = [-expansion.radius, expansion.radius];
  let [below, above] = [-1, Infinity];
  while (high - low > 4 * EPSILON * Math.max(-low, high, 1e-3 * expansion.radius)) {
    const middle = (low + high) / 2;
    const count = countBelow(expansion, middle);
    if (count > index) [high, above] = [middle, count];
    else [low, below] = [middle, count];
    if (below !== index || above !== index + 1) continue;
    const found = byNewton(expansion, complex((low + high) / 2));
    const { re } = found.value;
    if (!(re >= low && re <= high && found.error < 1e-4 * (high - low))) continue;
    if (found.error <= (tolerance / 2) * sizeOf(found.value)) return found;
    [low, high] = [re, re];
  }
  const start = complex((low + high) / 2);
  const rough = { value: start, multiplicity: 1, error: byNewton(expansion, start).error };
  return byShifts(expansion, start, 4, []) ?? rough;
}
