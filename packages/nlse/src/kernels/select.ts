import type { Backend } from '@nft/core';
import { kernelSelector } from '@nft/core/internal';
import { jsKernels } from './js.js';
import type { PropagationKernels } from './kernels.js';
import { loadWasmKernels } from './wasm.js';

export const propagationKernels: (backend?: Backend) => PropagationKernels =
  /* @__PURE__ */ kernelSelector(jsKernels, loadWasmKernels);
