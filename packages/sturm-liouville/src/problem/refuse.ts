import { NftError } from '@nft/core';
import { rounded } from '@nft/core/internal';

export function refuse(message: string): never {
  throw new NftError('invalid-problem', message);
}

/** A place as it should appear in a message. `scale` is the length beside which it may count as 0. */
export function place(x: number, scale: number = 0): string {
  if (!Number.isFinite(x)) return x > 0 ? '∞' : '−∞';
  return Math.abs(x) < 1e-9 * scale ? '0' : rounded(x, 8);
}
