/** `npm run bench` and `pnpm bench`: sets up, then runs the benchmarks. */
import { handOver } from './hand-over.js';
import { EVERY_PACKAGE, setUp } from './set-up.js';

const folder = process.env.INIT_CWD ?? process.cwd();

await setUp(EVERY_PACKAGE);
await handOver('tools/bench/dist/main.js', process.argv.slice(2), folder);
