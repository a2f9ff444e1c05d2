/** M and Δ at chosen points, in the caller's units. */
import type { Complex, ComplexArray } from '@nft/core';
import { abs, at, complex, complexArray, EPSILON, scale, setAt } from '@nft/core/internal';
import type { Engine } from '../engine.js';
import { transferOnAxis } from '../general/transfer.js';
import { checkReach } from './box.js';
import { turned, withMonodromy, type Entries } from './monodromy.js';
import { halfTrace } from './roots/characteristic.js';
import { widened } from './roots/contour.js';
import type { PeriodicSystem } from './system.js';
import type { MonodromyValues } from './types.js';

/** M divided by e^{logScale}, and the error of its entries on that scale. */
type Store = (index: number, matrix: Entries<Complex>, logScale: number, error: number) => void;

/** ln of the largest entry that is given as it is. */
const LARGEST_LOG = 690;

export function monodromyValues(
  system: PeriodicSystem,
  lambda: ComplexArray,
  tolerance: number,
  engine: Engine,
): MonodromyValues {
  const { dt, shift, balance } = system;
  const count = lambda.re.length;
  const points = { re: lambda.re.map((x) => x * dt + shift), im: lambda.im.map((y) => y * dt) };
  const [discriminant, ...entries] = Array.from({ length: 5 }, () => complexArray(count));
  const logScales = new Float64Array(count);
  const errors = new Float64Array(count);
  // The r of KdV is −1 in the caller's units, and so −dt in cell units.
  const unit = system.core.background === 0 ? balance : balance / dt;
  const store: Store = (index, balanced, logScale, error) => {
    const matrix = balanced.map((entry, k) => scale(entry, [1, unit, 1 / unit, 1][k]));
    const size = Math.max(...matrix.map(abs), 1e-300);
    const logSize = Math.log(size) + logScale;
    if (logSize > LARGEST_LOG) logScales[index] = logSize;
    const factor = Math.exp(logSize - logScales[index]);
    const scaled = matrix.map((entry) => scale(scale(entry, 1 / size), factor));
    scaled.forEach((entry, k) => setAt(entries[k], index, entry));
    setAt(discriminant, index, halfTrace(scaled));
    const relative =
      (error * Math.max(unit, 1 / unit)) / size + 4 * EPSILON * (1 + Math.abs(logSize));
    errors[index] = relative * Math.min(1, factor);
  };

  const all = Array.from({ length: count }, (_, index) => index);
  const real = all.filter((index) => points.im[index] === 0);
  const worst = (): number => errors.reduce((most, error) => Math.max(most, error), 0);
  if (real.length > 0) {
    const own = onAxis(system, points, real, 1e-3 * Math.min(tolerance, 1e-3), engine, store);
    if (worst() > tolerance && own) onAxis(system, points, real, 1e-15, engine, store);
  }
  const others = all.filter((index) => points.im[index] !== 0);
  if (others.length > 0) inPlane(system, points, others, engine, store);
  const [m11, m12, m21, m22] = entries;
  return {
    ...{ lambda, discriminant, m11, m12, m21, m22 },
    ...(logScales.some((logScale) => logScale > 0) && { logScale: logScales }),
    errorEstimate: Math.min(worst(), Number.MAX_VALUE),
  };
}

function spanOf(values: Float64Array, indices: readonly number[]): { from: number; to: number } {
  return {
    from: indices.reduce((least, index) => Math.min(least, values[index]), Infinity),
    to: indices.reduce((most, index) => Math.max(most, values[index]), -Infinity),
  };
}

/** By the product tree, in O(D log² D). Returns whether a lower target would gain anything. */
function onAxis(
  system: PeriodicSystem,
  points: ComplexArray,
  indices: readonly number[],
  target: number,
  engine: Engine,
  store: Store,
): boolean {
  const span = spanOf(points.re, indices);
  checkReach({ low: complex(span.from), high: complex(span.to) }, system);
  const axis = transferOnAxis(system.core, span, { target, tolerance: 30 * target }, engine);
  const xi = Float64Array.from(indices, (index) => points.re[index]);
  const { matrix, error, gain, logScale } = axis.at(xi);
  indices.forEach((index, j) => {
    const entries = matrix.map((values) => at(values, j));
    const reach = Math.abs(xi[j]);
    const doubt = system.doubt(reach) + 4 * EPSILON * reach * system.length;
    store(index, turned(entries, system.turn), logScale[j], error[j] + gain[j] * doubt);
  });
  return !axis.finest;
}

function inPlane(
  system: PeriodicSystem,
  points: ComplexArray,
  indices: readonly number[],
  engine: Engine,
  store: Store,
): void {
  const [across, up] = [spanOf(points.re, indices), spanOf(points.im, indices)];
  const rectangle = { low: complex(across.from, up.from), high: complex(across.to, up.to) };
  checkReach(rectangle, system);
  withMonodromy(system, widened(rectangle, 1 / system.length), engine, (monodromy) => {
    indices.forEach((index, j) => {
      const { matrix, logScale, own, doubt } = monodromy.measure(at(points, index));
      store(index, matrix, logScale, Math.max(...own) + Math.max(...doubt));
      if (j % 256 === 0) engine.report('monodromy', j / indices.length);
    });
  });
}
