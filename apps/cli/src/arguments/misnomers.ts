/** Flags that a newcomer may guess, each refused with the flag that does the job. */
import { Option, type Command } from 'commander';
import { refuseOption } from './values.js';

/** Each key holds one or more guesses, with spaces between them. */
export function addMisnomers(command: Command, advice: Record<string, string>): void {
  for (const [guesses, cure] of Object.entries(advice)) {
    for (const guess of guesses.split(' ')) {
      command.addOption(new Option(`--${guess} [value]`).hideHelp());
      command.on(`option:${guess}`, () => refuseOption(`There is no --${guess}. ${cure}`));
    }
  }
}
