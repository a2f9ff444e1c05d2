import { Workspace } from '@nft/core/internal';
import { binary } from './binary.generated.js';
import type { Crossing, StepKernels } from './kernels.js';

interface Exports {
  exchange(): number;
  tabulate(terms: number): number;
  keep(table: number, rows: number): void;
  carry(
    table: number,
    rows: number,
    Z: number,
    u: number,
    du: number,
    direction: number,
    weighs: number,
  ): void;
}

const ROW_LENGTH = 10;
const EXCHANGE_LENGTH = 24;

export class WasmKernels implements StepKernels {
  private readonly space: Workspace<Exports> = new Workspace(binary);
  exports: Exports = this.space.exports;
  /** Where Δ goes in, and the result of `carry` comes out. */
  exchange: Float64Array = new Float64Array(0);

  scoped<T>(work: () => T): T {
    return this.space.scoped(work);
  }

  tabulate(delta: readonly number[]): Crossing {
    this.renew();
    for (let j = 0; j < delta.length; j++) this.exchange[j] = delta[j];
    const rows = this.exports.tabulate(delta.length);
    const table = this.space.allocate(ROW_LENGTH * rows);
    this.exports.keep(table, rows);
    this.renew();
    return new WasmCrossing(this, table, rows);
  }

  /** A view is emptied when the memory grows, and a large instance is replaced between calls. */
  private renew(): void {
    const { space } = this;
    if (this.exchange.length > 0 && this.exports === space.exports) return;
    this.exports = space.exports;
    this.exchange = space.view(this.exports.exchange(), EXCHANGE_LENGTH);
  }
}

class WasmCrossing implements Crossing {
  readonly rows: number;
  private readonly kernels: WasmKernels;
  private readonly table: number;

  constructor(kernels: WasmKernels, table: number, rows: number) {
    this.kernels = kernels;
    this.table = table;
    this.rows = rows;
  }

  carry(Z: number, u: number, du: number, direction: number, weighs: boolean): Float64Array {
    const { kernels } = this;
    kernels.exports.carry(this.table, this.rows, Z, u, du, direction, weighs ? 1 : 0);
    return kernels.exchange;
  }
}
