/** The base problem: step functions that hold the means of 1/p, w and Q on each cell. */
import { symmetricEigen } from '@nft/core/dense';
import { gaussLegendre } from '@nft/core/internal';
import type { CheckedSystem, Jump } from '../problem/systems.js';
import type { Piece } from './partition.js';

export interface Cell {
  width: number;
  /** Several only where they crowd towards a singularity. */
  pieces: Piece[];
  /** 1/p. */
  r: number;
  w: number;
  /** The eigenvalues of Q, and for a matrix its eigenvectors. Along those, the components are independent. */
  q: ArrayLike<number>;
  axes?: Float64Array[];
  /** The interface at its start. */
  jump?: Jump;
}

export interface Steps {
  problem: CheckedSystem;
  cells: Cell[];
  /** Eigenvalue k of a scalar problem is about centre + unit · k². */
  centre: number;
  unit: number;
}

/** Narrower pieces, as a share of the domain, are gathered into one cell: a count loses digits on them. */
const NARROW = 1e-8;

/** So are pieces that deserve less than this share of a cell. */
const SLIGHT = 0.02;

/** Each level halves the cells. */
export function stepsOf(problem: CheckedSystem, pieces: readonly Piece[], level: number): Steps {
  const narrow = NARROW * (problem.domain[1] - problem.domain[0]);
  const edges = new Set(problem.breakpoints);
  const groups: Piece[][] = [];
  let isGathering = false;
  for (const piece of pieces) {
    const width = piece.to - piece.from;
    const wanted = 2 ** level * Math.min(1, piece.weight);
    const isSlight = width < narrow || wanted < SLIGHT;
    if (!isSlight) {
      const count = Math.min(Math.ceil(wanted - 0.01), Math.floor(width / narrow));
      for (const part of divided(piece, count)) groups.push([part]);
    } else if (isGathering && !edges.has(piece.from)) groups[groups.length - 1].push(piece);
    else groups.push([piece]);
    isGathering = isSlight;
  }
  const rule = gaussLegendre(4);
  const jumps = new Map(problem.interfaces.map(({ at, jump }) => [at, jump]));
  const cells = groups.map((group): Cell => {
    const width = group[group.length - 1].to - group[0].from;
    const mean = (f: (x: number) => number): number => {
      let sum = 0;
      for (const { from, to } of group) {
        const half = (to - from) / 2;
        rule.nodes.forEach((s, j) => (sum += half * rule.weights[j] * f(from + half * (s + 1))));
      }
      return sum / width;
    };
    const { p, q, w } = problem;
    const lower = q.map((row, i) => row.slice(0, i + 1).map((own) => own.constant ?? mean(own.at)));
    const matrix = q.map((row, i) => row.map((_, j) => lower[Math.max(i, j)][Math.min(i, j)]));
    const principal = q.length > 1 ? symmetricEigen(matrix) : undefined;
    return {
      width,
      pieces: group,
      r: p.constant === undefined ? mean((x) => 1 / p.at(x)) : 1 / p.constant,
      w: w.constant ?? mean(w.at),
      q: principal?.values ?? matrix[0],
      axes: principal?.vectors,
      jump: jumps.get(group[0].from),
    };
  });
  return stepsFrom(problem, cells);
}

export function stepsFrom(problem: CheckedSystem, cells: Cell[]): Steps {
  const integral = (f: (cell: Cell) => number): number =>
    cells.reduce((sum, cell) => sum + cell.width * f(cell), 0);
  const centre = integral(({ q }) => q[0]) / integral(({ w }) => w);
  const unit = (Math.PI / integral(({ r, w }) => Math.sqrt(r * w))) ** 2;
  return { problem, cells, centre, unit };
}

export function divided(piece: Piece, count: number): Piece[] {
  const { from, to, weight, means } = piece;
  const edge = (k: number): number => (k === count ? to : from + ((to - from) * k) / count);
  const doubt = { r: piece.doubt.r / count, w: piece.doubt.w / count, q: piece.doubt.q / count };
  return Array.from({ length: count }, (_, k) => ({
    from: edge(k),
    to: edge(k + 1),
    doubt,
    weight,
    means,
  }));
}

export function determinant([a, b, c, d]: Jump): number {
  return a * d - b * c;
}

export function isSelfAdjoint({ ends, interfaces }: CheckedSystem): boolean {
  const isConserving = interfaces.every(({ jump }) => Math.abs(determinant(jump) - 1) < 1e-15);
  return isConserving && ('left' in ends || ends.multiplier !== undefined);
}

/** Whether a quadratic form counts the eigenvalues. Between separated ends, a weight makes up for a determinant above 0. */
export function hasRealSpectrum(problem: CheckedSystem): boolean {
  const { ends, interfaces } = problem;
  return 'left' in ends
    ? interfaces.every(({ jump }) => determinant(jump) > 0)
    : isSelfAdjoint(problem);
}
