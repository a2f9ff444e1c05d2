import { getSystemErrorMap } from 'node:util';
import { NftError } from '@nft/core';

/** Throws a failure of the file system as bad input, in words. Any other error passes unchanged. */
export function refuseSystemError(action: string, error: unknown): never {
  const { errno } = error as NodeJS.ErrnoException;
  const reason = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  throw reason ? new NftError('invalid-file', `Cannot ${action}: ${reason}.`) : error;
}
