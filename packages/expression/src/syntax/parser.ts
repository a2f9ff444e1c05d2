/**
 * Recursive descent over the grammar
 *
 *     sum     = product { ("+" | "-") product }
 *     product = signed { ("*" | "/") signed }
 *     signed  = ("+" | "-") signed | power
 *     power   = atom [ "^" signed ]
 *     atom    = number | constant | variable | function "(" sum ")" | "(" sum ")"
 */
import { NftError } from '@nft/core';
import { complex, describe, LIMITS } from '@nft/core/internal';
import { adviceOn, CONSTANTS, isFunctionName } from './names.js';
import { faultAt, tokenize, type Token } from './tokens.js';
import type { ChainOperator, Link, Tree } from './tree.js';

export function parse(text: unknown, variable: string, parameter?: string): Tree {
  if (typeof text !== 'string' || text.trim() === '') {
    throw new NftError(
      'invalid-expression',
      `A formula must be text such as "2*sech(${variable})", not ${describe(text)}.`,
    );
  }
  if (text.length > LIMITS.expressionLength) {
    throw new NftError(
      'limit-exceeded',
      `The formula has ${text.length} characters, above the limit of ${LIMITS.expressionLength}. Shorten it, or give samples.`,
    );
  }
  return new Parser(tokenize(text), variable, parameter).formula();
}

class Parser {
  private index: number = 0;
  private depth: number = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly variable: string,
    private readonly parameter: string | undefined,
  ) {}

  formula(): Tree {
    const tree = this.sum();
    if (this.next.kind !== 'end') throw this.expectedOperator();
    return tree;
  }

  private get next(): Token {
    return this.tokens[this.index];
  }

  private accept(symbol: string): boolean {
    if (this.next.text !== symbol) return false;
    this.index++;
    return true;
  }

  private sum(): Tree {
    return this.chain(['+', '-'], () => this.chain(['*', '/'], () => this.signed()));
  }

  private chain(operators: readonly ChainOperator[], operand: () => Tree): Tree {
    const first = operand();
    const links: Link[] = [];
    for (;;) {
      const operator = operators.find((symbol) => this.accept(symbol));
      if (!operator) return links.length === 0 ? first : { kind: 'chain', first, links };
      links.push({ operator, operand: operand() });
    }
  }

  private signed(): Tree {
    if (this.accept('+')) return this.nested(() => this.signed());
    if (this.accept('-')) return { kind: 'negation', operand: this.nested(() => this.signed()) };
    const base = this.atom();
    if (!this.accept('^')) return base;
    return { kind: 'power', base, exponent: this.nested(() => this.signed()) };
  }

  private atom(): Tree {
    const token = this.next;
    if (token.text === '(') return this.bracketed();
    if (token.kind === 'number') return this.number();
    if (token.kind === 'name') return this.name();
    const fault =
      token.kind === 'end' ? 'A value is missing' : `Unexpected ${describe(token.text)}`;
    throw faultAt(token, fault, 'A number, a name or "(" belongs there.');
  }

  private number(): Tree {
    const token = this.tokens[this.index++];
    const size = Number.parseFloat(token.text);
    if (!Number.isFinite(size)) {
      throw faultAt(token, `Too large a number, ${describe(token.text)},`, 'The limit is 1e308.');
    }
    const value = /[ij]$/.test(token.text) ? complex(0, size) : complex(size);
    return { kind: 'number', value, text: token.text };
  }

  private name(): Tree {
    const token = this.tokens[this.index++];
    const name = token.text;
    if (name === this.variable) return { kind: 'variable' };
    if (name === this.parameter) return { kind: 'variable', isParameter: true };
    const value = CONSTANTS.get(name);
    if (value) return { kind: 'number', value, text: name };
    if (!isFunctionName(name)) {
      throw faultAt(token, `Unknown name ${describe(name)}`, adviceOn(name, this.variable));
    }
    if (this.next.text !== '(') {
      const power = this.next.text === '^' ? '^2' : '';
      const advice = `Write it as in ${name}(${this.variable})${power}.`;
      throw faultAt(token, `No "(" follows the function ${name}`, advice);
    }
    return { kind: 'call', name, argument: this.bracketed() };
  }

  private bracketed(): Tree {
    const opening = this.tokens[this.index++];
    const tree = this.nested(() => this.sum());
    if (this.accept(')')) return tree;
    if (this.next.kind !== 'end') throw this.expectedOperator();
    throw faultAt(opening, 'Nothing closes the "("', 'Add a ")".');
  }

  private nested(read: () => Tree): Tree {
    if (++this.depth > LIMITS.expressionDepth) {
      throw new NftError(
        'limit-exceeded',
        `At position ${this.next.position} the formula is nested deeper than the limit of ${LIMITS.expressionDepth}. Use fewer levels of brackets, signs and powers.`,
      );
    }
    const tree = read();
    this.depth--;
    return tree;
  }

  /** The fault of a token that follows a complete value and is no operator. */
  private expectedOperator(): NftError {
    const token = this.next;
    if (token.kind !== 'symbol' || token.text === '(') {
      const product = `${this.tokens[this.index - 1].text}*${token.text}`;
      const fault = `An operator is missing before ${describe(token.text)}`;
      return faultAt(token, fault, `For a product, write ${describe(product)}.`);
    }
    let advice = 'The operators are + - * / and ^.';
    if (token.text === ')') advice = 'No "(" is open there.';
    if (token.text === ',') advice = 'Functions take one argument, and decimals take a point.';
    if ('<>'.includes(token.text)) advice = `For a condition, use step(${this.variable}-1).`;
    return faultAt(token, `Unexpected ${describe(token.text)}`, advice);
  }
}
