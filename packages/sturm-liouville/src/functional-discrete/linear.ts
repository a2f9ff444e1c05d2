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
const LARGEST_BLOCK = 40;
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
    for (let level = Math.max(0, this.level - 1); ; level++) {
      const group = this.groupAt(index, level);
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
      this.bases[level] = { steps, spectrum: baseSpectrum(steps, 1e-4 / 4 ** level) };
    }
    return this.bases[level];
  }

  private groupAt(index: number, level: number): IndexedMode[] | undefined {
    const { steps, spectrum } = this.base(level);
    const reach = Math.min(LARGEST_BLOCK, 2 * this.problem.q.length + 1 + level * level);
    const offset = Math.max(0, index - reach);
    const values = Array.from({ length: index + reach + 1 - offset }, (_, k) =>
      spectrum.value(offset + k),
    );
    if (values.some(({ re }) => Number.isNaN(re))) return undefined;
    // What V may do to a base eigenvalue is guessed at. A wrong guess costs a level.
    const slack = (0.02 * steps.unit * (1 + 2 * index)) / this.problem.q.length ** 2 / 2 ** level;
    const onAxis = values.map(({ re }) => complex(re));
    const members = clusterOf(onAxis, index - offset, slack, reach)?.members;
    if (!members) return undefined;
    const [first, last] = [Math.min(...members), Math.max(...members)];

    const modes: (Mode & { block: Block })[] = [];
    for (const open = new Set(members); open.size > 0;) {
      const block = clusterOf(values, [...open][0], slack, reach);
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
    const others = modesOf(this.base(level + 1).steps, block, this.target);
    if (!others) return undefined;
    const modes = near.map((mode) => {
      const difference = Math.min(...others.map(({ value }) => distance(value, mode.value)));
      const error = 4 * mode.error + 8 * difference;
      return { ...mode, error, waveError: (mode.waveError * error) / mode.error };
    });
    return modes.every(({ error }) => error < 0.01 * block.gap) ? modes : undefined;
  }
}

export function baseSpectrum(steps: Steps, precision: number): BaseSpectrum {
  return hasRealSpectrum(steps.problem) ? realSpectrum(steps, precision) : complexSpectrum(steps);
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
