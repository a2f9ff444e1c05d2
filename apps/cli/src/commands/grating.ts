import type { Command } from 'commander';
import { defineAnalyse } from '../grating/analyse.js';
import { defineDesign } from '../grating/design.js';

const HELP = `
Examples:
  nft grating analyse --index-modulation 1e-4 --length 10mm --bragg 1550nm --neff 1.45
  nft grating design flat-top --bandwidth 0.4nm --length 30mm --bragg 1550nm --neff 1.45 --out filter.json
  nft grating analyse filter.json
  nft grating design --help`;

export function define(command: Command): void {
  command
    .description('Analyses and designs Bragg gratings and co-directional couplers.')
    .helpCommand('help [command]', 'show the help of a command')
    .addHelpText('after', HELP);
  defineAnalyse(
    command.command('analyse').alias('analyze').summary('find the response of a profile'),
  );
  defineDesign(command.command('design').summary('find the profile that has a response'));
}
