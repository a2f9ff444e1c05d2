/** Rectangles whose zeros have been counted by the argument principle. */
import type { Complex } from '@nft/core';
import { complex } from '@nft/core/internal';
import {
  cutEdge,
  phaseChange,
  traceEdge,
  type AnalyticFunction,
  type Edge,
  type Obstacle,
} from './edge.js';

export interface Rectangle {
  /** The lower left corner. */
  low: Complex;
  /** The upper right corner. */
  high: Complex;
}

/** Every edge runs to the right or upwards, so that neighbours can share it. */
interface Edges {
  bottom: Edge;
  top: Edge;
  left: Edge;
  right: Edge;
}

export interface Box extends Rectangle, Edges {
  /** The number of zeros inside, with multiplicity. */
  count: number;
}

function boxOf({ bottom, top, left, right }: Edges): Box {
  const turn = phaseChange(bottom) + phaseChange(right) - phaseChange(top) - phaseChange(left);
  const count = Math.round(turn / (2 * Math.PI)) + 0;
  return { bottom, top, left, right, low: bottom[0].z, high: top[top.length - 1].z, count };
}

/** Counts the zeros in a rectangle, or says where its border runs into one. */
export function countZeros(f: AnalyticFunction, { low, high }: Rectangle): Box | Obstacle {
  const corners = [low, complex(high.re, low.im), complex(low.re, high.im), high];
  const [lowLeft, lowRight, highLeft, highRight] = corners.map((z) => f.sample(z));
  const edges: Edge[] = [];
  for (const [from, to] of [
    [lowLeft, lowRight],
    [highLeft, highRight],
    [lowLeft, highLeft],
    [lowRight, highRight],
  ]) {
    const edge = traceEdge(f, from, to);
    if ('obstacle' in edge) return edge;
    edges.push(edge);
  }
  return boxOf({ bottom: edges[0], top: edges[1], left: edges[2], right: edges[3] });
}

export function contains({ low, high }: Rectangle, z: Complex): boolean {
  return z.re >= low.re && z.re < high.re && z.im >= low.im && z.im < high.im;
}

/** Cuts a box where the coordinate `axis` equals `position`. Undefined if the cut meets a zero. */
export function cutBox(
  f: AnalyticFunction,
  box: Box,
  axis: 're' | 'im',
  position: number,
): [Box, Box] | undefined {
  const upright = axis === 're';
  const [near, far] = upright ? [box.bottom, box.top] : [box.left, box.right];
  const start = f.sample({ ...box.low, [axis]: position });
  const end = f.sample({ ...box.high, [axis]: position });
  const nearParts = cutEdge(f, near, start);
  const farParts = nearParts && cutEdge(f, far, end);
  if (!nearParts || !farParts) return undefined;
  const border = box.bottom.length + box.top.length + box.left.length + box.right.length;
  const cut = traceEdge(f, start, end, 500 + 8 * border + 50 * box.count);
  if ('obstacle' in cut) return undefined;
  const parts: [Box, Box] = upright
    ? [
        boxOf({ bottom: nearParts[0], top: farParts[0], left: box.left, right: cut }),
        boxOf({ bottom: nearParts[1], top: farParts[1], left: cut, right: box.right }),
      ]
    : [
        boxOf({ left: nearParts[0], right: farParts[0], bottom: box.bottom, top: cut }),
        boxOf({ left: nearParts[1], right: farParts[1], bottom: cut, top: box.top }),
      ];
  return parts.every((part) => part.count >= 0) ? parts : undefined;
}
