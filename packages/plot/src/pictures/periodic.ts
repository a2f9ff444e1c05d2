/** One period of a signal, its Floquet diagram, and its bands and spines in the plane. */
import type { Complex, ComplexArray, Equation } from '@nft/core';
import { checkOptionNames } from '@nft/core/internal';
import { BLUE, GREEN, GREY, INK, PALE, RED } from '../colours.js';
import { powerOfTen } from '../notation.js';
import type { Axis, Layer, Panel, Picture, PictureOptions, Span } from '../picture.js';
import { coordinatesOf, extentOf, peakOf } from '../series.js';
import { checkResult } from './check.js';
import { planePanel, pointLayer } from './plane.js';
import { signalPanel, type AnySignal } from './signal.js';

interface Discriminant {
  lambda: ComplexArray;
  discriminant: ComplexArray;
  logScale?: Float64Array;
}

/** As much of what `periodic` returns as is drawn. */
export interface DrawnPeriodicSpectrum {
  equation?: Equation;
  only?: 'main' | 'monodromy';
  main: readonly { lambda: Complex; multiplicity: number; discriminant: number }[];
  auxiliary: readonly Complex[];
  bands: readonly { from: number; to: number }[];
  spines: readonly ComplexArray[];
  /** Its values at real λ make the Floquet diagram. */
  monodromy?: Discriminant;
}

export interface PeriodicPictureOptions extends PictureOptions {
  signal?: AnySignal;
  /** For the envelope of a sea record, as `seaEnvelope` gives it. It puts the axes in s and m. */
  sea?: { scale: number };
}

/** Δ grows exponentially in a gap. If it passes this, the axis is logarithmic beyond ±1. */
const HIGHEST = 4;

export function periodicPicture(
  spectrum: DrawnPeriodicSpectrum,
  options: PeriodicPictureOptions = {},
): Picture {
  checkOptionNames(options, ['title', 'signal', 'sea']);
  checkResult('periodicPicture', spectrum, ['main', 'auxiliary', 'bands', 'spines']);
  const { signal, sea, title } = options;
  const unit = sea && '1/s';
  const rows = [];
  if (signal) {
    const panel = sea
      ? envelopePanel(signal, sea.scale)
      : signalPanel(signal, { equation: spectrum.equation, isWhole: true });
    rows.push({
      height: 120,
      panels: [{ ...panel, title: sea ? 'Envelope of the record' : 'One period' }],
    });
  }
  const diagram = spectrum.monodromy && floquetPanel(spectrum.monodromy, spectrum.bands, unit);
  if (diagram) rows.push({ height: 150, panels: [diagram] });
  if (spectrum.only !== 'monodromy' || !diagram) {
    const plane = spinePanel(spectrum, unit);
    rows.push({ height: 230, panels: [plane] });
    // The two share their Re λ, so that each band lies above its image.
    const [low, high] = diagram?.x.span ?? [];
    if (
      low !== undefined &&
      high !== undefined &&
      spectrum.main.every(({ lambda }) => lambda.re >= low && lambda.re <= high)
    ) {
      plane.x.span = [low, high];
    }
  }
  return { title, rows };
}

function envelopePanel(envelope: AnySignal, scale: number): Panel {
  const panel = signalPanel(envelope, { timeUnit: 's', isWhole: true });
  const layers = panel.layers
    .slice(-1)
    .map((layer) => ({ ...layer, colour: BLUE, width: 1, label: undefined }));
  return { ...panel, y: { name: 'Amplitude', unit: 'm', factor: 1 / scale, include: [0] }, layers };
}

function floquetPanel(
  { lambda, discriminant, logScale }: Discriminant,
  bands: DrawnPeriodicSpectrum['bands'],
  unit?: string,
): Panel {
  const onAxis = (values: Float64Array): Float64Array =>
    values.filter((_, n) => lambda.im[n] === 0);
  const x = onAxis(lambda.re);
  const [re, im] = [discriminant.re, discriminant.im].map((values) =>
    onAxis(values.map((value, n) => value && value * Math.exp(logScale?.[n] ?? 0))),
  );
  const isComplex = im.some((value, n) => Math.abs(value) > 1e-4 * Math.max(1, Math.abs(re[n])));
  const { axis, placed } = discriminantAxis(peakOf(re, im));
  const layers: Layer[] = [
    {
      kind: 'shade',
      x: bands.flatMap(({ from, to }) => [from, to]),
      y: [],
      colour: PALE,
      label: 'bands',
    },
    { kind: 'rules', x: [], y: [-1, 1], colour: GREY, width: 0.8, dashed: true },
    { kind: 'curve', x, y: re.map(placed), colour: BLUE, label: isComplex ? 'Re Δ' : undefined },
  ];
  if (isComplex)
    layers.push({ kind: 'curve', x, y: im.map(placed), colour: RED, label: 'Im Δ', dashed: true });
  const span: Span | undefined = x.length > 1 ? extentOf([x]) : undefined;
  return {
    title: 'Floquet diagram',
    x: { name: 'Real λ', unit, span },
    y: axis,
    layers,
    note: x.length === 0 ? 'No λ lies on the real axis' : undefined,
  };
}

/** However large Δ is, the strip between ±1 keeps a third of the height. */
function discriminantAxis(peak: number): { axis: Axis; placed: (value: number) => number } {
  const name = 'Discriminant Δ';
  if (peak <= HIGHEST) {
    const reach = 1.1 * Math.max(1.15, peak);
    return { axis: { name, span: [-reach, reach] }, placed: (value) => value };
  }
  const decades = Math.ceil(Math.log10(peak) / 2);
  const placed = (value: number): number =>
    Math.abs(value) <= 1 ? value : Math.sign(value) * (1 + Math.log10(Math.abs(value)) / decades);
  const ticks = new Map([[0, '0']]);
  ['1', powerOfTen(decades), powerOfTen(2 * decades)].forEach((text, n) => {
    ticks.set(n + 1, text).set(-n - 1, `−${text}`);
  });
  return { axis: { name, span: [-3.1, 3.1], ticks }, placed };
}

function spinePanel(
  { main, auxiliary, bands, spines }: DrawnPeriodicSpectrum,
  unit?: string,
): Panel {
  const lines = [
    ...bands.map(({ from, to }) => ({ re: [from, to], im: [0, 0] })),
    ...spines.map(({ re, im }) => ({ re: Array.from(re), im: Array.from(im) })),
  ];
  const simple = main.filter(({ multiplicity }) => multiplicity === 1);
  const multiple = main.filter(({ multiplicity }) => multiplicity > 1);
  const layers: Layer[] = [
    {
      kind: 'path',
      x: lines.flatMap(({ re }) => [...re, NaN]),
      y: lines.flatMap(({ im }) => [...im, NaN]),
      colour: INK,
      width: main.length > 200 ? 0.8 : 1.4,
      label: 'bands, spines',
    },
    pointLayer(
      simple.filter(({ discriminant }) => discriminant > 0),
      'disc',
      BLUE,
      'Δ = 1',
    ),
    pointLayer(
      simple.filter(({ discriminant }) => discriminant < 0),
      'triangle',
      RED,
      'Δ = −1',
    ),
    { ...pointLayer(multiple, 'cross', INK, 'multiple'), tags: undefined },
    { kind: 'ring', ...coordinatesOf(auxiliary), colour: GREEN, label: 'auxiliary' },
  ];
  const isEmpty = layers.every(({ x }) => x.length === 0);
  return {
    ...planePanel('Spectrum', layers, unit),
    note: isEmpty ? 'Nothing in the box' : undefined,
  };
}
