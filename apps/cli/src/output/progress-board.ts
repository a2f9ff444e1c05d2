/** The memory through which the work tells the thread of the progress bar how far it is. */
import type { Progress } from '@nft/core';

const STATE = 0;
const WIDTH = 1;
const THOUSANDTHS = 2;
const LENGTH = 3;
const STAGE = 4;
const LONGEST_STAGE = 60;

const IDLE = 0;
const DRAWING = 1;
const CLOSED = 2;

/** A terminal that is stopped may hold up a drawing for ever. */
const PATIENCE_MS = 200;

export class ProgressBoard {
  private readonly cells: Int32Array;
  private stage = '';

  constructor(readonly memory = new SharedArrayBuffer(4 * (STAGE + LONGEST_STAGE))) {
    this.cells = new Int32Array(memory);
  }

  /** An empty stage stands for work that does not say how far it is. */
  post({ stage, fraction }: Progress): void {
    const { cells } = this;
    Atomics.store(cells, THOUSANDTHS, 1000 * Math.min(1, Math.max(0, fraction)));
    if (stage === this.stage) return;
    this.stage = stage;
    const length = Math.min(stage.length, LONGEST_STAGE);
    for (let n = 0; n < length; n++) cells[STAGE + n] = stage.charCodeAt(n);
    Atomics.store(cells, LENGTH, length);
  }

  /** `draw` returns the width that it covered. False once the board is closed. */
  show(draw: (progress: Progress) => number): boolean {
    const { cells } = this;
    if (Atomics.compareExchange(cells, STATE, IDLE, DRAWING) !== IDLE) return false;
    const stage = String.fromCharCode(
      ...cells.subarray(STAGE, STAGE + Atomics.load(cells, LENGTH)),
    );
    Atomics.store(cells, WIDTH, draw({ stage, fraction: Atomics.load(cells, THOUSANDTHS) / 1000 }));
    Atomics.compareExchange(cells, STATE, DRAWING, IDLE);
    Atomics.notify(cells, STATE);
    return true;
  }

  /** Waits for a drawing that is under way, and returns the width to wipe. */
  close(): number {
    const { cells } = this;
    if (Atomics.exchange(cells, STATE, CLOSED) === DRAWING) {
      Atomics.wait(cells, STATE, CLOSED, PATIENCE_MS);
    }
    return Atomics.load(cells, WIDTH);
  }
}
