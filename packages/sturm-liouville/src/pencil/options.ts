/** Checks of the options for a pencil. */
import { NftError } from '@nft/core';
import {
  checkOptionNames,
  checkProgress,
  checkTolerance,
  describe,
  findMethod,
} from '@nft/core/internal';
import { eigenMethods } from '../methods/registry.js';
import { checkIndices } from '../options.js';
import type { PencilOptions, Region } from './types.js';

export interface PencilTask {
  region: Region;
  indices: number[] | undefined;
  tolerance: number;
  report: (stage: string, fraction: number) => void;
}

export function checkPencilOptions(options: PencilOptions, more: string[] = []): PencilTask {
  checkOptionNames(options, ['region', 'index', 'tolerance', 'method', 'onProgress', ...more]);
  const method: unknown = options.method ?? 'spps';
  const name = typeof method === 'string' ? method : (method as { name?: string }).name;
  if (name !== 'spps') {
    const other = findMethod(eigenMethods, name);
    throw new NftError(
      'invalid-option',
      `The method ${other.name} does not solve pencils. Use the method spps.`,
    );
  }
  const onProgress = checkProgress(options.onProgress);
  return {
    region: checkRegion(options.region),
    indices: options.index === undefined ? undefined : checkIndices(options.index),
    tolerance: checkTolerance(options.tolerance ?? 1e-10),
    report: (stage, fraction) => onProgress?.({ stage, fraction }),
  };
}

function checkRegion(region: Region | undefined): Region {
  if (typeof region !== 'object' || region === null || Array.isArray(region)) {
    throw new NftError(
      'invalid-option',
      'The eigenvalues of a pencil spread over the complex plane, so it needs a region to search, such as { re: [-3, 1], im: [-20, 20] }.',
    );
  }
  checkOptionNames(region, ['re', 'im']);
  const [re, im] = (['re', 'im'] as const).map((axis): [number, number] => {
    const side: unknown = region[axis];
    const [from, to] = Array.isArray(side) && side.length === 2 ? (side as unknown[]) : [];
    const areNumbers = typeof from === 'number' && typeof to === 'number';
    if (areNumbers && from <= to && from > -1e100 && to < 1e100) return [from, to];
    throw new NftError(
      'invalid-option',
      `region.${axis} must be [from, to], two finite numbers that rise, not ${describe(side)}.`,
    );
  });
  return { re, im };
}
