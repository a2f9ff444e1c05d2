/** A potential with its levels, and on each level its eigenfunction if there is room. */
import { BLUE, GREY, INK, RED } from '../colours.js';
import type { Layer, Panel, Span } from '../picture.js';
import { activeSpan, evenly, extentOf, peakOf } from '../series.js';

interface Level {
  index: number;
  value: number;
  y?: Float64Array;
}

interface Well {
  potential: (x: number) => number;
  domain?: Span;
  x: Float64Array;
  levels: readonly Level[];
  /** Where the continuous spectrum starts. */
  threshold?: number;
}

const POINTS = 4001;
const MOST_RULES = 1000;

/** A level in a narrow well is drawn at least this share of the width long. */
const SHORTEST = 0.08;

/** Levels that are closer than this share of the height leave no room for a function. */
const CLOSEST = 1 / 45;

export function wellPanel(well: Well): { panel: Panel; hasFunctions: boolean } {
  const { potential, x, levels, threshold } = well;
  const across = toTurningPoints(placesOf(well), well);
  const places = evenly(across, POINTS);
  const heights = places.map(potential);
  const values = levels.map(({ value }) => value);
  const [low, high] = heightsOf(heights, values, threshold);

  const gaps = values.map((value, n) =>
    Math.min(
      value - (values[n - 1] ?? -Infinity),
      (values[n + 1] ?? Infinity) - value,
      (high - low) / 3,
    ),
  );
  const hasFunctions =
    levels.length > 0 && levels.every(({ y }, n) => y && gaps[n] >= CLOSEST * (high - low));
  const rules = new Map(
    values.map((value) => [Math.round((MOST_RULES * (value - low)) / (high - low)), value]),
  );
  const layers: Layer[] = [
    {
      ...(hasFunctions
        ? { kind: 'rules', x: [], y: values }
        : allowedStretches(places, heights, [...rules.values()])),
      colour: hasFunctions ? GREY : BLUE,
      width: hasFunctions || rules.size > 50 ? 0.6 : 1,
      label: 'levels',
    },
    { kind: 'curve', x: places, y: heights, colour: INK, width: 1.8, label: 'potential' },
  ];
  if (threshold !== undefined) {
    layers.push({
      kind: 'rules',
      x: [],
      y: [threshold],
      colour: RED,
      width: 1,
      dashed: true,
      label: 'continuum',
    });
  }
  const tops = [high];
  if (hasFunctions) {
    levels.forEach(({ value, y = x }, n) => {
      const scale = (0.45 * gaps[n]) / (peakOf(y) || 1);
      const lifted = y.map((height) => value + scale * height);
      layers.push({
        kind: 'curve',
        x,
        y: lifted,
        colour: BLUE,
        label: n ? undefined : 'eigenfunctions',
      });
      tops.push(value - 0.45 * gaps[n], value + 0.45 * gaps[n]);
    });
    const tags = levels.map(({ index }) => String(index));
    layers.push({ kind: 'tags', x: values.map(() => across[1]), y: values, colour: INK, tags });
  }
  const [bottom, top] = extentOf([[low], tops]);
  const margin = 0.05 * (top - bottom);
  const y = { name: 'Eigenvalue λ, potential q/w', span: [bottom - margin, top + margin] as const };
  return { panel: { title: 'Levels', x: { name: 'x', span: across }, y, layers }, hasFunctions };
}

function placesOf({ x, levels, domain = [-Infinity, Infinity] }: Well): Span {
  const [from, to] = domain;
  if (x.length < 2) {
    const start = Number.isFinite(from) ? from : Math.min(-10, to - 20);
    return [start, Number.isFinite(to) ? to : start + 20];
  }
  const shapes = levels.flatMap(({ y }) => {
    const peak = y ? peakOf(y) : 0;
    return y && peak > 0 ? [y.map((value) => value / peak)] : [];
  });
  return (Number.isFinite(to - from) ? undefined : activeSpan(x, shapes)) ?? extentOf([x]);
}

/** Levels may lie above those whose functions are known. The span grows until it holds the highest. */
function toTurningPoints(
  [from, to]: Span,
  { potential, levels, domain = [-Infinity, Infinity] }: Well,
): Span {
  const highest = levels.at(-1);
  if (!highest || highest.y) return [from, to];
  const outwards = (start: number, step: number, end: number): number => {
    if (Number.isFinite(end) && Math.abs(end - start) < Math.abs(step)) return start;
    let reach = 0;
    const isAllowed = (place: number): boolean =>
      (end - place) * step > 0 && potential(place) < highest.value;
    for (let n = 0; n < 200 && isAllowed(start + reach); n++) reach = 1.1 * reach + step;
    return (step < 0 ? Math.max : Math.min)(end, start + 1.2 * reach);
  };
  const step = (to - from) / 20;
  return [outwards(from, -step, domain[0]), outwards(to, step, domain[1])];
}

/** Each level where it lies above the potential. One that does so nowhere crosses the panel. */
function allowedStretches(
  places: Float64Array,
  potential: Float64Array,
  values: readonly number[],
): Pick<Layer, 'kind' | 'x' | 'y'> {
  const x: number[] = [];
  const y: number[] = [];
  const last = places.length - 1;
  for (const value of values) {
    const isAbove = potential.some((height) => height < value);
    const isAllowed = (n: number): boolean => n <= last && !(isAbove && potential[n] > value);
    for (let n = 0; n <= last; n++) {
      if (!isAllowed(n)) continue;
      const start = n;
      while (isAllowed(n + 1)) n++;
      const more = Math.max(0, Math.ceil((SHORTEST * last - (n - start)) / 2));
      x.push(places[Math.max(0, start - more)], places[Math.min(last, n + more)], NaN);
      y.push(value, value, NaN);
    }
  }
  return { kind: 'path', x, y };
}

/** From the floor of the well, unless that is a singularity far below the levels, to just above them. */
function heightsOf(potential: Float64Array, values: readonly number[], threshold?: number): Span {
  const [floor, ceiling] = extentOf([potential]);
  const [lowest, highest] = extentOf([values, threshold === undefined ? [] : [threshold]]);
  if (values.length === 0) {
    const sorted = potential.filter(Number.isFinite).sort();
    const tail = Math.floor(sorted.length / 50);
    const [low, high] = extentOf([sorted.subarray(tail, sorted.length - tail), [lowest]]);
    return low < high ? [low, high] : [(sorted[0] || 0) - 1, (sorted[0] || 0) + 1];
  }
  const spread =
    highest - lowest || Math.abs(lowest - Math.min(floor, ceiling)) || Math.abs(lowest) || 1;
  const isSingular = lowest - floor > 3 * Math.max(spread, Math.abs(lowest));
  const low = Math.min(lowest, isSingular ? lowest - spread / 2 : floor);
  const reach = highest - low || spread;
  // A rim that is not far above the levels belongs to the picture.
  return [low, ceiling > highest && ceiling < highest + reach ? ceiling : highest + 0.05 * reach];
}
