/** The wavelengths at which a grating is analysed. */
import type { UniformGrid } from '@nft/core';
import {
  checkCount,
  checkOptionNames,
  complexArray,
  describe,
  modulus,
  setAt,
} from '@nft/core/internal';
import { PANEL_STRIDE, panelAt, panelValue, type Engine } from '@nft/forward/internal';
import { largest } from '@nft/inverse/internal';
import { nextPowerOfTwo, transform } from '@nft/poly/internal';
import { checkColumn, isList } from '../columns.js';
import type { Grating } from '../profile/profile.js';
import { checkPositive, refuseOption, wavelengthAt, type Modes } from '../waveguide.js';

const DEFAULT_COUNT = 2001;

/** The default range holds all detunings at which the Fourier transform reaches this share of its peak. */
const NOTICEABLE = 0.1;

export function checkWavelengths(given: UniformGrid | ArrayLike<number>): Float64Array {
  const check = (value: unknown): number => checkPositive('A wavelength, in m,', value, '1550e-9');
  if (isList(given)) return checkColumn('invalid-option', 'wavelengths', given).map(check);
  if (typeof given !== 'object' || given === null) {
    refuseOption(`wavelengths must be an array or { from, to, count }, not ${describe(given)}.`);
  }
  checkOptionNames(given, ['from', 'to', 'count']);
  const [from, to] = [check(given.from), check(given.to)];
  const last = checkCount('The number of wavelengths', given.count) - 1;
  if (last === 0 && from !== to) {
    refuseOption(
      'One wavelength cannot span a range. Ask for two or more, or make the ends equal.',
    );
  }
  return new Float64Array(last + 1).map((_, n) =>
    n === last ? to : from + (to - from) * (n / last),
  );
}

/** A range with round ends that holds the band and its first side lobes. */
export function defaultWavelengths(grating: Grating, modes: Modes, engine: Engine): Float64Array {
  const { cells, length, model } = grating;
  const [low, high] = linearBand(grating, engine);
  const margin = (high - low) / 4 + 2 * model.bound + Math.PI / cells;
  const octave = modes.slope / modes.waveguide.bragg;
  const [from, to] = [high + margin, low - margin].map((detuning) =>
    wavelengthAt(modes, Math.max(-octave / 2, Math.min(octave, (detuning * cells) / length))),
  );
  const unit = 10 ** Math.floor(Math.log10((to - from) / 5));
  const round = (units: number): number => Number((units * unit).toPrecision(14));
  return checkWavelengths({
    from: round(Math.floor(from / unit)),
    to: round(Math.ceil(to / unit)),
    count: DEFAULT_COUNT,
  });
}

/** The detunings, per cell, that a weak grating of this shape would reflect. */
function linearBand({ model, cells }: Grating, engine: Engine): [number, number] {
  const panels = model.panels.length / PANEL_STRIDE;
  const count = nextPowerOfTwo(Math.min(2 ** 19, Math.max(cells, 16 * panels)));
  const values = complexArray(2 * count);
  for (let n = 0; n < count; n++) {
    const t = ((n + 0.5) * cells) / count;
    setAt(values, n, panelValue(model, panelAt(model.panels, t), t, 0));
  }
  const { re, im } = transform(values, engine.poly);
  const sizes = re.map((x, j) => modulus(x, im[j]));
  const least = NOTICEABLE * largest(sizes);
  let [low, high] = [Infinity, -Infinity];
  sizes.forEach((size, j) => {
    const detuning = (Math.PI * (j < count ? j : j - 2 * count)) / (2 * cells);
    if (size > least) [low, high] = [Math.min(low, detuning), Math.max(high, detuning)];
  });
  return low <= high ? [low, high] : [0, 0];
}
