/** The eigenfunction of a mode at any points. */
import type { ComplexArray } from '@nft/core';
import { abs, complex, conj, scale } from '@nft/core/internal';
import type { Eigenfunction } from '../results.js';
import type { Mode } from './block.js';
import { entry, mixture, norm, peak, type Field, type Wave } from './field.js';
import { valuesAt } from './mesh.js';
import { NODES } from './rule.js';

export type Values = Float64Array | ComplexArray | Float64Array[];

/** Values below this share of the peak may have the sign of rounding. */
const VISIBLE = 1e-7;

export function shapeOf(mode: Mode, x: Float64Array): Omit<Eigenfunction<Values>, 'index'> {
  const { mesh, value, waveError } = mode;
  const { p, kind, nonlinear, domain } = mesh.steps.problem;
  const wave = nonlinear ? mode.wave : normalised(mode);
  const length = domain[1] - domain[0];
  // Where p is 0 or infinite, the derivative is that of a point beside.
  const stiffness = x.map((own) => {
    const at = p.at(own);
    const beside = own + (own < domain[1] ? 1e-13 : -1e-13) * Math.max(length, Math.abs(own));
    return at > 0 && at < Infinity ? at : p.at(beside);
  });
  const sampled = ({ re, im }: Field, divisors?: Float64Array): Values => {
    const at = (plane: Float64Array): Float64Array[] =>
      valuesAt(mesh, plane, x).map((own) => (divisors ? own.map((v, i) => v / divisors[i]) : own));
    if (kind === 'sturm-liouville-matrix') return at(re);
    return value.im === 0 || !im ? at(re)[0] : { re: at(re)[0], im: at(im)[0] };
  };
  const errorEstimate = Math.min(2, 4 * waveError + 1e-14);
  return { y: sampled(wave.y), derivative: sampled(wave.z, stiffness), errorEstimate };
}

/** ∫ w |y|² dx = 1, and the first component that shows is real and positive where it first does. */
function normalised({ mesh, wave, value }: Mode): Wave {
  const { y } = wave;
  const floor = VISIBLE * peak(y);
  const length = mesh.panels.length * NODES;
  let first = complex(1);
  for (let node = 0, isFound = false; node < length && !isFound; node++) {
    const { axes } = mesh.panels[Math.floor(node / NODES)].cell;
    const along = (i: number): number =>
      axes!.reduce((sum, axis, c) => sum + axis[i] * y.re[c * length + node], 0);
    const components = axes ? axes.map((_, i) => complex(along(i))) : [entry(y, node)];
    const shown = components.find((own) => abs(own) > floor);
    [first, isFound] = [shown ?? first, shown !== undefined];
  }
  if (value.im !== 0) {
    // A phase must not depend on the nodes: it is that of y at the left end, or else of y′.
    const [atEnd, flux] = [y, wave.z].map((part) => {
      const start = Float64Array.of(mesh.panels[0].from);
      const [re, im] = [part.re, part.im].map((own) =>
        own ? valuesAt(mesh, own, start)[0][0] : 0,
      );
      return complex(re, im);
    });
    if (abs(atEnd) > floor) first = atEnd;
    else if (abs(flux) > VISIBLE * peak(wave.z)) first = flux;
  }
  return mixture([wave], [scale(conj(first), 1 / (abs(first) * norm(mesh.measure, y)))]);
}
