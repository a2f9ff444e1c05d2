/** Layer peeling of the Fourier coefficients of b/a. Only the ratio B/A matters, so A starts as 1. */
import { complexArray } from '@nft/core';
import { inverseKernels } from '../kernels/select.js';
import { causalLayers, checkLayers, reflectionSeries, samplesFromRatios } from './layers.js';
import type { InverseMethod } from './method.js';

function peeling(
  name: string,
  source: string,
  kernel: 'peelLayers' | 'peelFast',
  mostLayers: number,
): InverseMethod {
  return {
    name,
    order: 2,
    source,
    takes: 'radiation',
    synthesise(problem, grid) {
      const layers = causalLayers(problem, grid);
      if (layers.count === 0) return complexArray(grid.count);
      checkLayers(name, layers.count, mostLayers);
      const pair = { a: complexArray(layers.count), b: reflectionSeries(problem, layers) };
      pair.a.re[0] = 1;
      const ratios = inverseKernels(problem.backend)[kernel](pair, problem.kappa);
      return samplesFromRatios(name, ratios, layers, problem.kappa);
    },
  };
}

export const layerPeeling: InverseMethod = /* @__PURE__ */ peeling(
  'layer-peeling',
  'Wahls and Vaibhav, "Fast Inverse Nonlinear Fourier Transforms for Fiber Bragg Grating Design and Related Problems", equation (4) undone layer by layer',
  'peelLayers',
  2 ** 17,
);

export const fastPeeling: InverseMethod = /* @__PURE__ */ peeling(
  'fast-peeling',
  'McClary\'s recursion, as in Wahls and Vaibhav, "Fast Inverse Nonlinear Fourier Transforms for Fiber Bragg Grating Design and Related Problems", algorithm 1',
  'peelFast',
  2 ** 22,
);
