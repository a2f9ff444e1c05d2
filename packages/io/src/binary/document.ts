/** A result that `writeArrays` wrote, put together again as its JSON would be parsed. */
import { NftError } from '@nft/core';
import { LIMITS } from '@nft/core/internal';
import { refuseDamaged, sizeOf, textOf, type Contents, type Variable } from './variable.js';

type Branch = Record<string, unknown>;

/** Lists of records, stored as an array for each field. */
const LISTS = ['boundStates', 'warnings'];

/** Arrays even if they have one value, which MATLAB cannot tell from a number. */
const ARRAYS = /^continuous\.(?:xi|a|b|reflection|log[AB])$/;

/** Fields that only some records have. NaN stands for their absence, and elsewhere for null. */
const OPTIONAL = /^(?:log[A-Z]|normingDerivative$)/;

/** A signal needs no such help: its variables have the usual names. */
export function isDocument(contents: Contents): boolean {
  return /^nft-(?!signal$)/.test(textOf(contents, 'format') ?? '');
}

export function documentOf({ variables }: Contents): unknown {
  const root = branch();
  for (const variable of variables) {
    const names = variable.path.split('.');
    const last = names.pop() as string;
    const isInList = LISTS.includes(names.at(-1) ?? '');
    const value = valueOf(variable, isInList || ARRAYS.test(variable.path));
    if (!isInList) {
      descend(root, names)[last] = value;
      continue;
    }
    const list = (descend(root, names.slice(0, -1))[names[names.length - 1]] ??= []);
    if (!Array.isArray(list) || !Array.isArray(value)) refuseDamaged('its variables clash');
    value.forEach((item: unknown, n) => {
      const record: unknown = (list[n] ??= branch());
      if (!isBranch(record)) refuseDamaged('its variables clash');
      const isAbsent = OPTIONAL.test(last) && [item].flat().every((part) => part === undefined);
      if (!isAbsent) record[last] = item ?? null;
    });
  }
  return root;
}

/** Without a prototype, so that no name in a file can reach one. */
function branch(): Branch {
  return Object.create(null) as Branch;
}

function isBranch(value: unknown): value is Branch {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function descend(root: Branch, names: string[]): Branch {
  return names.reduce((parent, name) => {
    const child = (parent[name] ??= branch());
    return isBranch(child) ? child : refuseDamaged('its variables clash');
  }, root);
}

function valueOf(variable: Variable, isArray: boolean): unknown {
  const { path, shape, isColumnMajor, numbers, texts } = variable;
  const size = sizeOf(shape);
  if (size === 0) return [];
  if (size > 2 * LIMITS.samples) {
    throw new NftError('limit-exceeded', `${path} has more than 2^24 values. Use fewer.`);
  }
  if (texts) return isArray ? texts() : texts()[0];
  if (!numbers) return null;
  const { re, im } = numbers();
  const mayBeAbsent = OPTIONAL.test(path.split('.').at(-1) ?? '') && !ARRAYS.test(path);
  const at = (n: number): unknown => {
    const parts = im ? [re(n), im(n)] : [re(n)];
    if (mayBeAbsent && Number.isNaN(parts[0])) return undefined;
    if (!parts.every(Number.isFinite)) return null;
    return im ? parts : variable.type === 'logical' ? parts[0] !== 0 : parts[0];
  };
  if (size === 1 && !isArray) return at(0) ?? null;
  const rows = shape[0] ?? 1;
  const width = size / rows;
  const rowAt = (row: number): unknown => {
    const placeOf = (k: number): number => (isColumnMajor ? row + k * rows : row * width + k);
    const items = Array.from({ length: width }, (_, k) => at(placeOf(k)));
    // A bound state has both constants of a pair, or none.
    return !ARRAYS.test(path) && items.every((item) => item === null) ? null : items;
  };
  return Array.from({ length: rows }, (_, row) => (width === 1 ? at(row) : rowAt(row)));
}
