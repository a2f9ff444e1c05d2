/** The measures that all parts of a picture share, in pixels. */
import type { Ruler } from './ruler.js';

export const FONT_SIZE = 11;

/** The inside of a panel. */
export interface Frame {
  width: number;
  height: number;
  x: Ruler;
  y: Ruler;
}

/** There is nothing to measure text with in Node. This suits DejaVu Sans, the widest of the fonts. */
export function widthOfText(text: string, size: number = FONT_SIZE): number {
  const thin = text.match(/[ .,:;|()/ijlrtfI₀-₉]/g)?.length ?? 0;
  return size * (0.65 * (text.length - thin) + 0.36 * thin);
}
