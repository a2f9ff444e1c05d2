/** A function on a panel, held at 16 Gauss–Legendre nodes: its integrals, its values between, and its roughness. */
import { gaussLegendre } from '@nft/core/internal';
import type { Field } from './field.js';

export const NODES = 16;

interface PanelRule {
  nodes: number[];
  weights: number[];
  /** Row k gives the coefficient of the Legendre polynomial k. */
  transform: number[][];
  /** Row i integrates from −1 to node i. */
  running: Float64Array;
  barycentric: number[];
}

let made: PanelRule | undefined;

export function panelRule(): PanelRule {
  if (made) return made;
  const { nodes, weights } = gaussLegendre(NODES);
  const legendre = nodes.map((x) => {
    const P = [1, x];
    for (let k = 1; k < NODES; k++) P.push(((2 * k + 1) * x * P[k] - k * P[k - 1]) / (k + 1));
    return P;
  });
  const transform = nodes.map((_, k) => legendre.map((P, j) => (k + 0.5) * weights[j] * P[k]));
  const running = new Float64Array(NODES * NODES);
  legendre.forEach((P, i) => {
    for (let k = 0; k < NODES; k++) {
      const integral = k === 0 ? nodes[i] + 1 : (P[k + 1] - P[k - 1]) / (2 * k + 1);
      for (let j = 0; j < NODES; j++) running[i * NODES + j] += integral * transform[k][j];
    }
  });
  const barycentric = nodes.map((x, j) => (-1) ** j * Math.sqrt((1 - x * x) * weights[j]));
  made = { nodes, weights, transform, running, barycentric };
  return made;
}

function runningPlane(halves: Float64Array, values: Float64Array): Float64Array {
  const { running } = panelRule();
  const result = new Float64Array(values.length);
  for (let panel = 0, start = 0; panel < halves.length; panel++, start += NODES) {
    // Four rows at a time share each load of a value.
    for (let i = 0; i < NODES; i += 4) {
      let first = 0;
      let second = 0;
      let third = 0;
      let fourth = 0;
      for (let j = 0, at = i * NODES; j < NODES; j++, at++) {
        const value = values[start + j];
        first += running[at] * value;
        second += running[at + NODES] * value;
        third += running[at + 2 * NODES] * value;
        fourth += running[at + 3 * NODES] * value;
      }
      result[start + i] = halves[panel] * first;
      result[start + i + 1] = halves[panel] * second;
      result[start + i + 2] = halves[panel] * third;
      result[start + i + 3] = halves[panel] * fourth;
    }
  }
  return result;
}

function totalsPlane(halves: Float64Array, values: Float64Array): Float64Array {
  const { weights } = panelRule();
  const result = new Float64Array(halves.length);
  for (let panel = 0; panel < halves.length; panel++) {
    let sum = 0;
    for (let j = 0; j < NODES; j++) sum += weights[j] * values[panel * NODES + j];
    result[panel] = halves[panel] * sum;
  }
  return result;
}

/** The integral from the start of each panel to each of its nodes. `halves` are half the widths. */
export function runningIntegrals(halves: Float64Array, { re, im }: Field): Field {
  return { re: runningPlane(halves, re), im: im && runningPlane(halves, im) };
}

/** The integral over each panel. */
export function panelIntegrals(halves: Float64Array, { re, im }: Field): Field {
  return { re: totalsPlane(halves, re), im: im && totalsPlane(halves, im) };
}

/** The value at s in [−1, 1] on the panel whose values begin at `start`. */
export function interpolate(values: Float64Array, start: number, s: number): number {
  const { nodes, barycentric } = panelRule();
  let above = 0;
  let below = 0;
  for (let j = 0; j < NODES; j++) {
    if (s === nodes[j]) return values[start + j];
    const weight = barycentric[j] / (s - nodes[j]);
    above += weight * values[start + j];
    below += weight;
  }
  return above / below;
}

/** The size of the Legendre coefficients `degree` and `degree` − 1; by default the last two. */
export function tailOf(values: Float64Array, start: number, degree: number = NODES - 1): number {
  const { transform } = panelRule();
  let odd = 0;
  let even = 0;
  for (let j = 0; j < NODES; j++) {
    odd += transform[degree][j] * values[start + j];
    even += transform[degree - 1][j] * values[start + j];
  }
  return Math.abs(odd) + Math.abs(even);
}
