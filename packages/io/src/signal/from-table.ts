/** The signal in a table, of text or of variables. */
import { NftError, type ComplexArray } from '@nft/core';
import { checkSignal } from '@nft/core/internal';
import { refuseFile } from '../file.js';
import { readLastBlock } from '../propagation/blocks.js';
import type { ReadSignalOptions, SignalFromFile } from '../read-signal.js';
import { plainName } from '../table/column-roles.js';
import { chooseWithCompanion } from '../table/companion-columns.js';
import { openTable } from '../table/open-table.js';
import { columnsIn, loneColumn, titlesOf, valuesOf, type Parts } from '../table/parts.js';
import { isPower } from '../table/polar.js';
import { resample } from '../table/resample.js';
import { titleOf, type ColumnValues, type StatedAxis } from '../table/table.js';
import { evenAxis, UnevenTimes, type Axis } from '../table/time-axis.js';
import { secondsOfDate, skippedSamples, timingOf, unitOfTimes } from './times.js';

export function fromTable(bytes: Uint8Array, options: ReadSignalOptions): SignalFromFile {
  const { companion, angleUnit } = options;
  const wishes = (['value', 'imag', 'angle', 'time', 'value2', 'imag2'] as const).map(
    (name) => options[name],
  );
  const { table, axis, counter } = timingOf(
    openTable(bytes, wishes, options.dt !== undefined),
    options,
  );
  const { time, second, ...first } = chooseWithCompanion(table, options, !axis, companion);
  const parts = second ? [first, second] : [first];
  const lead = time ?? counter;
  const chosen = [...(lead ? [lead] : []), ...parts.flatMap(columnsIn)];
  let hasDates = false;
  const standIn = (field: string, k: number): number | undefined => {
    const seconds = time && k === 0 ? secondsOfDate(field) : undefined;
    hasDates ||= seconds !== undefined;
    return seconds;
  };
  const read = readLastBlock(table, chosen, time, standIn, parts.flatMap(loneColumn));
  if (read.emptyRow && !lead) {
    refuseFile(
      `${read.emptyRow} is empty. Without times, that may be a missing sample: fill it in, or delete the line.`,
    );
  }
  const stored = parts.map((one, k) => valuesOf(one, chosen, read, k ? undefined : angleUnit));
  const skipped = counter && options.t0 === undefined ? skippedSamples(read) : 0;
  const { t0, dt, signals, warning }: Sampled = axis
    ? { t0: (axis.t0 ?? 0) + skipped * axis.dt, dt: axis.dt, signals: stored }
    : onTimes(read, stored, table.axis, options.resample);

  const timeUnit = hasDates ? 's' : (axis?.unit ?? (time && unitOfTimes(time, t0)));
  checkSameScale(parts);
  const valueUnit = valueUnitOf(parts);
  return {
    ...checkSignal({ q: signals[0], t0, dt }),
    ...(second && { [companion ?? 'q2']: signals[1] }),
    ...(timeUnit && { timeUnit }),
    ...(valueUnit && { valueUnit }),
    ...(warning && { warnings: [warning] }),
    columns: {
      time: time && titleOf(time),
      ...titlesOf(first),
      ...(second && { value2: titleOf(second.value), imag2: second.imag && titleOf(second.imag) }),
    },
  };
}

type Sampled = Axis & { signals: ComplexArray[] } & Partial<ReturnType<typeof resample>>;

function onTimes(
  { values: [times], placeOf }: ColumnValues,
  signals: ComplexArray[],
  stated: StatedAxis | undefined,
  mayResample?: boolean,
): Sampled {
  const { t0 = 0, dt = NaN } = stated ?? {};
  if (times.every((time, n) => time === t0 + n * dt)) return { t0, dt, signals };
  try {
    return { ...evenAxis(times, placeOf), signals };
  } catch (error) {
    if (error instanceof UnevenTimes && mayResample) return resample(times, signals);
    throw error;
  }
}

/** The units of length and of an optical field, which commands in physical units convert. */
function valueUnitOf(parts: Parts[]): string | undefined {
  const units = parts.flatMap(({ value, imag, angle }) =>
    [value, imag].flatMap((column) => {
      const text = plainName(column?.labels.join(' ') ?? '');
      const length = /(?:^|[\s([_])(m|cm|mm|ft)[)\]]?$/.exec(text)?.[1];
      const root = /(?:sqrt|√)[ (_]*([muμk]?)w\b|\b([muμk]?)w ?\^ ?[({]?(?:0?\.5|1\/2)/.exec(text);
      const power = angle && isPower(value) ? /\b([muμk]?)w\b|\bdb(m)\b/.exec(text) : null;
      const watts = root ?? power;
      return watts ? [`√${(watts[1] ?? watts[2]).replace('μ', 'u')}W`] : length ? [length] : [];
    }),
  );
  return commonUnit(units);
}

/** Volts and amperes are never converted, so one channel in mV beside another in V would be misread. */
function checkSameScale(parts: Parts[]): void {
  const labels = parts.flatMap(({ value, imag }) => [...value.labels, ...(imag?.labels ?? [])]);
  const units = labels.flatMap((label) => {
    const unit = /(?:^|[\s([_/])([nuµμmk]?(?:V|[Vv]olts?)|[nuµμm]A)[)\]]?$/.exec(label)?.[1];
    return unit ? [unit.replace(/[µμ]/, 'u').replace(/volts?/i, 'V')] : [];
  });
  commonUnit(units);
}

function commonUnit(units: string[]): string | undefined {
  if (units.every((unit) => unit === units[0])) return units.at(0);
  throw new NftError(
    'invalid-file',
    `The columns of the signal have different units, ${[...new Set(units)].join(' and ')}. Give them the same.`,
  );
}
