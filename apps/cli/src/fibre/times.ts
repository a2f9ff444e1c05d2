/** Brings the times of a command line and of a table to ps. */
import type { Signal } from '@nft/core';
import { checkChoice, rounded } from '@nft/core/internal';
import { parseQuantity } from '../arguments/quantities.js';
import { refuseOption } from '../arguments/values.js';
import type { LoadedSignal } from '../input/signal.js';
import { TIME, TIME_UNITS } from './dimensions.js';
import { hasFibreFlags, type FibreFlags } from './flags.js';

type TimeFlags = Partial<Record<'window' | 'dt' | 't0', string>>;

/** In ps. No envelope of light is sampled this finely, so such times are in another unit. */
const LEAST_STEP = 1e-6;

const UNITS = ['fs', 'ps', 'ns', 'us', 'ms', 's'] as const;

/** The flags, with any units of time converted and dropped, if they describe a fibre. */
export async function withTimesInPs<Flags extends TimeFlags & FibreFlags>(
  flags: Flags,
  isPhysical: boolean = hasFibreFlags(flags),
): Promise<Flags> {
  if (!isPhysical) return flags;
  const converted = { ...flags };
  for (const name of ['window', 'dt', 't0'] as const) {
    const times = flags[name]?.split(':').map((text) => parseQuantity(`--${name}`, text, TIME));
    if (times) converted[name] = (await Promise.all(times)).join(':');
  }
  return converted;
}

/** The signal with its times in ps, from the unit that --time-unit or the table's header names. */
export function signalInPs<S extends Signal>(
  {
    signal,
    timeColumn,
    timeUnit: stated,
  }: Pick<LoadedSignal, 'timeColumn' | 'timeUnit'> & { signal: S },
  { timeUnit }: FibreFlags,
): S {
  const given = timeUnit === undefined ? undefined : checkChoice('--time-unit', timeUnit, UNITS);
  if (given && timeColumn === undefined) {
    refuseOption(
      '--time-unit is for the times in a table, and there are none. Formulas and the results for a fibre are in ps, and --dt takes a unit.',
    );
  }
  const named =
    stated === undefined ? undefined : checkChoice("The file's unit of time", stated, UNITS);
  if (given && named && TIME_UNITS[given] !== TIME_UNITS[named]) {
    refuseOption(
      `--time-unit is ${given}, but the file says ${named}. Leave out --time-unit, or mend the file.`,
    );
  }
  const factor = 10 ** TIME_UNITS[given ?? named ?? 'ps'];
  if (!(given ?? named) && signal.dt < LEAST_STEP) {
    refuseOption(
      `With a fibre, times are in ps, and a step of ${rounded(signal.dt)} ps is far below a cycle of light. If a table's times are in seconds, add --time-unit s.`,
    );
  }
  return { ...signal, t0: signal.t0 * factor, dt: signal.dt * factor };
}
