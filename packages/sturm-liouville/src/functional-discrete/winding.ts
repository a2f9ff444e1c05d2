/**
 * The complex eigenvalues of a scalar base problem. With the conditions A y(a) + B y(b) = 0 and the
 * transfer matrix Y, they are the zeros of Δ = det(A + B Y), counted by the argument principle.
 */
import type { Complex } from '@nft/core';
import { abs, add, complex, distance, div, log, mul, scale, sqrt, sub } from '@nft/core/internal';
import { countZeros, findZeros, type AnalyticFunction, type Sample } from '@nft/poly/internal';
import { refuse } from '../problem/refuse.js';
import type { SystemEnds } from '../problem/systems.js';
import { waveAt } from './fundamental.js';
import type { BaseSpectrum } from './inertia.js';
import { determinant, type Cell, type Steps } from './steps.js';

type Minor = (i: number, j: number) => number;

/** The plane is searched in upright strips of about this many eigenvalues. */
const STRIP = 8;
const MOST_STRIPS = 200;

export function complexSpectrum(steps: Steps): BaseSpectrum {
  const { centre, unit, cells } = steps;
  const minor = minorsOf(steps.problem.ends);
  const reach = reachOf(steps, minor);
  const f = characteristic(steps, minor);
  const boxOf = (from: number, to: number): ReturnType<typeof countZeros> => {
    const height = reach + Math.abs(to - centre);
    return countZeros(f, { low: complex(from, -height), high: complex(to, 1.01 * height) });
  };
  const counts = new Map<number, number>();
  const below = (x: number): number => {
    if (x <= centre - reach) return 0;
    if (!counts.has(x)) {
      const box = boxOf(centre - reach, x);
      counts.set(x, 'obstacle' in box ? NaN : box.count);
    }
    return counts.get(x)!;
  };
  // An edge that meets an eigenvalue lies elsewhere for the next base.
  const offset = 0.37 + 0.1 * Math.sin(cells.length);
  const edge = (m: number): number => centre + (m > 0 ? unit * (STRIP * m + offset) ** 2 : -reach);
  const strips = new Map<number, Complex[]>();
  const stripOf = (m: number): Complex[] => {
    if (!strips.has(m)) {
      const box = boxOf(edge(m), edge(m + 1));
      const zeros = 'obstacle' in box ? [] : findZeros(f, box);
      const all = zeros.flatMap(({ z, count }) => new Array<Complex>(count).fill(z));
      const isTied = (u: Complex, v: Complex): boolean =>
        Math.abs(u.re - v.re) < 1e-6 * Math.abs(u.im - v.im);
      all.sort((u, v) => (isTied(u, v) ? u.im - v.im : u.re - v.re));
      strips.set(m, all);
    }
    return strips.get(m)!;
  };
  const value = (index: number): Complex => {
    let m = Math.floor(index / STRIP);
    while (below(edge(m)) > index) m--;
    for (const last = m + MOST_STRIPS; m < last && below(edge(m + 1)) <= index;) m++;
    return stripOf(m)[index - below(edge(m))] ?? complex(NaN);
  };
  return { value, below };
}

function minorsOf(ends: SystemEnds): Minor {
  const [u, v] =
    'rows' in ends
      ? ends.rows
      : [
          [...ends.left, 0, 0],
          [0, 0, ...ends.right],
        ];
  return (i, j) => u[i] * v[j] - u[j] * v[i];
}

/**
 * How far from the centre an eigenvalue may lie, other than along the positive axis. For λ = −κ² and large
 * κ, Δ is exp(κ ∫√(w/p)) times a quadratic in κ for the ends and one for each interface. It can vanish
 * only near their roots, or while the exponential is small. The margins are empirical.
 */
function reachOf({ cells, centre, unit }: Steps, minor: Minor): number {
  const impedance = ({ r, w }: Cell): number => Math.sqrt(w / r);
  const largestRoot = (second: number, [u, v]: number[], zeroth: number): number => {
    const first = Math.abs(u + v) > 1e-12 * Math.abs(u) ? Math.abs(u + v) : 0;
    if (second !== 0) return first / Math.abs(second) + Math.sqrt(Math.abs(zeroth / second));
    return first > 0 ? Math.abs(zeroth) / first : zeroth === 0 ? NaN : 0;
  };
  const [left, right] = [cells[0], cells[cells.length - 1]].map(impedance);
  let root = largestRoot(
    minor(3, 1) * left * right,
    [minor(0, 3) * right, minor(2, 1) * left],
    minor(0, 2),
  );
  if (Number.isNaN(root)) {
    refuse(
      'The conditions of boundary are degenerate, as are y(a) = y′(a) = 0, or y(a) = y(b) with y′(a) = −y′(b): there may be no eigenvalue, or every λ may be one. Check their signs.',
    );
  }
  let depth = 0;
  cells.forEach((cell, k) => {
    if (cell.w > 0 && cell.pieces.length === 1)
      depth = Math.max(depth, centre - cell.q[0] / cell.w);
    if (!cell.jump) return;
    const [a, b, c, d] = cell.jump;
    const [before, after] = [cells[k - 1], cell].map(impedance);
    root = Math.max(root, largestRoot(b * before * after, [a * after, d * before], c) || 0);
  });
  return 2 * depth + Math.min(1e12 * unit, (10 * Math.sqrt(unit) + 3 * root) ** 2);
}

function characteristic({ cells, centre, unit }: Steps, minor: Minor): AnalyticFunction {
  const volume = cells.reduce((all, { jump }) => all * (jump ? determinant(jump) : 1), 1);
  const constant = minor(0, 1) + minor(2, 3) * volume;
  const sample = (lambda: Complex): Sample => {
    // Each column of Y is y, p y′ and their derivatives by λ, over exp(growth).
    let columns = [0, 1].map((j) => [0, 1, 2, 3].map((i) => complex(i === j ? 1 : 0)));
    let growth = 0;
    for (const cell of cells) {
      const step = transferOf(cell, lambda);
      columns = columns.map((column) => step.carry(column));
      const size = Math.max(abs(columns[0][0]), abs(columns[1][1]), 1e-300);
      growth += step.growth;
      if (size < 1e50 && size > 1e-50) continue;
      columns = columns.map((column) => column.map((own) => scale(own, 1 / size)));
      growth += Math.log(size);
    }
    const linear = (k: number): Complex =>
      add(
        add(scale(columns[1][k], minor(0, 2)), scale(columns[1][k + 1], minor(0, 3))),
        add(scale(columns[0][k], minor(2, 1)), scale(columns[0][k + 1], minor(3, 1))),
      );
    const sum = add(linear(0), complex(constant * Math.exp(-growth)));
    const value = abs(sum) > 0 ? sum : complex(1e-100);
    return { z: lambda, log: add(log(value), complex(growth)), slope: div(linear(2), value) };
  };
  const phaseOf = ({ z }: Sample): Complex =>
    scale(sqrt(complex(z.re - centre, z.im)), Math.PI / Math.sqrt(unit));
  const judgeStep = (from: Sample, to: Sample): 'accept' | 'halve' => {
    const [u, v] = [phaseOf(from), phaseOf(to)];
    const turn =
      (Math.PI ** 2 * distance(from.z, to.z)) / (2 * unit * Math.max(1, Math.min(abs(u), abs(v))));
    return turn <= 1.5 + Math.min(Math.abs(u.im), Math.abs(v.im)) / 2 ? 'accept' : 'halve';
  };
  return { sample, judgeStep, mirrored: false };
}

function transferOf(
  { width, r, w, q, jump }: Cell,
  lambda: Complex,
): { growth: number; carry: (column: Complex[]) => Complex[] } {
  const k = complex(lambda.re * w - q[0], lambda.im * w);
  const square = scale(k, r * width * width);
  const { cosine, sinc, growth } = waveAt(square);
  // The derivative of sinc √s by s, whose closed form cancels near 0.
  const bend =
    abs(square) < 1e-4
      ? scale(complex(-1 / 6 + square.re / 60, square.im / 60), Math.exp(-growth))
      : div(sub(cosine, sinc), scale(square, 2));
  const rate = r * w * width * width;
  const [upper, lower] = [scale(sinc, r * width), scale(mul(k, sinc), -width)];
  const cosineRate = scale(sinc, -rate / 2);
  const upperRate = scale(bend, r * width * rate);
  const lowerRate = scale(add(sinc, cosine), (-w * width) / 2);
  const pair = (a: Complex, u: Complex, b: Complex, v: Complex): Complex =>
    add(mul(a, u), mul(b, v));
  const carry = (column: Complex[]): Complex[] => {
    const [y, z, dy, dz] = jump
      ? column.map((_, i) =>
          add(scale(column[i & 2], jump[2 * (i % 2)]), scale(column[i | 1], jump[2 * (i % 2) + 1])),
        )
      : column;
    return [
      pair(cosine, y, upper, z),
      pair(lower, y, cosine, z),
      add(pair(cosine, dy, upper, dz), pair(cosineRate, y, upperRate, z)),
      add(pair(lower, dy, cosine, dz), pair(lowerRate, y, cosineRate, z)),
    ];
  };
  return { growth, carry };
}
