/** Collects the panels of a model, less the terms that do not matter. */
import type { Interpolation } from '@nft/core';
import { EPSILON, modulus } from '@nft/core/internal';
import { END, PANEL_STRIDE, SIZE, START, type Model } from './model.js';

export interface Resolution {
  /** The largest |q| among the samples. */
  peak: number;
  /** An error of q that may be made everywhere. */
  negligible: number;
  /** The rounding error that the coefficients have, however weak their panel. */
  noise: number;
}

const ZERO = /* @__PURE__ */ new Float64Array(2);

/** Stands for infinity, but can be computed with. */
const ENDLESS = 1e300;

function withRoom(array: Float64Array, length: number): Float64Array {
  if (length <= array.length) return array;
  const larger = new Float64Array(Math.ceil(1.5 * length));
  larger.set(array);
  return larger;
}

export class PanelWriter {
  private readonly resolution: Resolution;
  private readonly logFactorials: number[] = [0];
  private panels: Float64Array = new Float64Array(0);
  private coefficients: Float64Array = new Float64Array(0);
  private fields: number = 0;
  private filled: number = 0;
  private time: number = 0;
  private bound: number = 0;
  private dropped: number = 0;

  constructor(resolution: Resolution) {
    this.resolution = resolution;
  }

  /** Makes room in advance, which saves a long signal from being copied again and again. */
  reserve(panels: number, terms: number): void {
    this.panels = new Float64Array((panels + 1) * PANEL_STRIDE);
    this.coefficients = new Float64Array(2 * (panels * terms + 1));
  }

  /** Adds the panel that reaches up to `end`. Its series is `terms` pairs from index `from` on. */
  add(end: number, pairs: Float64Array, from: number, terms: number, smooth: boolean): void {
    const { peak, negligible, noise } = this.resolution;
    const length = end - this.time;
    let rough = 0;
    for (let i = from; i < from + 2 * terms; i++) rough += Math.abs(pairs[i]);
    const floor = noise + EPSILON * rough;
    let lost = 0;
    let last = 0;
    for (; terms > 0; terms--) {
      last = Math.abs(pairs[from + 2 * terms - 2]) + Math.abs(pairs[from + 2 * terms - 1]);
      if (last <= floor) continue;
      if (lost + last > negligible) break;
      lost += last;
    }
    if (lost > 0) this.dropped += lost * length;
    if (terms === 0 && this.fields > 0 && this.panels[this.fields - PANEL_STRIDE + SIZE] === 0) {
      this.panels[this.fields - PANEL_STRIDE + END] = this.time = end;
      return;
    }
    if (terms === 0) [pairs, from, terms] = [ZERO, 0, 1];

    const coefficients = (this.coefficients = withRoom(this.coefficients, this.filled + 2 * terms));
    let size = 0;
    for (let i = 0; i < 2 * terms; i += 2) {
      coefficients[this.filled + i] = pairs[from + i];
      coefficients[this.filled + i + 1] = pairs[from + i + 1];
      size += modulus(pairs[from + i], pairs[from + i + 1]);
    }
    // Coefficient k of a wave of frequency ω is about (ωL/4)^k/k! times its amplitude.
    const k = terms - 1;
    const rate = k && (4 / length) * Math.exp((this.logFactorial(k) + Math.log(last / peak)) / k);
    this.panels = withRoom(this.panels, this.fields + PANEL_STRIDE);
    this.panels.set([this.time, end, this.filled, terms, rate, size, Number(smooth)], this.fields);
    this.fields += PANEL_STRIDE;
    this.filled += 2 * terms;
    this.bound = Math.max(this.bound, size);
    this.time = end;
  }

  finish(interpolation: Interpolation, energy: number): Model {
    this.add(ENDLESS, ZERO, 0, 1, false);
    const panels = this.panels.subarray(0, this.fields);
    const empty = this.fields === PANEL_STRIDE;
    return {
      interpolation,
      panels,
      coefficients: this.coefficients.subarray(0, this.filled),
      start: panels[SIZE] === 0 && !empty ? panels[END] : 0,
      end: empty ? 1 : panels[this.fields - PANEL_STRIDE + START],
      bound: this.bound,
      energy,
      dropped: this.dropped,
      grain: this.resolution.negligible + this.resolution.noise,
    };
  }

  private logFactorial(k: number): number {
    const table = this.logFactorials;
    while (table.length <= k) table.push(table[table.length - 1] + Math.log(table.length));
    return table[k];
  }
}
