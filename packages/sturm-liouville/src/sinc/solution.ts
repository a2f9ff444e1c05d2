/** The eigenpairs on one grid. */
import { dd, type DoubleDouble } from '@nft/core/internal';
import { dot } from './cholesky.js';
import type { Equation, Precision } from './equation.js';
import { GradedSpectrum, type Scale } from './graded.js';
import type { ConformalMap } from './maps.js';
import { assemble, split, type Block, type Grid, type Pencil } from './pencil.js';
import { extendedQuotient, extendedResidual, quotient } from './rayleigh.js';

export interface Mode {
  value: DoubleDouble;
  /** v at the nodes, with h Σ weight·v² = 1. */
  v: Float64Array;
  /** The sum of the moduli of the kinetic and potential energies. */
  magnitude: number;
  /** A bound on the error of `value` as an eigenvalue of this pencil. */
  rounding: number;
}

export interface Solution {
  pencil: Pencil;
  /** By index. One that the grid is too small for is missing. */
  modes: Map<number, Mode>;
  /** For the next grid. */
  scale: Scale;
}

/** Roundings that the Rayleigh quotient may gather, in units of its magnitude. Empirical. */
const ROUNDINGS = 24;
const MOST_CORRECTIONS = 8;

export function solveGrid(
  equation: Equation,
  map: ConformalMap,
  grid: Grid,
  indices: readonly number[],
  scale: Scale,
  precision: Precision,
): Solution {
  const pencil = assemble(equation, map, grid, precision);
  const blocks = split(pencil);
  const spectra: GradedSpectrum[] = [];
  const modes = new Map<number, Mode>();
  for (const index of indices) {
    // Even and odd levels alternate.
    const [which, rank] = [index % blocks.length, Math.floor(index / blocks.length)];
    const spectrum = (spectra[which] ??= new GradedSpectrum(blocks[which], scale));
    const z = spectrum.vector(rank);
    if (!z) continue;
    const raw = blocks[which].unfold(z);
    const { value, magnitude, noise, mass } = quotient(pencil, raw);
    if (!Number.isFinite(value + noise)) continue;
    const v = raw.map((entry) => entry / Math.sqrt(mass * pencil.h));
    const rounding = noise + ROUNDINGS * Number.EPSILON * magnitude;
    const mode = { value: dd.from(value), v, magnitude, rounding };
    if (precision === 'extended') {
      const refined = refine(pencil, blocks[which], spectrum, rank, mode);
      mode.value = refined.value;
      mode.rounding = noise + refined.error;
    }
    modes.set(index, mode);
  }
  return { pencil, modes, scale: scaleOf(modes, scale) };
}

function scaleOf(modes: Map<number, Mode>, earlier: Scale): Scale {
  if (modes.size === 0) return earlier;
  const all = [...modes.values()];
  const lowest = modes.get(0)?.value.hi ?? Math.min(earlier.lowest, all[0].value.hi);
  return { lowest, spread: Math.max(all.at(-1)!.value.hi - lowest, all[0].magnitude) };
}

/**
 * Newton's method, with residuals in double-doubles and corrections from the solution in doubles.
 * The quotient's error is quadratic in the vector's, so one correction is enough unless two levels are close.
 */
function refine(
  pencil: Pencil,
  block: Block,
  spectrum: GradedSpectrum,
  rank: number,
  { v, magnitude }: Mode,
): { value: DoubleDouble; error: number } {
  const floor = 2 * ROUNDINGS * dd.UNIT * magnitude;
  let vector = Array.from(v, dd.from);
  for (let round = 0; ; round++) {
    const value = extendedQuotient(pencil, vector);
    const residual = extendedResidual(pencil, vector, value);
    const correction = block.unfold(spectrum.correction(rank, block.fold(residual)));
    const change = pencil.h * Math.abs(dot(residual, correction));
    if (change < floor / 8 || round === MOST_CORRECTIONS) {
      return { value, error: floor + 2 * change + spectrum.clusterWidth(rank) };
    }
    vector = vector.map((entry, k) => dd.sub(entry, dd.from(correction[k])));
  }
}
