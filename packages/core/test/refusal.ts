import { NftError } from '@nft/core';

/** The code and message of the NftError that `call` must throw. */
export function refusal(call: () => unknown): string {
  try {
    call();
  } catch (error) {
    if (error instanceof NftError) return `${error.code}: ${error.message}`;
    throw error;
  }
  throw new Error('The input was accepted.');
}
