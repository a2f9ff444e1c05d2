import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { examplesIn } from './code-blocks.js';
import { createScratch, listed, ROOT, runCommandLine, runModule } from './scratch.js';

const folders = ['conformance', 'examples', ...['packages', 'apps', 'tools'].flatMap(listed)];
const pages = ['README.md', ...listed('docs'), ...folders.map((folder) => `${folder}/README.md`)]
  .filter((page) => page.endsWith('.md') && existsSync(join(ROOT, page)))
  .map((page) => ({ page, examples: examplesIn(readFileSync(join(ROOT, page), 'utf8')) }))
  .filter(({ examples }) => examples.length > 0);

test('the README has examples to run', () => {
  expect(pages.map(({ page }) => page)).toContain('README.md');
});

// The examples of a page share a folder, so that one may read what an earlier one wrote.
describe.each(pages)('$page', ({ examples }) => {
  let scratch: string;
  beforeAll(() => {
    scratch = createScratch();
  });
  afterAll(() => rmSync(scratch, { recursive: true, force: true }));

  test.each(examples)('the $language example at line $line runs', ({ language, code }) => {
    const run = language === 'js' ? runModule : runCommandLine;
    const { status, stderr } = run(code, scratch);
    expect(status, `${code}\n${stderr}`).toBe(0);
  });
});
