import type { Backend } from '@nft/core';
import { kernelSelector } from '@nft/core/internal';
import { scatterBlocks } from './js-blocks.js';
import { loadSweeper } from './js-sweep.js';
import type { ForwardKernels } from './kernels.js';
import { loadWasmKernels } from './wasm.js';

const jsKernels: ForwardKernels = { scatterBlocks, withSweepers: (work) => work(loadSweeper) };

export const forwardKernels: (backend?: Backend) => ForwardKernels = /* @__PURE__ */ kernelSelector(
  jsKernels,
  loadWasmKernels,
);
