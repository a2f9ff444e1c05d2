import { NftError, type ComplexArray } from '@nft/core';
import { describe } from '@nft/core/internal';

/** Refuses anything but a non-empty complex array of finite numbers. */
export function checkValues(name: string, values: ComplexArray): void {
  const { re, im } = values ?? {};
  if (!(re instanceof Float64Array && im instanceof Float64Array) || re.length !== im.length) {
    throw new NftError(
      'invalid-option',
      `${name} must be { re, im }, two Float64Arrays of one length.`,
    );
  }
  if (re.length === 0) throw new NftError('invalid-option', `${name} must not be empty.`);
  checkNumbers(name, re);
  checkNumbers(name, im);
}

export function checkNumbers(name: string, values: ArrayLike<number>): void {
  for (let j = 0; j < values.length; j++) {
    if (Number.isFinite(values[j])) continue;
    throw new NftError(
      'invalid-option',
      `Entry ${j} of ${name} is ${describe(values[j])}, not a finite number.`,
    );
  }
}
