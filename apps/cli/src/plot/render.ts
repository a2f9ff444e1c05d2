/** Supplies what Node lacks for a picture: a DOM, and for PNG a rasteriser and a font. */
import { createRequire } from 'node:module';
import { pictureToSvg, type Picture } from '@nft/plot';
// This entry is a single file, which loads faster than the main one.
import { parseHTML } from 'linkedom/worker';
import { refuseOption } from '../arguments/values.js';

type Renderer = (picture: Picture) => Promise<Uint8Array>;

/** Pixels of a PNG for each of the SVG: 288 to the inch. */
const MAGNIFICATION = 3;

/** A name that no font of the system has, so that a PNG is the same everywhere. */
const FONT = 'nft sans';
const FONT_FILE = 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf';

export async function rendererFor(format: 'svg' | 'png'): Promise<Renderer> {
  const { document } = parseHTML('<html></html>') as { document: object };
  if (format === 'svg') {
    return (picture) => Promise.resolve(Buffer.from(pictureToSvg(picture, { document })));
  }
  const { createCanvas, GlobalFonts, loadImage } = await import('@napi-rs/canvas').catch(() =>
    refuseOption(
      `PNG needs the package @napi-rs/canvas, which does not load on this ${process.platform} ${process.arch} machine. Install again with optional dependencies, or let --plot end in .svg.`,
    ),
  );
  GlobalFonts.registerFromPath(createRequire(import.meta.url).resolve(FONT_FILE), FONT);
  return async (picture) => {
    const svg = pictureToSvg(picture, { document, fontFamily: FONT }).replace(
      /width="(\d+)" height="(\d+)"/,
      (_, width: string, height: string) =>
        `width="${MAGNIFICATION * Number(width)}" height="${MAGNIFICATION * Number(height)}"`,
    );
    const image = await loadImage(Buffer.from(svg));
    const canvas = createCanvas(image.width, image.height);
    canvas.getContext('2d').drawImage(image, 0, 0);
    return canvas.encode('png');
  };
}
