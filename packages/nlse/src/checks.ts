/** Checks of options that propagation, fibres and exact solutions share. */
import { NftError, type UniformGrid } from '@nft/core';
import { checkFinite, checkPoints, LIMITS } from '@nft/core/internal';

export function refuse(message: string): never {
  throw new NftError('invalid-option', message);
}

export function checkPositive(name: string, value: unknown): number {
  const number = checkFinite(name, value);
  return number > 0 ? number : refuse(`${name} must be above 0, not ${number}.`);
}

export function checkSnapshots(
  asked: ArrayLike<number> | UniformGrid | undefined,
  samples: number,
): number[] {
  if (asked === undefined || (asked as ArrayLike<number> | null)?.length === 0) return [];
  const snapshots = checkPoints(asked, 'snapshots');
  checkSnapshotCount(snapshots.length, samples);
  return Array.from(snapshots);
}

export function checkSnapshotCount(count: number, samples: number): void {
  if (count * Math.max(samples, 256) <= LIMITS.samples) return;
  throw new NftError(
    'limit-exceeded',
    `${count} snapshots are too many: the limit is 2^16, and 2^24 samples in all. Ask for fewer snapshots or samples.`,
  );
}
