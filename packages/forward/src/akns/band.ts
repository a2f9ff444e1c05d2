/** Both columns of the scattering matrix [[a, b̄], [b, ā]] of the AKNS system at real ξ. */
import type { ComplexArray } from '@nft/core';
import { abs, at, complexArray, EPSILON, mul, rotateAt } from '@nft/core/internal';
import type { Band } from '../continuous/band.js';
import type { Accuracy } from '../continuous/factors.js';
import { emptyScattered, type Scattered } from '../continuous/scattered.js';
import type { Engine } from '../engine.js';
import { transferOnAxis, type AxisTransfer, type System } from '../general/transfer.js';
import type { Interval } from '../model/linear-spectrum.js';

/** 1 for a and b, whose zeros lie in the upper half plane; −1 for ā and b̄. */
export type Half = 1 | -1;

export type Transfers = (asked: Interval, accuracy: Accuracy) => AxisTransfer;

/** The two halves ask for the same matrices, so these are kept. */
export function transfersOf(system: System, engine: Engine): Transfers {
  const kept = new Map<string, AxisTransfer>();
  return (asked, accuracy) => {
    const key = [asked.from, asked.to, accuracy.target, accuracy.tolerance].join();
    const transfer = kept.get(key) ?? transferOnAxis(system, asked, accuracy, engine);
    kept.set(key, transfer);
    return transfer;
  };
}

/** One column. Its b is multiplied by `unit`, which undoes a scaling of q against r. */
export function halfBand(
  { start, end }: System,
  transfer: AxisTransfer,
  half: Half,
  unit: number,
): Band {
  const own = half === 1 ? 0 : 1;
  const valuesAt = (xi: Float64Array, origin: number): Scattered => {
    const incoming = [complexArray(xi.length), complexArray(xi.length)];
    incoming[own].re.fill(1);
    const { matrix, error, gain, logScale } = transfer.at(xi, { start: incoming });
    const [a, b] = [matrix[own], scaled(matrix[1 - own], unit)];
    const delay = start + end + 2 * origin;
    const turnRounding = 2 * EPSILON * (Math.abs(delay) + Math.abs(origin));
    xi.forEach((x, k) => {
      rotateAt(a, k, half * x * (end - start));
      rotateAt(b, k, -half * x * delay);
    });
    // The errors of a and of b are given as one, to be divided by the smaller of their sizes, or by 1.
    const weighed = (value: number, k: number): number => {
      const one = logScale[k] === 0 ? 1 : 0;
      const [sizeA, sizeB] = [a, b].map((values) => Math.max(one, abs(at(values, k))));
      return value * Math.max(1, (unit * Math.min(sizeA, sizeB)) / sizeB || 1);
    };
    const turnError = xi.map((x) => Math.min(2, turnRounding * Math.abs(x)));
    return { a, b, error: error.map(weighed), gain: gain.map(weighed), turnError, logScale };
  };
  return { at: valuesAt, cost: transfer.cost, finest: transfer.finest };
}

function scaled({ re, im }: ComplexArray, factor: number): ComplexArray {
  return { re: re.map((x) => x * factor), im: im.map((x) => x * factor) };
}

/** For the survey: the larger of |a| and |ā|, that of |b| and |b̄|, and the density −(1/π) ln|aā|. */
export function jointBand(transfer: AxisTransfer): Band {
  const valuesAt = (xi: Float64Array): Scattered => {
    const { matrix, error, gain, logScale } = transfer.at(xi);
    const { a, b, turnError } = emptyScattered(xi.length);
    const density = logScale.map((shift, k) => {
      const [m11, m12, m21, m22] = matrix.map((entry) => at(entry, k));
      a.re[k] = Math.max(abs(m11), abs(m22));
      b.re[k] = Math.max(abs(m12), abs(m21));
      // aā = 1 + bb̄, which keeps the digits of a weak signal.
      const excess = mul(m12, m21);
      const logSize =
        shift === 0 && abs(excess) < 0.5
          ? Math.log1p(2 * excess.re + abs(excess) ** 2) / 2
          : 2 * shift + Math.log(Math.max(abs(m11) * abs(m22), 1e-300));
      return -logSize / Math.PI;
    });
    return { a, b, error, gain, turnError, logScale, density };
  };
  return { at: valuesAt, cost: 2 * transfer.cost, finest: transfer.finest };
}
