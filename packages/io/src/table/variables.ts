/** The variables of a binary file as a table: a column for each vector, and several for a matrix. */
import { NftError } from '@nft/core';
import { describe, LIMITS } from '@nft/core/internal';
import {
  checkNesting,
  scalarOf,
  sizeOf,
  type Contents,
  type Variable,
} from '../binary/variable.js';
import { refuseFile, refuseUnsettled } from '../file.js';
import { matching, type Selector } from './choose-columns.js';
import { plainName } from './column-roles.js';
import { axisFromSettings } from './stated-axis.js';
import { nameOf, PREVIEW_ROWS, refuseComplex } from './table.js';
import type { Column, ColumnValues, StandIn, Table } from './table.js';

/** The values at start, start + stride and so on. */
interface Slice {
  variable: Variable;
  path: string;
  start: number;
  stride: number;
  length: number;
}

/** Of a wider matrix, only the columns that are asked for are made. */
const MOST_COLUMNS = 256;

/** Among variables of several lengths, these tell which belong together. The first that fits counts. */
const LEADING_NAMES = [/^q$/, /^(?:signal|xi|wavelength)$/, /^(?:t|time|x|z)$/];

export function openVariables(contents: Contents, wishes: (Selector | undefined)[]): Table {
  const { variables, isRecording } = contents;
  const slices: Slice[] = [];
  for (const variable of variables) checkNesting(slices.push(...slicesOf(variable)), 0);
  const wanted = wishes.filter((wish) => wish !== undefined);
  for (const wish of wanted) addSlice(slices, variables, String(wish).trim());
  if (slices.length === 0 && !variables.some(isMatrix)) refuseEmpty(variables);

  const all = slices.map(columnOf);
  const wished = wanted.map((wish) => matching(all, wish)).filter(({ length }) => length === 1);
  const { length, doubt } = commonLength(all, slices, wished.flat());
  // Beside a q at the top, a q deep in a struct is something else.
  const hasTopSignal = slices.some(({ path }) => path === 'q');
  const columns = all.map((column) => {
    const slice = slices[column.index];
    const isNested = hasTopSignal && slice.path.includes('.');
    if (wished.flat().includes(column) || (slice.length === length && !isNested)) return column;
    const { index, variable } = column;
    return { index, variable, labels: [], holdsNumbers: false, preview: [] };
  });
  const settings = variables.map((variable) => ({
    name: lastName(variable.path),
    value: () => scalarOf(variable),
  }));
  return {
    columns,
    doubt,
    axis: isRecording ? contents.axis : axisFromSettings(settings),
    isRecording,
    read: (chosen, standIn, mayBeComplex) => readSlices(slices, chosen, standIn, mayBeComplex),
  };
}

export function shapeText({ shape }: Variable): string {
  return shape.length > 0 ? shape.join(' × ') : '1';
}

function lastName(path: string): string {
  return path.slice(path.lastIndexOf('.') + 1);
}

function longDimensions({ shape }: Variable): number[] {
  return shape.filter((length) => length !== 1);
}

function isMatrix(variable: Variable): boolean {
  return variable.numbers !== undefined && longDimensions(variable).length === 2;
}

/** The samples of a matrix are taken to run along its longer side. */
export function slicesOf(variable: Variable): Slice[] {
  const size = sizeOf(variable.shape);
  const [rows, columns] = longDimensions(variable);
  if (!variable.numbers || size < 2) return [];
  if (rows === size) return [{ variable, path: variable.path, start: 0, stride: 1, length: size }];
  const length = Math.min(rows, columns);
  if (!isMatrix(variable) || length > MOST_COLUMNS) return [];
  return Array.from({ length }, (_, k) => sliceOf(variable, rows >= columns, k + 1));
}

function sliceOf(variable: Variable, isColumn: boolean, number: number): Slice {
  const [rows, columns] = longDimensions(variable);
  const [down, across] = variable.isColumnMajor ? [1, rows] : [columns, 1];
  return {
    variable,
    path: variable.path + (isColumn ? `(:,${number})` : `(${number},:)`),
    start: (number - 1) * (isColumn ? across : down),
    stride: isColumn ? down : across,
    length: isColumn ? rows : columns,
  };
}

/** Adds the row or column of a matrix that is wished for, or says why a variable is no column. */
function addSlice(slices: Slice[], variables: Variable[], wish: string): void {
  const refuse = (message: string): never => {
    throw new NftError('invalid-option', message);
  };
  const [, name = wish, column, row] = /^(.*)\((?::,(\d+)|(\d+),:)\)$/.exec(wish) ?? [];
  const variable =
    variables.find(({ path }) => path === name) ??
    variables.find(({ path }) => path.endsWith(`.${name}`));
  if (!variable) return;
  const has = (path: string): boolean => slices.some((slice) => slice.path === path);
  if (variable.fault) refuseFile(`The variable ${describe(name)} ${variable.fault}.`);
  if (name === wish && has(variable.path)) return;
  const what = `${describe(name)} is ${shapeText(variable)}, ${variable.type}`;
  if (!isMatrix(variable)) {
    if (name === wish && variable.numbers && sizeOf(variable.shape) === 1) {
      slices.push({ variable, path: variable.path, start: 0, stride: 1, length: 1 });
      return;
    }
    refuse(`${what}. Choose a vector of numbers, or a row or a column of a matrix.`);
  }
  const number = Number(column ?? row);
  if (!(number >= 1 && number <= longDimensions(variable)[column ? 1 : 0])) {
    refuse(`${what}. Choose a column as "${name}(:,1)", or a row as "${name}(1,:)", from 1.`);
  }
  const slice = sliceOf(variable, column !== undefined, number);
  if (!has(slice.path)) slices.push(slice);
}

function refuseEmpty(variables: Variable[]): never {
  const variable = variables.find(({ fault }) => fault) ?? variables[0];
  const name = variable.path ? `The variable ${describe(variable.path)}` : 'The array';
  if (variable.fault) refuseFile(`${name} ${variable.fault}.`);
  refuseUnsettled(
    `The file has no vector or matrix of numbers. ${name} is ${shapeText(variable)}, ${variable.type}.`,
  );
}

function columnOf(slice: Slice, index: number): Column {
  const { variable, path, start, stride, length } = slice;
  // numpy.savez calls arrays without names arr_0, arr_1 and so on.
  const isNameless = path !== variable.path || /^(?:arr_\d+)?$/.test(path);
  return {
    index,
    labels: isNameless ? [] : [lastName(path)],
    holdsNumbers: true,
    isComplex: variable.isComplex,
    variable: {
      path,
      name: variable.path,
      size: shapeText(variable),
      isMatrix: isMatrix(variable),
    },
    get preview(): number[] {
      if (length > LIMITS.samples) refuseLong(length);
      const re = variable.numbers?.().re ?? Number;
      const count = Math.min(length, PREVIEW_ROWS);
      return Array.from({ length: count }, (_, n) => re(start + n * stride));
    },
  };
}

function commonLength(
  columns: Column[],
  slices: Slice[],
  wished: Column[],
): { length?: number; doubt?: string } {
  const named = (name: RegExp): Column[] =>
    columns.filter(({ labels }) => labels.some((label) => name.test(plainName(label))));
  const top = columns.filter(({ variable }) => variable?.path === 'q');
  for (const group of [wished.slice(0, 1), top, ...LEADING_NAMES.map(named), columns]) {
    const lengths = new Set(group.map(({ index }) => slices[index].length));
    if (lengths.size === 1) return { length: [...lengths][0] };
  }
  if (columns.length > 0) return { doubt: 'The variables differ in length' };
  refuseUnsettled(
    `The file has only matrices of more than ${MOST_COLUMNS} rows and columns. Choose a column as --value "name(:,1)", or a row as --value "name(1,:)".`,
  );
}

function refuseLong(length: number): never {
  throw new NftError(
    'limit-exceeded',
    `The file has ${length} samples, above the limit of ${LIMITS.samples} (2^24). Use a part of it.`,
  );
}

function readSlices(
  slices: Slice[],
  chosen: Column[],
  standIn?: StandIn,
  mayBeComplex: Column[] = [],
): ColumnValues {
  const { length } = slices[chosen[0].index];
  const other = chosen.find(({ index }) => slices[index].length !== length);
  if (other) {
    refuseFile(
      `Variable ${nameOf(chosen[0])} has ${length} values, but ${nameOf(other)} has ${slices[other.index].length}. Choose variables of one length.`,
    );
  }
  if (length > LIMITS.samples) refuseLong(length);
  const placeOf = (row: number): string => `Sample ${row + 1}`;
  const planeOf = (column: Column, k: number, part: 're' | 'im'): Float64Array | undefined => {
    const { variable, start, stride } = slices[column.index];
    const at = variable.numbers?.()[part];
    if (!at) return undefined;
    const plane = new Float64Array(length);
    for (let n = 0; n < length; n++) {
      const stored = at(start + n * stride);
      plane[n] = Number.isFinite(stored)
        ? stored
        : (standIn?.(String(stored), k) ??
          refuseFile(
            `${placeOf(n)} of column ${nameOf(column)} is ${stored}, not a finite number. Mend it, or save a part without such values.`,
          ));
    }
    return plane;
  };
  const imaginary = chosen.map((column, k) => {
    const plane = planeOf(column, k, 'im');
    if (mayBeComplex.some(({ index }) => index === column.index)) return plane;
    const stray = plane?.findIndex((value) => value !== 0) ?? -1;
    return stray < 0 ? undefined : refuseComplex(placeOf(stray), column);
  });
  const values = chosen.map((column, k) => planeOf(column, k, 're') as Float64Array);
  return { values, imaginary, placeOf };
}
