export interface Example {
  /** A `js` example is a module, an `sh` example one command line. */
  language: 'js' | 'sh';
  line: number;
  code: string;
}

const FENCED_BLOCK = /^ *```(\w*).*\n([^]*?)^ *```/gm;
const OUR_COMMAND = /^(nft |npm start\b)/;

/** Every js block, and every line of an sh block that calls the nft command, in order. */
export function examplesIn(markdown: string): Example[] {
  return [...markdown.matchAll(FENCED_BLOCK)].flatMap((match): Example[] => {
    const [, language, code] = match;
    const line = markdown.slice(0, match.index).split('\n').length + 1;
    if (language === 'js') return [{ language, line, code }];
    return language === 'sh' ? commandsIn(code, line) : [];
  });
}

function commandsIn(block: string, firstLine: number): Example[] {
  const commands: Example[] = [];
  let line = firstLine;
  for (const text of block.split(/(?<!\\)\n/)) {
    const code = text.replaceAll('\\\n', '').trim();
    if (OUR_COMMAND.test(code)) commands.push({ language: 'sh', line, code });
    line += text.split('\n').length;
  }
  return commands;
}
