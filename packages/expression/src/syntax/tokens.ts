import { NftError } from '@nft/core';

export interface Token {
  kind: 'number' | 'name' | 'symbol' | 'end';
  text: string;
  /** Counted from 1. */
  position: number;
}

const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?(?:[ij](?![\p{L}\d_]))?/uy;
const NAME = /[\p{L}_][\p{L}\d_]*/uy;
const SYMBOL = /\*\*|\.[*/^]|\S/uy;
const PATTERNS = [
  ['number', NUMBER],
  ['name', NAME],
  ['symbol', SYMBOL],
] as const;

/** Operators as Python, MATLAB and typeset text write them. */
const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ['**', '^'],
  ['.^', '^'],
  ['.*', '*'],
  ['./', '/'],
  ['−', '-'],
  ['·', '*'],
  ['×', '*'],
]);

/** Any stray character becomes a symbol, so that the parser reports faults in reading order. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let index = 0;
  while (index < text.length) {
    const token = tokenAt(text, index);
    index += token?.text.length ?? 1;
    if (token) tokens.push({ ...token, text: SPELLINGS.get(token.text) ?? token.text });
  }
  tokens.push({ kind: 'end', text: '', position: text.length + 1 });
  return tokens;
}

function tokenAt(text: string, index: number): Token | undefined {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = index;
    const match = pattern.exec(text);
    if (match) return { kind, text: match[0], position: index + 1 };
  }
  return undefined;
}

/** An error that says where in the formula the fault lies, and what to do. */
export function faultAt(token: Token, fault: string, advice: string): NftError {
  const place = token.kind === 'end' ? 'at the end' : `at position ${token.position}`;
  return new NftError('invalid-expression', `${fault} ${place} of the formula. ${advice}`);
}
