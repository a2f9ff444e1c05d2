/** What any module that is built on assembly/fft.ts needs from its host. */
import type { Workspace } from '@nft/core/internal';
import { quarterWave } from '../roots-of-unity.js';

/** The padding of `planeBytes` in assembly/simd.ts, in doubles. */
export const PLANE_GAP = 24;

/** Installs the twiddles of every stage of an FFT of this length. */
export function prepareFft(
  space: Workspace<{ setTwiddles(n: number, table: number): unknown }>,
  length: number,
): void {
  for (let n = length; n >= 16; n /= 4) {
    space.table(`twiddles ${n}`, () => {
      const quarter = n / 4;
      const wave = quarterWave(quarter);
      const cosine = (j: number): number => {
        const fromAxis = Math.min(Math.abs(j), Math.abs(n - j));
        return fromAxis <= quarter ? wave[fromAxis] : -wave[2 * quarter - fromAxis];
      };
      const address = space.allocate(6 * quarter);
      const table = space.view(address, 6 * quarter);
      for (let k = 0; k < quarter; k++) {
        for (let power = 1; power <= 3; power++) {
          const index = 12 * (k >> 1) + 4 * (power - 1) + (k & 1);
          table[index] = cosine(power * k);
          table[index + 2] = cosine(power * k + quarter);
        }
      }
      space.exports.setTwiddles(n, address);
    });
  }
}
