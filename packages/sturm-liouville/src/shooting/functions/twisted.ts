/**
 * The eigenfunction of a simple eigenvalue with separated ends. A shot is accurate for as long as the
 * function grows, so one is taken from each end, and they are joined where both are largest.
 */
import { Shot, type Direction } from '../steps/step.js';
import type { Chain, States } from './chain.js';

interface Sweep extends States {
  /** ln of the factor by which the states are to be multiplied, and ∫ w y² up to each edge without it. */
  logs: Float64Array;
  masses: Float64Array;
}

function sweep({ steps, lambda, launches }: Chain, direction: Direction): Sweep {
  const [y, z, logs, masses] = [0, 1, 2, 3].map(() => new Float64Array(steps.length + 1));
  const start = launches[direction > 0 ? 0 : 1]?.state(lambda) ?? [0, 1, 0];
  const shot = new Shot().start(...start);
  shot.isTracked = true;
  for (let done = 0; done <= steps.length; done++) {
    const k = direction > 0 ? done : steps.length - done;
    const sign = shot.zeros % 2 === 0 ? 1 : -1;
    [y[k], z[k], logs[k], masses[k]] = [
      sign * shot.y,
      sign * direction * shot.z,
      shot.log,
      shot.mass,
    ];
    steps[direction > 0 ? k : k - 1]?.cross(lambda, shot, direction);
  }
  return { y, z, logs, masses };
}

/** Normalised, and positive just right of the left end. `shares` is the part of ∫ w y² beyond each edge. */
export function twisted(chain: Chain): States & { shares: Float64Array } {
  const { impedances } = chain;
  const [left, right] = [sweep(chain, 1), sweep(chain, -1)];
  const product = (u: States, v: States, k: number): number =>
    impedances[k] * u.y[k] * v.y[k] + (u.z[k] * v.z[k]) / impedances[k];
  let [twist, best] = [0, -Infinity];
  impedances.forEach((_, k) => {
    const size = left.logs[k] + right.logs[k] + Math.log(Math.abs(product(left, right, k)));
    if (size > best) [twist, best] = [k, size];
  });
  const ratio = product(left, right, twist) / product(right, right, twist);
  const unit = 1 / Math.sqrt(Math.abs(left.masses[twist] + ratio * ratio * right.masses[twist]));
  const [y, z, shares] = [0, 1, 2].map(() => new Float64Array(impedances.length));
  impedances.forEach((_, k) => {
    const [own, factor] = k <= twist ? [left, unit] : [right, unit * ratio];
    const scale = factor * Math.exp(own.logs[k] - own.logs[twist]);
    [y[k], z[k], shares[k]] = [
      scale * own.y[k],
      scale * own.z[k],
      scale * scale * Math.abs(own.masses[k]),
    ];
  });
  return { y, z, shares };
}
