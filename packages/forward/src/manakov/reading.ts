/**
 * Two polarisations, read as functions of time. Each is read on its own. The stages of the scalar
 * transform then see one signal, the length of the pair, whose scattering is that of the 3×3 system.
 */
import type { Interpolation, Kappa } from '@nft/core';
import { modulus } from '@nft/core/internal';
import type { PolyKernels } from '@nft/poly/internal';
import { symmetricSystem } from '../general/transfer.js';
import { aliasing, type LinearSpectrum } from '../model/linear-spectrum.js';
import { scaledModel } from '../model/model.js';
import { readSamples, type Reading, type ReadingOptions } from '../model/reading.js';
import { dualBand, dualFar } from './band.js';
import { matchPairs } from './match.js';
import type { DualMargins } from './samples.js';

/** The first of these that a polarisation has is said to be that of the signal. */
const ROUGHEST_FIRST: readonly Interpolation[] = ['step', 'polynomial', 'bandlimited'];

export function readDual(
  { samples, parts }: DualMargins,
  kappa: Kappa,
  options: ReadingOptions,
  poly: PolyKernels,
): Reading {
  const halved = { ...options, target: options.target / 2, harmless: options.harmless / 2 };
  const readings = parts.map((part) => readSamples(part, halved, poly));
  const models = readings.map(({ model }) => model);
  const system = symmetricSystem(models, kappa);
  const lit = samples.peak > 0 ? readings.filter((own) => own.samples.peak > 0) : readings;
  const kinds = lit.map(({ model }) => model.interpolation);
  // The other polarisation couples to high frequencies as much as a signal's own does.
  const doubtOf = ({ model, linear, doubt }: Reading, reach: number): number =>
    model.interpolation === 'bandlimited' && options.interpolation === 'auto'
      ? aliasing(linear, samples.peak, reach)
      : doubt(reach);
  const { start, end, bound, grain, dropped } = system;
  return {
    samples,
    linear: jointSpectrum(readings[0].linear, readings[1].linear),
    model: {
      ...models[0],
      ...{ start, end, bound, grain, dropped },
      interpolation: ROUGHEST_FIRST.find((kind) => kinds.includes(kind)) ?? kinds[0],
      energy: models[0].energy + models[1].energy,
    },
    doubt: (reach) => doubtOf(readings[0], reach) + doubtOf(readings[1], reach),
    coupled: {
      system,
      band: (asked, accuracy, engine, factor) =>
        dualBand(
          factor === 1 ? models : models.map((model) => scaledModel(model, factor)),
          asked,
          accuracy,
          engine,
        ),
      far: (xi, origin) => dualFar(models, xi, origin, kappa),
      match: matchPairs,
    },
  };
}

function jointSpectrum(first: LinearSpectrum, second: LinearSpectrum): LinearSpectrum {
  const sizes = first.sizes.map((size, j) => modulus(size, second.sizes[j]));
  const rings = first.rings.map((size, j) => modulus(size, second.rings[j]));
  return { ...first, sizes, rings, peak: sizes.reduce((most, size) => Math.max(most, size)) };
}
