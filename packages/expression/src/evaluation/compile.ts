import type { Complex } from '@nft/core';
import type { FunctionName } from '../syntax/names.js';
import { isConstant, type ChainOperator, type Link, type Tree } from '../syntax/tree.js';

/** A kind of value that a tree can be evaluated in. */
export interface Algebra<T> {
  number: (value: Complex) => T;
  /** A number or constant from its text, for an algebra with more digits than a double has. */
  literal?: (text: string) => T;
  /** The value of a second name, for a formula that was parsed with one. */
  parameter?: () => T;
  negate: (value: T) => T;
  operators: Readonly<Record<ChainOperator | '^', (left: T, right: T) => T>>;
  function: (name: FunctionName) => (argument: T) => T;
  /** Sees each divisor that depends on the variable. */
  watchDivisor?: (divisor: T) => void;
}

/** Turns a tree into nested closures. Parts without the variable are computed once. */
export function compile<T>(tree: Tree, algebra: Algebra<T>): (x: T) => T {
  const evaluate = compileNode(tree, algebra);
  if (!isConstant(tree)) return evaluate;
  const value = evaluate(algebra.number({ re: 0, im: 0 }));
  return () => value;
}

function compileNode<T>(tree: Tree, algebra: Algebra<T>): (x: T) => T {
  switch (tree.kind) {
    case 'number':
      return () => algebra.literal?.(tree.text) ?? algebra.number(tree.value);
    case 'variable':
      return tree.isParameter ? algebra.parameter! : (x) => x;
    case 'negation': {
      const operand = compile(tree.operand, algebra);
      return (x) => algebra.negate(operand(x));
    }
    case 'power': {
      const base = compile(tree.base, algebra);
      const exponent = compile(tree.exponent, algebra);
      const raise = algebra.operators['^'];
      return (x) => raise(base(x), exponent(x));
    }
    case 'call': {
      const argument = compile(tree.argument, algebra);
      const apply = algebra.function(tree.name);
      return (x) => apply(argument(x));
    }
    case 'chain': {
      const first = compile(tree.first, algebra);
      const operands = tree.links.map((link) => compileOperand(link, algebra));
      const operators = tree.links.map((link) => algebra.operators[link.operator]);
      return (x) => {
        let value = first(x);
        for (let n = 0; n < operands.length; n++) value = operators[n](value, operands[n](x));
        return value;
      };
    }
  }
}

function compileOperand<T>({ operator, operand }: Link, algebra: Algebra<T>): (x: T) => T {
  const evaluate = compile(operand, algebra);
  const watch = algebra.watchDivisor;
  if (!watch || operator !== '/' || isConstant(operand)) return evaluate;
  return (x) => {
    const divisor = evaluate(x);
    watch(divisor);
    return divisor;
  };
}
