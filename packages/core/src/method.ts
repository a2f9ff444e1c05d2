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

/** The option that picks a method: absent for the default, a name, or the user's own, which has `member`. */
export function chooseMethod<T extends Method>(
  registry: readonly T[],
  given: string | T | undefined,
  member: keyof T & string,
  noun: string = 'method',
): T {
  if (given === undefined) return registry[0];
  if (typeof given !== 'object' || given === null) return findMethod(registry, given);
  if (typeof given.name === 'string' && typeof given[member] === 'function') return given;
  throw new NftError(
    'invalid-option',
    `A ${noun} of your own needs a name and a function ${member}.`,
  );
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
