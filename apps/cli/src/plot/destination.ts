/** The file of --plot. Nothing that draws is loaded unless the flag is given. */
import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Picture } from '@nft/plot';
import type { SolverFlags } from '../arguments/solver-flags.js';
import { refuseOption } from '../arguments/values.js';
import { checkDestination, replaceFile } from '../output/destination.js';

const PLOT_FORMATS = ['svg', 'png'] as const;

/** Makes the picture and writes it. It gives the file's name. */
export type Drawing = () => Promise<string>;

/** To be called before the work starts, and after --out has been checked. */
export async function checkPlot(
  { plot, out }: Pick<SolverFlags, 'plot' | 'out'>,
  inputs: readonly (string | undefined)[],
): Promise<((picture: () => Promise<Picture>) => Drawing) | undefined> {
  const [destination] = [undefined, ...inputs].map((input) =>
    checkDestination(plot, PLOT_FORMATS, input, '--plot'),
  );
  if (!destination) return undefined;
  const result = checkDestination(out, ['json', 'csv'], undefined);
  if (result && identityOf(result.path) === identityOf(destination.path)) {
    refuseSameFile(destination.name);
  }
  const { rendererFor } = await import('./render.js');
  const render = await rendererFor(destination.format);
  return (picture) => async () => {
    await replaceFile(destination, [await render(await picture())]);
    return destination.name;
  };
}

function refuseSameFile(name: string): never {
  refuseOption(`--plot ${name} is the file of --out too. Choose another name for one of them.`);
}

/** The same for all names of a file, even of one that does not exist yet. */
function identityOf(path: string): string {
  const status = statSync(path, { bigint: true, throwIfNoEntry: false });
  return status ? `${status.dev}:${status.ino}` : `${identityOf(dirname(path))}/${basename(path)}`;
}
