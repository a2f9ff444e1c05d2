/** Where the times of a table's signal come from: a column, the file's settings, or the options. */
import { NftError } from '@nft/core';
import { checkFinite } from '@nft/core/internal';
import { refuseFile } from '../file.js';
import { matching, type Selector } from '../table/choose-columns.js';
import { countsRows, risesEvenly, rolesOf } from '../table/column-roles.js';
import { timeUnitOf } from '../table/stated-axis.js';
import type { Column, ColumnValues, StatedAxis, Table } from '../table/table.js';

export interface TimeWishes {
  time?: Selector;
  value?: Selector;
  dt?: number;
  t0?: number;
}

/** Without an `axis`, a column holds the times. */
export interface Timing {
  table: Table;
  axis?: StatedAxis;
  /** The numbers of the samples, if they tell where on the file's own axis each one lies. */
  counter?: Column;
}

/** ISO 8601, also with a space for the T. Without a zone it is UTC, which has no jumps. */
const DATE = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(?::(\d\d)([.,]\d+)?)? ?(Z|[-+]\d\d:\d\d)?$/;

export function checkTimeWishes({ time, dt, t0 }: TimeWishes): void {
  if (t0 !== undefined) checkFinite('--t0', t0);
  if (dt === undefined) return;
  if (time !== undefined) refuse('--time and --dt both give the times. Leave one out.');
  if (checkFinite('--dt', dt) <= 0) refuse(`--dt, the time step, must be above 0, not ${dt}.`);
}

export function timingOf(table: Table, { time, value, dt, t0 }: TimeWishes): Timing {
  if (dt !== undefined) return { table, axis: { dt, t0 } };
  const { columns, axis, isRecording } = table;
  const roles = axis ? rolesOf(columns) : [];
  const wished = value === undefined ? [] : matching(columns, value);
  const numeric = columns.filter(({ holdsNumbers }) => holdsNumbers);
  const [first] = numeric;
  const isSpare = axis && numeric.length > 1 && !wished.includes(first) && !isRecording;
  const mayBeAxis = isSpare && !roles[first.index] && !(first.variable && first.labels.length > 0);
  const isCounter = mayBeAxis && countsRows(first);
  const hasTimes =
    roles.includes('time') || (mayBeAxis && !isCounter && startsLikeTimes(first, axis.dt));
  if (!axis || time !== undefined || hasTimes) {
    if (t0 !== undefined) refuse('--t0 needs --dt: together they give the times.');
    return { table };
  }
  const named = columns.map((column) =>
    isCounter && column === first ? { ...column, labels: [...column.labels, 'index'] } : column,
  );
  const hasCounter = isCounter || (isSpare && roles[first.index] === 'counter');
  return {
    table: { ...table, columns: named },
    axis: { ...axis, t0: t0 ?? axis.t0 },
    counter: hasCounter ? named[first.index] : undefined,
  };
}

/** How many samples were cut off before the first. Counting may start at 0 or at 1. */
export function skippedSamples({ values: [numbers], placeOf }: ColumnValues): number {
  const gap = numbers.findIndex((number, n) => number !== numbers[0] + n);
  if (gap < 0) return numbers[0] === 1 ? 0 : numbers[0];
  refuseFile(
    `${placeOf(gap)}: sample number ${numbers[gap]} follows ${numbers[gap - 1]}, so samples are missing. To take the rows as they are, give --dt.`,
  );
}

/** The unit that a column names. Time stamps show theirs by their size, if they lie between 2001 and 2096. */
export function unitOfTimes({ labels }: Column, first: number): string | undefined {
  const named = labels.map(timeUnitOf).find(Boolean);
  if (named || !labels.some((label) => /epoch|unix|posix|time.?stamp|date/i.test(label))) {
    return named;
  }
  return ['s', 'ms', 'us', 'ns'].find((_, n) => {
    const seconds = first / 1000 ** n;
    return seconds >= 1e9 && seconds < 4e9;
  });
}

/** The seconds since 1970 of a date with a time of day. */
export function secondsOfDate(field: string): number | undefined {
  const [, day, minute, second = '00', fraction = '', zone = 'Z'] = DATE.exec(field) ?? [];
  const whole = Date.parse(`${day}T${minute}:${second}${zone}`) / 1000;
  return day && Number.isFinite(whole) ? whole + Number(fraction.replace(',', '.')) : undefined;
}

/** The tail of a pulse rises too, but neither along a line nor by the stated step. */
function startsLikeTimes(column: Column, dt: number): boolean {
  const { preview } = column;
  const steps = (preview[preview.length - 1] - preview[0]) / dt / (preview.length - 1);
  const rises = preview.every((x, n) => n === 0 || x >= preview[n - 1]);
  return risesEvenly(column) || (rises && steps > 0.5 && steps < 4);
}

function refuse(message: string): never {
  throw new NftError('invalid-option', message);
}
