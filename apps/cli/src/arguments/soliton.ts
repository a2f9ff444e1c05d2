import { NftError, type Complex, type Pair } from '@nft/core';
import { describe } from '@nft/core/internal';
import { parseExpression } from '@nft/expression';
import { refuseOption } from './values.js';

/** With this norming constant, a lone soliton is 2η sech(2ηt) times its carrier. */
const CENTRED = '-1';

interface Soliton<Norming> {
  lambda: Complex;
  norming: Norming;
}

type Solitons =
  | { boundStates: Soliton<Complex>[] }
  | { equation: 'manakov'; boundStates: Soliton<Pair<Complex>>[] };

export function parseSolitons(texts: readonly string[]): Solitons {
  const solitons = texts.map(parseSoliton);
  const pairs = solitons.filter(({ norming }) => norming.length === 2).length;
  if (pairs === 0)
    return {
      boundStates: solitons.map(({ lambda, norming }) => ({ lambda, norming: norming[0] })),
    };
  if (pairs < solitons.length) {
    refuseOption(
      'In two polarisations every --soliton needs two norming constants, such as 0.5i:1,0.',
    );
  }
  return {
    equation: 'manakov',
    boundStates: solitons.map(({ lambda, norming: [x, y] }) => ({
      lambda,
      norming: [x, y] as const,
    })),
  };
}

/** LAMBDA, LAMBDA:NORMING or LAMBDA:B1,B2, each a complex constant such as 0.5+2i or -exp(4+i). */
function parseSoliton(text: string): Soliton<Complex[]> {
  const refuse = (): never =>
    refuseOption(
      `--soliton needs an eigenvalue, such as 0.5+2i, or that and a norming constant, such as 0.5+2i:-1, not ${describe(text)}.`,
    );
  const constantOf = (part: string): Complex => {
    try {
      // With a variable that nobody would type, t and xi are unknown names.
      return parseExpression(part, { variable: 'noVariable' }).complex(0);
    } catch (error) {
      if (error instanceof NftError) return refuse();
      throw error;
    }
  };
  const [lambda, norming = CENTRED, ...rest] = text.split(':');
  const parts = norming.split(',');
  if (rest.length > 0 || parts.length > 2) refuse();
  return { lambda: constantOf(lambda), norming: parts.map(constantOf) };
}
