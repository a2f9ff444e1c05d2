import type { Backend, Progress } from '@nft/core';
import { polyKernels, type PolyKernels } from '@nft/poly/internal';
import type { InverseKernels } from './kernels/kernels.js';
import { inverseKernels } from './kernels/select.js';

/** What every stage of one call computes with, and reports to. */
export interface Engine {
  kernels: InverseKernels;
  poly: PolyKernels;
  report(stage: string, fraction: number): void;
}

export function engineFor(backend?: Backend, onProgress?: (progress: Progress) => void): Engine {
  return {
    kernels: inverseKernels(backend),
    poly: polyKernels(backend),
    report: (stage, fraction) => onProgress?.({ stage, fraction }),
  };
}
