/**
 * Fits an axis to its data. Observable Plot then sees only numbers of modest size, whatever the
 * range of the data: a common offset and a power of ten go into the axis's label.
 */
import { powerOfTen, printed, withMinus } from '../notation.js';
import type { Axis, Span } from '../picture.js';
import { extentOf } from '../series.js';

export interface Ruler {
  label: string;
  /** In the data's units. */
  span: Span;
  /** In the units that are shown, as are the ticks. */
  domain: Span;
  shown: (value: number) => number;
  ticks: number[];
  format: (tick: number) => string;
}

const PREFIXES = ['f', 'p', 'n', 'µ', 'm', '', 'k', 'M', 'G', 'T'];
const NO_PREFIX = PREFIXES.indexOf('');

/** Spans stay within these sizes, so that no difference overflows and no quotient does. */
const LARGEST = Number.MAX_VALUE / 4;
const SMALLEST = 1e-305;

/** A span below this share of its place is rounding, and one below the next needs an offset. */
const ROUNDING = 1e-14;
const NARROW = 2e-5;

export function rulerFor(
  axis: Axis,
  data: readonly ArrayLike<number>[],
  { room, ticks }: { room: number; ticks: number },
): Ruler {
  const span = spanOf(axis, data, room);
  if (axis.logarithmic) return logarithmicRuler(axis, span, ticks);
  const named = axis.ticks;
  if (named) {
    const places = [...named.keys()];
    const format = (place: number): string => named.get(place) ?? '';
    return { label: axis.name, span, domain: span, shown: (value) => value, ticks: places, format };
  }
  return linearRuler(axis, span, ticks);
}

function spanOf(axis: Axis, data: readonly ArrayLike<number>[], room: number): Span {
  const given = axis.span?.every(Number.isFinite) ? axis.span : undefined;
  const extent = given ?? extentOf([...data, axis.include ?? []]);
  if (extent[0] > extent[1]) return [0, 1];
  const most = LARGEST / Math.max(1, axis.factor ?? 1);
  const [low, high] = extent.map((end) => Math.max(-most, Math.min(most, end)));
  const size = Math.max(-low, high);
  if (size * Math.min(1, axis.factor ?? 1) < SMALLEST) return [-1, 1];
  if (high - low <= ROUNDING * size) {
    const half = axis.whole || axis.logarithmic ? 1 : size / 10;
    return [low - half, high + half];
  }
  const margin = given ? 0 : room * (high - low);
  return [low - margin, high + margin];
}

function linearRuler(axis: Axis, span: Span, count: number): Ruler {
  const { factor, unit } = unitOf(axis, span);
  const [low, high] = span.map((end) => end * factor);
  const isNarrow = !axis.whole && high - low < NARROW * Math.max(-low, high);
  const grain = 10 ** Math.ceil(Math.log10(high - low));
  const offset = isNarrow ? Number((Math.round(low / grain) * grain).toPrecision(15)) : 0;
  const magnitude = Math.floor(Math.log10(Math.max(offset - low, high - offset)));
  const exponent = !axis.whole && (magnitude > 4 || magnitude < -3) ? magnitude : 0;
  const power = Number(`1e${exponent}`);
  const shown = (value: number): number => (value * factor - offset) / power;
  const domain: Span = [shown(span[0]), shown(span[1])];

  const step = Math.max(roundStep((domain[1] - domain[0]) / count), axis.whole ? 1 : 0);
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const shift = offset ? ` ${offset > 0 ? '−' : '+'} ${printed(Math.abs(offset), 15)}` : '';
  const measure = [exponent ? `×${powerOfTen(exponent)}` : '', unit].join(' ').trim();
  return {
    label: `${axis.name}${shift}${measure && ` (${measure})`}`,
    ...{ span, domain, shown },
    ticks: multiplesIn(domain, step),
    format: (tick) => withMinus(tick.toFixed(decimals)),
  };
}

function unitOf(
  { unit = '', factor = 1, prefixed }: Axis,
  [low, high]: Span,
): Required<Pick<Axis, 'factor' | 'unit'>> {
  if (!prefixed) return { factor, unit };
  const thousands = Math.floor(Math.log10((Math.max(-low, high) * factor) / 2) / 3);
  const prefix = PREFIXES[NO_PREFIX + thousands];
  if (prefix === undefined) return { factor, unit };
  return { factor: factor / 1000 ** thousands, unit: prefix + unit };
}

function logarithmicRuler({ name, unit }: Axis, span: Span, count: number): Ruler {
  const isShort = span[1] - span[0] < 2;
  const domain: Span = isShort ? [Math.floor(span[0]), Math.ceil(span[1])] : span;
  return {
    label: unit ? `${name} (${unit})` : name,
    span: domain,
    domain,
    shown: (value) => value,
    ticks: multiplesIn(domain, Math.max(1, roundStep((domain[1] - domain[0]) / count))),
    format: powerOfTen,
  };
}

/** The nearest of 1, 2 and 5 times a power of ten. */
function roundStep(step: number): number {
  const power = 10 ** Math.floor(Math.log10(step));
  return power * ([1, 2, 5].find((factor) => step < 1.5 * factor * power) ?? 10);
}

function multiplesIn([low, high]: Span, step: number): number[] {
  const [first, last] = [Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9)];
  return Array.from({ length: last - first + 1 }, (_, n) => (first + n) * step);
}
