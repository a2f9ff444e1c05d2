/**
 * The trigonometric interpolant of the samples, with the window as its period. Once the signal fills
 * at most half the band, a windowed sinc of 48 samples interpolates it to rounding error, and one
 * fixed matrix takes 64 samples to the Chebyshev series of the 16 in their middle.
 */
import type { ComplexArray } from '@nft/core';
import {
  chebyshevFit,
  chebyshevNodes,
  chebyshevTable,
  chebyshevTerms,
  EPSILON,
} from '@nft/core/internal';
import { samplesFromSpectrum, type PolyKernels } from '@nft/poly/internal';
import { RINGS, type LinearSpectrum } from './linear-spectrum.js';
import { panelValue, type Model } from './model.js';
import { PanelWriter } from './panel-writer.js';
import type { Samples } from './samples.js';

const HOP = 16;
const WING = 24;
const TAPS = HOP + 2 * WING;
const MOST_TERMS = 44;
const PANELS_PER_CALL = 256;

let seriesMatrix: Float64Array | undefined;

function interpolationWeight(x: number, tap: number): number {
  const distance = (HOP * x) / 2 - (tap - (TAPS - 1) / 2);
  const u = distance / WING;
  if (Math.abs(u) >= 1) return 0;
  const whole = Math.round(distance);
  const sine = (whole % 2 === 0 ? 1 : -1) * Math.sin(Math.PI * (distance - whole));
  const window = Math.exp((-(Math.PI / 2) * WING * u * u) / (1 + Math.sqrt(1 - u * u)));
  return distance === 0 ? 1 : (sine / (Math.PI * distance)) * window;
}

/** `target` is the error allowed in ∫|q|. */
export function bandlimitedModel(
  samples: Samples,
  spectrum: LinearSpectrum,
  target: number,
  poly: PolyKernels,
): Model {
  const { q, count, peak, energy } = samples;
  const faint = Math.max(0.1 * target, 48 * EPSILON * Math.sqrt(energy));
  const filled = (spectrum.rings.findLastIndex((size) => size > faint) + 1) / RINGS;
  const upsampled = filled > 0.5;
  const phases = upsampled
    ? [-0.25, 0.25].map((shift) => samplesFromSpectrum(spectrum.dft, count, shift, poly))
    : [q];
  const type = (Math.PI * Math.max(filled, 1 / RINGS) * HOP) / (2 * phases.length);
  const negligible = target / count;
  const decay = Math.min(38, Math.log(10 * (1 + peak / negligible)));
  const rows = Math.min(MOST_TERMS, chebyshevTerms(type, decay));
  seriesMatrix ??= chebyshevTable(interpolationWeight, TAPS, MOST_TERMS);
  const bank = { matrix: seriesMatrix, rows, taps: TAPS, hop: HOP };

  const noise = upsampled ? 4 * EPSILON * Math.sqrt(energy / count) : 0;
  const writer = new PanelWriter({ peak, negligible, noise });
  const width = HOP / phases.length;
  const panels = Math.ceil(count / width);
  writer.reserve(panels, rows);
  for (let first = 0; first < panels; first += PANELS_PER_CALL) {
    const n = Math.min(PANELS_PER_CALL, panels - first);
    const pairs = interleaved(phases, HOP * first - WING, HOP * n + 2 * WING);
    const series = poly.filterBank(bank, pairs, n);
    for (let i = 0; i < n; i++) {
      const overhang = (first + i + 1) * width - count;
      if (overhang > 0) shorten(series.subarray(2 * rows * i), 1 - overhang / width, poly);
      writer.add(count + Math.min(0, overhang), series, 2 * rows * i, rows, true);
    }
  }
  // The term at the very edge of the band is a cosine, with half the power of its samples.
  const edge = count % 2 === 0 ? spectrum.sizes[0] ** 2 / (2 * count) : 0;
  return writer.finish('bandlimited', energy - edge);
}

/** Pairs (re, im) of the periodic sequence that takes its values from each phase in turn. */
function interleaved(phases: ComplexArray[], from: number, length: number): Float64Array {
  const pairs = new Float64Array(2 * length);
  phases.forEach(({ re, im }, phase) => {
    let n = (((from / phases.length) % re.length) + re.length) % re.length;
    for (let i = 2 * phase; i < pairs.length; i += 2 * phases.length) {
      pairs[i] = re[n];
      pairs[i + 1] = im[n];
      if (++n === re.length) n = 0;
    }
  });
  return pairs;
}

/** Replaces a series by that of the first `fraction` of its panel. */
function shorten(series: Float64Array, fraction: number, poly: PolyKernels): void {
  const terms = series.length / 2;
  const whole = { panels: Float64Array.of(0, 2, 0, terms), coefficients: series };
  const values = new Float64Array(2 * terms);
  chebyshevNodes(terms).forEach((x, j) => {
    const { re, im } = panelValue(whole, 0, 0, fraction * (x + 1));
    values.set([re, im], 2 * j);
  });
  const bank = { matrix: chebyshevFit(terms), rows: terms, taps: terms, hop: terms };
  series.set(poly.filterBank(bank, values, 1));
}
