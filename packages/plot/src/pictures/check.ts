import { NftError } from '@nft/core';

/** Refuses the result of another solver than the one that a picture is for. */
export function checkResult(picture: string, result: object, lists: readonly string[]): void {
  const fields = (result ?? {}) as Record<string, { length?: unknown } | undefined>;
  const missing = lists.find((name) => typeof fields[name]?.length !== 'number');
  if (missing === undefined) return;
  throw new NftError(
    'invalid-option',
    `${picture} needs a result with the list "${missing}", and this has none.`,
  );
}
