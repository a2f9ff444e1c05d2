/** Eigenvalues as levels in a potential, against their index or in the plane, and their eigenfunctions. */
import type { Complex, ComplexArray } from '@nft/core';
import { checkOptionNames } from '@nft/core/internal';
import { BLUE, colourOf, GREY } from '../colours.js';
import type { Layer, Panel, Picture, PictureOptions, Span } from '../picture.js';
import { activeSpan, peakOf } from '../series.js';
import { checkResult } from './check.js';
import { planePanel, pointLayer } from './plane.js';
import { wellPanel } from './well.js';

/** As much of what `eigenvalues` or `eigenfunctions` returns as is drawn. */
export interface DrawnEigenvalues {
  eigenvalues: readonly { index: number; value: number | Complex; multiplicity?: number }[];
  continuousSpectrum?: { from: number };
  x?: Float64Array;
  eigenfunctions?: readonly { index: number; y: Float64Array | ComplexArray | Float64Array[] }[];
}

export interface EigenPictureOptions extends PictureOptions {
  /** q/w, in which the levels are drawn. It may be NaN or infinite in places. */
  potential?: (x: number) => number;
  /** The ends of the problem, which bound the potential if there are no eigenfunctions to do so. */
  domain?: readonly [number, number];
}

/** More eigenfunctions than this cannot be told apart in one panel. */
const MOST_FUNCTIONS = 12;

export function eigenPicture(result: DrawnEigenvalues, options: EigenPictureOptions = {}): Picture {
  checkOptionNames(options, ['title', 'potential', 'domain']);
  checkResult('eigenPicture', result, ['eigenvalues']);
  const { potential, domain, title } = options;
  const { eigenvalues, x = new Float64Array(0), continuousSpectrum } = result;
  const functions = result.eigenfunctions?.slice(0, MOST_FUNCTIONS) ?? [];
  const levels = eigenvalues.flatMap(({ index, value }) => {
    if (typeof value !== 'number') return [];
    const y = functions.find((one) => one.index === index)?.y;
    return [{ index, value, y: y instanceof Float64Array ? y : undefined }];
  });
  const stack = functions.length > 0 ? [stackPanel(x, functions, domain)] : [];
  let panels: Panel[];
  if (levels.length < eigenvalues.length) {
    const points = eigenvalues.map(({ value, multiplicity }) => ({
      lambda: typeof value === 'number' ? { re: value, im: 0 } : value,
      multiplicity,
    }));
    panels = [planePanel('Eigenvalues', [pointLayer(points, 'disc', BLUE)]), ...stack];
  } else if (potential) {
    const well = wellPanel({ potential, domain, x, levels, threshold: continuousSpectrum?.from });
    panels = [well.panel, ...(well.hasFunctions ? [] : stack)];
  } else {
    panels = [ladderPanel(levels), ...stack];
  }
  if (eigenvalues.length === 0) panels[0].note = 'No eigenvalues';
  return { title, rows: [{ height: 380, panels }] };
}

function ladderPanel(levels: readonly { index: number; value: number }[]): Panel {
  const [x, y] = [levels.map(({ index }) => index), levels.map(({ value }) => value)];
  return {
    title: 'Eigenvalues',
    x: { name: 'Index', whole: true },
    y: { name: 'λ' },
    layers: [{ kind: 'disc', x, y, colour: BLUE }],
  };
}

function stackPanel(
  x: Float64Array,
  functions: NonNullable<DrawnEigenvalues['eigenfunctions']>,
  domain?: Span,
): Panel {
  const isUnbounded = domain?.some((end) => !Number.isFinite(end));
  const labels = new Set<string | undefined>();
  const curves = functions.flatMap(({ y }, row) => {
    const parts = y instanceof Float64Array ? [y] : Array.isArray(y) ? y : [y.re, y.im];
    const scale = 0.45 / (peakOf(...parts) || 1);
    return parts.map((values, k): Layer => {
      const name = Array.isArray(y) ? `component ${k + 1}` : ['Re y', 'Im y'][k];
      const label = parts.length > 1 && !labels.has(name) ? name : undefined;
      labels.add(label);
      const lifted = values.map((value) => row + scale * value);
      return {
        kind: 'curve',
        x,
        y: lifted,
        colour: colourOf(k),
        dashed: k % 2 === 1,
        width: 1.2,
        label,
      };
    });
  });
  return {
    title: 'Eigenfunctions, each to its peak',
    x: {
      name: 'x',
      span: isUnbounded
        ? activeSpan(
            x,
            curves.map(({ y }) => y),
          )
        : undefined,
    },
    y: {
      name: 'Index',
      ticks: new Map(functions.map(({ index }, row) => [row, String(index)])),
      span: [-0.6, functions.length - 0.4],
    },
    layers: [
      { kind: 'rules', x: [], y: functions.map((_, row) => row), colour: GREY, width: 0.5 },
      ...curves,
    ],
  };
}
