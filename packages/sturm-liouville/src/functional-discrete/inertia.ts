/**
 * The real eigenvalues of a base problem, by the count of Wittrick and Williams: as many lie below λ as
 * the clamped cells have, plus the negative pivots of the form ∫ p y′² + (Q − λ w) y² on the cells' edges.
 */
import type { Complex } from '@nft/core';
import { complex } from '@nft/core/internal';
import type { Jump } from '../problem/systems.js';
import { determinant, type Cell, type Steps } from './steps.js';

/** The eigenvalues of a base problem, by rising real part. */
export interface BaseSpectrum {
  value(index: number): Complex;
  /** How many have a real part below x. NaN if one is too near to tell. */
  below(x: number): number;
}

/** A spring that stands for y = 0. */
const RIGID = 1e200;

/** `precision` is over the usual distance between eigenvalues. */
export function realSpectrum(steps: Steps, precision: number): BaseSpectrum {
  const { centre, unit, problem } = steps;
  const below = (x: number): number => new Form(problem.q.length).count(steps, x);
  const probes = [{ x: centre, count: below(centre) }];
  const values = new Map<number, Complex>();
  const locate = (index: number): Complex => {
    const spacing = unit * (1 + index / problem.q.length);
    for (let reach = spacing; probes[0].count > index && reach < 1e300; reach *= 4) {
      probes.unshift({ x: probes[0].x - reach, count: below(probes[0].x - reach) });
    }
    for (let reach = spacing; probes.at(-1)!.count <= index && reach < 1e300; reach *= 4) {
      const x = probes.at(-1)!.x + reach;
      probes.push({ x, count: below(x) });
    }
    let above = Math.max(
      1,
      probes.findIndex(({ count }) => count > index),
    );
    for (;;) {
      const [low, high] = [probes[above - 1].x, probes[above].x];
      // Off the middle, or round numbers would meet the eigenvalues of the cells.
      const x = low + 0.4973 * (high - low);
      if (!(high - low > precision * spacing && x > low && x < high)) return complex(x);
      const count = below(x);
      probes.splice(above, 0, { x, count });
      if (count <= index) above++;
    }
  };
  return {
    below,
    value: (index) => values.get(index) ?? values.set(index, locate(index)).get(index)!,
  };
}

/** The form on the values at three places: the edge that is reached, the next one, and the left end. */
class Form {
  private readonly size: number;
  private readonly entries: Float64Array;
  private negative: number = 0;

  constructor(private readonly n: number) {
    this.size = 3 * n;
    this.entries = new Float64Array(this.size * this.size);
  }

  count({ cells, problem: { ends } }: Steps, lambda: number): number {
    const { n, size, entries } = this;
    if ('left' in ends) this.addSpring(ends.left[1] === 0 ? RIGID : -ends.left[0] / ends.left[1]);
    cells.forEach((cell, k) => {
      if (cell.jump) this.cross(cell.jump);
      const isAnchored = k === 0 && 'rows' in ends;
      this.addCell(cell, lambda, isAnchored ? 2 * n : 0);
      if (!isAnchored) this.eliminate();
      this.advance();
    });
    if ('left' in ends) this.addSpring(ends.right[1] === 0 ? RIGID : ends.right[0] / ends.right[1]);
    else {
      for (let i = 0; i < n; i++) {
        for (let j = 0; j < n; j++) {
          const across = entries[i * size + 2 * n + j] + entries[(2 * n + i) * size + j];
          entries[i * size + j] +=
            entries[(2 * n + i) * size + 2 * n + j] + ends.multiplier! * across;
        }
      }
    }
    this.eliminate();
    return this.negative;
  }

  private addSpring(stiffness: number): void {
    for (let i = 0; i < this.n; i++) this.entries[i * this.size + i] += stiffness;
  }

  private addCell({ width, r, w, q, axes }: Cell, lambda: number, from: number): void {
    const { n, size, entries } = this;
    for (let c = 0; c < n; c++) {
      const square = r * (lambda * w - q[c]);
      const phase = Math.sqrt(Math.abs(square)) * width || 1e-100;
      const sine = square > 0 ? Math.sin(phase) : Math.sinh(phase);
      const across = -phase / (r * width * sine);
      const own = phase / (r * width * (square > 0 ? Math.tan(phase) : Math.tanh(phase)));
      if (square > 0) {
        const nearest = Math.round(phase / Math.PI);
        this.negative += sine > 0 === (nearest % 2 === 0) ? nearest : nearest - 1;
      }
      for (let i = 0; i < n; i++) {
        for (let j = 0; j < n; j++) {
          const share = axes ? axes[c][i] * axes[c][j] : 1;
          entries[(from + i) * size + from + j] += share * own;
          entries[(n + i) * size + n + j] += share * own;
          entries[(from + i) * size + n + j] += share * across;
          entries[(n + i) * size + from + j] += share * across;
        }
      }
    }
  }

  /** Only a scalar problem has interfaces, so the form is 3 × 3. */
  private cross(jump: Jump): void {
    const { entries } = this;
    const [a, b, c, d] = jump;
    if (b === 0) {
      entries[0] = (c + d * entries[0]) / a;
      entries[2] = entries[6] = entries[2] / a;
      return;
    }
    entries[0] += a / b;
    entries[4] = d / b;
    entries[1] = entries[3] = -Math.sqrt(determinant(jump)) / b;
    this.eliminate();
    this.advance();
  }

  private eliminate(): void {
    const { n, size, entries } = this;
    for (let k = 0; k < n; k++) {
      const pivot = entries[k * size + k] || 1e-100;
      if (pivot < 0) this.negative++;
      for (let i = k + 1; i < size; i++) {
        const factor = entries[i * size + k] / pivot;
        if (factor === 0) continue;
        for (let j = k + 1; j < size; j++) entries[i * size + j] -= factor * entries[k * size + j];
      }
    }
  }

  /** The next edge becomes the one that is reached. */
  private advance(): void {
    const { n, size, entries } = this;
    for (let i = 0; i < n * size; i++) {
      entries[i] = entries[n * size + i];
      entries[n * size + i] = 0;
    }
    for (let row = 0; row < size * size; row += size) {
      for (let j = row; j < row + n; j++) {
        entries[j] = entries[j + n];
        entries[j + n] = 0;
      }
    }
  }
}
