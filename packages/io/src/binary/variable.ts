/** What every binary format is read as: named arrays, which are unpacked only if they are used. */
import { NftError } from '@nft/core';
import { refuseFile } from '../file.js';
import type { StatedAxis } from '../table/table.js';

/** The nth number in the order of storage. */
export type NumberAt = (n: number) => number;

export interface Numbers {
  re: NumberAt;
  im?: NumberAt;
}

export interface Variable {
  /** With dots between the fields of structs. It is empty for the array of a .npy file. */
  path: string;
  shape: number[];
  /** For a person: "complex float64", "text". */
  type: string;
  isComplex?: boolean;
  /** Whether the first index runs fastest, as in MATLAB and Fortran. */
  isColumnMajor?: boolean;
  numbers?: () => Numbers;
  texts?: () => string[];
  /** Why it cannot be read, and the cure, as the end of a sentence. */
  fault?: string;
}

export interface Contents {
  /** For a person. */
  format: string;
  variables: Variable[];
  /** The sampling of a recording. */
  axis?: StatedAxis;
  /** Whether the variables are channels, of which none holds times. */
  isRecording?: boolean;
}

export const MOST_VARIABLES = 100_000;
export const DEEPEST_NESTING = 32;

/** Texts are names and remarks. Longer ones are not read. */
export const LONGEST_TEXT = 2 ** 20;

export function sizeOf(shape: readonly number[]): number {
  return shape.includes(0) ? 0 : shape.reduce((product, length) => product * length, 1);
}

export function joinPath(parent: string, name: string): string {
  return parent ? `${parent}.${name}` : name;
}

export function refuseDamaged(fault: string): never {
  refuseFile(`The file is damaged or cut short: ${fault}. Copy or save it again.`);
}

export function refuseUnpacked(): never {
  throw new NftError(
    'limit-exceeded',
    'The file unpacks to more than the limit of 1 GiB. Save only the variables that are needed.',
  );
}

export function checkNesting(count: number, depth: number): void {
  if (count <= MOST_VARIABLES && depth <= DEEPEST_NESTING) return;
  throw new NftError(
    'limit-exceeded',
    `The file has more than ${MOST_VARIABLES} variables, or nests them deeper than ${DEEPEST_NESTING}. Save only those that are needed.`,
  );
}

export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** The value of a variable that is one real number. */
export function scalarOf(variable?: Variable): number | undefined {
  const isScalar = variable?.numbers && !variable.isComplex && sizeOf(variable.shape) === 1;
  return isScalar ? variable.numbers?.().re(0) : undefined;
}

export function textOf({ variables }: Contents, path: string): string | undefined {
  return variables.find((variable) => variable.path === path)?.texts?.()[0];
}
