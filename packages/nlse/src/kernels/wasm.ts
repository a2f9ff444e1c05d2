/** The grid in the memory of the kernels in assembly/. A handle is an address. */
import type { ComplexArray } from '@nft/core';
import { complexArray, cosPi, Workspace } from '@nft/core/internal';
import { PLANE_GAP, prepareFft } from '@nft/poly/internal';
import { binary } from './binary.generated.js';
import {
  modeAt,
  phaseAt,
  type Grid,
  type Nonlinearity,
  type Phase,
  type PropagationKernels,
  type Stage,
  type Table,
  type Term,
  type Vector,
} from './kernels.js';

type Exports = Record<
  | 'setTwiddles'
  | 'setGrid'
  | 'toSamples'
  | 'exponentials'
  | 'nonlinearRate'
  | 'split'
  | 'integrals'
  | 'weightedSum'
  | 'bothSums'
  | 'addProduct'
  | 'combine'
  | 'multiply'
  | 'sumSquares'
  | 'sumModuli'
  | 'largestSquare',
  (...parameters: number[]) => number
>;

/** The most stages of one call of the kernel. */
const STAGES = 512;

/** For each place in a plane, the index of the mode that the FFT leaves there. */
function scrambledOrder(size: number, part: number): Int32Array {
  const order = new Int32Array(size);
  for (let filled = 1; filled < part; filled *= 2) {
    for (let k = 0; k < filled; k++) order[filled + k] = order[k] + size / (2 * filled);
  }
  for (let k = part; k < size; k++) order[k] = order[k - part] + 1;
  return order;
}

class WasmGrid implements Grid {
  readonly size: number;
  private readonly space: Workspace<Exports>;
  private readonly kernel: Exports;
  private readonly polarisations: number;
  /** The doubles from one plane to the next. */
  private readonly plane: number;
  private readonly order: Int32Array;
  private readonly numbers: number;
  private readonly stages: number;
  private readonly work: Vector;

  constructor(space: Workspace<Exports>, order: Int32Array, polarisations: number) {
    this.size = order.length;
    this.space = space;
    this.kernel = space.exports;
    this.polarisations = polarisations;
    this.plane = this.size + PLANE_GAP;
    this.order = order;
    this.numbers = this.tabulate({ linear: 1, quadratic: 0, cubic: 0 }, 1);
    this.stages = space.allocate(2 * STAGES);
    this.work = this.vector();
  }

  vector(): Vector {
    return this.space.allocate(2 * this.plane * this.polarisations);
  }

  table(): Table {
    return this.space.allocate(2 * this.plane);
  }

  write(target: Vector, modes: readonly ComplexArray[]): void {
    const { order, plane } = this;
    modes.forEach(({ re, im }, p) => {
      const values = this.space.view(target + 16 * plane * p, 2 * plane);
      for (let k = 0; k < order.length; k++) {
        values[k] = re[order[k]];
        values[plane + k] = im[order[k]];
      }
    });
  }

  read(source: Vector): ComplexArray[] {
    const { order, plane } = this;
    return Array.from({ length: this.polarisations }, (_, p) => {
      const values = this.space.view(source + 16 * plane * p, 2 * plane);
      const { re, im } = complexArray(order.length);
      for (let k = 0; k < order.length; k++) {
        re[order[k]] = values[k];
        im[order[k]] = values[plane + k];
      }
      return { re, im };
    });
  }

  exponentials(phase: Phase): (target: Table, factor: number) => void {
    const halfTurns = this.tabulate(phase, Math.PI);
    return (target, factor) => void this.kernel.exponentials(target, halfTurns, factor);
  }

  integrals(phase: Phase): ReturnType<Grid['integrals']> {
    const halfTurns = this.tabulate(phase, Math.PI);
    return (exponential, targets, polynomials, factor) => {
      const { kernel, stages } = this;
      const list = polynomials.flatMap((terms, j) => [targets[j], ...terms]);
      this.space.view(stages, list.length).set(list);
      kernel.exponentials(exponential, halfTurns, factor);
      kernel.integrals(
        stages,
        targets.length,
        polynomials[0].length,
        exponential,
        halfTurns,
        factor,
      );
    };
  }

  weightedSum(target: Vector, terms: readonly Term[]): void {
    this.kernel.weightedSum(target, this.listOf(terms), terms.length);
  }

  bothSums(tabled: Vector, weighted: Vector, terms: readonly Term[]): void {
    this.kernel.bothSums(tabled, weighted, this.listOf(terms), terms.length);
  }

  addProduct(target: Vector, base: Vector, table: Table, x: Vector, y: Vector): void {
    this.kernel.addProduct(target, base, table, x, y);
  }

  private listOf(terms: readonly Term[]): number {
    const list = this.space.view(this.stages, 3 * terms.length);
    terms.forEach(({ source, weight, table = 0 }, j) => {
      list[3 * j] = source;
      list[3 * j + 1] = weight;
      list[3 * j + 2] = table;
    });
    return this.stages;
  }

  combine(target: Vector, a: number, x: Vector, b: number, y: Vector): void {
    this.kernel.combine(target, a, x, b, y);
  }

  multiply(target: Vector, table: Table, source: Vector): void {
    this.kernel.multiply(target, table, source);
  }

  split(target: Vector, source: Vector, stages: readonly Stage[]): void {
    const list = this.space.view(this.stages, 2 * STAGES);
    for (let first = 0; first < stages.length; first += STAGES) {
      const count = Math.min(STAGES, stages.length - first);
      for (let k = 0; k < count; k++) {
        list[2 * k] = stages[first + k].table ?? 0;
        list[2 * k + 1] = stages[first + k].weight;
      }
      this.kernel.split(target, first === 0 ? source : target, this.work, this.stages, count);
    }
  }

  nonlinearRate(target: Vector, source: Vector, { cubic, steepening, shift }: Nonlinearity): void {
    this.kernel.nonlinearRate(target, source, this.work, this.numbers, cubic, steepening, shift);
  }

  norm(source: Vector): number {
    return Math.sqrt(this.kernel.sumSquares(source));
  }

  massBeyond(source: Vector, from: number): number {
    return this.kernel.sumModuli(source, this.numbers, from);
  }

  extremes(source: Vector): { peak: number; edge: number } {
    this.kernel.toSamples(this.work, source);
    const values = this.space.view(this.work, 2 * this.plane * this.polarisations);
    const squares = [this.size - 1, 0, 1].map((n) => {
      let sum = 0;
      for (let k = n; k < values.length; k += this.plane) sum += values[k] * values[k];
      return sum;
    });
    const peak = Math.sqrt(this.kernel.largestSquare(this.work));
    return { peak, edge: Math.sqrt(Math.max(...squares)) };
  }

  private tabulate(phase: Phase, unit: number): number {
    const { order, size } = this;
    const address = this.space.allocate(size);
    const values = this.space.view(address, size);
    for (let k = 0; k < size; k++) values[k] = phaseAt(phase, modeAt(order[k], size)) / unit;
    return address;
  }
}

/** The twiddles of the radix-3 stage, as assembly/grid.ts reads them. */
function installThirds(space: Workspace<Exports>, size: number): number {
  const address = space.allocate((4 * size) / 3);
  const table = space.view(address, (4 * size) / 3);
  for (let k = 0; k < size / 3; k++) {
    for (let power = 1; power <= 2; power++) {
      const index = 8 * (k >> 1) + 4 * (power - 1) + (k & 1);
      table[index] = cosPi(2 * power * k, size);
      table[index + 2] = cosPi(4 * power * k + size, 2 * size);
    }
  }
  return address;
}

export function loadWasmKernels(): PropagationKernels {
  const shared = new Workspace<Exports>(binary);
  const thirds = new Map<number, number>();
  let isBusy = false;
  return {
    onGrid<T>(size: number, polarisations: number, work: (grid: Grid) => T): T {
      // An instance holds one grid, so a call from within `onProgress` needs another.
      if (isBusy) return loadWasmKernels().onGrid(size, polarisations, work);
      const part = size % 3 === 0 ? size / 3 : size;
      prepareFft(shared, part);
      if (part < size)
        shared.table(`thirds ${size}`, () => thirds.set(size, installThirds(shared, size)));
      isBusy = true;
      try {
        return shared.scoped(() => {
          shared.exports.setGrid(size, polarisations, thirds.get(size) ?? 0);
          return work(new WasmGrid(shared, scrambledOrder(size, part), polarisations));
        });
      } finally {
        isBusy = false;
      }
    },
  };
}
