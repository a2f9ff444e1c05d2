/** One panel: its frame, axes, title and legend around its layers. */
import * as Plot from '@observablehq/plot';
import { INK } from '../colours.js';
import type { Layer, Panel } from '../picture.js';
import { mapMarks } from './colour-map.js';
import { FONT_SIZE, widthOfText, type Frame } from './frame.js';
import { isMarker, layerMarks, swatchMark } from './layers.js';
import { rulerFor } from './ruler.js';

export const MARGIN = { left: 72, right: 20, bottom: 46, bar: 90 };

const LINE_HEIGHT = 16;
const TITLE_SIZE = FONT_SIZE + 1;
const ENTRY_GAP = 12;

interface Entry {
  layer: Layer;
  /** From the left of the frame to the text. */
  dx: number;
  line: number;
}

export interface Placement {
  /** Of the frame. */
  width: number;
  height: number;
  /** The room above the frame. */
  top: number;
}

/** The legend is flush right beside the title if it fits there, and else in lines below it. */
function legendOf({ title, layers }: Panel, width: number): Entry[] {
  const labelled = layers.filter(({ label, x, y }) => label && x.length + y.length > 0);
  const swatchOf = ({ kind }: Layer): number => (isMarker(kind) ? 13 : 23);
  const sizeOf = (layer: Layer): number =>
    swatchOf(layer) + widthOfText(layer.label ?? '') + ENTRY_GAP;
  const total = labelled.reduce((sum, layer) => sum + sizeOf(layer), -ENTRY_GAP);
  const fits = widthOfText(title, TITLE_SIZE) + 2 * ENTRY_GAP + total <= width;
  let [left, line] = fits ? [width - total, 0] : [0, 1];
  return labelled.map((layer) => {
    if (!fits && left + sizeOf(layer) > width + 2 * ENTRY_GAP) [left, line] = [0, line + 1];
    const entry = { layer, dx: left + swatchOf(layer), line };
    left += sizeOf(layer);
    return entry;
  });
}

/** The room that the title and the legend need above a frame of this width. */
export function headroomOf(panel: Panel, width: number): number {
  return 10 + LINE_HEIGHT * (1 + (legendOf(panel, width).at(-1)?.line ?? 0));
}

function frameOf({ x, y, layers, map }: Panel, { width, height }: Placement): Frame {
  const data = layers.filter(({ kind }) => kind !== 'shade' && kind !== 'rules');
  const room = data.some(({ kind }) => isMarker(kind)) ? 0.08 : 0;
  const [across, up] = [data.map((layer) => layer.x), data.map((layer) => layer.y)];
  return {
    width,
    height,
    x: rulerFor({ span: map?.x, ...x }, across, { room, ticks: Math.max(4, width / 80) }),
    y: rulerFor(y, map ? [map.y] : up, {
      room: map ? 0 : Math.max(room, 0.05),
      ticks: Math.max(4, height / 45),
    }),
  };
}

function axisMarks({ x, y }: Frame): Plot.Markish[] {
  const text = { fill: INK, fontSize: FONT_SIZE + 1, textAnchor: 'middle' } as const;
  const ticks = { tickSize: 4, color: INK, label: null, strokeWidth: 0.8 };
  const widest = Math.max(0, ...y.ticks.map((tick) => widthOfText(y.format(tick))));
  const aside = Math.min(MARGIN.left - 9, Math.max(44, widest + 20));
  return [
    Plot.frame({ stroke: INK, strokeWidth: 0.8 }),
    Plot.axisX(x.ticks, { ...ticks, tickFormat: x.format }),
    Plot.axisY(y.ticks, { ...ticks, tickFormat: y.format }),
    Plot.text([x.label], { ...text, frameAnchor: 'bottom', lineAnchor: 'middle', dy: 31 }),
    Plot.text([y.label], { ...text, frameAnchor: 'left', rotate: -90, dx: -aside }),
  ];
}

function headingMarks(panel: Panel, { width, top }: Placement): Plot.Markish[] {
  const text = { frameAnchor: 'top-left', lineAnchor: 'middle', fill: INK } as const;
  const heightOf = (line: number): number => 15 + LINE_HEIGHT * line - top;
  return [
    Plot.text([panel.title], { ...text, fontSize: TITLE_SIZE, dy: heightOf(0) }),
    legendOf(panel, width).map(({ layer, dx, line }) => [
      swatchMark(layer, dx - (isMarker(layer.kind) ? 8 : 13), heightOf(line)),
      Plot.text([layer.label], { ...text, dx, dy: heightOf(line) }),
    ]),
  ];
}

/** An svg element. `document` is a DOM document. */
export function drawPanel(panel: Panel, placement: Placement, document: unknown): unknown {
  const frame = frameOf(panel, placement);
  const { width, height, top } = placement;
  return Plot.plot({
    document: document as never,
    width: MARGIN.left + width + MARGIN.right,
    height: top + height + MARGIN.bottom,
    marginLeft: MARGIN.left,
    marginRight: MARGIN.right,
    marginTop: top,
    marginBottom: MARGIN.bottom,
    x: { type: 'linear', domain: frame.x.domain, axis: null },
    y: { type: 'linear', domain: frame.y.domain, axis: null },
    marks: [
      panel.map && mapMarks(panel.map, frame),
      panel.layers.map((layer) => layerMarks(layer, frame)),
      axisMarks(frame),
      headingMarks(panel, placement),
      Plot.text(panel.note ? [panel.note] : [], { frameAnchor: 'middle', fill: '#555', dy: -12 }),
    ],
  });
}
