import type { Backend } from '@nft/core';
import { kernelSelector } from '@nft/core/internal';
import { jsKernels } from './js.js';
import type { StepKernels } from './kernels.js';
import { WasmKernels } from './wasm.js';

export const stepKernels: (backend?: Backend) => StepKernels =
  /* @__PURE__ */ kernelSelector<StepKernels>(jsKernels, () => new WasmKernels());
