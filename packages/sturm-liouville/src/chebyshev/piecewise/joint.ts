/**
 * Eigenvectors at the nodes. The sweeps from both ends are joined where they agree best. Each is stable on
 * its own side of that node, however fast the mode decays.
 */
import type { DoubleDouble } from '@nft/core/internal';
import { times } from '../arithmetic.js';
import { overlap, type Frame, type Square } from './frame.js';
import { sweepLeft, sweepRight, type Chain } from './sweep.js';

type Pair = readonly [number, number];

/** One way to join the sweeps. */
export interface Joint {
  node: number;
  /** The sine of the angle between the two sides. */
  gap: number;
  /** The combination of the left frame's columns. */
  mix: Pair;
}

/** The scaled z at each node. */
export type NodalMode = number[][];

export class Sweeps {
  readonly left: { frame: Frame; combination: Square }[] = [];
  private readonly right: { frame: Frame; combination: Square }[];

  constructor(
    private readonly chain: Chain,
    lambda: DoubleDouble,
  ) {
    sweepRight(chain, lambda, (_, frame, combination) => {
      this.left.push({ frame: frame.slice(), combination });
    });
    this.right = [...this.left];
    sweepLeft(chain, lambda, (node, frame, combination) => {
      this.right[node] = { frame: frame.slice(), combination };
    });
  }

  /** The better and the worse joint at a node: the singular vectors of the sines. */
  jointsAt(node: number): [Joint, Joint] {
    const sines = this.chain.frames.sines(this.right[node].frame, this.left[node].frame);
    const [a, b, c, d] = sines.square;
    const [first, second, cross] = [a * a + c * c, b * b + d * d, a * b + c * d];
    const largest = Math.sqrt(
      (first + second + Math.sqrt((first - second) ** 2 + 4 * cross ** 2)) / 2,
    );
    const angle = Math.atan2(-2 * cross, second - first) / 2;
    // A cosine of π/2 must be 0: the spare pair of a second-order problem does not decay.
    const [x, y] = cross === 0 && first > second ? [0, 1] : [Math.cos(angle), Math.sin(angle)];
    return [
      { node, gap: largest && Math.abs(sines.determinant) / largest, mix: [x, y] },
      { node, gap: largest, mix: [-y, x] },
    ];
  }

  /** All joints, the best first. */
  joints(): Joint[] {
    return this.left.flatMap((_, node) => this.jointsAt(node)).sort((x, y) => x.gap - y.gap);
  }

  best(): Joint {
    return this.left
      .map((_, node) => this.jointsAt(node)[0])
      .reduce((best, joint) => (joint.gap < best.gap ? joint : best));
  }

  mode({ node, mix }: Joint): NodalMode {
    const { left, right } = this;
    const mode = new Array<number[]>(left.length);
    const spread = (side: typeof left, [x, y]: Pair, step: number): void => {
      for (let n = node; n >= 0 && n < side.length; n += step) {
        const { frame, combination } = side[n];
        mode[n] = times(4, (i) => frame[i] * x + frame[i + 4] * y);
        [x, y] = [combination[0] * x + combination[1] * y, combination[2] * x + combination[3] * y];
      }
    };
    spread(left, mix, -1);
    const along = (j: number): number => overlap(right[node].frame, j, mode[node], 0);
    const own = mode[node];
    spread(right, [along(0), along(4)], 1);
    mode[node] = own;
    return mode;
  }
}

/** A rough ∫ w y ỹ dx, by the trapezoidal rule. */
export function roughProduct({ elements }: Chain, part: 0 | 1, x: NodalMode, y: NodalMode): number {
  const product = (n: number): number =>
    (x[n][part] * y[n][part]) / elements[Math.min(n, elements.length - 1)].scales[part] ** 2;
  return elements.reduce((sum, { width, piece }, n) => {
    const mass = (width.hi * (piece.least.w + piece.most.w)) / 2;
    return sum + (mass * (product(n) + product(n + 1))) / 2;
  }, 0);
}
