/** A table of ξ and the reflection or b. Where its columns could mean two things, it is refused. */
import { NftError } from '@nft/core';
import { checkKappa } from '@nft/core/internal';
import { contentsOf, refuseFile } from '../file.js';
import { checkAngle, select } from '../table/choose-columns.js';
import { firstAxis, rolesOf, type Role } from '../table/column-roles.js';
import { subjectOfLabel, type Subject } from '../table/spectral-names.js';
import { listColumns, nameOf, titleOf, type Column } from '../table/table.js';
import { openTable } from '../table/open-table.js';
import { columnsIn, loneColumn, titlesOf, valuesOf } from '../table/parts.js';
import { findPolar } from '../table/polar.js';
import type { PrescribedFromFile, Quantity, ReadPrescribedOptions } from './types.js';

/** A column, and what its names say of it. */
interface Named extends Column {
  role?: Role;
  subject?: Subject;
}

interface Parts {
  value: Named;
  imag?: Named;
  angle?: Named;
}

type Refuse = (cause: string, cure: string) => never;

const CHOOSE_VALUE =
  'Choose the values with --value, and their imaginary part, if any, with --imag.';

export function fromPlainTable(
  bytes: Uint8Array,
  wishes: ReadPrescribedOptions,
): PrescribedFromFile {
  const table = openTable(bytes, [wishes.value, wishes.imag, wishes.angle, wishes.xi]);
  const { xi, ...parts } = chooseColumns(table.columns, table.doubt, wishes);
  const chosen = [xi, ...columnsIn(parts)];
  const read = table.read(chosen, undefined, loneColumn(parts));
  checkMonotonic(read.values[0], read.placeOf);
  const isB = parts.value.subject === 'b' || (parts.angle && parts.value.labels.some(namesB));
  const quantity = wishes.quantity ?? (isB ? 'b' : 'reflection');
  const kappa = contentsOf(bytes)?.scalar('kappa');
  return {
    spectrum: {
      ...(kappa !== undefined && { kappa: checkKappa(kappa) }),
      xi: read.values[0],
      [quantity]: valuesOf(parts, chosen, read, wishes.angleUnit),
    },
    options: {},
    columns: { xi: titleOf(xi), ...titlesOf(parts) },
    warnings: [],
  };
}

/** Whether a magnitude is that of b, as in |b| or abs_b, and not that of b/a. */
function namesB(label: string): boolean {
  return subjectOfLabel(label.replace(/\||abs|mag(?:nitude)?|modulus|amplitude/gi, ' ')) === 'b';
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
  const [wishedXi, value, imag, angle]: (Named | undefined)[] = (
    ['xi', 'value', 'imag', 'angle'] as const
  ).map((flag) => select(columns, flag, wishes[flag]));
  checkAngle({ value, imag, angle });
  if (doubt && !value) refuse(doubt, CHOOSE_VALUE);

  const free = columns.filter(
    (column) => ![value, imag, angle].includes(column) && (column.holdsNumbers || column.subject),
  );
  const xi = wishedXi ?? findXi(free, refuse);
  const rest = free.filter((column) => column !== xi && column.role !== 'counter');
  const parts: Parts = value
    ? { value, imag, angle }
    : findParts(rest, imag, wishes.quantity, refuse);
  const chosen = [xi, parts.value, parts.imag, parts.angle];
  const twice = chosen.find((column, n) => column && chosen.indexOf(column) !== n);
  if (twice) throw new NftError('invalid-option', `Column ${nameOf(twice)} is chosen twice.`);
  return { xi, ...parts };
}

function findXi(free: Named[], refuse: Refuse): Named {
  const named = free.filter(({ subject }) => subject === 'xi');
  if (named.length === 1) return named[0];
  if (named.length > 1) refuse('Several columns are named like ξ', 'Choose one with --xi.');
  // A wave number k is no counter here.
  const first = firstAxis(
    free.filter(({ role, labels }) => role !== 'counter' || labels[0] === 'k'),
  );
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

  const whole = candidates.filter((column) => column.isComplex && column.subject === subject);
  if (!wishedImag && subject && whole.length === 1) return { value: whole[0] };
  const polar = real.length + imaginary.length === 0 ? findPolar(free) : undefined;
  if (polar) return polar;

  const derived = free.find(isDerived);
  if (derived) {
    refuse(
      `Column ${nameOf(derived)} is named like a modulus, a power or a phase, which alone is no spectrum`,
      'Choose a magnitude and a phase with --value and --angle, or take columns as they are with --value and --imag.',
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
