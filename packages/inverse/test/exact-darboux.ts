/** The textbook Darboux recursion in fixed point of so many bits that rounding plays no part. */
import type { Complex, Signal } from '@nft/core';
import type { Soliton } from '../src/solitons/solitons.js';

export type Wide = [re: bigint, im: bigint];
type Vector = [Wide, Wide];

export function fixedPoint(bits: bigint) {
  const real = (x: number): bigint => {
    const exponent = Math.max(-1000, Math.floor(Math.log2(Math.abs(x))) - 54);
    return BigInt(Math.round(x * 2 ** -exponent)) << (bits + BigInt(exponent));
  };
  const wide = (re: number, im = 0): Wide => [real(re), real(im)];
  const conj = (z: Wide): Wide => [z[0], -z[1]];
  const minus = (z: Wide): Wide => [-z[0], -z[1]];
  const add = (x: Wide, y: Wide): Wide => [x[0] + y[0], x[1] + y[1]];
  const mul = (x: Wide, y: Wide): Wide => [
    (x[0] * y[0] - x[1] * y[1]) >> bits,
    (x[0] * y[1] + x[1] * y[0]) >> bits,
  ];
  const over = (z: Wide, x: bigint): Wide => [(z[0] << bits) / x, (z[1] << bits) / x];
  const one = wide(1);
  /** Taylor's series at z/2⁶⁴, squared 64 times. */
  const exp = (z: Wide): Wide => {
    let sum = one;
    for (let k = bits / 48n; k > 0n; k--) sum = add(one, over(mul(sum, z), k << (bits + 64n)));
    for (let k = 0; k < 64; k++) sum = mul(sum, sum);
    return sum;
  };
  const root = (x: bigint): bigint => {
    let guess = real(Math.sqrt(narrow(x)));
    for (let known = 40n; known < bits; known *= 2n) guess = (guess + (x << bits) / guess) >> 1n;
    return guess;
  };
  const narrow = (x: bigint): number => Number(x >> (bits - 300n)) / 2 ** 300;
  return { wide, conj, minus, add, mul, over, one, exp, root, narrow };
}

/** The signal of solitons alone, at one time. */
export function exactSolitons(solitons: readonly Soliton[], t: number, bits = 800): Complex {
  const nothing = { re: new Float64Array(0), im: new Float64Array(0) };
  return exactDressing({ q: nothing, t0: t, dt: 1 }, solitons, 0, bits);
}

/** The dressed comb at one lattice index. A double eigenvalue is taken as two, 2⁻¹⁰⁰ apart. */
export function exactDressing(
  seed: Signal,
  solitons: readonly Soliton[],
  index: number,
  bits = 800,
): Complex {
  const { wide, conj, minus, add, mul, over, one, exp, root, narrow } = fixedPoint(BigInt(bits));
  const dot = (u: Vector, v: Vector): Wide => add(mul(conj(u[0]), v[0]), mul(conj(u[1]), v[1]));
  const zero = wide(0);
  const count = seed.q.re.length;
  const samples = Array.from(seed.q.re, (re, n) => wide(re, seed.q.im[n]));
  const kicks = samples.map((sample) => mul(sample, wide(seed.dt)));
  const lengths = kicks.map((Q) => root(add(one, mul(Q, conj(Q)))[0]));
  const kick = ([x, y]: Vector, n: number, isInverse = false): Vector => {
    if (n < 0 || n >= count) return [x, y];
    const Q = isInverse ? minus(kicks[n]) : kicks[n];
    return [over(add(x, mul(Q, y)), lengths[n]), over(add(y, minus(mul(conj(Q), x))), lengths[n])];
  };

  const simple = solitons.flatMap(({ lambda, logNorming, slope }) => {
    const [own, logB] = [wide(lambda.re, lambda.im), wide(logNorming.re, logNorming.im)];
    if (!slope) return [[own, logB]];
    const gap = wide(2 ** -100);
    return [
      [own, logB],
      [add(own, gap), add(logB, mul(gap, wide(slope.re, slope.im)))],
    ];
  });
  const t = add(wide(seed.t0), mul(wide(index), wide(seed.dt)));
  const vectors = simple.map(([lambda, logB]): Vector => {
    const w = count > 0 ? exp(mul(lambda, wide(0, 2 * seed.dt))) : zero;
    let phi: Vector = [one, zero];
    for (let n = 0; n < index; n++) {
      const [x, y] = kick(phi, n);
      phi = [x, mul(w, y)];
    }
    let psi: Vector = [zero, one];
    for (let n = count - 1; n >= index; n--) psi = kick([mul(w, psi[0]), psi[1]], n, true);
    const z = add(logB, mul(lambda, mul(wide(0, 2), t)));
    const [x, y] = z[0] < 0n ? [one, exp(z)] : [exp(minus(z)), one];
    const before = phi.map((entry, i) => add(mul(x, entry), minus(mul(y, psi[i])))) as Vector;
    const after = kick(before, index);
    return [add(before[0], after[0]), add(before[1], after[1])];
  });

  let q = samples[index] ?? zero;
  simple.forEach(([lambda], j) => {
    const length = BigInt(dot(vectors[j], vectors[j])[0].toString(2).length - bits) / 2n;
    const u = vectors[j].map(([re, im]) => [re >> length, im >> length]) as Vector;
    const weighted = u.map((entry) => over(mul(wide(0, 2), entry), dot(u, u)[0]));
    q = add(q, mul([0n, -2n * lambda[1]], mul(weighted[0], conj(u[1]))));
    for (let k = j + 1; k < simple.length; k++) {
      const along = minus(dot(u, vectors[k]));
      const gap = over(add(simple[k][0], minus(conj(lambda))), lambda[1]);
      vectors[k] = vectors[k].map((x, i) => add(mul(gap, x), mul(along, weighted[i]))) as Vector;
    }
  });
  return { re: narrow(q[0]), im: narrow(q[1]) };
}
