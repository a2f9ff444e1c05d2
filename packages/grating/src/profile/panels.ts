/**
 * Fits Chebyshev series to a function, halving each panel until its series has settled. Known breaks
 * become borders, and the halving closes in on any other, so a jump may lie anywhere.
 */
import type { Complex } from '@nft/core';
import {
  abs,
  chebyshevEnergy,
  chebyshevFit,
  chebyshevNodes,
  complex,
  distance,
  EPSILON,
  modulus,
} from '@nft/core/internal';
import { PanelWriter } from '@nft/forward/internal';
import { checkStrength, MODEL_ACCURACY, type Grating } from './profile.js';

/** The length in the units of the model, and the number of panels to start from. */
const CELLS = 128;
const TERMS = 20;

/** In cells. Only a few doubles lie within a narrower panel. */
const NARROWEST = 2 ** -40;
const MOST_PANELS = 2 ** 16;

/** Panels this narrow serve single jumps. If many are needed at once, the function oscillates without end. */
const NARROW = { width: 2 ** -9, most: 1024 };

/** A misfit below this share of the peak, which halving does not lessen, is the function's own rounding. */
const NOISE = 2e-7;

interface Panel {
  from: number;
  to: number;
  /** Pairs (re, im). */
  series: Float64Array;
  /** The largest and the mean modulus at the nodes. */
  peak: number;
  mean: number;
  error: number;
  settled: boolean;
}

export function fitPanels(
  coupling: (z: number) => Complex,
  length: number,
  breaks: readonly number[],
): Grating {
  const cell = length / CELLS;
  const fit = panelFitter((t) => {
    const { re, im } = coupling(t * cell);
    return complex(re * cell, im * cell);
  });
  const whole = Array.from({ length: CELLS + 1 }, (_, n) => n);
  const inside = breaks.map((z) => z / cell).filter((t) => t > 0 && t < CELLS);
  const borders = [...new Set([...whole, ...inside])].sort((x, y) => x - y);
  let panels = borders.slice(1).map((to, n) => fit(borders[n], to));
  let peak = 0;
  const isOpen = ({ from, to, error, settled }: Panel): boolean =>
    !settled && error > 32 * EPSILON * peak && to - from > NARROWEST;
  for (;;) {
    peak = panels.reduce((most, panel) => Math.max(most, panel.peak), 0);
    checkStrength(peak * CELLS);
    const open = panels.filter(isOpen);
    const narrow = open.filter(({ from, to }) => to - from <= NARROW.width);
    if (open.length === 0 || narrow.length > NARROW.most) break;
    if (panels.length + open.length > MOST_PANELS) break;
    panels = panels.flatMap((panel) => (isOpen(panel) ? halved(panel, peak, fit) : panel));
  }

  const integral = (value: (panel: Panel) => number): number =>
    panels.reduce((sum, panel) => sum + value(panel) * (panel.to - panel.from), 0);
  const strength = integral(({ mean }) => mean);
  const negligible = (MODEL_ACCURACY * strength) / CELLS;
  const writer = new PanelWriter({ peak, negligible, noise: 0 });
  for (const panel of panels) writer.add(panel.to, panel.series, 0, termsOf(panel), false);
  const doubt = integral(({ error }) => error);
  return {
    model: writer.finish(
      'polynomial',
      integral(({ series }) => chebyshevEnergy(series) / 2),
    ),
    cells: CELLS,
    length,
    strength,
    doubt: () => doubt,
    cure: 'The formula varies too fast or too roughly to be followed. Give the envelope of the coupling, without the fringes.',
  };
}

function halved(panel: Panel, peak: number, fit: (from: number, to: number) => Panel): Panel[] {
  const { from, to, error } = panel;
  const halves = [fit(from, (from + to) / 2), fit((from + to) / 2, to)];
  panel.settled = error <= NOISE * peak && halves.every((half) => half.error > error / 8);
  return panel.settled ? [panel] : halves;
}

/** Terms that are no larger than the misfit are noise, which would slow the solver. */
function termsOf({ series, error, peak }: Panel): number {
  const floor = Math.max(error / 2, 4 * EPSILON * peak);
  let terms = TERMS;
  while (terms > 1 && modulus(series[2 * terms - 2], series[2 * terms - 1]) <= floor) terms--;
  return terms;
}

function panelFitter(value: (t: number) => Complex): (from: number, to: number) => Panel {
  const [nodes, matrix] = [chebyshevNodes(TERMS), chebyshevFit(TERMS)];
  return (from, to) => {
    const half = (to - from) / 2;
    const values = Array.from(nodes, (x) => value(from + half * (1 + x)));
    // Differences from one value keep a constant exact.
    const base = values[TERMS / 2];
    const series = new Float64Array(2 * TERMS);
    for (let k = 0; k < TERMS; k++) {
      for (let j = 0; j < TERMS; j++) {
        series[2 * k] += matrix[k * TERMS + j] * (values[j].re - base.re);
        series[2 * k + 1] += matrix[k * TERMS + j] * (values[j].im - base.im);
      }
    }
    series[0] += base.re;
    series[1] += base.im;
    const tail = Math.max(...series.slice(-6).map(Math.abs));
    // A jump may hide between an end and the outermost node.
    const inset = Math.min(half, NARROWEST / 4);
    const atEnds = [from + inset, to - inset].map((t) =>
      distance(value(t), seriesAt(series, (t - from) / half - 1)),
    );
    const sizes = values.map(abs);
    return {
      from,
      to,
      series,
      peak: Math.max(...sizes),
      mean: sizes.reduce((sum, size) => sum + size) / TERMS,
      error: Math.max(tail, Math.max(...atEnds) / 8),
      settled: false,
    };
  };
}

function seriesAt(series: Float64Array, x: number): Complex {
  const angle = Math.acos(Math.min(1, Math.max(-1, x)));
  const sum = complex(0);
  for (let k = TERMS - 1; k >= 0; k--) {
    sum.re += series[2 * k] * Math.cos(k * angle);
    sum.im += series[2 * k + 1] * Math.cos(k * angle);
  }
  return sum;
}
