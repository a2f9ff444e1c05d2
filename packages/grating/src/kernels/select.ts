import type { Backend } from '@nft/core';
import { kernelSelector, Workspace } from '@nft/core/internal';
import { binary } from './binary.generated.js';
import { jsKernels } from './js-sweep.js';
import type { GratingKernels, Row } from './kernels.js';

type Exports = Record<'sweep' | 'overlaps', (...parameters: number[]) => void>;

function loadWasmKernels(): GratingKernels {
  const space = new Workspace<Exports>(binary);
  const written = ({ layers, drifts, kappa }: Row): number[] => [
    space.write(layers),
    layers.length / 3,
    space.write(drifts),
    4 * drifts.length,
    kappa,
  ];
  return {
    sweep: (row, start) =>
      space.scoped(() => {
        const x = space.write(start);
        space.exports.sweep(...written(row), x);
        return space.read(x, start.length);
      }),
    overlaps: (row, x, y) =>
      space.scoped(() => {
        const length = (2 * row.layers.length) / 3;
        const sums = space.allocate(length);
        space.exports.overlaps(...written(row), space.write(x), space.write(y), sums);
        return space.read(sums, length);
      }),
  };
}

export const gratingKernels: (backend?: Backend) => GratingKernels = /* @__PURE__ */ kernelSelector(
  jsKernels,
  loadWasmKernels,
);
