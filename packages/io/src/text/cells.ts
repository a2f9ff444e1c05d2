/** Turns the fields of the chosen columns into numbers. */
import { refuseFile } from '../file.js';
import { nameOf, refuseComplex, type Column, type StandIn } from '../table/table.js';
import { DecimalMarks, faultOf, parseNumber, splitComplex } from './numbers.js';

export class Cells {
  readonly values: Float64Array[];
  readonly imaginary: (Float64Array | undefined)[] = [];
  readonly marks: DecimalMarks = new DecimalMarks();

  /** `placeOf` names a cell, as the start of a message. */
  constructor(
    private readonly chosen: Column[],
    private readonly count: number,
    private readonly standIn: StandIn | undefined,
    private readonly mayBeComplex: Column[] = [],
    private readonly placeOf: (line: number, row: number) => string = (line) => `Line ${line}`,
  ) {
    this.values = chosen.map(() => new Float64Array(count));
  }

  /** Stores a field of the kth chosen column. */
  set(k: number, row: number, field: string, line: number): void {
    const value = parseNumber(field);
    if (Number.isFinite(value)) {
      this.marks.see(field, line);
      this.values[k][row] = value;
      return;
    }
    const column = this.chosen[k];
    const parts = splitComplex(field) ?? [];
    const [re, im] = parts.map(parseNumber);
    if (!Number.isFinite(re) || !Number.isFinite(im)) {
      this.values[k][row] =
        this.standIn?.(field, k) ??
        refuseFile(
          `${this.placeOf(line, row)}, column ${nameOf(column)}: ${faultOf(field)}. Mend the line, or start it with # if it is a remark.`,
        );
      return;
    }
    for (const part of parts) this.marks.see(part, line);
    this.values[k][row] = re;
    if (this.mayBeComplex.some(({ index }) => index === column.index)) {
      (this.imaginary[k] ??= new Float64Array(this.count))[row] = im;
    } else if (im !== 0) refuseComplex(this.placeOf(line, row), column);
  }
}
