import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url)).replaceAll('\\', '/');

export default defineConfig({
  resolve: {
    // Tests run on the sources, so that an edit needs no build unless it touches a kernel.
    alias: [
      { find: '@nft/conformance/internal', replacement: `${root}conformance/src/internal.ts` },
      { find: '@nft/conformance', replacement: `${root}conformance/src/index.ts` },
      { find: '@nft/core/dense', replacement: `${root}packages/core/src/dense.ts` },
      { find: /^@nft\/([\w-]+)\/internal$/, replacement: `${root}packages/$1/src/internal.ts` },
      { find: /^@nft\/([\w-]+)$/, replacement: `${root}packages/$1/src/index.ts` },
    ],
  },
  test: {
    include: ['{packages,apps,tools}/*/test/**/*.test.ts', 'conformance/test/**/*.test.ts'],
    // By default one core is left idle, which on two doubles the time.
    maxWorkers: '100%',
    // Files share their modules, since loading them anew for each took a sixth of the time.
    isolate: false,
    unstubEnvs: true,
    testTimeout: 120_000,
  },
});
