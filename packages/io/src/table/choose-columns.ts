/** Decides which columns are the time and the parts of a signal, and refuses to guess. */
import { NftError } from '@nft/core';
import { describe } from '@nft/core/internal';
import { refuseUnsettled } from '../file.js';
import {
  bareName,
  countsRows,
  firstAxis,
  plainName,
  risesEvenly,
  rolesOf,
  type Role,
} from './column-roles.js';
import type { Parts } from './parts.js';
import { findPolar } from './polar.js';
import { listColumns, nameOf, type Column, type Table } from './table.js';

/** A column's name, or its number from 1. */
export type Selector = string | number;

export interface Choice extends Parts {
  time?: Column;
}

interface Wishes {
  time?: Selector;
  value?: Selector;
  imag?: Selector;
  angle?: Selector;
}

/** The columns that are still free, with their roles. */
interface Candidates {
  free: Column[];
  withRole: (role: Role | undefined) => Column[];
  refuse: (cause: string, cure: string) => never;
}

const CHOOSE_VALUE = 'Choose the signal with --value, and its imaginary part, if any, with --imag.';
const GIVE_AXIS = 'Give the time step with --dt, or choose the column of times with --time.';

export function chooseColumns(table: Table, wishes: Wishes, needsTime: boolean): Choice {
  const { columns, doubt } = table;
  const roles = rolesOf(columns);
  const without = (...taken: (Column | undefined)[]): Candidates => {
    const free = columns.filter(
      (column) => !taken.includes(column) && (column.holdsNumbers || roles[column.index]),
    );
    return {
      free,
      withRole: (role) => free.filter(({ index }) => roles[index] === role),
      refuse: (cause, cure) => refuseUnsettled(`${cause}. ${listColumns(columns)} ${cure}`),
    };
  };

  const [wishedTime, value, imag, angle] = (['time', 'value', 'imag', 'angle'] as const).map(
    (flag) => select(columns, flag, wishes[flag]),
  );
  const wished = [wishedTime, value, imag, angle].filter((column) => column !== undefined);
  const twice = wished.find((column, n) => wished.indexOf(column) !== n);
  if (twice) throw new NftError('invalid-option', `Column ${nameOf(twice)} is chosen twice.`);
  checkAngle({ value, imag, angle });
  if (doubt && !value) without().refuse(doubt, CHOOSE_VALUE);

  if (!needsTime && !value && !table.isRecording) refuseUnusedTime(without(imag));
  const left = without(value, imag, angle);
  if (needsTime && table.isRecording && !wishedTime) {
    left.refuse('The recording does not state its rate', 'Give the time step with --dt.');
  }
  const time = needsTime ? (wishedTime ?? findTime(left, !value)) : undefined;
  return { time, ...(value ? { value, imag, angle } : findParts(without(time, imag), imag)) };
}

export function checkAngle({ value, imag, angle }: Partial<Parts>): void {
  if (!angle || (value && !imag)) return;
  throw new NftError(
    'invalid-option',
    '--angle goes with --value, the magnitude, and without --imag.',
  );
}

/** The columns that fit a wish best. */
export function matching(columns: Column[], wish: Selector): Column[] {
  const text = String(wish).trim();
  if (/^\d+$/.test(text)) return columns.filter(({ index }) => index + 1 === Number(text));
  const labelled = (plain: (label: string) => string, name: string): Column[] =>
    columns.filter(({ labels }) => labels.some((label) => plain(label) === name));
  const ways = [
    columns.filter(({ variable }) => variable?.path === text),
    columns.filter(({ variable }) => variable?.path.endsWith(`.${text}`)),
    labelled((label) => label, text),
    labelled(plainName, plainName(text)),
    labelled(bareName, plainName(text)),
  ];
  return ways.find(({ length }) => length > 0) ?? [];
}

export function select(columns: Column[], flag: string, wish?: Selector): Column | undefined {
  if (wish === undefined) return undefined;
  const found = matching(columns, wish);
  if (found.length === 1) return found[0];
  const fault = found.length ? `fits ${found.length} columns` : 'fits no column';
  throw new NftError(
    'invalid-option',
    `--${flag} ${describe(wish)} ${fault}. ${listColumns(columns)} Give a name, or a number from 1.`,
  );
}

function findTime({ free, withRole, refuse }: Candidates, needsValue: boolean): Column {
  const named = withRole('time');
  if (named.length === 1) return named[0];
  if (named.length > 1) refuse('Several columns are named like a time', 'Choose one with --time.');
  const counters = new Set(withRole('counter'));
  const others = free.filter((column) => !counters.has(column));
  const first = firstAxis(others);
  const second = others.find((column) => column !== first);
  const mayBeTime =
    first !== undefined &&
    withRole(undefined).includes(first) &&
    (counters.size === 0 || risesEvenly(first)) &&
    (!needsValue || second !== undefined);
  if (!mayBeTime) return refuse('The file has no column of times', GIVE_AXIS);
  if (free.length > 2 && second && countsRows(first) && risesEvenly(second)) {
    refuse(
      `Column ${nameOf(first)} or column ${nameOf(second)} may be the time`,
      'Choose with --time and --value.',
    );
  }
  return first;
}

/** With --dt, a column of times would otherwise be read as the real part. */
function refuseUnusedTime({ free, withRole, refuse }: Candidates): void {
  const isFirstTime =
    free.length > 1 && withRole(undefined).includes(free[0]) && risesEvenly(free[0]);
  const time = withRole('time').at(0) ?? (isFirstTime ? free[0] : undefined);
  if (!time) return;
  refuse(
    `--dt is for a file without times, but column ${nameOf(time)} seems to hold them`,
    'Leave out --dt, or choose the signal with --value and --imag.',
  );
}

function findParts({ free, withRole, refuse }: Candidates, wishedImag?: Column): Parts {
  const real = withRole('real');
  const imaginary = wishedImag ? [wishedImag] : withRole('imaginary');
  const unknown = withRole(undefined);
  const derived = withRole('derived');
  if (real.length === 1 && imaginary.length === 1) return { value: real[0], imag: imaginary[0] };

  const isFree = real.length + imaginary.length === 0;
  // A workspace holds much beside the signal.
  const usual = unknown.filter(
    ({ variable, labels }) => variable && /^(?:q|signal)$/.test(labels[0]),
  );
  if (isFree && usual.length === 1) return { value: usual[0] };
  const polar = isFree ? findPolar(free) : undefined;
  if (polar) return polar;

  const plain = [...real, ...unknown];
  if (derived.length > 0) {
    refuse(
      `Column ${nameOf(derived[0])} is named like a power or a phase, which alone is no signal`,
      'Choose a magnitude and a phase with --value and --angle, or take columns as they are with --value and --imag.',
    );
  }
  if (plain.length === 1 && imaginary.length <= 1)
    return { value: plain[0], imag: imaginary.at(0) };
  if (plain.length === 0) refuse('No column is left for the real part of the signal', CHOOSE_VALUE);
  const isNameless = plain.every(({ labels, isComplex }) => labels.length === 0 && !isComplex);
  if (plain.length === 2 && imaginary.length === 0 && isNameless) {
    return { value: plain[0], imag: plain[1] };
  }
  return refuse('It is not clear which columns hold the signal', CHOOSE_VALUE);
}
