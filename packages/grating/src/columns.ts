/** Checks of the columns of a profile or a target. */
import { NftError, type ErrorCode } from '@nft/core';
import { checkCount, describe } from '@nft/core/internal';

export function isList(value: unknown): value is ArrayLike<number> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** A copy, if the values are finite and there are `count` of them. */
export function checkColumn(
  code: ErrorCode,
  name: string,
  values: unknown,
  count?: number,
): Float64Array {
  if (!isList(values) || values.length === 0) {
    throw new NftError(code, `${name} must be an array of numbers, not ${describe(values)}.`);
  }
  if (count !== undefined && values.length !== count) {
    throw new NftError(code, `${name} has ${values.length} values, but needs ${count}.`);
  }
  const copy = new Float64Array(checkCount(`The length of ${name}`, values.length));
  return copy.map((_, n) => {
    if (Number.isFinite(values[n])) return values[n];
    throw new NftError(code, `${name}[${n}] must be a finite number, not ${describe(values[n])}.`);
  });
}
