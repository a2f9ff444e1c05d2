import type { Complex } from '@nft/core';
import type { FunctionName } from './names.js';

export type ChainOperator = '+' | '-' | '*' | '/';

export interface Link {
  operator: ChainOperator;
  operand: Tree;
}

/**
 * What a formula says, with no word on how to compute it. A sum or a product is one flat chain,
 * read from the left, so that a tree is only as deep as the formula's nesting.
 */
export type Tree =
  | { kind: 'number'; value: Complex; text: string }
  | { kind: 'variable'; isParameter?: true }
  | { kind: 'negation'; operand: Tree }
  | { kind: 'chain'; first: Tree; links: Link[] }
  | { kind: 'power'; base: Tree; exponent: Tree }
  | { kind: 'call'; name: FunctionName; argument: Tree };

export function children(tree: Tree): Tree[] {
  switch (tree.kind) {
    case 'number':
    case 'variable':
      return [];
    case 'negation':
      return [tree.operand];
    case 'chain':
      return [tree.first, ...tree.links.map((link) => link.operand)];
    case 'power':
      return [tree.base, tree.exponent];
    case 'call':
      return [tree.argument];
  }
}

export function isConstant(tree: Tree): boolean {
  return tree.kind !== 'variable' && children(tree).every(isConstant);
}

export function countNodes(tree: Tree): number {
  return children(tree).reduce((sum, child) => sum + countNodes(child), 1);
}
