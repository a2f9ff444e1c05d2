/** Uses the units that a file names, where the command works in physical units. */
import type { ComplexArray } from '@nft/core';
import type { SignalFromFile } from '@nft/io';
import { refuseOption } from '../arguments/values.js';

const SECONDS: Record<string, number> = {
  ...{ fs: 1e-15, ps: 1e-12, ns: 1e-9, us: 1e-6, ms: 1e-3 },
  ...{ s: 1, min: 60, h: 3600 },
};

const WATTS: Record<string, number> = { '√uW': 1e-6, '√mW': 1e-3, '√kW': 1e3 };

/** A record of the sea gets its times in seconds, and a fibre its field in √W. */
export function inUnitsOfCommand(
  signal: SignalFromFile,
  { sea, gamma }: { sea?: string; gamma?: string },
): SignalFromFile {
  const { t0, dt, q, q2, timeUnit = 's', valueUnit = '' } = signal;
  if (sea !== undefined) {
    if (valueUnit && valueUnit !== sea) {
      refuseOption(`--sea is ${sea}, but the file's header says ${valueUnit}. Mend one of them.`);
    }
    return { ...signal, t0: t0 * SECONDS[timeUnit], dt: dt * SECONDS[timeUnit] };
  }
  if (gamma === undefined || !(valueUnit in WATTS)) return signal;
  const factor = Math.sqrt(WATTS[valueUnit]);
  const scaled = ({ re, im }: ComplexArray): ComplexArray => ({
    re: re.map((value) => value * factor),
    im: im.map((value) => value * factor),
  });
  return { ...signal, q: scaled(q), q2: q2 && scaled(q2) };
}
