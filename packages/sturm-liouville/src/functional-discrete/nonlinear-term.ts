/** The term N(x, y) on the nodes of a mesh, and the size that the normalization gives to y. */
import { seriesFormula, termOf } from '@nft/expression/internal';
import { refuse } from '../problem/refuse.js';
import type { CheckedSystem } from '../problem/systems.js';
import { norm, peak, type Field, type Wave } from './field.js';
import type { Mesh } from './mesh.js';
import type { Nonlinearity } from './recursion.js';
import { interpolate } from './rule.js';

/** N and ∂N/∂y at the nodes. NaN where they do not exist. */
export function linearised(mesh: Mesh, y: Float64Array): [Float64Array, Float64Array] {
  const series = seriesFormula(mesh.steps.problem.nonlinear!.formula, 'y', 'x');
  const [values, rates] = [new Float64Array(y.length), new Float64Array(y.length)];
  for (let i = 0; i < y.length; i++) {
    // At y = 0, a quotient such as sin(y)²/y loses terms.
    const own = series(y[i] === 0 ? [0, 1, 0, 0] : [y[i], 1], mesh.x[i]);
    values[i] = own ? termOf(own, 0) : NaN;
    rates[i] = own ? termOf(own, 1) : NaN;
  }
  return [values, rates];
}

/** For the series of y over `amplitude`. */
export function nonlinearityOf(mesh: Mesh, amplitude: number): Nonlinearity {
  const { formula, by } = mesh.steps.problem.nonlinear!;
  const series = seriesFormula(formula, 'y', 'x');
  const adomian = (terms: readonly Float64Array[]): Float64Array =>
    mesh.x.map((x, i) => {
      const own = series(
        terms.map((term) => amplitude * term[i]),
        x,
      );
      return own ? termOf(own, terms.length - 1) / amplitude : NaN;
    });
  return { by, adomian };
}

export function leftStiffness({ p, domain }: CheckedSystem): number {
  const value = p.at(domain[0]);
  if (value > 0 && value < Infinity) return value;
  refuse(`A nonlinear problem needs a finite p > 0 at the left end, for its slope, not ${value}.`);
}

export function slopeOf({ steps }: Mesh, { z }: Wave): number {
  return interpolate(z.re, 0, -1) / leftStiffness(steps.problem);
}

/** The factor that gives a wave the size that is asked for. Under an integral it makes the slope positive, or else y. */
export function amplitudeOf(mesh: Mesh, wave: Wave): number {
  const { nonlinear, ends } = mesh.steps.problem;
  const { by, size } = nonlinear!;
  if (by === 'slope') return size / slopeOf(mesh, wave);
  const isOpposed = 'left' in ends && ends.left[0] * ends.left[1] > 0;
  const sign = (isOpposed ? -1 : 1) * (signsOf(wave.y, 1e-12)[0] ?? 1);
  return (sign * Math.sqrt(size)) / norm(mesh.measure, wave.y);
}

/** The sign of each stretch between sign changes, of values above a share of the peak. */
export function signsOf(y: Field, share: number): number[] {
  const floor = share * peak(y);
  const signs: number[] = [];
  for (const value of y.re) {
    const sign = Math.abs(value) > floor ? Math.sign(value) : 0;
    if (sign !== 0 && sign !== signs[signs.length - 1]) signs.push(sign);
  }
  return signs;
}
