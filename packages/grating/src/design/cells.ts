/** How finely a design is cut into uniform cells. */
import { NftError } from '@nft/core';
import { rounded } from '@nft/core/internal';
import { largest } from '@nft/inverse/internal';
import { inMillimetres, inNanometres, type Modes } from '../waveguide.js';
import type { Cells } from './ideal.js';
import type { Table } from './target.js';
import { TAPER } from './wanted.js';

const MOST_CELLS = 128_000;

/** The share of the tolerance that the steps between the cells may cost. */
const STEPS = 0.05;

/** Cells of length h hold the detunings up to π/2h. */
export function bandCells({ detuning }: Table, length: number): number {
  return Math.ceil((2 * (largest(detuning.map(Math.abs)) * length + TAPER)) / Math.PI);
}

/** They weaken the reflectance at δ by (δh)²/3 of itself, as against thin layers or a smooth profile. */
export function defaultCells(table: Table, length: number, tolerance: number): Cells {
  const { detuning, aim, peak } = table;
  const width = largest(detuning.map((delta, n) => Math.abs(delta) * Math.sqrt(aim[n] / peak)));
  const accurate = Math.max(width * length, Math.PI) / Math.sqrt(3 * STEPS * tolerance);
  const count = Math.min(
    MOST_CELLS,
    roundCount(Math.max(1.5 * bandCells(table, length), accurate)),
  );
  return { count, cell: length / count, length };
}

export function cellsFor(
  table: Table,
  modes: Modes,
  { length, tolerance, samples }: { length: number; tolerance: number; samples?: number },
): Cells {
  const { wavelength } = table;
  const needed = bandCells(table, length);
  if (needed > MOST_CELLS) {
    const [shortest, longest] = [wavelength[wavelength.length - 1], wavelength[0]];
    throw new NftError(
      'limit-exceeded',
      `A target from ${inNanometres(shortest)} to ${inNanometres(longest)} needs ${rounded(needed)} cells in a grating of ${inMillimetres(length)} at ${inNanometres(modes.waveguide.bragg)}, above the limit of ${MOST_CELLS}. Check the units and the Bragg wavelength, or narrow the band.`,
    );
  }
  if (samples !== undefined && (samples < needed || samples > MOST_CELLS)) {
    throw new NftError(
      'invalid-option',
      `samples must be from ${needed} to ${MOST_CELLS} for this target and length, not ${samples}.`,
    );
  }
  if (samples === undefined) return defaultCells(table, length, tolerance);
  return { count: samples, cell: length / samples, length };
}

/** The next of 500, 1000, 2000, 4000 and so on, which give round cells and nearly fill an FFT. */
function roundCount(count: number): number {
  return 500 * 2 ** Math.max(0, Math.ceil(Math.log2(count / 500)));
}
