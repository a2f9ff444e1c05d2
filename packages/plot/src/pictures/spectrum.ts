/** A signal, its continuous spectrum, and its eigenvalues. */
import type { Complex, ComplexArray, Equation, Kappa, Pair } from '@nft/core';
import { checkOptionNames } from '@nft/core/internal';
import { BLUE, RED } from '../colours.js';
import { printed } from '../notation.js';
import type { Axis, Layer, Panel, Picture, PictureOptions } from '../picture.js';
import { activeSpan, peakOf, sizesOf } from '../series.js';
import { checkResult } from './check.js';
import { planePanel, pointLayer } from './plane.js';
import { signalPanel, type AnySignal } from './signal.js';

interface Half {
  /** It needs the reflection, or else b. */
  continuous?: {
    xi: ArrayLike<number>;
    reflection?: ComplexArray | Pair<ComplexArray>;
    b?: ComplexArray | Pair<ComplexArray>;
    reflectionErrorEstimate?: number;
  };
  boundStates: readonly { lambda: Complex; multiplicity?: number }[];
}

/** As much of what `forward` returns as is drawn. */
export interface DrawnSpectrum extends Half {
  equation?: Equation | 'manakov';
  kappa?: Kappa;
  only?: 'continuous' | 'discrete';
  lower?: Half;
}

export interface SpectrumPictureOptions extends PictureOptions {
  /** Drawn above the spectrum. It is normalised, as the spectrum is. */
  signal?: AnySignal;
  /** The ps and W that are 1, as `fibreScales` gives them. They put the axes in a fibre's units. */
  scales?: { time: number; power: number };
}

/** A reflection above this is near a pole, which would flatten all else on a linear axis. */
const NEAR_POLE = 50;
const MOST_DECADES = 20;

export function spectrumPicture(
  spectrum: DrawnSpectrum,
  options: SpectrumPictureOptions = {},
): Picture {
  checkOptionNames(options, ['title', 'signal', 'scales']);
  checkResult('spectrumPicture', spectrum, ['boundStates']);
  const { signal, scales, title } = options;
  const { equation, only } = spectrum;
  const panels = [
    ...(only === 'discrete' ? [] : [radiationPanel(spectrum, scales)]),
    ...(only === 'continuous' ? [] : [solitonPanel(spectrum, scales)]),
  ];
  const rows = [{ height: 210, panels }];
  if (!signal) return { title, rows };
  const above = scales ? fibrePanel(signal, scales) : signalPanel(signal, { equation });
  return { title, rows: [{ height: 160, panels: [above] }, ...rows] };
}

type Scales = SpectrumPictureOptions['scales'];

function fibrePanel(signal: AnySignal, { time, power }: NonNullable<Scales>): Panel {
  const { x, y, ...panel } = signalPanel(signal, { units: 'fibre' });
  return { ...panel, x: { ...x, factor: 1e-12 * time }, y: { ...y, factor: power } };
}

function radiationPanel(
  { continuous, boundStates, lower, kappa = 1 }: DrawnSpectrum,
  scales: Scales,
): Panel {
  const over = continuous && !continuous.reflection ? '' : '/a';
  const parts = [continuous, lower?.continuous].flatMap(
    (half) => half?.reflection ?? half?.b ?? [],
  );
  const labels = lower ? ['|b/a|', '|b̄/ā|'] : [`|b₁${over}|`, `|b₂${over}|`];
  // Under normal dispersion the normalised signal is the conjugate of the field.
  const sign = scales ? kappa : 1;
  const [xi, lowerXi] = [continuous, lower?.continuous].map((half) =>
    Float64Array.from(half?.xi ?? []).map((value) => sign * value),
  );
  const sizes = parts.map(sizesOf);
  const peak = peakOf(...sizes);
  // Beside solitons, what is within the error is rounding. Without any, it is all that the signal has.
  const noise = boundStates.length > 0 ? 10 * (continuous?.reflectionErrorEstimate ?? 0) : 0;
  const isDark = peak <= Math.min(1e-3, noise);
  const isSteep = peak > NEAR_POLE;
  const layers = sizes.map((y, k): Layer => ({
    kind: 'curve',
    x: lower && k > 0 ? lowerXi : xi,
    y: isSteep ? y.map(Math.log10) : y,
    colour: [BLUE, RED][k],
    dashed: k > 0,
    label: sizes.length > 1 ? labels[k] : undefined,
  }));

  const rising = (values: Float64Array): Float64Array => (sign < 0 ? values.toReversed() : values);
  const capped = sizes.map((y) => rising(isSteep ? y.map((size) => Math.min(size, 1)) : y));
  const span = isDark ? undefined : activeSpan(rising(xi), capped);
  const x: Axis = scales
    ? {
        name: 'Frequency offset',
        unit: 'Hz',
        factor: 1e12 / (Math.PI * scales.time),
        prefixed: true,
      }
    : { name: 'Frequency ξ' };
  const name = over ? `Reflection${sizes.length > 1 ? '' : ' |b/a|'}` : '|b|';
  const top = Math.min(Math.log10(peak), MOST_DECADES);
  return {
    title: 'Continuous spectrum',
    x: { ...x, span },
    y: isSteep
      ? { name, logarithmic: true, span: [-4, 1.05 * top + 0.2] }
      : { name, include: isDark ? [0, 1] : [0] },
    layers,
    note: isDark
      ? peak > 0
        ? `No radiation above ${printed(peak, 2)}`
        : 'No radiation'
      : undefined,
  };
}

function solitonPanel({ boundStates, lower }: DrawnSpectrum, scales: Scales): Panel {
  const layers = [
    pointLayer(boundStates, 'disc', BLUE, lower && 'a = 0'),
    pointLayer(lower?.boundStates ?? [], 'square', RED, 'ā = 0'),
  ];
  const title = scales ? `Eigenvalues, for T₀ = ${printed(scales.time)} ps` : 'Eigenvalues';
  const isEmpty = layers.every(({ x }) => x.length === 0);
  return { ...planePanel(title, layers), note: isEmpty ? 'No solitons' : undefined };
}
