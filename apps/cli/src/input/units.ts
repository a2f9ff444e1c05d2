/** Uses the units that a file names. */
import type { ComplexArray } from '@nft/core';
import type { SignalFromFile } from '@nft/io';
import { refuseOption } from '../arguments/values.js';

interface UnitFlags {
  sea?: string;
  gamma?: string;
  dt?: string;
  t0?: string;
  timeUnit?: string;
}

const SECONDS: Record<string, number> = {
  ...{ fs: 1e-15, ps: 1e-12, ns: 1e-9, us: 1e-6, ms: 1e-3 },
  ...{ s: 1, min: 60, h: 3600 },
};

const WATTS: Record<string, number> = { '√uW': 1e-6, '√mW': 1e-3, '√kW': 1e3 };

/** Times that name a unit become seconds, except for a fibre, which takes them to ps by itself. */
export function inUnitsOfCommand(signal: SignalFromFile, flags: UnitFlags): SignalFromFile {
  const { sea, gamma } = flags;
  const { valueUnit } = signal;
  if (sea !== undefined && valueUnit && valueUnit !== sea) {
    refuseOption(`--sea is ${sea}, but the file's header says ${valueUnit}. Mend one of them.`);
  }
  return gamma === undefined ? inSeconds(signal, flags) : forFibre(signal, flags);
}

/** For a report: what became of the file's unit of time. */
export function describeConversion(before: SignalFromFile, after: SignalFromFile): string {
  const isSame = before.timeUnit === after.timeUnit;
  return isSame ? '' : `; times converted from ${before.timeUnit} to ${after.timeUnit}`;
}

function inSeconds(signal: SignalFromFile, flags: UnitFlags): SignalFromFile {
  const { t0, dt, timeUnit, units } = signal;
  if (timeUnit === undefined || units) return signal;
  return {
    ...signal,
    t0: flags.t0 === undefined ? secondsOf(t0, timeUnit) : t0,
    dt: secondsOf(dt, timeUnit),
    timeUnit: 's',
  };
}

/** Moves the decimal point, so that 0.1 ns is the very number that 1e-10 s would be. */
function secondsOf(time: number, unit: string): number {
  if (SECONDS[unit] >= 1) return time * SECONDS[unit];
  const [digits, exponent] = time.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + Math.round(Math.log10(SECONDS[unit]))}`);
}

/** The field in √W. Beside the file's own step, --t0 is in ps, and must first take the step's unit. */
function forFibre(read: SignalFromFile, flags: UnitFlags): SignalFromFile {
  const { q, q2, timeUnit = flags.timeUnit ?? 'ps', valueUnit = '' } = read;
  const isMixed = flags.t0 !== undefined && flags.dt === undefined && timeUnit in SECONDS;
  const signal = isMixed ? { ...read, t0: read.t0 * (SECONDS.ps / SECONDS[timeUnit]) } : read;
  if (!(valueUnit in WATTS)) return signal;
  const factor = Math.sqrt(WATTS[valueUnit]);
  const scaled = ({ re, im }: ComplexArray): ComplexArray => ({
    re: re.map((value) => value * factor),
    im: im.map((value) => value * factor),
  });
  return { ...signal, q: scaled(q), q2: q2 && scaled(q2) };
}
