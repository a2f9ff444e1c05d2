/** Linear algebra on eigenfunctions that are sampled at the nodes of a quadrature, and then at other places. */
import { gaussLegendre } from '@nft/core/internal';
import { isWall, type Chain } from './chain.js';

export interface Sampled {
  y: Float64Array;
  derivative: Float64Array;
}

/** Rising nodes, the first of them the left edge, and weights that include w. */
export interface Quadrature {
  nodes: number[];
  weights: number[];
}

const NODES = 20;

/** The radians of y that one rule takes. */
const TURN = 8;

/** A lobe below this share of the peak may be noise. */
const FAINT = 1e-7;
const NOISE = 3e-14;

export function quadratureOf({ steps, lambda, mesh }: Chain): Quadrature {
  const rule = gaussLegendre(NODES);
  const order = Array.from(rule.nodes.keys()).sort((i, j) => rule.nodes[i] - rule.nodes[j]);
  const [nodes, weights] = [[steps[0].from], [0]];
  for (const step of steps.filter((own) => !isWall(own, lambda))) {
    const pieces = Math.ceil(0.5 + step.turn(lambda) / TURN);
    const half = (step.to - step.from) / (2 * pieces);
    for (let piece = 0; piece < pieces; piece++) {
      for (const j of order) {
        const x = step.from + half * (2 * piece + 1 + rule.nodes[j]);
        nodes.push(x);
        weights.push(half * rule.weights[j] * mesh.terrain.coefficients.w.at(x));
      }
    }
  }
  return { nodes, weights };
}

function combination(functions: Sampled[], factors: number[]): Sampled {
  const [y, derivative] = (['y', 'derivative'] as const).map((part) => {
    const sum = new Float64Array(functions[0][part].length);
    functions.forEach(({ [part]: values }, k) => {
      for (let j = 0; j < sum.length; j++) sum[j] += factors[k] * values[j];
    });
    return sum;
  });
  return { y, derivative };
}

/** By Gram–Schmidt, done twice. Each keeps its sign. */
export function orthonormal(functions: Sampled[], { weights }: Quadrature): Sampled[] {
  const dot = (u: Sampled, v: Sampled): number =>
    weights.reduce((sum, weight, j) => sum + weight * u.y[j] * v.y[j], 0);
  const basis: Sampled[] = [];
  for (let own of functions) {
    for (let round = 0; round < 2 && basis.length > 0; round++) {
      own = combination([own, ...basis], [1, ...basis.map((other) => -dot(own, other))]);
    }
    basis.push(combination([own], [1 / Math.sqrt(Math.abs(dot(own, own)))]));
  }
  return basis;
}

/** The values at the nodes that are not faint. */
function lobes({ y }: Sampled, { nodes }: Quadrature, share: number): Float64Array {
  const values = y.subarray(0, nodes.length);
  const peak = values.reduce((most, own) => Math.max(most, Math.abs(own)), 0);
  return values.filter((own) => Math.abs(own) > share * peak);
}

export function positiveFirst(own: Sampled, quadrature: Quadrature): Sampled {
  return combination([own], [Math.sign(lobes(own, quadrature, FAINT)[0])]);
}

/**
 * Turns an orthonormal basis so that each function vanishes where those before it peak. Functions of
 * distant wells then part. With `atLeftEnd`, the first peak is taken there if it can be.
 */
export function localised(basis: Sampled[], { nodes }: Quadrature, atLeftEnd: boolean): Sampled[] {
  const rest = [...basis];
  const found: { own: Sampled; node: number }[] = [];
  while (rest.length > 0) {
    const sizes = nodes.map((_, j) => rest.reduce((sum, { y }) => sum + y[j] ** 2, 0));
    const most = sizes.reduce((x, y) => Math.max(x, y));
    const node = atLeftEnd && sizes[0] > 1e-4 * most ? 0 : sizes.indexOf(most);
    let own = rest.pop()!;
    rest.forEach((other, k) => {
      const size = Math.hypot(own.y[node], other.y[node]);
      const [cos, sin] = size > 0 ? [own.y[node] / size, other.y[node] / size] : [1, 0];
      [own, rest[k]] = [
        combination([own, other], [cos, sin]),
        combination([own, other], [-sin, cos]),
      ];
    });
    found.push({ own, node });
  }
  return found.sort((a, b) => a.node - b.node).map(({ own }) => own);
}

/**
 * The modes of a row of equal, equally coupled wells, from the functions of the single wells. Where
 * rounding hides the coupling, these have the right numbers of zeros and the symmetry of the row.
 */
export function modesOf(wells: Sampled[], quadrature: Quadrature): Sampled[] {
  const signs = [1];
  for (let k = 1; k < wells.length; k++) {
    const [before, after] = [wells[k - 1], wells[k]].map((own) => lobes(own, quadrature, 1e-3));
    signs.push(signs[k - 1] * Math.sign(before[before.length - 1] * after[0]));
  }
  const cells = wells.length + 1;
  return wells.map((_, mode) =>
    combination(
      wells,
      signs.map(
        (sign, k) =>
          sign * Math.sqrt(2 / cells) * Math.sin((Math.PI * (mode + 1) * (k + 1)) / cells),
      ),
    ),
  );
}

/** Where functions were subtracted, a tail holds only their rounding, with zeros that are not there. */
export function withoutNoise({ y, derivative }: Sampled): Sampled {
  const [small, flat] = [y, derivative].map(
    (values) => values.reduce((most, own) => Math.max(most, Math.abs(own)), 0) * NOISE,
  );
  const isNoise = (j: number): boolean =>
    Math.abs(y[j]) < small && Math.abs(derivative[j]) < 100 * flat;
  return {
    y: y.map((own, j) => (isNoise(j) ? 0 : own)),
    derivative: derivative.map((own, j) => (isNoise(j) ? 0 : own)),
  };
}
