/** The eigenfunctions of one mesh. Those of close eigenvalues are found together, and made orthogonal. */
import { NftError } from '@nft/core';
import { Mesh } from '../mesh.js';
import { Roots } from '../roots.js';
import type { Solver } from '../solver.js';
import {
  localised,
  modesOf,
  orthonormal,
  positiveFirst,
  quadratureOf,
  withoutNoise,
  type Quadrature,
  type Sampled,
} from './basis.js';
import { chainOf, valuesAt } from './chain.js';
import { coupled } from './coupled.js';
import { twisted } from './twisted.js';

/** Eigenvalues that rounding cannot tell apart. Mostly there is just one. */
export interface Bundle {
  indices: number[];
  value: number;
  /** The rounding error of the values, and the distance to the nearest other eigenvalue. */
  blur: number;
  gap: number;
}

const EPS = Number.EPSILON;
const LARGEST_BUNDLE = 256;
const LARGEST_GROUP = 64;

/** Functions of eigenvalues that are further apart than this share are orthogonal to 1e-10 as they come. */
const CLOSE = 1e-5;

export class Waves {
  private readonly solver: Solver;
  private readonly mesh: Mesh;
  private readonly roots: Roots;
  /** The size below which rounding in an eigenvalue is absolute. */
  private readonly scale: number;
  private readonly values: Map<number, { value: number; blur: number } | undefined> = new Map();

  constructor(solver: Solver, level: number) {
    this.solver = solver;
    const [first, second] = [0, 1].map((index) =>
      Math.abs(solver.eigenvalue(index)?.value ?? Infinity),
    );
    this.scale = Math.min(solver.terrain.kinetic, Math.max(first, second, solver.terrain.unit));
    this.mesh = new Mesh(solver.terrain, level, solver.tau);
    this.roots = new Roots(this.mesh, {
      ...solver.aim,
      errorAt: (lambda) => 16 * EPS * this.sizeOf(lambda),
    });
  }

  private sizeOf(lambda: number): number {
    return Math.max(
      Math.abs(lambda),
      Math.min(this.scale, this.solver.terrain.continuum.from - lambda),
    );
  }

  /** The eigenvalue of this mesh, to its last bit. */
  private valueOf(index: number): { value: number; blur: number } | undefined {
    if (this.values.has(index)) return this.values.get(index);
    const guess = index < 0 ? undefined : this.solver.eigenvalue(index)?.value;
    const root = guess === undefined ? undefined : this.roots.find(index, { guess, certify: true });
    const value = root?.value ?? guess;
    const own =
      value === undefined
        ? undefined
        : { value, blur: (root?.noise ?? 0) + 8 * EPS * this.sizeOf(value) };
    this.values.set(index, own);
    return own;
  }

  bundleOf(index: number): Bundle {
    const { value, blur } = this.valueOf(index)!;
    const ends = [-1, 1].map((side) => {
      for (let k = index, last = value; Math.abs(k - index) < LARGEST_BUNDLE; k += side) {
        const next =
          this.valueOf(k + side)?.value ??
          (side < 0 ? -Infinity : this.solver.terrain.continuum.from);
        if (Math.abs(next - last) > 8 * blur || !this.valueOf(k + side))
          return { k, gap: Math.abs(next - last) };
        last = next;
      }
      throw new NftError(
        'limit-exceeded',
        `More than ${LARGEST_BUNDLE} eigenvalues around index ${index} are equal to rounding, too many to give their eigenfunctions.`,
      );
    });
    const indices = Array.from({ length: ends[1].k - ends[0].k + 1 }, (_, k) => ends[0].k + k);
    return { indices, value, blur, gap: Math.min(ends[0].gap, ends[1].gap) };
  }

  /** The functions of all indices of the bundles, which must rise. */
  sample(bundles: Bundle[], x: Float64Array): Map<number, Sampled> {
    const groups: Bundle[][] = [];
    for (const bundle of bundles) {
      const group = groups.at(-1);
      const reach = CLOSE * this.sizeOf(bundle.value) * Math.min(1, 100 / (bundle.indices[0] + 1));
      const isClose =
        group &&
        group.length < LARGEST_GROUP &&
        bundle.value - group[group.length - 1].value < reach;
      if (isClose) group.push(bundle);
      else groups.push([bundle]);
    }
    const wanted = [Math.min, Math.max].map((pick) => x.reduce((a, b) => pick(a, b))) as [
      number,
      number,
    ];
    return new Map(
      groups.flatMap((group) => {
        const functions = this.sampleGroup(group, x, wanted);
        return group
          .flatMap(({ indices }) => indices)
          .map((index, k) => [index, functions[k]] as const);
      }),
    );
  }

  private sampleGroup(group: Bundle[], x: Float64Array, wanted: [number, number]): Sampled[] {
    const isCyclic = this.mesh.terrain.multiplier !== 0;
    const chains = group.map(({ indices, blur }) => {
      const last = this.valueOf(indices[indices.length - 1])!.value;
      // Beside a bundle rather than inside it, all its members are magnified alike.
      return chainOf(this.mesh, indices.length > 1 ? last + blur : last, wanted);
    });
    if (group.length === 1 && group[0].indices.length === 1 && !isCyclic) {
      return [valuesAt(chains[0], twisted(chains[0]), x)];
    }
    const quadrature: Quadrature = quadratureOf(chains[chains.length - 1]);
    const places = Float64Array.from([...quadrature.nodes, ...x]);
    const functions = group.flatMap(({ indices }, k) => {
      const chain = chains[k];
      if (indices.length === 1 && !isCyclic) return [valuesAt(chain, twisted(chain), places)];
      const span = coupled(chain, indices.length).map((states) => valuesAt(chain, states, places));
      const parted = localised(orthonormal(span, quadrature), quadrature, isCyclic);
      return (isCyclic ? parted : modesOf(parted, quadrature)).map((own) =>
        positiveFirst(own, quadrature),
      );
    });
    const count = quadrature.nodes.length;
    return orthonormal(functions, quadrature).map((own) => {
      const { y, derivative } = group.length > 1 || functions.length > 1 ? withoutNoise(own) : own;
      return { y: y.slice(count), derivative: derivative.slice(count) };
    });
  }

  /** One function at one place, with no care for close neighbours. The ends must be separated. */
  alone(index: number, x: number): Sampled {
    const chain = chainOf(this.mesh, this.valueOf(index)!.value, [x, x]);
    return valuesAt(chain, twisted(chain), Float64Array.of(x));
  }

  /** The edges between which all but `share` of ∫ w y² lies, and the radians that the function turns. */
  outline(index: number, share: number): { edges: Float64Array; turn: number } {
    const { centre, multiplier } = this.mesh.terrain;
    const { value } = this.valueOf(index)!;
    const chain = chainOf(this.mesh, value, [centre, centre]);
    const turn = chain.steps.reduce((sum, step) => sum + step.turn(value), 0);
    if (multiplier !== 0) return { edges: chain.edges, turn };
    const { shares } = twisted(chain);
    const [first, last] = [
      shares.findIndex((own) => own > share),
      shares.findLastIndex((own) => own > share),
    ];
    return {
      edges: first < 0 ? chain.edges : chain.edges.slice(Math.max(0, first - 1), last + 2),
      turn,
    };
  }
}
