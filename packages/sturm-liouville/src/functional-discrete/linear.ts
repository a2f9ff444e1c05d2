/**
 * The eigenpairs of a linear problem by index. Base eigenvalues that lie close form a group, whose series
 * are summed. A count on a base with four times the cells must then confirm the indices on both sides of
 * the group. If a series diverges or the count differs, the cells are halved.
 */
import { NftError, type Complex } from '@nft/core';
import { abs, add, complex, conj, distance, scale } from '@nft/core/internal';
import type { CheckedSystem } from '../problem/systems.js';
import { modesOf, type Block, type Mode } from './block.js';
import { realSpectrum, type BaseSpectrum } from './inertia.js';
import { outOfReach, partitionOf, type Piece } from './partition.js';
import { hasRealSpectrum, isSelfAdjoint, stepsOf, type Steps } from './steps.js';
import { complexSpectrum } from './winding.js';

export interface IndexedMode extends Mode {
  index: number;
  block: Block;
}

/** The radius of a block over the distance to the rest of the spectrum, at most. */
const TIGHT = 0.25;
const LARGEST_BLOCK = 24;
const MOST_CELLS = 8192;

export class LinearSolver {
  readonly pieces: Piece[];
  private readonly bases: { steps: Steps; spectrum: BaseSpectrum }[] = [];
  private readonly target: number;
  private level: number = 0;
  /** Only the latest group is kept, since its functions take room. */
  private group: IndexedMode[] = [];

  constructor(
    readonly problem: CheckedSystem,
    tolerance: number,
  ) {
    if (problem.domain[1] - problem.domain[0] === Infinity) {
      outOfReach(problem, 'The functional-discrete method needs a finite domain.');
    }
    this.pieces = partitionOf(problem);
    this.target = isSelfAdjoint(problem) ? Math.max(1e-16, Math.min(1e-8, tolerance / 100)) : 1e-16;
  }

  mode(index: number): IndexedMode {
    const known = this.group.find((mode) => mode.index === index);
    if (known) return known;
    const mostCells = hasRealSpectrum(this.problem) ? MOST_CELLS : MOST_CELLS / 8;
    const coarsest = Math.max(0, this.level - 1);
    for (let level = coarsest; ; level++) {
      const group = this.groupAt(index, level, level > coarsest);
      if (group) {
        [this.group, this.level] = [group, level];
        return group[index - group[0].index];
      }
      const { length } = this.base(level).steps.cells;
      if (length < mostCells || level < 2) continue;
      throw new NftError(
        'breakdown',
        `Even on ${length} steps, the functional-discrete series for eigenvalue ${index} does not converge to a value that a count confirms. Shorten the domain where q is large, or check the conditions at the ends.${this.problem.kind === 'sturm-liouville' ? ' Or use the method shooting.' : ''}`,
      );
    }
  }

  /** Weyl's estimate of that count, which costs nothing however large x is. */
  weylCount(x: number): number {
    const { cells } = this.base(0).steps;
    const phases = cells.flatMap(({ width, r, w, q }) =>
      Array.from(q, (own) => width * Math.sqrt(Math.max(0, w > 0 ? r * (x * w - own) : 0))),
    );
    return phases.reduce((sum, phase) => sum + phase, 0) / Math.PI;
  }

  /** About as many eigenvalues have a real part below x. */
  roughCount(x: number): number {
    const { steps, spectrum } = this.base(Math.max(2, this.level));
    const count = spectrum.below(x);
    return Number.isNaN(count) ? spectrum.below(x + 0.1 * steps.unit) || 0 : count;
  }

  private base(level: number): { steps: Steps; spectrum: BaseSpectrum } {
    if (!this.bases[level]) {
      const steps = stepsOf(this.problem, this.pieces, level);
      this.bases[level] = { steps, spectrum: baseSpectrum(steps, 1e-7) };
    }
    return this.bases[level];
  }

  private groupAt(index: number, level: number, hasFailed: boolean): IndexedMode[] | undefined {
    const { steps, spectrum } = this.base(level);
    const { length: n } = this.problem.q;
    // What V may do to a base eigenvalue is guessed at. After a failure, the next base is asked too.
    let slack = (0.02 * steps.unit * (1 + 2 * index)) / n ** 2 / 2 ** level;
    if (hasFailed && hasRealSpectrum(this.problem)) {
      const next = this.base(level + 1).spectrum;
      const moves = [Math.max(0, index - 1), index, index + 1].map((k) =>
        distance(next.value(k), spectrum.value(k)),
      );
      slack = Math.max(slack, 2 * Math.max(...moves));
    }
    const { offset, values, members, isCrowded } = groupAround(
      spectrum,
      index,
      2 * n + 1 + level,
      slack,
    );
    if (isCrowded && level >= 4) tooCrowded(index);
    if (!members) return undefined;
    const [first, last] = [Math.min(...members), Math.max(...members)];

    const modes: (Mode & { block: Block })[] = [];
    for (const open = new Set(members); open.size > 0;) {
      const block = clusterOf(values, [...open][0], slack, members.length);
      if (!block?.members.every((k) => open.delete(k))) return undefined;
      const found = this.checkedModes(level, block);
      if (!found) return undefined;
      modes.push(...found.map((mode) => ({ ...mode, block })));
    }
    const finer = this.base(level + 2).spectrum;
    const isConfirmed = (inner: number, outer: number): boolean => {
      if (outer < 0) return true;
      const [from, to] = [values[inner].re, values[outer].re];
      return (
        modes.every(({ value }) => (value.re - from) / (to - from) < 0.25) &&
        finer.below((from + to) / 2) === offset + Math.max(inner, outer)
      );
    };
    if (!isConfirmed(first, first - 1) || !isConfirmed(last, last + 1)) return undefined;
    return inOrder(modes).map((mode, k) => ({ ...mode, index: offset + first + k }));
  }

  /** Without symmetry, rounding may be amplified by any factor. A second base shows by which. */
  private checkedModes(level: number, block: Block): Mode[] | undefined {
    const near = modesOf(this.base(level).steps, block, this.target);
    if (!near?.every(({ value }) => distance(value, block.centre) < block.gap / 2))
      return undefined;
    if (isSelfAdjoint(this.problem)) return near;
    const others = modesOf(this.base(level + 1).steps, block, this.target, 2);
    if (!others) return undefined;
    const modes = near.map((mode) => {
      const difference = Math.min(...others.map(({ value }) => distance(value, mode.value)));
      const error = 2 * mode.error + 8 * difference;
      return { ...mode, error, waveError: (mode.waveError * error) / mode.error };
    });
    return modes.every(({ error }) => error < 0.01 * block.gap) ? modes : undefined;
  }
}

export function baseSpectrum(steps: Steps, precision: number): BaseSpectrum {
  return hasRealSpectrum(steps.problem) ? realSpectrum(steps, precision) : complexSpectrum(steps);
}

/** The base eigenvalues from `offset` on, and those of them whose real parts stand apart with that of `index`. */
function groupAround(
  spectrum: BaseSpectrum,
  index: number,
  reach: number,
  slack: number,
): { offset: number; values: Complex[]; members?: number[]; isCrowded?: boolean } {
  const offset = Math.max(0, index - reach);
  const values = Array.from({ length: index + reach + 1 - offset }, (_, k) =>
    spectrum.value(offset + k),
  );
  if (values.some(({ re }) => Number.isNaN(re))) return { offset, values };
  const onAxis = values.map(({ re }) => complex(re));
  const members = clusterOf(onAxis, index - offset, slack, reach)?.members;
  // A band of equal wells is no better resolved by a finer base.
  const gaps = onAxis.slice(1).map(({ re }, k) => re - onAxis[k].re);
  const isBand = gaps.filter((gap) => gap < 4 * slack).length >= reach;
  if (members || !isBand) return { offset, values, members };
  if (reach < LARGEST_BLOCK)
    return groupAround(spectrum, index, Math.min(2 * reach, LARGEST_BLOCK), slack);
  const beyond = spectrum.value(index + 8 * reach).re - values[values.length - 1].re;
  const width = gaps.filter((gap) => gap < 4 * slack).reduce((sum, gap) => sum + gap, 0);
  return { offset, values, isCrowded: width < 1e-4 * beyond };
}

function tooCrowded(index: number): never {
  throw new NftError(
    'limit-exceeded',
    `More than ${LARGEST_BLOCK} eigenvalues nearly equal that of index ${index}, as in a row of deep and equal wells. The functional-discrete method cannot expand so many together. Solve for fewer wells, or use shooting for a classical problem.`,
  );
}

/** The fewest points around one of them that stand apart from the rest. */
function clusterOf(
  points: readonly Complex[],
  own: number,
  slack: number,
  most: number,
): (Block & { members: number[] }) | undefined {
  const members = [own];
  for (let count = 1; count <= most && count < points.length; count++) {
    const mean = scale(members.map((k) => points[k]).reduce(add), 1 / count);
    const distances = points.map((point) => distance(point, mean));
    const outside = distances.map((value, k) => (members.includes(k) ? Infinity : value));
    const gap = Math.min(...outside);
    if (Math.max(...members.map((k) => distances[k])) + slack <= TIGHT * gap) {
      const centre = Math.abs(mean.im) < 1e-3 * gap ? complex(mean.re) : mean;
      return { centre, count, gap, members };
    }
    members.push(outside.indexOf(gap));
  }
  return undefined;
}

/** By real part, then by imaginary part. The coefficients are real, so values are real or in conjugate pairs. */
function inOrder<Own extends Mode>(modes: Own[]): Own[] {
  const mirrored = modes.map((mode) => {
    const { value, error } = mode;
    if (Math.abs(value.im) <= error / 2) {
      return { ...mode, value: complex(value.re), error: error + Math.abs(value.im) };
    }
    const isTwin = (other: Mode): boolean =>
      other.value.im > 0 && distance(conj(other.value), value) <= error + other.error;
    const twin = value.im < 0 ? modes.find(isTwin) : undefined;
    return twin ? { ...mode, value: conj(twin.value), error: twin.error } : mode;
  });
  return mirrored.sort((u, v) => u.value.re - v.value.re || u.value.im - v.value.im);
}

export function relativeError({ value, error }: Pick<Mode, 'value' | 'error'>): number {
  return error / Math.max(1, abs(value));
}
