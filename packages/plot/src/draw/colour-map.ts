/** A map of values in the colours of viridis, and the bar that explains them. */
import * as Plot from '@observablehq/plot';
import { INK } from '../colours.js';
import type { ColourMap } from '../picture.js';
import { bitmapUrl } from './bitmap.js';
import { FONT_SIZE, widthOfText, type Frame } from './frame.js';
import { rulerFor } from './ruler.js';
import { resampledRow } from './thinning.js';

const COLUMNS = 1024;
const LINES = 400;
const LEVELS = 256;
const BAR = { gap: 10, width: 12 };

/** The map fills the frame. */
export function mapMarks(map: ColourMap, { width, height }: Frame): Plot.Markish[] {
  const rows = map.rows.map((row) => resampledRow(row, COLUMNS));
  const ruler = rulerFor({ ...map.value, include: [0] }, rows, { room: 0, ticks: 5 });
  const [low, high] = ruler.span;
  const levelOf = (value: number): number =>
    Math.round((LEVELS - 1) * Math.max(0, Math.min(1, (value - low) / (high - low))));
  const pixels = linesOf(map.y, rows).map((line) => new Uint8Array(line.map(levelOf)));

  const scale = Plot.scale({
    color: { type: 'linear', scheme: 'viridis', domain: [0, LEVELS - 1] },
  });
  const palette = Array.from({ length: LEVELS }, (_, level) => scale.apply(level) as string);
  const image = (lines: Uint8Array[], options: Plot.ImageOptions): Plot.Markish =>
    Plot.image([0], {
      src: bitmapUrl(lines.toReversed(), palette),
      preserveAspectRatio: 'none',
      height,
      ...options,
    });
  const [from, to] = ruler.domain;
  const widest = Math.max(0, ...ruler.ticks.map((tick) => widthOfText(ruler.format(tick))));
  const right = { frameAnchor: 'right', fill: INK } as const;
  return [
    image(pixels, { frameAnchor: 'middle', width }),
    image(
      palette.map((_, level) => Uint8Array.of(level)),
      { frameAnchor: 'right', width: BAR.width, dx: BAR.gap + BAR.width / 2 },
    ),
    ruler.ticks.flatMap((tick) => {
      const dy = height * (0.5 - (tick - from) / (to - from));
      const dx = BAR.gap + BAR.width;
      return [
        Plot.text(['–'], { ...right, textAnchor: 'start', dx, dy: dy - 0.5 }),
        Plot.text([ruler.format(tick)], { ...right, textAnchor: 'start', dx: dx + 9, dy }),
      ];
    }),
    Plot.text([ruler.label], {
      ...right,
      textAnchor: 'middle',
      rotate: -90,
      dx: BAR.gap + BAR.width + widest + 22,
      fontSize: FONT_SIZE + 1,
    }),
  ];
}

/** Evenly spaced lines. Each is interpolated, unless it covers several rows and takes their largest. */
function linesOf(y: readonly number[], rows: readonly Float64Array[]): Float64Array[] {
  const last = y.length - 1;
  const step = (y[last] - y[0]) / (LINES - 1);
  let below = 0;
  let next = 0;
  return Array.from({ length: LINES }, (_, line) => {
    const place = y[0] + line * step;
    while (below < last - 1 && y[below + 1] < place) below++;
    const share = (place - y[below]) / (y[below + 1] - y[below]);
    const values = rows[below].map((value, n) => (1 - share) * value + share * rows[below + 1][n]);
    const first = next;
    while (next <= last && y[next] < place + step / 2) next++;
    if (next - first === 1) values.set(rows[first]);
    for (const row of rows.slice(first, next)) {
      for (let n = 0; n < COLUMNS; n++) values[n] = Math.max(values[n], row[n]);
    }
    return values;
  });
}
