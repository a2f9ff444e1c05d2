/**
 * A signal between its samples, as a Chebyshev series on each of a row of panels.
 *
 * All work is done in cell units: time counts cells from the start of the window, so that sample n
 * lies at n + ½, and q and ξ are multiplied by dt. The samples' band is then |ξ| ≤ π/2.
 */
import type { Complex, Interpolation } from '@nft/core';
import { complex } from '@nft/core/internal';
import type { BlockGrid } from '../kernels/kernels.js';

export const BAND_EDGE = Math.PI / 2;

/** The fields of a panel. A panel is named by the index of its first field. */
export const START = 0;
export const END = 1;
/** Where its coefficients begin, as pairs (re, im). */
export const OFFSET = 2;
export const TERMS = 3;
/** About the highest angular frequency that matters on it. */
export const RATE = 4;
/** A bound on |q|. */
export const SIZE = 5;
/** 1 if it continues the panel before it with all derivatives, else 0. */
export const SMOOTH = 6;
export const PANEL_STRIDE = 7;

export interface Model {
  interpolation: Interpolation;
  /** They cover all times from 0 on; the last is zero and endless. */
  panels: Float64Array;
  coefficients: Float64Array;
  /** The signal is zero outside these whole numbers. */
  start: number;
  end: number;
  /** The largest `SIZE`. */
  bound: number;
  /** ∫|q|². */
  energy: number;
  /** ∫|δq| of what was dropped as negligible. */
  dropped: number;
  /** The size of the jumps that this leaves between panels. No solver can resolve q more finely. */
  grain: number;
}

/** The first panel that ends after t. */
export function panelAt(panels: Float64Array, t: number): number {
  let [low, high] = [0, panels.length / PANEL_STRIDE - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (panels[PANEL_STRIDE * middle + END] > t) high = middle;
    else low = middle + 1;
  }
  return PANEL_STRIDE * low;
}

/** q at `from` + `step`, by Clenshaw's sum. The two are apart so that a late time loses no digits. */
export function panelValue(
  { panels, coefficients }: Pick<Model, 'panels' | 'coefficients'>,
  panel: number,
  from: number,
  step: number,
): Complex {
  const start = panels[panel + START];
  const x = (2 * (from - start + step)) / (panels[panel + END] - start) - 1;
  const sum = (first: number): number => {
    let value = 0;
    let before = 0;
    for (let k = panels[panel + TERMS] - 1; k > 0; k--) {
      const next = 2 * x * value + (coefficients[first + 2 * k] - before);
      before = value;
      value = next;
    }
    return x * value + (coefficients[first] - before);
  };
  return complex(sum(panels[panel + OFFSET]), sum(panels[panel + OFFSET] + 1));
}

/** Blocks that cover the signal. Their length has few bits, so that every border is exact. */
export function blockGrid({ start, end }: Model, longest: number): BlockGrid {
  if (longest >= end - start) return { start, length: end - start, count: 1 };
  const unit = 2 ** (Math.floor(Math.log2(longest)) - 3);
  const length = unit * Math.floor(longest / unit);
  return { start, length, count: Math.ceil((end - start) / length) };
}

/** The model of `factor`·q. */
export function scaledModel(model: Model, factor: number): Model {
  return {
    ...model,
    panels: model.panels.map((value, i) => (i % PANEL_STRIDE === SIZE ? value * factor : value)),
    coefficients: model.coefficients.map((value) => value * factor),
    bound: model.bound * factor,
    energy: model.energy * factor * factor,
    dropped: model.dropped * factor,
    grain: model.grain * factor,
  };
}
