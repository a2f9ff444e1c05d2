/** Finds the columns of two signals on one time axis: two polarisations, or q and r. */
import { NftError } from '@nft/core';
import { refuseUnsettled } from '../file.js';
import { chooseColumns, select, type Choice, type Selector } from './choose-columns.js';
import { plainName } from './column-roles.js';
import type { Parts } from './parts.js';
import { listColumns, nameOf, type Column, type Table } from './table.js';

/** The second polarisation, or the second potential of the AKNS system. */
export type Companion = 'q2' | 'r';

type Wishes = Partial<Record<'time' | 'value' | 'imag' | 'angle' | 'value2' | 'imag2', Selector>>;

/** What is left of a name without its word for the part. The lists are empirical. */
const CHANNELS: Record<'q' | Companion, RegExp> = {
  q: /^(?:q|[qae]?[1x]|)$/,
  q2: /^[qae]?[2y]$/,
  r: /^r$/,
};

const CURE = 'Choose the first with --value and --imag, and the second with --value2 and --imag2.';

/** Unless a companion is `wanted`, one is taken only if the wishes or the header tell of it. */
export function chooseWithCompanion(
  table: Table,
  wishes: Wishes,
  needsTime: boolean,
  wanted?: Companion,
): Choice & { second?: Parts } {
  const { columns } = table;
  const [value2, imag2] = (['value2', 'imag2'] as const).map((flag) =>
    select(columns, flag, wishes[flag]),
  );
  if (imag2 && !value2) {
    throw new NftError('invalid-option', '--imag2 needs --value2, the real part.');
  }
  const isFirstChosen = (wishes.value ?? wishes.imag) !== undefined;
  const first = isFirstChosen ? undefined : namedParts(columns, 'q');
  const second = value2
    ? { value: value2, imag: imag2 }
    : wanted
      ? (namedParts(columns, wanted) ?? namelessParts(table, needsTime))
      : first && namedParts(columns, 'q2');
  if (!second) {
    if (!wanted) return chooseColumns(table, wishes, needsTime);
    refuseUnsettled(
      `It is not clear which columns hold q and ${wanted}. ${listColumns(columns)} ${CURE}`,
    );
  }

  const taken = [second.value, second.imag];
  const wished = (['time', 'value', 'imag', 'angle'] as const).map((flag) =>
    select(columns, flag, wishes[flag]),
  );
  const twice = [...wished, second.imag === second.value ? second.value : undefined].find(
    (column) => column && taken.includes(column),
  );
  if (twice) throw new NftError('invalid-option', `Column ${nameOf(twice)} is chosen twice.`);

  // The choice of the first signal passes over a column that has neither numbers nor a name.
  const hidden = columns.map((column) =>
    taken.includes(column) ? { ...column, labels: [], holdsNumbers: false } : column,
  );
  const isFree =
    first && !taken.includes(first.value) && !(first.imag && taken.includes(first.imag));
  const named = isFree && {
    value: first.value.index + 1,
    imag: first.imag && first.imag.index + 1,
  };
  return {
    ...chooseColumns({ ...table, columns: hidden }, { ...wishes, ...named }, needsTime),
    second,
  };
}

/** As in re2 and im2, q2_real, Re(Ey), or YI and YQ. */
function namedParts(columns: Column[], channel: keyof typeof CHANNELS): Parts | undefined {
  const names = columns.map(({ labels }) => labels.map(compact));
  const hasInPhase = names.flat().some((name) => /^(?:i[xy12]|[xy]i)$/.test(name));
  const withPart = (part: Part): Column[] =>
    columns.filter(({ index }) =>
      names[index].some((name) => {
        const [found, rest] = split(name, hasInPhase);
        // A bare x or y is as likely an axis as a polarisation.
        const isTelling = found !== 'whole' || !/^[xy12]?$/.test(rest);
        return found === part && isTelling && CHANNELS[channel].test(rest);
      }),
    );
  const [real, imaginary, whole] = (['real', 'imaginary', 'whole'] as const).map(withPart);
  const values = [...real, ...whole];
  if (values.length !== 1 || imaginary.length > 1) return undefined;
  return { value: values[0], imag: imaginary.at(0) };
}

type Part = 'real' | 'imaginary' | 'whole';

/** Letters and digits alone, without a unit or an argument at the end. */
function compact(label: string): string {
  return plainName(label)
    .replace(/(?<!^(?:re|im|real|imag)\s*)[([](?!re|im)[^([]*$/, '')
    .replace(/[^\p{L}\d]/gu, '');
}

function split(name: string, hasInPhase: boolean): [Part, string] {
  const words: [Part, RegExp][] = [
    ['imaginary', /^(?:imaginary|imag|im)|(?:imaginary|imag|im)$/],
    ['real', /^(?:real|re)|(?:real|re)$/],
  ];
  if (hasInPhase) words.push(['real', /^i|i$/], ['imaginary', /^q|q$/]);
  const found = words.find(([, word]) => word.test(name));
  return found ? [found[0], name.replace(found[1], '')] : ['whole', name];
}

/** Without a header, four columns after the times are two complex signals. */
function namelessParts({ columns, doubt }: Table, needsTime: boolean): Parts | undefined {
  const isNameless = !doubt && columns.every(({ labels }) => labels.length === 0);
  const complex = columns.filter(({ isComplex }) => isComplex);
  if (isNameless && complex.length >= 2 && columns.length === (needsTime ? 3 : 2)) {
    return { value: columns[columns.length - 1] };
  }
  if (!isNameless || columns.length !== (needsTime ? 5 : 4)) return undefined;
  const [value, imag] = columns.slice(-2);
  return { value, imag };
}
