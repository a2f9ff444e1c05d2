import type { Method } from '@nft/core';
import { boundStateFinders, forwardMethods, manakovMethods, periodicMethods } from '@nft/forward';
import { gratingAnalysisMethods, gratingDesignMethods } from '@nft/grating';
import { inverseMethods } from '@nft/inverse';
import { propagationMethods } from '@nft/nlse';
import { densityMethods, eigenMethods } from '@nft/sturm-liouville';
import type { Command } from 'commander';
import { print } from '../output/streams.js';
import { alignColumns } from '../report/columns.js';

/** The first method of a family is its default. */
const FAMILIES: Record<string, readonly Method[]> = {
  forward: forwardMethods,
  finder: boundStateFinders,
  manakov: manakovMethods,
  periodic: periodicMethods,
  propagate: propagationMethods,
  inverse: inverseMethods,
  'grating-analyse': gratingAnalysisMethods,
  'grating-design': gratingDesignMethods,
  eigen: eigenMethods,
  density: densityMethods,
};

const HELP = `
The order is that of convergence in the step. An adaptive method refines
until it meets the tolerance.

Examples:
  nft methods
  nft methods --json`;

export function define(command: Command): void {
  command
    .description('Lists the methods of each family, with their order and their source.')
    .option('--json', 'print JSON instead of the table')
    .addHelpText('after', HELP)
    .action(({ json }: { json?: boolean }) => print([json ? asJson() : asTable()]));
}

function asJson(): string {
  const families = Object.entries(FAMILIES).map(([family, methods]): [string, Method[]] => [
    family,
    methods.map(({ name, order, source }) => ({ name, order, source })),
  ]);
  const document = {
    format: 'nft-methods',
    version: 1,
    warnings: [],
    ...Object.fromEntries(families),
  };
  return `${JSON.stringify(document, null, 2)}\n`;
}

function asTable(): string {
  const sections = Object.entries(FAMILIES).map(([family, methods]) => {
    const rows = methods.map(({ name, order, source }, n) => [
      n === 0 ? `${name} (default)` : name,
      String(order ?? 'adaptive'),
      source,
    ]);
    return [family, ...alignColumns([['name', 'order', 'source'], ...rows], 'lll')].join('\n');
  });
  return `${sections.join('\n\n')}\n`;
}
