/** Every eigenvalue in a rectangle: counted by the argument principle (4.18), found, and enclosed. */
import { NftError, type Complex } from '@nft/core';
import { abs, add, complex, distance, div, log, rounded, scale, sub } from '@nft/core/internal';
import {
  countZeros,
  findZeros,
  type AnalyticFunction,
  type Box,
  type Zero,
} from '@nft/poly/internal';
import { evaluate } from './characteristic.js';
import { expand, type Expansion } from './expansion.js';
import { phaseGap, phasesAt, type Mesh } from './mesh.js';
import type { PencilTask } from './options.js';
import { byNewton, byShifts, type Enclosure } from './refine.js';
import type { Region } from './types.js';

/** The contour runs outside the region, by these parts of its size, so that its edge may hold eigenvalues. */
const MARGINS = [0.0137, 0.0291, 0.0043, 0.00061, 0.000023];

/** Eigenvalues times panels, which the work grows with. */
const MOST_WORK = 2e6;

export function sizeOf(value: Complex): number {
  return Math.max(1, abs(value));
}

export function written({ re, im }: Complex): string {
  return `${rounded(re, 6)} ${im < 0 ? '−' : '+'} ${rounded(Math.abs(im), 6)}i`;
}

function distanceTo({ re, im }: Region, z: Complex): number {
  return Math.hypot(
    Math.max(re[0] - z.re, 0, z.re - re[1]),
    Math.max(im[0] - z.im, 0, z.im - im[1]),
  );
}

function characteristicFunction(expansion: Expansion): AnalyticFunction {
  const notes = new WeakMap<Complex, { isSound: boolean; phases?: Complex[] }>();
  const phasesOf = (z: Complex): Complex[] =>
    (notes.get(z)!.phases ??= phasesAt(expansion.mesh, z));
  return {
    mirrored: false,
    sample(z) {
      const { value, derivative, error, logScale } = evaluate(expansion, z);
      // Rouché's test (4.16): where it holds along a contour, the count is that of the exact Φ.
      notes.set(z, { isSound: abs(value) > 2 * error });
      const seen = abs(value) > 0 ? value : complex(1e-3 * error || 1e-100);
      const { re, im } = log(seen);
      return { z, log: complex(re + logScale, im), slope: div(derivative, seen) };
    },
    judgeStep({ z: from }, { z: to }) {
      if (!notes.get(from)!.isSound || !notes.get(to)!.isSound) return 'fail';
      // Φ may be even about the middle of a step, so the ends alone do not show what lies between.
      const middle = phasesAt(
        expansion.mesh,
        complex((from.re + to.re) / 2, (from.im + to.im) / 2),
      );
      const gap = phaseGap(phasesOf(from), middle) + phaseGap(middle, phasesOf(to));
      return gap > 2.5 ? 'halve' : 'accept';
    },
  };
}

/** The phase turns by 2π along the edge for each eigenvalue inside, or for as much work without one. */
function checkWork({ mesh, pieces }: Expansion, { re, im }: Region): void {
  const corners = [
    complex(re[0], im[0]),
    complex(re[1], im[0]),
    complex(re[1], im[1]),
    complex(re[0], im[1]),
  ];
  const phases = corners.flatMap((from, side) => {
    const step = scale(sub(corners[(side + 1) % 4], from), 1 / 8);
    return Array.from({ length: 8 }, (_, k) => phasesAt(mesh, add(from, scale(step, k))));
  });
  const turns =
    phases.reduce((sum, own, k) => sum + phaseGap(own, phases.at(k - 1)!), 0) / (2 * Math.PI);
  if (turns * pieces.length <= MOST_WORK) return;
  throw new NftError(
    'limit-exceeded',
    `The region may hold about ${rounded(turns)} eigenvalues, too many for the method spps at once. Search it in parts.`,
  );
}

function counted(
  mesh: Mesh,
  { re, im }: Region,
): { expansion: Expansion; f: AnalyticFunction; box: Box } {
  const centre = complex((re[0] + re[1]) / 2, (im[0] + im[1]) / 2);
  const diagonal = Math.hypot(re[1] - re[0], im[1] - im[0]);
  const size = Math.max(diagonal, 1e-9 * abs(centre)) || 1e-9;
  let obstacle = centre;
  // A small region may lie wholly within the blur of a multiple eigenvalue.
  for (const reach of [size, 1e-3 * sizeOf(centre), sizeOf(centre)].filter((own) => own >= size)) {
    const expansion = expand(mesh, { centre, radius: diagonal / 2 + 0.05 * reach });
    checkWork(expansion, { re, im });
    const f = characteristicFunction(expansion);
    for (const margin of MARGINS.map((part) => part * reach)) {
      const low = complex(re[0] - margin, im[0] - 0.93 * margin);
      const high = complex(re[1] + 0.87 * margin, im[1] + 0.97 * margin);
      const box = countZeros(f, { low, high });
      if ('obstacle' in box) obstacle = box.obstacle;
      else if (box.count >= 0) return { expansion, f, box };
    }
  }
  throw new NftError(
    'breakdown',
    `The eigenvalues cannot be counted: near λ = ${written(obstacle)} the characteristic function is smaller than its own error. Keep the region away from there. The cause may be eigenvalues that are too sensitive for double precision, coefficients that span many orders of size, or a problem for which every λ is an eigenvalue.`,
  );
}

export function eigenvaluesIn(
  mesh: Mesh,
  { region, tolerance, report }: PencilTask,
): { expansion: Expansion; found: Enclosure[] } {
  report('counting', 0);
  const { expansion, f, box } = counted(mesh, region);
  const zeros = findZeros(f, box, (fraction) => report('searching', fraction));
  const found: Enclosure[] = [];
  const doubtful: Zero[] = [];
  zeros.forEach((zero, k) => {
    const simple = zero.count === 1 ? byNewton(expansion, zero.z) : undefined;
    const reach = simple ? 100 * simple.error + 2 * distance(simple.value, zero.z) : Infinity;
    const isAlone = zeros.every((other) => other === zero || distance(other.z, zero.z) > reach);
    const isEnough =
      simple &&
      (simple.error <= (tolerance / 2) * sizeOf(simple.value) ||
        distanceTo(region, simple.value) > reach);
    if (simple && isAlone && isEnough) found.push(simple);
    else doubtful.push({ ...zero });
    report('refining', (k + 1) / zeros.length);
  });
  enclose(expansion, doubtful, found);
  return {
    expansion,
    found: found.filter(({ value, error }) => distanceTo(region, value) <= error),
  };
}

/** Adds discs to `found` until they account for all the `open` zeros. */
function enclose(expansion: Expansion, open: Zero[], found: Enclosure[]): void {
  while (open.length > 0) {
    const [zero] = open;
    const total = open.reduce((sum, { count }) => sum + count, 0);
    const disc = byShifts(expansion, zero.z, Math.min(total, 40), found);
    const isNew = (own: Enclosure): boolean =>
      found.every(({ value, error }) => distance(value, own.value) > Math.min(error, own.error));
    const own = disc && disc.multiplicity <= total && isNew(disc) ? disc : rough(expansion, zero);
    found.push(own);
    if (own === disc) open.sort((u, v) => distance(u.z, own.value) - distance(v.z, own.value));
    for (let owed = own.multiplicity; owed > 0; owed--) {
      if (--open[0].count === 0) open.shift();
    }
  }
}

/** What the search itself knows of a zero that is too blurred for Rouché's test. */
function rough(expansion: Expansion, { z, count, radius }: Zero): Enclosure {
  if (radius > 0) return { value: z, multiplicity: count, error: radius };
  const { value, derivative, error } = evaluate(expansion, z);
  const reach = (4 * (abs(value) + error)) / abs(derivative);
  return {
    value: z,
    multiplicity: count,
    error: Math.min(reach || Infinity, 2 * expansion.radius),
  };
}
