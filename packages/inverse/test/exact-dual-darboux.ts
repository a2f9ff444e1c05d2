/** The Darboux recursion in two polarisations, in fixed point of so many bits that rounding plays no part. */
import type { Complex, Pair } from '@nft/core';
import { fixedPoint, type Wide } from './exact-darboux.js';

interface State {
  lambda: Complex;
  norming: Pair<Complex>;
  normingDerivative?: Pair<Complex>;
}

/** A double eigenvalue is taken as two, 2⁻¹⁰⁰ apart. */
export function exactDualSolitons(states: readonly State[], t: number, bits = 800): Complex[] {
  const { wide, conj, minus, add, mul, over, one, exp, narrow } = fixedPoint(BigInt(bits));
  const widened = ({ re, im }: Complex): Wide => wide(re, im);
  const dot = (u: Wide[], v: Wide[]): Wide => u.map((x, i) => mul(conj(x), v[i])).reduce(add);
  const simple = states.flatMap(({ lambda, norming, normingDerivative }) => {
    const first = { lambda: widened(lambda), b: norming.map(widened) };
    if (!normingDerivative) return [first];
    const gap = wide(2 ** -100);
    const b = first.b.map((x, i) => add(x, mul(gap, widened(normingDerivative[i]))));
    return [first, { lambda: add(first.lambda, gap), b }];
  });
  const vectors = simple.map(({ lambda, b }) => {
    const z = mul(lambda, mul(wide(0, 2), wide(t)));
    const [x, y] = z[0] < 0n ? [one, exp(z)] : [exp(minus(z)), one];
    return [x, ...b.map((part) => minus(mul(y, part)))];
  });

  let q = [wide(0), wide(0)];
  simple.forEach(({ lambda }, j) => {
    const length = BigInt(dot(vectors[j], vectors[j])[0].toString(2).length - bits) / 2n;
    const u = vectors[j].map(([re, im]): Wide => [re >> length, im >> length]);
    const weighted = u.map((entry) => over(mul(wide(0, 2), entry), dot(u, u)[0]));
    q = q.map((sum, i) => add(sum, mul([0n, -2n * lambda[1]], mul(weighted[0], conj(u[i + 1])))));
    for (let k = j + 1; k < simple.length; k++) {
      const along = minus(dot(u, vectors[k]));
      const gap = over(add(simple[k].lambda, minus(conj(lambda))), lambda[1]);
      vectors[k] = vectors[k].map((x, i) => add(mul(gap, x), mul(along, weighted[i])));
    }
  });
  return q.map(([re, im]) => ({ re: narrow(re), im: narrow(im) }));
}
