/** Finds where a formula may jump or kink, by scanning the arguments of step, abs and sign. */
import { complex } from '@nft/core/internal';
import { compile } from './evaluation/compile.js';
import { PLAIN } from './evaluation/plain.js';
import { isNearlyReal } from './functions/elementary.js';
import { children, countNodes, type Tree } from './syntax/tree.js';

type RealFunction = (x: number) => number;

const MOST_CELLS = 16384;
const FEWEST_CELLS = 8;

/** The operations that all scans together may cost. It thins the scan of a very long formula. */
const SCAN_BUDGET = 2e6;

/** Enough halvings to bring any cell down to rounding, except around 0, which is tried first. */
const HALVINGS = 120;
const DIP_STEPS = 60;

export function findBreakPoints(tree: Tree, from: number, to: number): number[] {
  const affordable = Math.floor(SCAN_BUDGET / scanCost(tree));
  const cells = Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, affordable));
  const grid = Array.from({ length: cells + 1 }, (_, n) => from + (to - from) * (n / cells));

  const collect = (node: Tree): number[] => {
    const inner = children(node).flatMap(collect);
    const argument = switchingArgument(node);
    if (!argument) return inner;
    // A narrow pulse such as step(w − abs(t − c)) shows only at the inner break point c.
    const points = sortedDistinct([...grid, ...inner.slice(0, cells)]);
    return [...inner, ...signChanges(realPart(argument), points)];
  };
  return sortedDistinct(collect(tree)).filter((x) => x > from && x < to);
}

function switchingArgument(tree: Tree): Tree | undefined {
  const switches = tree.kind === 'call' && ['step', 'abs', 'sign'].includes(tree.name);
  return switches ? tree.argument : undefined;
}

function scanCost(tree: Tree): number {
  const own = switchingArgument(tree) ? countNodes(tree) : 0;
  return children(tree).reduce((sum, child) => sum + scanCost(child), own);
}

/** NaN where the tree's value is not real, and so has no sign. */
function realPart(tree: Tree): RealFunction {
  const evaluate = compile(tree, PLAIN);
  return (x) => {
    const value = evaluate(complex(x));
    return isNearlyReal(value) ? value.re : NaN;
  };
}

function sortedDistinct(points: number[]): number[] {
  const sorted = points.toSorted((a, b) => a - b);
  const isApart = (x: number, y: number): boolean => y - x > 4 * Number.EPSILON * Math.abs(y);
  return sorted.filter((x, n) => n === 0 || isApart(sorted[n - 1], x));
}

function signChanges(f: RealFunction, points: readonly number[]): number[] {
  const signed = points.map((x) => ({ x, y: f(x) })).filter(({ y }) => y > 0 || y < 0);
  const changes: number[] = [];
  for (let n = 1; n < signed.length; n++) {
    const [before, here, after] = [signed[n - 1], signed[n], signed.at(n + 1)];
    const sign = Math.sign(here.y);
    if (sign * before.y < 0) {
      changes.push(bisect(f, before.x, here.x));
    } else if (after && sign * here.y < sign * before.y && sign * here.y <= sign * after.y) {
      const beyond = crossingInDip((x) => sign * f(x), before.x, after.x);
      if (beyond === undefined) continue;
      changes.push(bisect(f, before.x, beyond), bisect(f, beyond, after.x));
    }
  }
  return changes;
}

/** A point at which a function that dips between two positive ends is negative, by ternary search. */
function crossingInDip(f: RealFunction, low: number, high: number): number | undefined {
  for (let step = 0; step < DIP_STEPS; step++) {
    const [left, right] = [low + (high - low) / 3, high - (high - low) / 3];
    const [atLeft, atRight] = [f(left), f(right)];
    if (atLeft < 0) return left;
    if (atRight < 0) return right;
    if (atLeft < atRight) high = right;
    else low = left;
  }
  return undefined;
}

function bisect(f: RealFunction, low: number, high: number): number {
  const lowSign = Math.sign(f(low));
  for (let step = 0; step < HALVINGS; step++) {
    const middle = low < 0 && high > 0 ? 0 : low / 2 + high / 2;
    if (middle === low || middle === high) break;
    const value = f(middle);
    if (value === 0) return middle;
    if (Math.sign(value) === lowSign) low = middle;
    else high = middle;
  }
  return Math.abs(f(low)) < Math.abs(f(high)) ? low : high;
}
