import { ETA, fillEta } from '../shooting/steps/eta.js';
import { edgeTable, type EdgeTable } from '../shooting/steps/perturbation.js';
import type { Crossing, StepKernels } from './kernels.js';

const RESULT = /* @__PURE__ */ new Float64Array(5);

/** u, u′, v, v′ of the step's two solutions at the near edge, and at the far one. */
const NEAR = /* @__PURE__ */ new Float64Array(4);
const FAR = /* @__PURE__ */ new Float64Array(4);

class JsCrossing implements Crossing {
  readonly rows: number;
  private readonly table: EdgeTable;

  constructor(delta: readonly number[]) {
    this.table = edgeTable(delta);
    this.rows = this.table.limits.length;
  }

  /** With `shift` 1, twice the derivatives by Z instead. `free` is the term that the table leaves out. */
  private sum(edge: Float64Array, side: number, rows: number, shift: number, free: number): void {
    const { factors } = this.table;
    let a = 0;
    let da = side * free;
    let b = 0;
    let db = 0;
    for (let m = rows - 1, i = 8 * m + (side > 0 ? 4 : 0); m >= 0; m--, i -= 8) {
      const eta = ETA[m + shift];
      a += factors[i] * eta;
      da += factors[i + 1] * eta;
      b += factors[i + 2] * eta;
      db += factors[i + 3] * eta;
    }
    edge[0] = a;
    edge[1] = da;
    edge[2] = b;
    edge[3] = db;
  }

  carry(Z: number, u: number, du: number, direction: number, weighs: boolean): Float64Array {
    let { rows } = this;
    while (this.table.limits[rows - 1] < Math.abs(Z)) rows--;
    const exponent = fillEta(Z, rows - 1);
    this.sum(NEAR, -direction, rows, 0, Z * ETA[1]);
    this.sum(FAR, direction, rows, 0, Z * ETA[1]);
    // The weights of the two solutions, whose Wronskian is 1.
    const alpha = u * NEAR[3] - du * NEAR[2];
    const beta = NEAR[0] * du - NEAR[1] * u;
    const v = (RESULT[0] = alpha * FAR[0] + beta * FAR[2]);
    const dv = (RESULT[1] = alpha * FAR[1] + beta * FAR[3]);
    RESULT[2] = exponent;
    const shrink = (RESULT[3] = exponent === 0 ? 1 : Math.exp(-2 * exponent));
    RESULT[4] = 0;
    if (!weighs) return RESULT;

    this.sum(NEAR, -direction, rows, 1, 2 * ETA[1] + Z * ETA[2]);
    this.sum(FAR, direction, rows, 1, 2 * ETA[1] + Z * ETA[2]);
    const atNear = u * (alpha * NEAR[1] + beta * NEAR[3]) - du * (alpha * NEAR[0] + beta * NEAR[2]);
    const atFar = v * (alpha * FAR[1] + beta * FAR[3]) - dv * (alpha * FAR[0] + beta * FAR[2]);
    RESULT[4] = atFar - shrink * atNear;
    return RESULT;
  }
}

export const jsKernels: StepKernels = {
  tabulate: (delta) => new JsCrossing(delta),
  scoped: (work) => work(),
};
