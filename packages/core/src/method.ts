import { NftError } from './errors.js';
import { describe } from './validation.js';

/** What every entry of a registry of methods says about itself. */
export interface Method {
  name: string;
  /** The order of convergence in the time step; null for a method that adapts to the tolerance. */
  order: number | null;
  /** Where the method is described. */
  source: string;
}

/** A stage of a long call, and the fraction of that stage that is done. */
export interface Progress {
  stage: string;
  fraction: number;
}

export function findMethod<T extends Method>(registry: readonly T[], name: unknown): T {
  const found = registry.find((method) => method.name === name);
  if (found) return found;
  const names = registry.map((method) => method.name).join(', ');
  throw new NftError(
    'unknown-method',
    `There is no method ${describe(name)}. Choose from ${names}.`,
  );
}
