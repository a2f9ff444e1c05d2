import type { Backend } from '@nft/core';
import { kernelSelector, Workspace } from '@nft/core/internal';
import { binary } from './binary.generated.js';
import { jsPeeling } from './js-peeling.js';
import { jsRows } from './js-rows.js';
import type { InverseKernels } from './kernels.js';
import { wasmPeeling, type PeelingExports } from './wasm-peeling.js';
import { wasmRows, type RowExports } from './wasm-rows.js';

const jsKernels: InverseKernels = { ...jsPeeling, ...jsRows };

function loadWasmKernels(): InverseKernels {
  const space = new Workspace<PeelingExports & RowExports>(binary);
  return { ...wasmPeeling(space), ...wasmRows(space) };
}

export const inverseKernels: (backend?: Backend) => InverseKernels = /* @__PURE__ */ kernelSelector(
  jsKernels,
  loadWasmKernels,
);
