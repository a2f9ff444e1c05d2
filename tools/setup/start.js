/** `npm start`: sets up, then runs the nft command. */
import { handOver } from './hand-over.js';
import { ROOT } from './paths.js';
import { setUp } from './set-up.js';

const COMMAND = 'apps/cli/bin/nft.js';
const args = process.argv.slice(2);

await setUp('@nft/cli');
if (args.length > 0) {
  // npm moves to the top of the checkout, and keeps the folder that the user was in as INIT_CWD.
  await handOver(COMMAND, args, process.env.INIT_CWD ?? process.cwd());
} else {
  console.error('Showing examples/pulse.csv. For your own file: npm start -- forward mine.csv');
  await handOver(COMMAND, ['forward', 'examples/pulse.csv'], ROOT);
}
