import { NftError } from '@nft/core';
import { readSignal, type ReadSignalOptions } from '@nft/io';

export const utf8 = (text: string) => new TextEncoder().encode(text);

export function read(file: string | Uint8Array, options?: ReadSignalOptions) {
  const { q, t0, dt } = readSignal(typeof file === 'string' ? utf8(file) : file, options);
  return { t0, dt, re: [...q.re], im: [...q.im] };
}

/** The message with which a call is refused. */
export function refusalOf(call: () => unknown): string {
  try {
    call();
  } catch (error) {
    if (error instanceof NftError) return error.message;
    throw error;
  }
  throw new Error('The call was not refused.');
}
