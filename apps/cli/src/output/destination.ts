/** The file of --out: checked before the work starts, and replaced whole or not at all. */
import * as fs from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { writeArrays, type ArraysFormat } from '@nft/io';
import { refuseOption } from '../arguments/values.js';
import { STANDARD_INPUT } from '../input/bytes.js';
import { refuseSystemError } from '../system-error.js';

export interface Destination<Format extends string> {
  /** As the user typed it. */
  name: string;
  /** With links followed, so that a link stays one. */
  path: string;
  format: Format;
  /** The file is of this kind, and is made from the result's JSON. */
  arrays?: ArraysFormat;
}

const ARRAYS: readonly ArraysFormat[] = ['npz', 'mat'];

const INTERRUPTIONS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export function checkDestination<Format extends string>(
  name: string | undefined,
  formats: readonly Format[],
  input: string | undefined,
  flag: string = '--out',
): Destination<Format> | undefined {
  if (name === undefined) return undefined;
  try {
    const existing = fs.statSync(name, { bigint: true, throwIfNoEntry: false });
    if (existing && input !== undefined && isInput(existing, input)) {
      refuseOption(
        `${flag} ${name} is the input file, which is never replaced. Choose another name.`,
      );
    }
    if (existing ? !existing.isFile() : /[\\/]$/.test(name)) {
      refuseOption(`${flag} ${name} is a folder or a device. Name a file.`);
    }
    const isEnding = (known: string): boolean => extname(name).toLowerCase() === `.${known}`;
    const json = formats.find((known) => known === 'json');
    const arrays = json && ARRAYS.find(isEnding);
    const format = arrays ? json : formats.find(isEnding);
    if (!format) {
      const all = [...formats, ...(json ? ARRAYS : [])].map((known) => `.${known}`);
      const extensions = all.join(', ').replace(/, (?=[^,]*$)/, ' or ');
      refuseOption(`${flag} ${name} must end in ${extensions}, which sets the format.`);
    }
    const path = followLinks(name, flag);
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    fs.accessSync(dirname(path), fs.constants.W_OK);
    return { name, path, format, arrays };
  } catch (error) {
    return refuseSystemError(`write ${name}`, error);
  }
}

/** By identity and not by name, which links and letter case would defeat. */
function isInput(output: fs.BigIntStats, input: string): boolean {
  const status =
    input === STANDARD_INPUT
      ? fs.fstatSync(0, { bigint: true })
      : fs.existsSync(input) && fs.statSync(input, { bigint: true });
  return status && status.dev === output.dev && status.ino === output.ino;
}

/** Unlike realpath, this also follows a link to a file that does not exist yet. */
function followLinks(path: string, flag: string): string {
  if (fs.existsSync(path)) return fs.realpathSync.native(path);
  if (!fs.existsSync(dirname(path))) {
    refuseOption(
      `The folder ${dirname(path)} does not exist. Create it, or choose another ${flag}.`,
    );
  }
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(fs.realpathSync.native(dirname(path)), fs.readlinkSync(path)), flag);
}

/** Writes beside the file and then renames, so that no failure leaves half of it. */
export async function replaceFile(
  { name, path, arrays }: Destination<string>,
  bytes: Iterable<Uint8Array>,
): Promise<void> {
  const pieces = arrays ? await writeArrays(bytes, arrays) : bytes;
  const draft = join(dirname(path), `.nft-${process.pid}-${Date.now()}.tmp`);
  const discard = (): void => fs.rmSync(draft, { force: true });
  const interrupt = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of INTERRUPTIONS) process.once(signal, interrupt);
  try {
    await writeDraft(draft, pieces, fs.statSync(path, { throwIfNoEntry: false })?.mode);
    fs.renameSync(draft, path);
  } catch (error) {
    discard();
    refuseSystemError(`write ${name}`, error);
  } finally {
    for (const signal of INTERRUPTIONS) process.off(signal, interrupt);
  }
}

async function writeDraft(
  path: string,
  pieces: Iterable<Uint8Array>,
  mode?: number,
): Promise<void> {
  const file = fs.openSync(path, 'wx', mode);
  try {
    if (mode !== undefined) fs.fchmodSync(file, mode);
    for (const piece of pieces) {
      fs.writeFileSync(file, piece);
      // Signals are heard only between turns of the event loop.
      await setImmediate();
    }
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}
