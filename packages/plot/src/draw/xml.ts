/** Writes what Observable Plot drew as XML that needs no style sheet, and that simple renderers read. */

/** As much of a DOM node as is needed here. */
export interface DomNode {
  nodeType: number;
  localName: string;
  textContent: string | null;
  attributes: Iterable<{ name: string; value: string }>;
  childNodes: Iterable<DomNode>;
}

const ELEMENT_NODE = 1;

/** What XML 1.0 has no way to hold: most control characters, and halves of surrogate pairs. */
const FORBIDDEN = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function escaped(text: string): string {
  return text.replace(FORBIDDEN, '\ufffd').replace(/[&<>"]/g, (letter) => ENTITIES[letter]);
}

export function childrenAsXml(parent: DomNode, fontSize: number): string {
  return Array.from(parent.childNodes, (node) =>
    node.nodeType === ELEMENT_NODE ? elementAsXml(node, fontSize) : escaped(node.textContent ?? ''),
  ).join('');
}

function elementAsXml(element: DomNode, inheritedSize: number): string {
  // Some DOMs for Node lower the case of every name.
  const tag = element.localName.replace('clippath', 'clipPath');
  if (tag === 'style') return '';
  const attributes = [...element.attributes].sort((a, b) => (a.name < b.name ? -1 : 1));
  const size = Number(attributes.find(({ name }) => name === 'font-size')?.value ?? inheritedSize);
  const content = childrenAsXml(element, size);
  if (tag === 'g' && content === '') return '';
  const written = attributes.map(({ name, value }) =>
    name === 'href'
      ? ` xlink:href="${escaped(value)}"`
      : ` ${name}="${escaped(inPixels(value, size))}"`,
  );
  return `<${tag}${written.join('')}${content ? `>${content}</${tag}>` : '/>'}`;
}

/** Skia, among others, ignores lengths in em. */
function inPixels(value: string, fontSize: number): string {
  return value
    .replace(/^(-?[\d.]+)em$/, (_, ems: string) => String(Number(ems) * fontSize))
    .replace(/\d+\.\d{3,}(e-\d+)?/g, (number) => String(Number(Number(number).toFixed(2))));
}
