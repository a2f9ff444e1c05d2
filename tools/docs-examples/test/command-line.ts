/** The little of a shell's grammar that the manual uses, so that its examples run anywhere. */

/** One command of a pipeline, with the files named after `<` and `>`. */
export interface Command {
  words: string[];
  input?: string;
  output?: string;
}

const TOKEN = /#.*|\d?>+|[|<]|(?:'[^']*'|"[^"$`\\]*"|[^\s'"|<>&;()$`\\*])+|(\S)/g;
const QUOTED = /'([^']*)'|"([^"]*)"/g;

/** Throws at anything that a shell would treat specially and this does not, such as a bare `(`. */
export function parsePipeline(line: string): Command[] {
  const pipeline: Command[] = [{ words: [] }];
  let target: 'input' | 'output' | undefined;
  for (const [token, stray] of line.matchAll(TOKEN)) {
    const command = pipeline[pipeline.length - 1];
    if (stray || /^(\d>|>>)/.test(token)) throw new Error(`Unsupported ${token} in: ${line}`);
    if (token.startsWith('#')) break;
    if (token === '|') {
      pipeline.push({ words: [] });
    } else if (token === '<' || token === '>') {
      target = token === '<' ? 'input' : 'output';
    } else {
      const word = token.replace(QUOTED, '$1$2');
      if (target) command[target] = word;
      else command.words.push(word);
      target = undefined;
    }
  }
  return pipeline;
}
