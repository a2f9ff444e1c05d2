/** The codes of MathWorks' "MAT-File Format", tables 1-1 and 1-3. */
import type { NumberType } from './bytes.js';

export const MAT_HEADER_LENGTH = 128;

export const ELEMENT = {
  int8: 1,
  uint8: 2,
  int16: 3,
  uint16: 4,
  int32: 5,
  uint32: 6,
  float32: 7,
  float64: 9,
  int64: 12,
  uint64: 13,
  matrix: 14,
  compressed: 15,
  utf8: 16,
  utf16: 17,
  utf32: 18,
} as const;

export const CLASS = { cell: 1, struct: 2, char: 4, sparse: 5, double: 6, uint8: 9, opaque: 17 };

/** The classes from 6 on. */
export const NUMERIC_CLASSES: readonly NumberType[] = [
  'float64',
  'float32',
  'int8',
  'uint8',
  'int16',
  'uint16',
  'int32',
  'uint32',
  'int64',
  'uint64',
];

export const FLAG = { complex: 0x800, logical: 0x200 };

export const SPARSE_FAULT = 'is a sparse matrix. Save it after full()';
export const OBJECT_FAULT =
  'is a MATLAB object, such as a table or a string. Save its numbers as plain arrays';
