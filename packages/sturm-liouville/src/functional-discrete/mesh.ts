/**
 * The panels on which functions are held. They serve only quadrature: the terms of the series depend on
 * the base alone. A field lists each component in turn, along the axes of each panel's cell.
 */
import { NftError, type Complex } from '@nft/core';
import { modulus, rounded } from '@nft/core/internal';
import { addProduct, peak, zeros, type Field } from './field.js';
import type { Piece } from './partition.js';
import { interpolate, NODES, panelRule, tailOf } from './rule.js';
import { divided, type Cell, type Steps } from './steps.js';

export interface Panel extends Omit<Piece, 'weight'> {
  cell: Cell;
}

export interface Mesh {
  steps: Steps;
  panels: Panel[];
  components: number;
  /** Half the width of each panel, repeated for each component, as are the arrays over nodes. */
  halves: Float64Array;
  x: Float64Array;
  /** 1/p, w, the base potential, and the weights of ∫ dx and of ∫ w dx. */
  r: Float64Array;
  w: Float64Array;
  base: Float64Array;
  weights: Float64Array;
  measure: Float64Array;
  /** V = Q − base. Entry [i][j] has the nodes of one component. */
  perturbation: Float64Array[][];
}

/** Over this phase, 16 nodes give an eigenvalue to rounding and a function to 1e-11. */
const PHASE = 3.5;
const MOST_PANELS = 40_000;

/** For solutions near λ. Each panel is cut into `fineness` more. */
export function meshOf(steps: Steps, lambda: Complex, fineness: number): Mesh {
  const { p, q, w } = steps.problem;
  const [start, end] = steps.problem.domain;
  const n = q.length;
  const panels: Panel[] = [];
  for (const cell of steps.cells) {
    const largest = Math.max(
      ...Array.from(cell.q, (own) => modulus(lambda.re * cell.w - own, lambda.im * cell.w)),
    );
    for (const piece of cell.pieces) {
      const width = piece.to - piece.from;
      const needed = Math.max(1, Math.ceil((Math.sqrt(cell.r * largest) * width) / PHASE));
      // Towards a singularity the pieces are graded, and cutting the least of them gains nothing.
      const isLeast = width < 1e-11 * Math.max(Math.abs(piece.from), end - start);
      const count = isLeast ? needed : needed * fineness;
      if (!((panels.length + count) * n <= MOST_PANELS)) tooMany(lambda);
      for (const { from, to, doubt, means } of divided(piece, count)) {
        panels.push({ from, to, doubt, means, cell });
      }
    }
  }
  const rule = panelRule();
  const length = panels.length * NODES;
  const array = (): Float64Array => new Float64Array(n * length);
  const mesh: Mesh = {
    steps,
    panels,
    components: n,
    halves: new Float64Array(n * panels.length),
    x: array(),
    r: array(),
    w: array(),
    base: array(),
    weights: array(),
    measure: array(),
    perturbation: q.map((row) => row.map(() => new Float64Array(length))),
  };
  panels.forEach((panel, k) => {
    const { from, to, cell, means } = panel;
    const half = (to - from) / 2;
    for (let j = 0; j < NODES; j++) {
      const x = from + half * (rule.nodes[j] + 1);
      const flexibility = means?.get(p) ?? 1 / (p.constant ?? p.at(x));
      const weight = w.constant ?? means?.get(w) ?? w.at(x);
      for (let c = 0, at = k * NODES + j; c < n; c++, at += length) {
        mesh.halves[c * panels.length + k] = half;
        mesh.x[at] = x;
        mesh.r[at] = flexibility;
        mesh.w[at] = weight;
        mesh.base[at] = cell.q[c];
        mesh.weights[at] = half * rule.weights[j];
        mesh.measure[at] = half * rule.weights[j] * weight;
      }
      setPerturbation(mesh, panel, k * NODES + j);
    }
  });
  return mesh;
}

function tooMany({ re }: Complex): never {
  throw new NftError(
    'limit-exceeded',
    `Near λ = ${rounded(re, 4)} the functional-discrete method needs more than ${MOST_PANELS} panels. Ask for a lower index, or shorten the domain where q is large.`,
  );
}

function setPerturbation(
  { steps, perturbation, x }: Mesh,
  { cell, means }: Panel,
  node: number,
): void {
  const { q } = steps.problem;
  const { axes } = cell;
  for (let i = 0; i < q.length; i++) {
    perturbation[i][i][node] -= cell.q[i];
    for (let j = 0; j <= i; j++) {
      const value = q[i][j].constant ?? means?.get(q[i][j]) ?? q[i][j].at(x[node]);
      if (!axes) {
        perturbation[i][j][node] += value;
        if (j < i) perturbation[j][i][node] += value;
        continue;
      }
      for (let a = 0; a < q.length; a++) {
        for (let b = 0; b < q.length; b++) {
          const share = axes[a][i] * axes[b][j] + (j < i ? axes[a][j] * axes[b][i] : 0);
          perturbation[a][b][node] += share * value;
        }
      }
    }
  }
}

/** V y. */
export function perturbed({ perturbation }: Mesh, y: Field): Field {
  const result = zeros(y.re.length, y.im !== undefined);
  const length = y.re.length / perturbation.length;
  const component = ({ re, im }: Field, c: number): Field => ({
    re: re.subarray(c * length, (c + 1) * length),
    im: im?.subarray(c * length, (c + 1) * length),
  });
  perturbation.forEach((row, i) =>
    row.forEach((re, j) => addProduct(component(result, i), { re }, component(y, j))),
  );
  return result;
}

/** What the panels fail to resolve of y, over its peak. */
export function roughness(y: Field): number {
  let largest = 0;
  for (let start = 0; start < y.re.length; start += NODES) {
    largest = Math.max(largest, tailOf(y.re, start), y.im ? tailOf(y.im, start) : 0);
  }
  return largest / peak(y);
}

/** Each component of a real field at any x, from the right at a jump. */
export function valuesAt(mesh: Mesh, values: Float64Array, x: Float64Array): Float64Array[] {
  const { panels, components } = mesh;
  const result = Array.from({ length: components }, () => new Float64Array(x.length));
  x.forEach((own, i) => {
    let [low, high] = [0, panels.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (panels[middle].from <= own) low = middle;
      else high = middle - 1;
    }
    const { from, to, cell } = panels[low];
    const s = (2 * (own - from)) / (to - from) - 1;
    for (let c = 0; c < components; c++) {
      const value = interpolate(values, (c * panels.length + low) * NODES, s);
      if (cell.axes) cell.axes[c].forEach((share, j) => (result[j][i] += share * value));
      else result[c][i] = value;
    }
  });
  return result;
}
