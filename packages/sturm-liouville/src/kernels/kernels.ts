/** The inner loops of shooting: u″ = (Z + Δ(t)) u across [−1, 1], for a polynomial Δ and any Z. */

export interface Crossing {
  /** How many η functions the solutions need. */
  readonly rows: number;
  /**
   * Takes (u, u′) at t = −direction to the other edge. The result, valid until the next call, holds
   *
   *     u, u′   there, divided by e^{2g}
   *     g, e^{−2g}
   *     ±2∫u² dt, divided by e^{4g}; or 0, unless it `weighs`
   */
  carry(Z: number, u: number, du: number, direction: number, weighs: boolean): Float64Array;
}

export interface StepKernels {
  /** From the coefficients of 1, t, t², … in Δ. */
  tabulate(delta: readonly number[]): Crossing;
  /** Crossings made during the work are freed when it ends. */
  scoped<T>(work: () => T): T;
}
