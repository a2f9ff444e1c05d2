import { NftError } from './errors.js';
import { checkChoice } from './validation.js';

/** The WebAssembly SIMD kernels, or their plain TypeScript twins. */
export type Backend = 'wasm' | 'js';

const BACKENDS: readonly Backend[] = ['wasm', 'js'];

/**
 * Makes the function that picks a package's kernels: by the option if given, else by the variable
 * NFT_BACKEND, else WebAssembly wherever it can be compiled.
 */
export function kernelSelector<Kernels>(
  js: Kernels,
  loadWasm: () => Kernels,
): (backend?: Backend) => Kernels {
  let wasm: Kernels | Error | undefined;
  return (backend?: Backend): Kernels => {
    const asked =
      backend === undefined ? fromEnvironment() : checkChoice('backend', backend, BACKENDS);
    if (asked === 'js') return js;
    try {
      wasm ??= loadWasm();
    } catch (error) {
      wasm = new Error(String(error));
    }
    if (!(wasm instanceof Error)) return wasm;
    if (asked === undefined) return js;
    throw new NftError(
      'invalid-option',
      `The wasm backend cannot run here (${wasm.message}). Use the js backend.`,
    );
  };
}

function fromEnvironment(): Backend | undefined {
  const host = globalThis as { process?: { env?: Record<string, string | undefined> } };
  const value = host.process?.env?.NFT_BACKEND;
  return value ? checkChoice('NFT_BACKEND', value, BACKENDS) : undefined;
}
