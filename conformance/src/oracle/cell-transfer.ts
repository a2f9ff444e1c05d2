import { NftError, type Complex, type Kappa } from '@nft/core';
import type { Interpolant } from './interpolant.js';

/** (v₁, v₂) as Re v₁, Im v₁, Re v₂, Im v₂. */
export type Vector = Float64Array;

const MOST_TERMS = 80;
const NEGLIGIBLE = 1e-18;

/**
 * Carries solutions of v′ = [[−iλ, q], [−κq*, iλ]] v across single cells, by power series summed
 * to rounding. The solution matrix U that is 1 at a cell's centre is found at both of its borders,
 * and the cell's transfer matrix is U(right) · U(left)⁻¹. Nothing is split or extrapolated.
 */
export class CellTransfer {
  private readonly series: Float64Array = new Float64Array(4 * (MOST_TERMS + 1));
  /** The first column of U at λ: on the left border, then on the right one. */
  private readonly column: Float64Array = new Float64Array(8);
  /** The same at λ*. A column (x, y) there makes (−κy*, x*) the second column at λ. */
  private readonly mirror: Float64Array;
  private readonly interpolant: Interpolant;
  private readonly kappa: Kappa;
  private readonly lambda: Complex;

  constructor(interpolant: Interpolant, kappa: Kappa, lambda: Complex) {
    this.interpolant = interpolant;
    this.kappa = kappa;
    this.lambda = lambda;
    this.mirror = lambda.im === 0 ? this.column : new Float64Array(8);
  }

  /** Moves v, in place, to the cell's right border (direction 1) or to its left one (−1). */
  carry(v: Vector, cell: number, direction: 1 | -1): void {
    const { column: c, mirror: m, kappa } = this;
    this.sumSeries(cell, this.lambda.im, c);
    if (m !== c) this.sumSeries(cell, -this.lambda.im, m);

    // U = [[c₁, −κm₂*], [c₂, m₁*]] has determinant 1, so its inverse is its adjugate.
    let n = direction === 1 ? 0 : 4;
    const xRe = m[n] * v[0] + m[n + 1] * v[1] + kappa * (m[n + 2] * v[2] + m[n + 3] * v[3]);
    const xIm = m[n] * v[1] - m[n + 1] * v[0] + kappa * (m[n + 2] * v[3] - m[n + 3] * v[2]);
    const yRe = c[n] * v[2] - c[n + 1] * v[3] - (c[n + 2] * v[0] - c[n + 3] * v[1]);
    const yIm = c[n] * v[3] + c[n + 1] * v[2] - (c[n + 2] * v[1] + c[n + 3] * v[0]);
    n = 4 - n;
    v[0] = c[n] * xRe - c[n + 1] * xIm - kappa * (m[n + 2] * yRe + m[n + 3] * yIm);
    v[1] = c[n] * xIm + c[n + 1] * xRe - kappa * (m[n + 2] * yIm - m[n + 3] * yRe);
    v[2] = c[n + 2] * xRe - c[n + 3] * xIm + (m[n] * yRe + m[n + 1] * yIm);
    v[3] = c[n + 2] * xIm + c[n + 3] * xRe + (m[n] * yIm - m[n + 1] * yRe);
  }

  /** With z = λ·dt/2: (p + 1) xₚ₊₁ = −iz xₚ + Σ cₖ yₚ₋ₖ and (p + 1) yₚ₊₁ = iz yₚ − κ Σ cₖ* xₚ₋ₖ. */
  private sumSeries(cell: number, imaginary: number, borders: Float64Array): void {
    const { coefficients: c, terms, dt } = this.interpolant;
    const { series: s, kappa } = this;
    const zRe = (this.lambda.re * dt) / 2;
    const zIm = (imaginary * dt) / 2;
    const first = 2 * cell * terms;
    s[0] = 1;
    let previous = 1;
    for (let p = 0; p < MOST_TERMS; p++) {
      let xRe = 0;
      let xIm = 0;
      let yRe = 0;
      let yIm = 0;
      const end = first + 2 * Math.min(p + 1, terms);
      for (let k = first, j = 4 * p; k < end; k += 2, j -= 4) {
        const cRe = c[k];
        const cIm = c[k + 1];
        xRe += cRe * s[j + 2] - cIm * s[j + 3];
        xIm += cRe * s[j + 3] + cIm * s[j + 2];
        yRe += cRe * s[j] + cIm * s[j + 1];
        yIm += cRe * s[j + 1] - cIm * s[j];
      }
      const n = 4 * p;
      s[n + 4] = (xRe + zRe * s[n + 1] + zIm * s[n]) / (p + 1);
      s[n + 5] = (xIm - zRe * s[n] + zIm * s[n + 1]) / (p + 1);
      s[n + 6] = (-kappa * yRe - zRe * s[n + 3] - zIm * s[n + 2]) / (p + 1);
      s[n + 7] = (-kappa * yIm + zRe * s[n + 2] - zIm * s[n + 3]) / (p + 1);
      const size =
        Math.abs(s[n + 4]) + Math.abs(s[n + 5]) + Math.abs(s[n + 6]) + Math.abs(s[n + 7]);
      if (p + 1 >= terms && size < NEGLIGIBLE && previous < 100 * NEGLIGIBLE) {
        this.evaluate(p + 1, borders);
        return;
      }
      previous = size;
    }
    throw new NftError(
      'invalid-option',
      `The running product cannot cross cell ${cell}: |λ|·dt or |q|·dt is far above 1. Sample more finely.`,
    );
  }

  /** The series at x = −1 and x = 1, smallest terms first. */
  private evaluate(degree: number, borders: Float64Array): void {
    for (let part = 0; part < 4; part++) {
      let left = 0;
      let right = 0;
      for (let n = 4 * degree + part; n >= 0; n -= 4) {
        left = this.series[n] - left;
        right += this.series[n];
      }
      borders[part] = left;
      borders[part + 4] = right;
    }
  }
}
