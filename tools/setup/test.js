/** `npm test`: sets up, then runs vitest. */
import { handOver } from './hand-over.js';
import { ROOT } from './paths.js';
import { EVERY_PACKAGE, setUp } from './set-up.js';

await setUp(EVERY_PACKAGE);
await handOver('node_modules/vitest/vitest.mjs', ['run', ...process.argv.slice(2)], ROOT);
