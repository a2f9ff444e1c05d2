/** From a spectrum as the user gives it to a source of radiation and checked bound states. */
import type { Kappa, Warning } from '@nft/core';
import {
  abs,
  checkCount,
  checkFinite,
  checkKappa,
  checkSignal,
  describe,
} from '@nft/core/internal';
import type { PolyKernels } from '@nft/poly/internal';
import type { TimeGrid } from '../methods/method.js';
import type { AnySpectrum, PrescribedSpectrum } from '../prescribed.js';
import { cellPoints, type Interval } from '../radiation/table.js';
import { sortedSolitons, type AnyBoundState } from '../solitons/solitons.js';
import { usablePart } from './completeness.js';
import { isDual, radiationLeftOut } from './dual.js';
import { functionSource, spectralFunction } from './function-source.js';
import { bOfSamples } from './resonances.js';
import { sampleSource, type Samples } from './sample-source.js';
import { asSpectrumFault, checkedSamples, checkSizes, samplesOfB } from './samples.js';
import { refuse, type Reading, type Source } from './source.js';

/** What is asked of the samples. */
export interface Wishes {
  window?: readonly [number, number];
  samples?: number;
  tolerance: number;
}

export interface Input {
  kappa: Kappa;
  source: Source | undefined;
  boundStates: readonly AnyBoundState[];
  /** The time axis that the spectrum came from. */
  grid: TimeGrid | undefined;
  /** The error of the radiation over its size, as its maker states it. */
  statedError: number;
  /** The peak of a soliton too weak to have been listed. */
  unlisted: number;
  /** Present in two polarisations: about what the radiation, which is left out, adds to q. */
  dual?: { leftOut: number };
  /** Present if a part of the spectrum is missing. */
  gap: Warning | undefined;
}

const FIELDS = [
  'equation',
  'kappa',
  'b',
  'reflection',
  'xi',
  'support',
  'bInTime',
  'continuous',
  'boundStates',
];

/** What `forward` and a stored spectrum have besides. */
const RECORDS = [
  'grid',
  'only',
  'checks',
  'warnings',
  'method',
  'finder',
  'interpolation',
  'lower',
  'format',
  'version',
];

export function readSpectrum(either: AnySpectrum, options: Wishes, poly: PolyKernels): Input {
  checkFields(either);
  const spectrum = either as PrescribedSpectrum;
  const kappa = asSpectrumFault(() => checkKappa(spectrum.kappa ?? 1));
  const { boundStates, gap, unlisted } = usablePart(either);
  const solitons = sortedSolitons(boundStates);
  if (kappa === -1 && solitons.length > 0) {
    refuse('A defocusing signal (κ = −1) has no bound states. Remove them, or use κ = 1.');
  }
  const inTime =
    spectrum.bInTime && asSpectrumFault(() => checkSignal(spectrum.bInTime), 'In bInTime: ');
  const grid = inTime
    ? { t0: inTime.t0 / 2, dt: inTime.dt / 2, count: inTime.q.re.length }
    : spectrum.grid && asSpectrumFault(() => checkGrid(spectrum.grid as TimeGrid));
  const rest = { kappa, boundStates, grid, unlisted, gap, statedError: 0 };
  if (isDual(either, solitons)) {
    return { ...rest, source: undefined, dual: { leftOut: radiationLeftOut(either) } };
  }
  const { window, samples, tolerance } = options;
  const radiation = spectrum.continuous ?? spectrum;
  const reading: Reading = {
    quantity: inTime || radiation.b !== undefined ? 'b' : 'reflection',
    kappa,
    zeros: solitons.flatMap(({ lambda, slope }) => (slope ? [lambda, lambda] : [lambda])),
    tolerance,
    around: grid ? grid.t0 + (grid.count * grid.dt) / 2 : window ? (window[0] + window[1]) / 2 : 0,
    reach: window && samples ? (Math.PI * samples) / (2 * (window[1] - window[0])) : 0,
  };
  const fromSamples = (given: Samples): Input => {
    const direct = sampleSource(given, reading, poly);
    const mayHavePoles = direct && kappa === 1 && reading.quantity === 'reflection';
    const source = (mayHavePoles && bOfSamples(given, direct, reading, poly)) || direct;
    return { ...rest, source, statedError: given.error };
  };

  if (inTime) return fromSamples(samplesOfB(inTime, poly));
  const given = radiation[reading.quantity];
  if (isFunction(given)) return { ...rest, source: fromFunction(spectrum, given, reading) };
  if (spectrum.support !== undefined && given !== undefined) {
    refuse('support is for a function or formula. Samples are taken as 0 beyond their own ξ.');
  }
  if (given === undefined && radiation.xi !== undefined) {
    refuse('The spectrum has values of ξ, but neither b nor reflection at them.');
  }
  if (given === undefined || spectrum.continuous?.xi?.length === 0) {
    return { ...rest, source: undefined };
  }
  return fromSamples(checkedSamples(radiation, reading.quantity, kappa));
}

function checkFields(spectrum: AnySpectrum): void {
  if (typeof spectrum !== 'object' || spectrum === null || Array.isArray(spectrum)) {
    refuse(
      `A spectrum is an object such as { kappa, reflection, boundStates }, not ${describe(spectrum)}.`,
    );
  }
  const stranger = Object.keys(spectrum).find((name) => ![...FIELDS, ...RECORDS].includes(name));
  if (stranger !== undefined) {
    refuse(`A spectrum has no field ${describe(stranger)}. Its fields are ${FIELDS.join(', ')}.`);
  }
  const direct = spectrum.b === undefined ? 'reflection' : 'b';
  const forms = ([direct, 'bInTime', 'continuous'] as const).filter(
    (name) => spectrum[name] !== undefined,
  );
  if (forms.length > 1) {
    refuse(`The radiation is given twice, by ${forms[0]} and by ${forms[1]}. Remove one.`);
  }
  if (forms.length === 0 && spectrum.boundStates === undefined) {
    refuse('The spectrum is empty. Give b, reflection, bInTime or boundStates.');
  }
  for (const name of ['bInTime', 'continuous'] as const) {
    const value: unknown = spectrum[name];
    if (value === undefined || (typeof value === 'object' && value !== null)) continue;
    refuse(`${name} must be an object, not ${describe(value)}.`);
  }
}

function checkGrid({ t0, dt, count }: TimeGrid): TimeGrid {
  if (!(checkFinite('grid.dt', dt) > 0)) refuse(`grid.dt must be above 0, not ${dt}.`);
  return { t0: checkFinite('grid.t0', t0), dt, count: checkCount('grid.count', count) };
}

function isFunction(value: unknown): value is Parameters<typeof spectralFunction>[0] {
  return typeof value === 'function' || typeof value === 'string';
}

function fromFunction(
  spectrum: PrescribedSpectrum,
  given: Parameters<typeof spectralFunction>[0],
  reading: Reading,
): Source | undefined {
  if (spectrum.xi !== undefined) {
    refuse('xi is for samples. To confine a function or formula, give support: [from, to].');
  }
  const f = spectralFunction(given, reading.quantity);
  const source = functionSource(f, checkSupport(spectrum.support), reading);
  if (!source || reading.quantity !== 'b' || spectrum.reflection === undefined) return source;
  if (!isFunction(spectrum.reflection)) {
    refuse('b is a function, but reflection is not. Give only one of them.');
  }
  const reflection = spectralFunction(spectrum.reflection, 'reflection');
  for (const xi of cellPoints(source.band, 33, 0.43).xi) {
    checkSizes(abs(f(xi)), abs(reflection(xi)), reading.kappa, xi);
  }
  return source;
}

function checkSupport(support: unknown): Interval | undefined {
  if (support === undefined) return undefined;
  const [from, to] = Array.isArray(support) && support.length === 2 ? (support as unknown[]) : [];
  if (typeof from === 'number' && typeof to === 'number' && from < to && to - from < Infinity) {
    return { from, to };
  }
  refuse(`support must be [from, to], two finite values of ξ that rise, not ${describe(support)}.`);
}
