/** A local interpolating polynomial, whose degree is as high as it pays. */
import type { ComplexArray } from '@nft/core';
import { EPSILON } from '@nft/core/internal';

const MOST_POINTS = 24;

/** The samples `from` to `to` − 1, or the time from the one border to the other. */
export interface Cells {
  from: number;
  to: number;
}

/** Reuses its arrays from one panel to the next. */
export class NewtonFit {
  /** The Chebyshev series of the last fit, as pairs. */
  readonly series: Float64Array = new Float64Array(2 * MOST_POINTS + 4);
  terms: number = 0;
  /** About the largest error on the panel. */
  error: number = 0;
  /** Whether the error is negligible, or as small as rounding allows. */
  converged: boolean = false;

  private readonly nodes: Float64Array = new Float64Array(MOST_POINTS);
  private readonly diagonal: Float64Array = new Float64Array(2 * MOST_POINTS);
  private readonly differences: Float64Array = new Float64Array(2 * MOST_POINTS);

  /** Adds the samples of `piece`, nearest to the panel first, until two terms in a row are negligible. */
  fit(q: ComplexArray, panel: Cells, piece: Cells, negligible: number): void {
    const { nodes, diagonal, differences } = this;
    const centre = (panel.from + panel.to) / 2;
    const half = (panel.to - panel.from) / 2;
    const available = Math.min(MOST_POINTS, piece.to - piece.from);
    let [left, right] = [Math.floor(centre) - 1, Math.floor(centre)];
    let [atStart, atEnd, size, lastTerm] = [1, 1, 0, Infinity];
    this.terms = available;
    this.error = Infinity;
    this.converged = false;
    for (let k = 0; k < available && !this.converged; k++) {
      const goRight = right < piece.to && (left < piece.from || right + left + 1 <= 2 * centre);
      const n = goRight ? right++ : left--;
      nodes[k] = n + 0.5 - centre;
      let re = q.re[n];
      let im = q.im[n];
      size = Math.max(size, Math.abs(re) + Math.abs(im));
      for (let j = 0; j < k; j++) {
        const gap = nodes[k] - nodes[k - 1 - j];
        const nextRe = (re - diagonal[2 * j]) / gap;
        const nextIm = (im - diagonal[2 * j + 1]) / gap;
        diagonal[2 * j] = re;
        diagonal[2 * j + 1] = im;
        re = nextRe;
        im = nextIm;
      }
      diagonal[2 * k] = differences[2 * k] = re;
      diagonal[2 * k + 1] = differences[2 * k + 1] = im;

      const term = (Math.abs(re) + Math.abs(im)) * Math.max(atStart, atEnd);
      const error = Math.max(term, lastTerm);
      // Every sample of the panel itself must be met, however smooth the first few look.
      if (k > 2 * half && error < this.error) {
        this.terms = k + 1;
        this.error = error;
        this.converged = error <= Math.max(negligible, 4 * EPSILON * size);
      }
      lastTerm = term;
      atStart *= Math.abs(nodes[k] + half);
      atEnd *= Math.abs(nodes[k] - half);
    }
    if (this.error === Infinity) this.error = lastTerm;
    this.toChebyshev(half);
  }

  /** Horner's rule on Newton's form, with 2x T_k = T_{k−1} + T_{k+1}. */
  private toChebyshev(half: number): void {
    const { series, nodes, differences, terms } = this;
    series.fill(0);
    for (let k = terms - 1; k >= 0; k--) {
      for (let part = 0; part < 2; part++) {
        let below = 0;
        for (let j = 0; j < terms - k; j++) {
          const own = series[2 * j + part];
          const shifted = (below + series[2 * j + 2 + part]) / 2;
          series[2 * j + part] = half * shifted - nodes[k] * own;
          below = j === 0 ? 2 * own : own;
        }
        series[part] += differences[2 * k + part];
      }
    }
  }
}
