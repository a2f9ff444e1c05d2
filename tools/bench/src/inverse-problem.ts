/** sech t for κ = −1 on [−32, 32], from its spectrum: the work of the rows inverse and peeling. */
import { chirpedSech } from '@nft/conformance/internal';
import { complexArray, signalFromFunction, type Complex, type ComplexArray } from '@nft/core';
import { exp, setAt, sub } from '@nft/core/internal';
import { inverse } from '@nft/inverse';
import { gridPoint, signalError } from './accuracy.js';
import type { Peer } from './line.js';
import { vouched } from './ours.js';
import { fnftInverse, INVERSE_SETTINGS, type Quantity } from './peers/fnft-inverse.js';
import { loadFnft } from './peers/fnft-library.js';
import { ladder, sampleCounts, timeToAccuracy, type Measurement, type Trial } from './search.js';

const WINDOW = [-32, 32] as const;
const PULSE = chirpedSech({ amplitude: 1, kappa: -1 });
const SPECTRUM = {
  kappa: PULSE.kappa,
  b: PULSE.b,
  reflection: (xi: number): Complex => exp(sub(PULSE.logB(xi), PULSE.logA(xi))),
};

/** Beyond this |ξ| the spectrum is below 1e-16. */
const BAND = 13;

/** The search is over the quantity and its number of values; the samples wanted are fixed. */
export function timeOurs(samples: number, accuracy: number, method?: string): Measurement {
  const trial = (quantity: Quantity, count: number): Trial<ComplexArray> => {
    const xi = { from: -BAND, to: BAND, count };
    const values = complexArray(count);
    for (let k = 0; k < count; k++) setAt(values, k, SPECTRUM[quantity](gridPoint(xi, k)));
    const spectrum = { kappa: SPECTRUM.kappa, xi, [quantity]: values };
    const options = { window: WINDOW, samples, tolerance: accuracy, method };
    return {
      settings: `${quantity} at ${count} ξ, ${samples} samples`,
      run: () => vouched(inverse(spectrum, options))?.q ?? null,
    };
  };
  const ladders = (['reflection', 'b'] as const).map((quantity) =>
    ladder(sampleCounts(256, 2048, 2), (count) => trial(quantity, count)),
  );
  return timeToAccuracy(ladders, errorOf, accuracy);
}

/** FNFT takes only powers of two for `sizes`. */
export function timePeer(sizes: number[], accuracy: number): Peer {
  const fnft = loadFnft();
  if (!fnft) return { name: 'FNFT', measurement: null };
  const ladders = INVERSE_SETTINGS.map((settings) =>
    ladder(sizes, (samples) => fnftInverse(fnft, SPECTRUM, { window: WINDOW, samples }, settings)),
  );
  return { name: fnft.name, measurement: timeToAccuracy(ladders, errorOf, accuracy) };
}

function errorOf(q: ComplexArray): number {
  return signalError(q, signalFromFunction(PULSE.q, { window: WINDOW, samples: q.re.length }).q);
}
