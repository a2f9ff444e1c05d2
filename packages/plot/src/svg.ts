/** Lays the panels of a picture out on one sheet. */
import { NftError } from '@nft/core';
import { checkOptionNames, describe } from '@nft/core/internal';
import { INK } from './colours.js';
import { FONT_SIZE, widthOfText } from './draw/frame.js';
import { drawPanel, headroomOf, MARGIN } from './draw/panel.js';
import { childrenAsXml, escaped, type DomNode } from './draw/xml.js';
import type { Picture } from './picture.js';

export interface SvgOptions {
  /** A DOM document to draw with, such as linkedom's in Node. It is not changed. Default: the page's. */
  document?: object;
  /** As in CSS. Default: DejaVu Sans, or else a common sans-serif. */
  fontFamily?: string;
}

/** 7.5 inches, the width of two columns. */
const WIDTH = 720;
const TITLE = { size: FONT_SIZE + 2, height: 28 };
const FONTS = 'DejaVu Sans, Helvetica, Arial, sans-serif';

/** A stand-alone SVG file, which has no script, style sheet or link to anything outside it. */
export function pictureToSvg(picture: Picture, options: SvgOptions = {}): string {
  checkOptionNames(options, ['document', 'fontFamily']);
  const { document = (globalThis as SvgOptions).document, fontFamily = FONTS } = options;
  if (!document) {
    throw new NftError(
      'invalid-option',
      'There is no DOM to draw with. Outside a browser, pass a document, such as that of linkedom.',
    );
  }
  if (!Array.isArray(picture?.rows)) {
    throw new NftError(
      'invalid-option',
      `pictureToSvg takes what a function such as spectrumPicture returns, not ${describe(picture)}.`,
    );
  }
  const title = picture.title?.replace(/\s+/g, ' ').trim();
  const { parts, bottom } = drawRows(picture, title ? TITLE.height : 0, document);
  const heading = `<text x="${WIDTH / 2}" y="19" font-size="${TITLE.size}">`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${WIDTH}" height="${bottom}" viewBox="0 0 ${WIDTH} ${bottom}" font-family="${escaped(fontFamily)}" font-size="${FONT_SIZE}" text-anchor="middle" fill="${INK}">`,
    ...(title ? [`<title>${escaped(title)}</title>`] : []),
    `<rect width="${WIDTH}" height="${bottom}" fill="#fff"/>`,
    ...(title ? [`${heading}${escaped(cutToFit(title))}</text>`] : []),
    ...parts,
    '</svg>\n',
  ].join('\n');
}

function drawRows(
  { rows }: Picture,
  start: number,
  document: object,
): { parts: string[]; bottom: number } {
  const all = rows.flatMap(({ panels }) => panels);
  // Frames line up, so all of them leave room for a colour bar if one has it.
  const sheet = WIDTH - (all.some(({ map }) => map) ? MARGIN.bar - MARGIN.right : 0);
  const parts: string[] = [];
  let bottom = start;
  for (const { height, panels } of rows) {
    const pitch = Math.floor(sheet / panels.length);
    const width = pitch - MARGIN.left - MARGIN.right;
    const lettered = panels.map((panel, n) => {
      const letter = String.fromCharCode('a'.charCodeAt(0) + parts.length + n);
      return all.length > 1 ? { ...panel, title: `(${letter}) ${panel.title}` } : panel;
    });
    const top = Math.max(...lettered.map((panel) => headroomOf(panel, width)));
    lettered.forEach((panel, n) => {
      const drawn = drawPanel(panel, { width, height, top }, document) as DomNode;
      const content = childrenAsXml(drawn, FONT_SIZE);
      parts.push(`<g transform="translate(${n * pitch},${bottom})">${content}</g>`);
    });
    bottom += top + height + MARGIN.bottom;
  }
  return { parts, bottom };
}

function cutToFit(title: string): string {
  const letters = Array.from(title).slice(0, 200);
  while (widthOfText(letters.join(''), TITLE.size) > WIDTH - 2 * MARGIN.right) letters.pop();
  return letters.join('') === title ? title : `${letters.join('')}…`;
}
