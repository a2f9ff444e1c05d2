/** Checks of options, made once at the boundary of each public function. */
import { NftError } from './errors.js';
import { LIMITS } from './limits.js';
import type { Progress } from './method.js';
import type { Kappa, UniformGrid } from './spectrum.js';

/** A value as it should appear in a message. */
export function describe(value: unknown): string {
  return describeNested(value, 2);
}

function describeNested(value: unknown, levels: number): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (Array.isArray(value)) {
    if (value.length > 4 || levels === 0) return 'an array';
    return `[${value.map((entry) => describeNested(entry, levels - 1)).join(', ')}]`;
  }
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** A measured number in a message: a few digits, and no trailing zeros. */
export function rounded(value: number, digits: number = 2): string {
  const short = Number(value.toPrecision(digits));
  const size = Math.abs(short);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? short.toExponential() : String(short);
}

/** Refuses a misspelt option, which would otherwise be ignored in silence. */
export function checkOptionNames(options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new NftError(
      'invalid-option',
      `The options must be an object, not ${describe(options)}.`,
    );
  }
  const stranger = Object.keys(options).find((name) => !known.includes(name));
  if (stranger !== undefined) {
    throw new NftError(
      'invalid-option',
      `There is no option ${describe(stranger)}. The options are ${known.join(', ')}.`,
    );
  }
}

export function checkChoice<T extends string>(name: string, value: unknown, all: readonly T[]): T {
  const found = all.find((choice) => choice === value);
  if (found !== undefined) return found;
  throw new NftError(
    'invalid-option',
    `${name} must be one of ${all.join(', ')}, not ${describe(value)}.`,
  );
}

export function checkFinite(name: string, value: unknown): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw new NftError('invalid-option', `${name} must be a finite number, not ${describe(value)}.`);
}

export function checkKappa(value: unknown): Kappa {
  if (value === 1 || value === -1) return value;
  throw new NftError(
    'invalid-option',
    `kappa must be 1 (focusing) or -1 (defocusing), not ${describe(value)}.`,
  );
}

export function checkTolerance(value: unknown): number {
  if (typeof value === 'number' && value > 0 && value < 1) return value;
  throw new NftError(
    'invalid-option',
    `tolerance must be a number above 0 and below 1, such as 1e-8, not ${describe(value)}.`,
  );
}

/** A number of samples or of spectral points. */
export function checkCount(name: string, value: unknown): number {
  if (typeof value !== 'number' || !Number.isInteger(value) || value < 1) {
    throw new NftError(
      'invalid-option',
      `${name} must be a whole number of at least 1, not ${describe(value)}.`,
    );
  }
  if (value > LIMITS.samples) {
    throw new NftError(
      'limit-exceeded',
      `${name} is ${value}, above the limit of ${LIMITS.samples} (2^24). Use fewer.`,
    );
  }
  return value;
}

export function checkWindow(value: unknown): [number, number] {
  if (!Array.isArray(value) || value.length !== 2) {
    throw new NftError('invalid-option', `window must be [start, end], not ${describe(value)}.`);
  }
  const start = checkFinite('The start of the window', value[0]);
  const end = checkFinite('The end of the window', value[1]);
  if (!(start < end)) {
    throw new NftError(
      'invalid-option',
      `The window from ${start} to ${end} is ${start === end ? 'empty' : 'backwards'}: its start must lie before its end.`,
    );
  }
  checkFinite('The length of the window', end - start);
  return [start, end];
}

export function checkProgress(value: unknown): ((progress: Progress) => void) | undefined {
  if (value === undefined || typeof value === 'function')
    return value as ((progress: Progress) => void) | undefined;
  throw new NftError('invalid-option', `onProgress must be a function, not ${describe(value)}.`);
}

/** A list of points, or an even grid of them. */
export function checkPoints(
  xi: UniformGrid | ArrayLike<number>,
  name: string = 'xi',
): Float64Array {
  if (typeof xi !== 'object' || xi === null) {
    throw new NftError(
      'invalid-option',
      `${name} must be an array of numbers or { from, to, count }, not ${describe(xi)}.`,
    );
  }
  if ('length' in xi) {
    const values = new Float64Array(checkCount(`The number of values of ${name}`, xi.length));
    return values.map((_, k) =>
      Number.isFinite(xi[k]) ? xi[k] : checkFinite(`${name}[${k}]`, xi[k]),
    );
  }
  checkOptionNames(xi, ['from', 'to', 'count']);
  const from = checkFinite(`${name}.from`, xi.from);
  const to = checkFinite(`${name}.to`, xi.to);
  const last = checkCount(`${name}.count`, xi.count) - 1;
  if (last === 0 && from !== to) {
    throw new NftError(
      'invalid-option',
      `A grid of one ${name === 'xi' ? 'ξ' : name} cannot reach from ${from} to ${to}. Ask for two or more, or make the ends equal.`,
    );
  }
  const width = checkFinite(`The width of the grid ${name}`, to - from);
  const values = new Float64Array(last + 1).fill(to);
  for (let k = 0; k < last; k++) values[k] = from + width * (k / last);
  return values;
}
