/** The numbers, windows and lists that flags take. */
import { NftError, type Complex, type UniformGrid } from '@nft/core';
import { checkCount, checkFinite, checkWindow, describe } from '@nft/core/internal';
import type { Expression } from '@nft/expression';

const PLAIN_NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

export function refuseOption(message: string): never {
  throw new NftError('invalid-option', message);
}

/** timeScale as --time-scale. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Refuses the first of these flags that is given, as being for another use. */
export function refuseFlags<Flags>(
  names: readonly (keyof Flags & string)[],
  flags: Flags,
  use: string,
): void {
  const stray = names.find((name) => flags[name] !== undefined);
  if (stray) refuseOption(`${flagOf(stray)} is for ${use}. Leave it out.`);
}

/** A number, or a formula without a variable, such as -pi or 2^12. */
export async function parseNumber(flag: string, text: string): Promise<number> {
  const value = PLAIN_NUMBER.test(text)
    ? Number(text)
    : await constantOf(text, (formula) => formula.real(0));
  if (value !== undefined && Number.isFinite(value)) return value;
  return refuseOption(`${flag} needs a finite number, not ${describe(text)}.`);
}

/** Complex numbers or formulas without a variable, with commas between them. */
export async function parseComplexes(flag: string, list: string): Promise<Complex[]> {
  const parse = async (text: string): Promise<Complex> =>
    (await constantOf(text, (formula) => formula.complex(0))) ??
    refuseOption(
      `${flag} needs numbers with commas, such as 0.5i,0.3+0.9i, not ${describe(text)}.`,
    );
  return Promise.all(list.split(',').map(parse));
}

/** T0:T1. */
export async function parseWindow(flag: string, text: string): Promise<[number, number]> {
  const ends = text.split(':');
  if (ends.length !== 2)
    refuseOption(`${flag} needs START:END, such as -8:8, not ${describe(text)}.`);
  const [start, end] = await parseEach(flag, ends);
  if (!(start < end)) {
    refuseOption(
      `${flag} ${text} is ${start === end ? 'empty' : 'backwards'}: its start must lie before its end.`,
    );
  }
  return checkWindow([start, end]);
}

/** FROM:TO:COUNT, or numbers with commas between them. */
export async function parseList(flag: string, text: string): Promise<UniformGrid | number[]> {
  const parts = text.split(':');
  if (parts.length === 1) return parseEach(flag, text.split(','));
  if (parts.length !== 3) {
    refuseOption(
      `${flag} needs FROM:TO:COUNT, such as -5:5:101, or numbers with commas, not ${describe(text)}.`,
    );
  }
  const [from, to, count] = await parseEach(flag, parts);
  checkFinite(`The span of ${flag}`, to - from);
  return { from, to, count: checkCount(`The count in ${flag}`, count) };
}

function parseEach(flag: string, texts: string[]): Promise<number[]> {
  return Promise.all(texts.map((text) => parseNumber(flag, text)));
}

/** Undefined if the text is no constant. */
async function constantOf<T>(
  text: string,
  valueOf: (formula: Expression) => T,
): Promise<T | undefined> {
  const { parseExpression } = await import('@nft/expression');
  try {
    // With a variable that nobody would type, t and x are unknown names.
    return valueOf(parseExpression(text, { variable: 'noVariable' }));
  } catch (error) {
    if (error instanceof NftError) return undefined;
    throw error;
  }
}
