import type { Backend } from '@nft/core';
import { kernelSelector, Workspace } from '@nft/core/internal';
import { binary } from './binary.generated.js';
import { jsPeeling } from './js-peeling.js';
import type { InverseKernels } from './kernels.js';
import { wasmPeeling, type PeelingExports } from './wasm-peeling.js';

const jsKernels: InverseKernels = { ...jsPeeling };

function loadWasmKernels(): InverseKernels {
  const space = new Workspace<PeelingExports>(binary);
  return { ...wasmPeeling(space) };
}

export const inverseKernels: (backend?: Backend) => InverseKernels = /* @__PURE__ */ kernelSelector(
  jsKernels,
  loadWasmKernels,
);
