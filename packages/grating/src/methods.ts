/** The methods of analysis and of design. The first of each is its default. */
import type { Method } from '@nft/core';
import { findMethod } from '@nft/core/internal';

export interface DesignMethod extends Method {
  /** Whether light that is coupled more than once is allowed for. */
  peels: boolean;
  /** Whether a cut that misses the tolerance is improved by descent. */
  refines: boolean;
}

export const gratingAnalysisMethods: readonly Method[] = [
  {
    name: 'scattering',
    order: null,
    source: 'the forward nonlinear Fourier transform of the coupling',
  },
];

export const DESIGN_METHODS: readonly DesignMethod[] = [
  {
    name: 'refined-peeling',
    order: null,
    source: 'layer-peeling, then limited-memory BFGS descent if that misses the tolerance',
    peels: true,
    refines: true,
  },
  {
    name: 'layer-peeling',
    order: 2,
    source:
      'Wahls and Vaibhav, "Fast Inverse Nonlinear Fourier Transforms for Fiber Bragg Grating Design and Related Problems", algorithm 1, cut to the length',
    peels: true,
    refines: false,
  },
  {
    name: 'fourier',
    order: 2,
    source: 'the first Born approximation, cut to the length; for weak gratings only',
    peels: false,
    refines: false,
  },
];

export const gratingDesignMethods: readonly Method[] = DESIGN_METHODS;

/** An entry of a registry, from itself or its name. */
export function chosenMethod<T extends Method>(
  registry: readonly T[],
  method: string | Method = registry[0],
): T {
  return registry.find((entry) => entry === method) ?? findMethod(registry, method);
}
