/**
 * How far small errors move an eigenvalue. To first order, a change δz of the solution at a node moves
 * it by (u·δv − v·δu) / ∫ w y² dx.
 */
import type { DoubleDouble } from '@nft/core/internal';
import { overlap, type Frame, type Square } from './frame.js';
import { roughProduct, Sweeps } from './joint.js';
import { muOf, type Chain } from './sweep.js';

export interface Sensitivity {
  /** The move if every product and sum of a sweep has a relative error of 1. */
  toRounding: number;
  /** The move if every coefficient has: the terms of Rayleigh's quotient, all taken as positive. */
  toCoefficients: number;
}

/** `part` says which of u₁ and u₂ is y. */
export function sensitivityOf(chain: Chain, lambda: DoubleDouble, part: 0 | 1): Sensitivity {
  const { elements, transfers, right } = chain;
  const sweeps = new Sweeps(chain, lambda);
  const mode = sweeps.mode(sweeps.best());
  const mu = Math.abs(muOf(chain.window, lambda).hi);
  let rounding = 0;
  let energy = 0;
  elements.forEach(({ scales, width, piece: { least, most } }, n) => {
    const z = mode[n];
    const next = sweeps.left[n + 1];
    const before = bound(sweeps.left[n].frame, mixOf(next.frame, mode[n + 1], next.combination));
    const { hi } = transfers[n];
    const nextScales = elements[n + 1]?.scales ?? scales;
    for (let i = 0; i < 4; i++) {
      let error = 0;
      for (let k = hi.length - 16 + 4 * i; k >= 0; k -= 16) {
        error *= mu;
        for (let j = 0; j < 4; j++) error += Math.abs(hi[k + j]) * before[j];
      }
      const ratio = nextScales[i & 1] / scales[i & 1];
      rounding += error * (i & 2 ? 1 / ratio : ratio) * Math.abs(mode[n + 1][i ^ 2]);
    }
    const density =
      (z[3] * scales[1]) ** 2 / least.p +
      Math.max(most.p1, -least.p1) * (z[1] / scales[1]) ** 2 +
      Math.max(most.q, -least.q) * (z[part] / scales[part]) ** 2;
    energy += density * width.hi;
  });

  const last = elements.length;
  const [own, other] = [sweeps.left[last].frame, right.frame].map((frame) =>
    bound(frame, mixOf(frame, mode[last], [1, 0, 0, 1])),
  );
  for (let i = 0; i < 4; i++) rounding += own[i] * other[i ^ 2];
  const mass = roughProduct(chain, part, mode, mode);
  const toCoefficients = energy / mass + Math.abs(lambda.hi);
  return { toRounding: rounding / mass + toCoefficients, toCoefficients };
}

/** Bounds on how much of each column z took, before the frame was made orthonormal. */
function mixOf(frame: Frame, z: number[], [a, b, c, d]: Square): [number, number] {
  const x = Math.abs(overlap(frame, 0, z, 0));
  const y = Math.abs(overlap(frame, 4, z, 0));
  return [Math.abs(a) * x + Math.abs(b) * y, Math.abs(c) * x + Math.abs(d) * y];
}

function bound(frame: Frame, [x, y]: [number, number]): number[] {
  return [0, 1, 2, 3].map((i) => Math.abs(frame[i]) * x + Math.abs(frame[i + 4]) * y);
}
