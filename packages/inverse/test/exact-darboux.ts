/** The textbook Darboux recursion at t = 0 in 1000-bit fixed point, where rounding plays no part. */
import type { Complex } from '@nft/core';

type Wide = [re: bigint, im: bigint];
const BITS = 1000n;

const widen = (x: number): bigint => BigInt(Math.round(x * 2 ** 200)) << (BITS - 200n);
const narrow = (x: bigint): number => Number(x >> (BITS - 200n)) / 2 ** 200;
const wide = (z: Complex): Wide => [widen(z.re), widen(z.im)];
const conj = (z: Wide): Wide => [z[0], -z[1]];
const add = (x: Wide, y: Wide): Wide => [x[0] + y[0], x[1] + y[1]];
const sub = (x: Wide, y: Wide): Wide => [x[0] - y[0], x[1] - y[1]];
const mul = (x: Wide, y: Wide): Wide => [
  (x[0] * y[0] - x[1] * y[1]) >> BITS,
  (x[0] * y[1] + x[1] * y[0]) >> BITS,
];
const dot = (u: Wide[], v: Wide[]): Wide => add(mul(conj(u[0]), v[0]), mul(conj(u[1]), v[1]));

export function exactValueAtZero(states: { lambda: Complex; norming: Complex }[]): Complex {
  const lambdas = states.map((state) => wide(state.lambda));
  const vectors = states.map((state): Wide[] => [
    [1n << BITS, 0n],
    sub([0n, 0n], wide(state.norming)),
  ]);
  let q: Wide = [0n, 0n];
  lambdas.forEach((lambda, j) => {
    const u = vectors[j];
    const weight = (lambda[1] << BITS) / dot(u, u)[0];
    q = add(q, mul([4n * weight, 0n], mul(u[0], conj(u[1]))));
    for (let k = j + 1; k < lambdas.length; k++) {
      const along = mul([0n, 2n * weight], dot(u, vectors[k]));
      const gap = sub(lambdas[k], conj(lambda));
      vectors[k] = vectors[k].map((entry, n) => sub(mul(gap, entry), mul(along, u[n])));
    }
  });
  return { re: narrow(q[0]), im: narrow(q[1]) };
}
