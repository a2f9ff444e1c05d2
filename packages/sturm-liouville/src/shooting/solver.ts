/** Eigenvalues with certain indices: each is found on one mesh, and then bracketed by counts on a finer one. */
import { NftError, type Backend } from '@nft/core';
import { stepKernels } from '../kernels/select.js';
import type { CheckedSturmLiouville } from '../problem/problem.js';
import { place, refuse } from '../problem/refuse.js';
import { Mesh } from './mesh.js';
import type { Root } from './newton.js';
import { Roots, type Aim } from './roots.js';
import { TooManySteps } from './side.js';
import { terrainOf, type Terrain } from './terrain/terrain.js';

export interface Found {
  value: number;
  /** Absolute. */
  error: number;
  /** The finer of the two meshes that agreed. */
  level: number;
}

const EPS = Number.EPSILON;
const LEVELS = 4;

/** Accuracy costs so little that these are met whatever the tolerance. Deciding existence needs them. */
const LOOSEST = 1e-10;
const LOOSEST_FIT = 1e-12;

/** Eigenvalues nearer to the continuum than this, over its scale, are not looked for. */
const MARGIN = 1e-11;

/** Where eigenvalues are known to go on without end, they are followed this much further towards 0. */
const CROWDED = 1e-30;

/** Earlier values from which the next is guessed. */
const HISTORY = 7;
const DIFFERENCES = /* @__PURE__ */ new Float64Array(HISTORY);

/** What the error of an eigenvalue is relative to. */
function sizeOf(lambda: number, { unit, continuum }: Terrain): number {
  return Math.max(Math.abs(lambda), Math.min(unit, continuum.from - lambda));
}

export class Solver {
  readonly terrain: Terrain;
  readonly aim: Aim;
  readonly tau: number;
  /** The number of eigenvalues below the ceiling, once an index beyond them has been asked for. */
  total: number | undefined = undefined;
  /** Whether the ceiling had to be lowered, because the tail is too hard to follow. */
  isCutShort: boolean = false;
  private readonly tolerance: number;
  private readonly levels: Roots[] = [];
  private readonly found: Record<number, Found | undefined> = {};

  /** Make and use it within one `scoped` of the backend's kernels. */
  constructor(problem: CheckedSturmLiouville, tolerance: number, backend?: Backend) {
    const terrain = (this.terrain = terrainOf(problem, stepKernels(backend)));
    const { unit, continuum, negativeAt } = terrain;
    this.tolerance = tolerance;
    this.tau = Math.max(1e-14, Math.min(LOOSEST_FIT, tolerance / unit));
    const scale = Math.max(continuum.isCrowded ? CROWDED * unit : unit, Math.abs(continuum.from));
    const margin = Math.max(MARGIN * scale, 3 * continuum.doubt);
    this.aim = {
      lowest: negativeAt === undefined ? -Infinity : 0,
      ceiling: continuum.from === Infinity ? Infinity : continuum.from - margin,
      errorAt(lambda: number): number {
        const size = sizeOf(lambda, terrain);
        const asked = tolerance * Math.max(1, Math.abs(lambda));
        return Math.max(Math.min(asked, LOOSEST * size), 32 * EPS * size);
      },
    };
    if (negativeAt !== undefined && this.countBelow(0) > 0) {
      refuse(
        `w is negative at x = ${place(negativeAt)}, and −(p y′)′ + q y is not positive either. Eigenvalues may then be complex, and have no order.`,
      );
    }
  }

  private roots(level: number): Roots {
    // Of an even problem the first two meshes take one half each, so any unevenness parts them.
    const half = level === 0 || level === 1 ? level : undefined;
    return (this.levels[level] ??= new Roots(
      new Mesh(this.terrain, level, this.tau, half),
      this.aim,
    ));
  }

  countBelow(lambda: number): number {
    const { mesh } = this.roots(1);
    return mesh.countAt(mesh.angleAt(Math.min(lambda, this.aim.ceiling)));
  }

  /** Undefined if there is none of this index below the continuum. Rising indices are the cheapest. */
  eigenvalue(index: number): Found | undefined {
    if (index >= (this.total ?? Infinity)) return undefined;
    const known = this.found[index];
    if (known) return known;
    const found = this.refined(index);
    if (found) this.found[index] = found;
    else this.total = Math.min(index, this.countBelow(this.aim.ceiling));
    return found;
  }

  private refined(index: number): Found | undefined {
    const first = this.guess(index);
    const spacing = first - ((index > 0 ? this.found[index - 1]?.value : undefined) ?? NaN);
    let rough = this.search(0, index, { guess: first, spacing, certify: false });
    for (let level = 1; ; level++) {
      const isLast = level === LEVELS - 1;
      const fine = this.certified(level, index, rough);
      if (!fine && (!rough || isLast)) return undefined;
      if (fine) {
        // Within a cluster Newton can stop at a neighbour. Counts on its own mesh are cheaper than a third one.
        const isDoubted =
          rough?.isCertain === false &&
          Math.abs(fine.value - rough.value) > this.aim.errorAt(fine.value) / 4;
        if (isDoubted) rough = this.search(0, index, { guess: fine.value, certify: true });
        const { error, isSettled } = this.compare(fine, rough, level);
        if (isSettled || isLast) return { value: fine.value, error, level };
      }
      rough = fine;
    }
  }

  /** The root of a mesh, enclosed by counts, starting from that of the mesh before. */
  private certified(level: number, index: number, rough: Root | undefined): Root | undefined {
    const quick = rough?.isCertain === false ? this.roots(level).confirm(index, rough) : undefined;
    const guess = rough?.value ?? this.aim.ceiling;
    return quick ?? this.search(level, index, { guess, slope: rough?.slope, certify: true });
  }

  /** The error of the finer root, and whether a further mesh is needless or useless. */
  private compare(
    { value, width, noise }: Root,
    rough: Root | undefined,
    level: number,
  ): { error: number; isSettled: boolean } {
    const { terrain, aim } = this;
    const doubt = 2 * Math.abs(value - (rough?.value ?? terrain.continuum.from)) + width;
    const { steps } = this.roots(level).mesh;
    const rounding = noise + EPS * sizeOf(value, terrain) * (12 + 6 * Math.sqrt(steps));
    const error = doubt + rounding;
    const allowed = Math.min(
      this.tolerance * Math.max(1, Math.abs(value)),
      100 * aim.errorAt(value),
    );
    return { error, isSettled: rough !== undefined && (error <= allowed || doubt <= rounding) };
  }

  /** Near the continuum, a tail that never becomes smooth takes ever more steps. The search then ends earlier. */
  private search(
    level: number,
    index: number,
    search: Parameters<Roots['find']>[1],
  ): Root | undefined {
    const roots = this.roots(level);
    try {
      return roots.find(index, search);
    } catch (error) {
      const reached = roots.highestBelow();
      const { continuum, kinetic } = this.terrain;
      if (!(error instanceof TooManySteps) || !(continuum.from - reached < 1e-3 * kinetic))
        throw error;
      this.aim.ceiling = continuum.from - 16 * (continuum.from - reached);
      this.isCutShort = true;
      if (this.countBelow(this.aim.ceiling) <= index) return undefined;
      throw new NftError('limit-exceeded', error.message);
    }
  }

  /** By backward differences of the values before, stopped at the smallest term. */
  private guess(index: number): number {
    const { bottom, kinetic, continuum, multiplier } = this.terrain;
    // Periodic eigenvalues come in pairs, so each follows those two places before it.
    const stride = multiplier === 0 ? 1 : 2;
    const earlier = DIFFERENCES;
    let count = 0;
    for (let k = index - stride; count < HISTORY && k >= 0; k -= stride) {
      const known = this.found[k];
      if (!known) break;
      earlier[count++] = known.value;
    }
    if (count === 0) {
      const start = Math.max(bottom, this.aim.lowest) + kinetic;
      if (continuum.from === Infinity) return start;
      return Math.min(start, continuum.from - Math.max(continuum.from - bottom, kinetic) / 2);
    }
    let guess =
      earlier[0] +
      (count === 1
        ? Math.min(Math.abs(earlier[0] - bottom) + kinetic, (continuum.from - earlier[0]) / 2)
        : 0);
    for (let order = 1, last = Infinity; order < count; order++) {
      for (let k = 0; k + order < count; k++) earlier[k] -= earlier[k + 1];
      if (Math.abs(earlier[0]) >= last) break;
      guess += earlier[0];
      last = Math.abs(earlier[0]);
    }
    const before = this.found[index - stride]!.value;
    const gap = continuum.from - before;
    return gap < Infinity ? Math.min(guess, continuum.from - gap / 8) : guess;
  }
}
