import { mkdirSync, mkdtempSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { buildFingerprint, installFingerprint } from '../fingerprint.js';

let root: string;

function write(path: string, text: string = 'old'): void {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}

/** The stages that a change puts out of date. */
function outdatedBy(change: () => void): string[] {
  const stages = Object.entries({ install: installFingerprint, build: buildFingerprint });
  const before = stages.map(([, fingerprint]) => JSON.stringify(fingerprint(root)));
  change();
  return stages
    .filter(([, fingerprint], index) => JSON.stringify(fingerprint(root)) !== before[index])
    .map(([name]) => name);
}

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'nft set-up '));
  write('pnpm-lock.yaml');
  write('node_modules/turbo/package.json');
  for (const file of ['package.json', 'src/a.ts', 'src/b.generated.ts', 'dist/a.js']) {
    write(`packages/poly/${file}`);
  }
  write('packages/poly/node_modules/fft.js/package.json');
});
afterEach(() => rmSync(root, { recursive: true }));

test.each([
  ['packages/poly/src/a.ts', ['build']],
  ['packages/poly/assembly/new.ts', ['build']],
  ['tsconfig.base.json', ['build']],
  ['pnpm-lock.yaml', ['install', 'build']],
  ['apps/new/package.json', ['install', 'build']],
  ['packages/poly/test/a.test.ts', []],
  ['node_modules/.vite/results.json', []],
])('writing %s outdates %j', (path, stages) => {
  expect(outdatedBy(() => write(path, 'newer'))).toEqual(stages);
});

test.each([
  ['packages/poly/src/a.ts', ['build']],
  ['packages/poly/src/b.generated.ts', ['build']],
  ['packages/poly/dist', ['build']],
  ['packages/poly/node_modules', ['install']],
  ['node_modules', ['install']],
])('removing %s outdates %j', (path, stages) => {
  expect(outdatedBy(() => rmSync(join(root, path), { recursive: true }))).toEqual(stages);
});

test('a source of the same size but an earlier date outdates the build', () => {
  const source = join(root, 'packages/poly/src/a.ts');
  expect(outdatedBy(() => utimesSync(source, 0, 0))).toEqual(['build']);
});
