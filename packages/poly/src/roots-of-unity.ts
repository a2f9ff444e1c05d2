/** Points of the unit circle, accurate to the last bit however often the phase has gone round. */
import type { Complex } from '@nft/core';
import { cis, cosPi } from '@nft/core/internal';

export function nextPowerOfTwo(n: number): number {
  let power = 1;
  while (power < n) power *= 2;
  return power;
}

/** cos(πj/2n) for j = 0 … n. */
export function quarterWave(n: number): Float64Array {
  const wave = new Float64Array(n + 1);
  for (let j = 0; j <= n; j++) wave[j] = cosPi(j, 2 * n);
  return wave;
}

/** The upper 26 bits of x (Veltkamp), so that products of such parts are exact. */
function upperHalf(x: number): number {
  const stretched = x * (2 ** 27 + 1);
  return stretched - (stretched - x);
}

/**
 * e^{2πi·turns·count}. The product is formed exactly (Dekker) before whole turns are dropped: a
 * chirp's phase reaches 1e12 turns, where a rounded product would keep only four decimals.
 */
export function turnedBy(turns: number, count: number): Complex {
  const product = turns * count;
  const [x, y] = [upperHalf(turns), upperHalf(count)];
  const lost = x * y - product + x * (count - y) + (turns - x) * y + (turns - x) * (count - y);
  return cis(2 * Math.PI * (product - Math.round(product) + lost));
}
