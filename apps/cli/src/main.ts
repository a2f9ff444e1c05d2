/** Runs one command line, and turns its outcome into a message and an exit code. */
import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { NftError } from '@nft/core';
import { Command, CommanderError } from 'commander';
import { COMMANDS } from './commands/index.js';
import { EXIT_CODE } from './exit-code.js';
import { ignoreClosedPipes, printDiagnostic } from './output/streams.js';

const HELP = `
Examples:
  nft forward mine.csv
  nft forward --q '2.2*sech(t)' --window -32:32
  nft inverse spectrum.json --out signal.csv
  nft eigen --q "x^2+x^4" --domain -inf:inf
  nft forward --help

Exit codes: 0 done, 2 bad input, 3 a warning under --strict, 1 a bug.`;

export async function main(args: string[]): Promise<void> {
  ignoreClosedPipes();
  try {
    const program = await programFor(args);
    await program.parseAsync(args.length > 0 ? args : ['--help'], { from: 'user' });
  } catch (error) {
    process.exitCode = reportFailure(error);
  }
}

async function programFor(args: string[]): Promise<Command> {
  const manifest = readFileSync(new URL('../package.json', import.meta.url), 'utf8');
  const program = new Command('nft')
    .description(
      'Nonlinear Fourier transforms and eigenvalues, each result with an estimate of its error.',
    )
    .version(
      (JSON.parse(manifest) as { version: string }).version,
      '-V, --version',
      'show the version',
    )
    .helpOption('-h, --help', 'show this help')
    .helpCommand('help [command]', 'show the help of a command')
    .addHelpText('after', HELP)
    .enablePositionalOptions()
    .configureOutput({ outputError: (text, write) => write(`${text.trim().replace('\n', ' ')}\n`) })
    .exitOverride();
  const wanted = args[0] === 'help' ? args[1] : args.find((word) => word !== '--');
  for (const { name, summary, load } of COMMANDS) {
    const command = program.command(name).summary(summary);
    if (name === wanted) (await load()).define(command);
  }
  if (wanted && !/^-./.test(wanted) && /[./\\]/.test(wanted)) {
    program.error(`error: a command must come before the file, as in: nft forward ${wanted}`);
  }
  return program;
}

function reportFailure(error: unknown): number {
  // Commander has printed its message, or the help that was asked for.
  if (error instanceof CommanderError) {
    return error.exitCode === 0 ? EXIT_CODE.done : EXIT_CODE.badInput;
  }
  if (error instanceof NftError) {
    printDiagnostic(`error: ${error.message}`);
    return EXIT_CODE.badInput;
  }
  printDiagnostic(
    `This is a bug in nft. Please report it, with the command line and this:\n${inspect(error)}`,
  );
  return EXIT_CODE.bug;
}
