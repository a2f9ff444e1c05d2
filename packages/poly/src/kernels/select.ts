import type { Backend } from '@nft/core';
import { kernelSelector } from '@nft/core/internal';
import { jsKernels } from './js.js';
import type { PolyKernels } from './kernels.js';
import { loadWasmKernels } from './wasm.js';

export interface BackendOption {
  /** WebAssembly by default, unless it is unavailable or NFT_BACKEND says otherwise. */
  backend?: Backend;
}

export const polyKernels: (backend?: Backend) => PolyKernels = /* @__PURE__ */ kernelSelector(
  jsKernels,
  loadWasmKernels,
);
