/** The marks of Observable Plot for each kind of layer, and for its entry in the legend. */
import * as Plot from '@observablehq/plot';
import { INK } from '../colours.js';
import type { Layer, Marker } from '../picture.js';
import { FEW_POINTS } from '../series.js';
import { FONT_SIZE, type Frame } from './frame.js';
import type { Ruler } from './ruler.js';
import { thinnedCurve, thinnedPoints } from './thinning.js';

const COLUMNS_PER_PIXEL = 2;

/** Points further from the frame than so many of its sizes are drawn there, since renderers fail on huge numbers. */
const FARTHEST = 100;

const MARKERS: Record<Marker, { symbol: Plot.SymbolName; r: number; isFilled?: boolean }> = {
  disc: { symbol: 'circle', r: 3.2, isFilled: true },
  ring: { symbol: 'circle', r: 5.2 },
  cross: { symbol: 'times', r: 2.8 },
  square: { symbol: 'square', r: 3.6 },
  triangle: { symbol: 'triangle', r: 3, isFilled: true },
};

const STROKE = {
  draw(context: Record<'moveTo' | 'lineTo', (x: number, y: number) => void>): void {
    context.moveTo(-9, 0);
    context.lineTo(9, 0);
  },
};

export function isMarker(kind: Layer['kind']): kind is Marker {
  return kind in MARKERS;
}

function lineStyle({ colour, width = 1.4, dashed }: Layer): Plot.MarkOptions {
  const dashes = dashed && { strokeDasharray: '5,3', strokeLinecap: 'butt' };
  return { stroke: colour, strokeWidth: width, ...dashes };
}

function markerStyle(kind: Marker, colour: string, size: number = 1): Plot.DotOptions {
  const { symbol, r, isFilled } = MARKERS[kind];
  const paint = isFilled ? { fill: colour } : { stroke: colour, strokeWidth: 1.1 * size };
  return { symbol, r: r * size, ...paint };
}

function placed({ shown, domain: [from, to] }: Ruler, value: number): number {
  const reach = FARTHEST * (to - from);
  return Math.max(from - reach, Math.min(to + reach, shown(value)));
}

export function layerMarks(layer: Layer, { x, y, width }: Frame): Plot.Markish {
  const { kind, colour, tags } = layer;
  const pointAt = (n: number): number[] => [placed(x, layer.x[n]), placed(y, layer.y[n])];
  const indices = (count: number): number[] => Array.from({ length: count }, (_, n) => n);
  const line = { ...lineStyle(layer), clip: true };
  switch (kind) {
    case 'path':
      return Plot.line(indices(layer.x.length).map(pointAt), line);
    case 'curve': {
      const points = thinnedCurve(layer, x.span, COLUMNS_PER_PIXEL * width).map(pointAt);
      const dots = layer.x.length <= FEW_POINTS ? points : [];
      return [Plot.line(points, line), Plot.dot(dots, { fill: colour, r: 2, clip: true })];
    }
    case 'rules':
      return Plot.ruleY(
        Array.from(layer.y, (value) => placed(y, value)),
        line,
      );
    case 'shade':
      return Plot.rect(indices(layer.x.length / 2), {
        x1: (n: number) => placed(x, layer.x[2 * n]),
        x2: (n: number) => placed(x, layer.x[2 * n + 1]),
        // A band that is narrower than a pixel stays visible.
        inset: -0.25,
        fill: colour,
        clip: true,
      });
    default: {
      const kept = thinnedPoints(layer, x.span, y.span, width);
      const tagged = tags ? kept.filter((n) => tags[n]) : [];
      return [
        isMarker(kind)
          ? Plot.dot(kept.map(pointAt), markerStyle(kind, colour, kept.length > 80 ? 0.6 : 1))
          : null,
        Plot.text(tagged.map(pointAt), {
          text: tagged.map((n) => tags?.[n]),
          fontSize: FONT_SIZE - 1,
          fill: INK,
          ...tagPlacement(layer),
        }),
      ];
    }
  }
}

/** Tags without markers stand at the right edge of the frame: outside it if the margin holds them. */
function tagPlacement({ kind, tags = [] }: Layer): Plot.TextOptions {
  if (kind !== 'tags') return { textAnchor: 'start', dx: 6, dy: -7 };
  const fits = tags.every((tag) => tag.length <= 2);
  return fits ? { textAnchor: 'start', dx: 4 } : { textAnchor: 'end', dx: -4, dy: -7 };
}

/** Centred at this offset from the top left of the frame. */
export function swatchMark(layer: Layer, dx: number, dy: number): Plot.Markish {
  const { kind, colour } = layer;
  const style: Plot.DotOptions = isMarker(kind)
    ? markerStyle(kind, colour)
    : { symbol: STROKE, ...lineStyle(kind === 'shade' ? { ...layer, width: 10 } : layer) };
  return Plot.dot([0], { frameAnchor: 'top-left', dx, dy, ...style });
}
