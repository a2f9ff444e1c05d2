import { NftError, type Complex } from '@nft/core';
import { describe } from '@nft/core/internal';
import { parseExpression } from '@nft/expression';
import { refuseOption } from './values.js';

/** With this norming constant, a lone soliton is 2η sech(2ηt) times its carrier. */
const CENTRED = '-1';

/** LAMBDA or LAMBDA:NORMING, each a complex constant such as 0.5+2i or -exp(4+i). */
export function parseSoliton(text: string): { lambda: Complex; norming: Complex } {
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
  if (rest.length > 0) refuse();
  return { lambda: constantOf(lambda), norming: constantOf(norming) };
}
