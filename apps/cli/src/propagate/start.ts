/** The signal at distance 0. */
import { toleranceOf } from '../arguments/solver-flags.js';
import { hasFibreFlags } from '../fibre/flags.js';
import { signalInPs, withTimesInPs } from '../fibre/times.js';
import { loadAnySignal, loadDualSignal } from '../input/companion.js';
import { loadSignal, type LoadedSignal } from '../input/signal.js';
import { equationOf, type Flags } from './flags.js';

export async function loadStart(file: string | undefined, flags: Flags): Promise<LoadedSignal> {
  const equation = equationOf(flags);
  const load =
    equation === undefined ? loadAnySignal : equation === 'manakov' ? loadDualSignal : loadSignal;
  const loaded = await load(file, await withTimesInPs(flags), await toleranceOf(flags));
  return hasFibreFlags(flags) ? { ...loaded, signal: signalInPs(loaded, flags) } : loaded;
}
