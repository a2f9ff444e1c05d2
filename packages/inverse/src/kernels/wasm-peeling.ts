/** Moves the series into the memory of assembly/peeling.ts, and the ratios out of it. */
import type { ComplexArray, Kappa } from '@nft/core';
import { complexArray, type Workspace } from '@nft/core/internal';
import { nextPowerOfTwo, PLANE_GAP, prepareFft } from '@nft/poly/internal';
import type { PeelingKernels, SeriesPair } from './kernels.js';

export type PeelingExports = Record<
  'setTwiddles' | 'peel' | 'schur',
  (...parameters: number[]) => number
>;

export function wasmPeeling(space: Workspace<PeelingExports>): PeelingKernels {
  const run = (
    { a, b }: SeriesPair,
    kernel: (data: number, plane: number, n: number, ratios: number) => number,
  ): ComplexArray =>
    space.scoped(() => {
      const n = a.re.length;
      const plane = n + PLANE_GAP;
      const data = space.allocate(4 * plane);
      const planes = space.view(data, 4 * plane);
      [a.re, a.im, b.re, b.im].forEach((values, i) => planes.set(values, i * plane));
      const output = space.allocate(2 * n);
      const done = kernel(data, 8 * plane, n, output);
      const pairs = space.view(output, 2 * done);
      const ratios = complexArray(done);
      for (let k = 0; k < done; k++) {
        ratios.re[k] = pairs[2 * k];
        ratios.im[k] = pairs[2 * k + 1];
      }
      return ratios;
    });

  return {
    peelLayers: (pair, kappa) =>
      run(pair, (data, plane, n, ratios) => space.exports.schur(data, plane, n, kappa, ratios)),
    peelFast(pair: SeriesPair, kappa: Kappa): ComplexArray {
      const size = nextPowerOfTwo(pair.a.re.length);
      prepareFft(space, size);
      prepareFft(space, size / 2);
      return run(pair, (data, plane, n, ratios) => {
        // Eight planes for each depth of the recursion, whose lengths halve.
        const scratch = space.allocate(16 * size + 8 * PLANE_GAP * Math.log2(size));
        return space.exports.peel(data, plane, n, kappa, ratios, 0, 0, scratch);
      });
    },
  };
}
