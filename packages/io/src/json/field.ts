/** Typed access to a JSON document. A fault is reported with its path, as in `boundStates[2].lambda`. */
import { complexArray, NftError, type Complex, type ComplexArray } from '@nft/core';
import { describe, LIMITS, setAt } from '@nft/core/internal';
import { checkFile, contentsOf, refuseFile } from '../file.js';
import { decode } from '../text/encoding.js';

/** The longest string of V8, which is shorter than those of other engines. */
const LONGEST_STRING = 2 ** 29 - 24;

/** Whether the text starts as a JSON object does, which no table does; or a binary file stands for one. */
export function isJson(bytes: Uint8Array): boolean {
  checkFile(bytes);
  const contents = contentsOf(bytes);
  if (contents) return contents.document !== undefined;
  const [start] = decode(bytes);
  return start.trimStart().startsWith('{');
}

export function parseJson(bytes: Uint8Array): Field {
  checkFile(bytes);
  const contents = contentsOf(bytes);
  if (contents) {
    if (!contents.document)
      refuseFile(`The file is ${contents.format}, but holds no result of nft.`);
    return new Field(contents.document(), '');
  }
  if (bytes.length > LONGEST_STRING) {
    throw new NftError('limit-exceeded', 'JSON above 512 MiB cannot be read. Use fewer points.');
  }
  const text = [...decode(bytes)].join('');
  try {
    return new Field(JSON.parse(text), '');
  } catch (error) {
    refuseFile(`The file is not valid JSON: ${(error as Error).message}`);
  }
}

/** Where a method takes `ifNull`, that is the value for which the writer put null. */
export class Field {
  constructor(
    private readonly value: unknown,
    readonly path: string,
  ) {}

  get kind(): 'absent' | 'null' | 'array' | 'object' | 'string' | 'other' {
    const { value } = this;
    if (value === undefined) return 'absent';
    if (value === null) return 'null';
    if (typeof value === 'object') return Array.isArray(value) ? 'array' : 'object';
    return typeof value === 'string' ? 'string' : 'other';
  }

  /** For a person. */
  get summary(): string {
    const { value, kind } = this;
    if (Array.isArray(value)) return `a list of ${value.length}`;
    return kind === 'object' ? 'an object' : describe(value);
  }

  refuse(expected: string): never {
    const name = this.path || 'The document';
    refuseFile(
      this.value === undefined
        ? `${name} is missing. It must be ${expected}.`
        : `${name} must be ${expected}, not ${describe(this.value)}.`,
    );
  }

  get(key: string): Field {
    const { value, path } = this;
    if (this.kind !== 'object') this.refuse('an object');
    return new Field((value as Record<string, unknown>)[key], path ? `${path}.${key}` : key);
  }

  keys(): string[] {
    return this.kind === 'object' ? Object.keys(this.value as object) : this.refuse('an object');
  }

  /** Those of the keys that are present, each read in the same way. */
  optional<Key extends string, T>(keys: Key[], read: (field: Field) => T): { [K in Key]?: T } {
    const present = keys.filter((key) => this.get(key).value !== undefined);
    return Object.fromEntries(present.map((key) => [key, read(this.get(key))])) as {
      [K in Key]?: T;
    };
  }

  orNull<T>(read: (field: Field) => T): T | null {
    return this.value === null ? null : read(this);
  }

  oneOf<const T>(choices: readonly T[]): T {
    const found = choices.find((choice) => choice === this.value);
    return found ?? this.refuse(choices.map(describe).join(' or '));
  }

  text(): string {
    return typeof this.value === 'string' ? this.value : this.refuse('a string');
  }

  number(ifNull?: number): number {
    if (this.value === null && ifNull !== undefined) return ifNull;
    return Number.isFinite(this.value) ? (this.value as number) : this.refuse('a finite number');
  }

  positive(): number {
    return this.number() > 0 ? this.number() : this.refuse('above 0');
  }

  count(): number {
    return Number.isInteger(this.number()) ? this.positive() : this.refuse('a whole number');
  }

  complex(ifNull?: Complex): Complex {
    const { value } = this;
    if (value === null && ifNull) return ifNull;
    if (typeof value === 'number') return { re: this.number(), im: 0 };
    const [re, im] = this.pair('a complex number, [re, im]');
    return { re, im };
  }

  /** [from, to]. */
  interval(): [number, number] {
    const [from, to] = this.pair('two numbers, [from, to]');
    return from < to ? [from, to] : this.refuse('[from, to] with the lower end first');
  }

  items(): Field[] {
    return this.array().map((_, n) => this.item(n));
  }

  numbers(): Float64Array {
    return new Float64Array(this.array().length).map((_, n) => this.item(n).number());
  }

  complexes(length: number = this.array().length, ifNull?: Complex): ComplexArray {
    const found = this.array().length;
    if (found !== length) refuseFile(`${this.path} has ${found} values, but needs ${length}.`);
    const values = complexArray(length);
    for (let n = 0; n < length; n++) setAt(values, n, this.item(n).complex(ifNull));
    return values;
  }

  private pair(expected: string): [number, number] {
    const { value } = this;
    const isPair = Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);
    return isPair ? [value[0] as number, value[1] as number] : this.refuse(expected);
  }

  private array(): unknown[] {
    if (!Array.isArray(this.value)) this.refuse('an array');
    if (this.value.length <= LIMITS.samples) return this.value;
    throw new NftError('limit-exceeded', `${this.path} has more than 2^24 values. Use fewer.`);
  }

  private item(n: number): Field {
    return new Field(this.array()[n], `${this.path}[${n}]`);
  }
}
