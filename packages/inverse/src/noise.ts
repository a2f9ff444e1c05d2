/** Numbers in [−1, 1]. */
export type Noise = () => number;

/** Marsaglia's xorshift, with a fixed seed so that results repeat. */
export function noiseSource(): Noise {
  let state = 0x2545f491;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state / 2 ** 31;
  };
}
