/** A table of ξ and the reflection or b. Where its columns could mean two things, it is refused. */
import { NftError } from '@nft/core';
import { refuseFile } from '../file.js';
import { select } from '../table/choose-columns.js';
import { rolesOf, type Role } from '../table/column-roles.js';
import { subjectOfLabel, type Subject } from '../table/spectral-names.js';
import { listColumns, nameOf, titleOf, type Column } from '../table/table.js';
import { openDelimited } from '../text/delimited.js';
import type { PrescribedFromFile, Quantity, ReadPrescribedOptions } from './types.js';

/** A column, and what its names say of it. */
interface Named extends Column {
  role?: Role;
  subject?: Subject;
}

interface Parts {
  value: Named;
  imag?: Named;
}

type Refuse = (cause: string, cure: string) => never;

const CHOOSE_VALUE =
  'Choose the values with --value, and their imaginary part, if any, with --imag.';

export function fromPlainTable(
  bytes: Uint8Array,
  wishes: ReadPrescribedOptions,
): PrescribedFromFile {
  const table = openDelimited(bytes, false);
  const { xi, value, imag } = chooseColumns(table.columns, table.doubt, wishes);
  const { values, placeOf } = table.read(imag ? [xi, value, imag] : [xi, value]);
  const [points, re, im = new Float64Array(re.length)] = values;
  checkMonotonic(points, placeOf);
  const quantity = wishes.quantity ?? (value.subject === 'b' ? 'b' : 'reflection');
  return {
    spectrum: { xi: points, [quantity]: { re, im } },
    options: {},
    columns: { xi: titleOf(xi), value: titleOf(value), imag: imag && titleOf(imag) },
    warnings: [],
  };
}

function chooseColumns(
  all: Column[],
  doubt: string | undefined,
  wishes: ReadPrescribedOptions,
): Parts & { xi: Named } {
  const roles = rolesOf(all);
  const columns = all.map((column): Named => ({
    ...column,
    role: roles[column.index],
    subject: column.labels.map(subjectOfLabel).find(Boolean),
  }));
  const refuse: Refuse = (cause, cure) => refuseFile(`${cause}. ${listColumns(all)} ${cure}`);
  const [wishedXi, value, imag]: (Named | undefined)[] = (['xi', 'value', 'imag'] as const).map(
    (flag) => select(columns, flag, wishes[flag]),
  );
  if (doubt && !value) refuse(doubt, CHOOSE_VALUE);

  const free = columns.filter(
    (column) => column !== value && column !== imag && (column.holdsNumbers || column.subject),
  );
  const xi = wishedXi ?? findXi(free, refuse);
  const rest = free.filter((column) => column !== xi && column.role !== 'counter');
  const parts = value ? { value, imag } : findParts(rest, imag, wishes.quantity, refuse);
  const chosen = [xi, parts.value, parts.imag];
  const twice = chosen.find((column, n) => column && chosen.indexOf(column) !== n);
  if (twice) throw new NftError('invalid-option', `Column ${nameOf(twice)} is chosen twice.`);
  return { xi, ...parts };
}

function findXi(free: Named[], refuse: Refuse): Named {
  const named = free.filter(({ subject }) => subject === 'xi');
  if (named.length === 1) return named[0];
  if (named.length > 1) refuse('Several columns are named like ξ', 'Choose one with --xi.');
  // A wave number k is no counter here.
  const first = free.find(({ role, labels }) => role !== 'counter' || labels[0] === 'k');
  if (first?.role === 'time') {
    refuse(
      `Column ${nameOf(first)} holds times, so this seems to be a signal and no spectrum`,
      'Use "nft forward" for a signal, --quantity b-in-time for b in the time domain, or choose the column of ξ with --xi.',
    );
  }
  if (first?.subject === 'frequency') {
    refuse(
      `Column ${nameOf(first)} is not ξ, which is −ω/2 for an angular frequency ω`,
      'Convert it, or take it as it is with --xi.',
    );
  }
  if (first && !first.subject && (first.role ?? 'counter') === 'counter') return first;
  return refuse('The file has no column of ξ', 'Choose one with --xi.');
}

function findParts(
  free: Named[],
  wishedImag: Named | undefined,
  quantity: Quantity | undefined,
  refuse: Refuse,
): Parts {
  const isDerived = ({ role, subject }: Named): boolean =>
    role === 'derived' || subject === 'modulus';
  const about = (wanted?: Subject): Named[] =>
    free.filter((column) => column.subject === wanted && !isDerived(column));
  // b comes first, since it determines the signal better.
  const subjects: (Subject | undefined)[] = quantity ? [quantity] : ['b', 'reflection'];
  const subject = subjects.find((wanted) => about(wanted).length > 0);
  const candidates = subject ? [...about(subject), ...about(undefined)] : about(undefined);
  const withRole = (role?: Role): Named[] => candidates.filter((column) => column.role === role);
  const real = withRole('real');
  const imaginary = wishedImag ? [wishedImag] : withRole('imaginary');
  if (real.length === 1 && imaginary.length === 1) {
    return { value: { ...real[0], subject }, imag: imaginary[0] };
  }

  const derived = free.find(isDerived);
  if (derived) {
    refuse(
      `Column ${nameOf(derived)} is named like a modulus, a power or a phase, but a spectrum is read as real and imaginary parts`,
      'Convert it, or choose columns as they are with --value and --imag.',
    );
  }
  const plain = [...real, ...withRole(undefined)];
  if (plain.length === 0)
    refuse(`No column holds the real part of ${quantity ?? 'the values'}`, CHOOSE_VALUE);
  if (plain.length === 1 && imaginary.length <= 1)
    return { value: plain[0], imag: imaginary.at(0) };
  const isNameless = plain.every(({ labels }) => labels.length === 0);
  if (plain.length === 2 && imaginary.length === 0 && isNameless) {
    return { value: plain[0], imag: plain[1] };
  }
  return refuse('It is not clear which columns hold the values', CHOOSE_VALUE);
}

function checkMonotonic(xi: Float64Array, placeOf: (row: number) => string): void {
  if (xi.length < 2) refuseFile('The file has one row of numbers. A spectrum needs many.');
  const direction = Math.sign(xi[1] - xi[0]);
  const n = xi.findIndex((x, row) => row > 0 && !((x - xi[row - 1]) * direction > 0));
  if (n < 0) return;
  const fault =
    xi[n] === xi[n - 1]
      ? `ξ = ${xi[n]} is repeated`
      : `ξ turns back, from ${xi[n - 1]} to ${xi[n]}`;
  refuseFile(
    `${placeOf(n)}: ${fault}. It must rise or fall all the way. Sort the rows, or choose the column of ξ with --xi.`,
  );
}
