/** What every JSON format has: a name, a version and warnings. */
import type { Warning, WarningCode } from '@nft/core';
import { refuseFile } from '../file.js';
import type { Field } from './field.js';

export function checkFormat(root: Field, known: { format: string; version: number }): void {
  root.get('format').oneOf([known.format]);
  const version = root.get('version').count();
  if (version <= known.version) return;
  refuseFile(
    `The file is in version ${version} of the format ${known.format}, but this release reads up to version ${known.version}. Use a newer release.`,
  );
}

/** Any code is let through, since a later release may know more of them. */
export function warningsOf(warnings: Field): Warning[] {
  return warnings.items().map((warning) => ({
    code: warning.get('code').text() as WarningCode,
    message: warning.get('message').text(),
  }));
}
