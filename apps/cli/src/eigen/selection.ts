/** Which eigenvalues are wanted, and to how many digits. */
import { checkChoice, checkCount, describe } from '@nft/core/internal';
import type { EigenOptions, Region, StepFunction } from '@nft/sturm-liouville';
import type { Command } from 'commander';
import { parseNumber, refuseOption } from '../arguments/values.js';

export type SelectionFlags = Partial<
  Record<
    'index' | 'range' | 'region' | 'precision' | 'size' | 'base' | 'rank' | 'enclosure',
    string
  >
>;

const INFINITY = /^\s*([-+−]?)(?:inf|infinity|∞)\s*$/i;

export function addSelectionFlags(command: Command): void {
  command
    .optionsGroup('Which eigenvalues:')
    .option('--index <list>', 'FROM:TO or I,J,K, counted from 0 (default: 0:9, or all in a region)')
    .option('--range <low:high>', 'all between two values; the first may be -inf')
    .option('--region <re0:re1,im0:im1>', 'all in a rectangle, for a pencil or a complex problem')
    .optionsGroup('Series and bounds of the functional-discrete method:')
    .option('--base <steps>', 'the series about a step function V0,X1:V1,X2:V2, or a constant')
    .option('--rank <n>', 'its last rank (default: 6)')
    .option('--enclosure <cells>', 'bounds from step functions with this many cells')
    .optionsGroup('Accuracy:')
    .option('--precision <kind>', 'double, or extended for about 30 digits by collocation')
    .option('--size <n>', 'run the named --method once at this size, whatever the tolerance');
}

export async function selectionOf(flags: SelectionFlags): Promise<EigenOptions> {
  const { index, range, precision, size, base, rank, enclosure } = flags;
  if (index !== undefined && range !== undefined) {
    refuseOption('--index and --range both choose the eigenvalues. Leave one out.');
  }
  return {
    ...(index !== undefined && { index: await parseIndex(index) }),
    ...(range !== undefined && { range: await parseInterval('--range', range, '-inf:100') }),
    ...(precision !== undefined && {
      precision: checkChoice('--precision', precision, ['double', 'extended'] as const),
    }),
    ...(size !== undefined && { size: checkCount('--size', await parseNumber('--size', size)) }),
    ...(base !== undefined && { base: parseBase(base) }),
    ...(rank !== undefined && { rank: await parseNumber('--rank', rank) }),
    ...(enclosure !== undefined && { enclosure: await parseNumber('--enclosure', enclosure) }),
  };
}

/** A side may be a single number, for the eigenvalues on a line. */
export async function parseRegion(text: string): Promise<Region> {
  const sides = text.split(',').map((side) => side.split(':'));
  if (sides.length !== 2 || sides.some((side) => side.length > 2)) {
    refuseOption(`--region needs RE0:RE1,IM0:IM1, such as -3:1,-20:20, not ${describe(text)}.`);
  }
  const [re, im] = await Promise.all(
    sides.map(async (side): Promise<[number, number]> => {
      const [from, to = from] = await Promise.all(side.map((end) => parseNumber('--region', end)));
      if (from <= to) return [from, to];
      return refuseOption(`--region ${text} is backwards: the lower end of a side comes first.`);
    }),
  );
  return { re, im };
}

function parseBase(text: string): StepFunction {
  const [first, ...steps] = text.split(',').map((step) => step.split(':'));
  if (first.length !== 1 || steps.some((step) => step.length !== 2)) {
    refuseOption(
      `--base needs its first value, then X:VALUE for each step, such as 0.5,pi/2:1.5, not ${describe(text)}.`,
    );
  }
  return { points: steps.map(([x]) => x), values: [first[0], ...steps.map(([, value]) => value)] };
}

/** A:B, where either may be infinite. */
export async function parseInterval(
  flag: string,
  text: string,
  example: string,
): Promise<[number, number]> {
  const ends = text.split(':');
  if (ends.length !== 2) {
    refuseOption(`${flag} needs two ends, such as ${example}, not ${describe(text)}.`);
  }
  const parseEnd = async (end: string): Promise<number> => {
    const sign = INFINITY.exec(end)?.[1];
    if (sign === undefined) return parseNumber(flag, end);
    return sign === '' || sign === '+' ? Infinity : -Infinity;
  };
  const [from, to] = await Promise.all(ends.map(parseEnd));
  if (from < to) return [from, to];
  return refuseOption(
    `${flag} ${text} is ${from === to ? 'empty' : 'backwards'}: its start must lie before its end.`,
  );
}

async function parseIndex(text: string): Promise<EigenOptions['index']> {
  const refuse = (): never =>
    refuseOption(
      `--index needs whole numbers from 0, as FROM:TO or I,J,K, such as 0:9 or 0,5,100, not ${describe(text)}.`,
    );
  const isRange = text.includes(':');
  const indices = await Promise.all(
    text.split(isRange ? ':' : ',').map((part) => parseNumber('--index', part).catch(refuse)),
  );
  if (!indices.every((index) => Number.isInteger(index) && index >= 0)) refuse();
  if (!isRange) return indices;
  const [from, to] = indices.length === 2 ? indices : refuse();
  if (from > to) refuseOption(`--index ${text} is backwards: the lower index comes first.`);
  return { from, to };
}
