/** Families of bound states for the tests. */
import { complex } from '@nft/core/internal';
import { noiseSource } from '../src/noise.js';
import { sortedSolitons, type Soliton } from '../src/solitons/solitons.js';

/** A sech t has the eigenvalues i(A − ½ − k), with norming constants −1, 1, −1, … */
export function sechSolitons(amplitude: number): Soliton[] {
  return sortedSolitons(
    Array.from({ length: Math.ceil(amplitude - 0.5) }, (_, k) => ({
      lambda: complex(0, amplitude - 0.5 - k),
      norming: complex(k % 2 === 0 ? -1 : 1),
    })),
  );
}

/** Solitons that all overlap. If `doubleEvery` is given, some eigenvalues are double. */
export function randomSolitons(count: number, noise = noiseSource(), doubleEvery = 0): Soliton[] {
  return sortedSolitons(
    Array.from({ length: count }, (_, k) => ({
      lambda: complex(noise(), 1.05 + 0.95 * noise()),
      logNorming: complex(2 * noise(), 3 * noise()),
      multiplicity: k % doubleEvery === 0 ? 2 : 1,
      normingDerivative: complex(noise(), noise()),
    })),
  );
}

/** Solitons of nearly one height, `spacing` apart but for their shifts. */
export function solitonTrain(count: number, gap: number, spacing: number): Soliton[] {
  return sortedSolitons(
    Array.from({ length: count }, (_, k) => ({
      lambda: complex(0, 1 + k * gap),
      logNorming: complex(2 * (1 + k * gap) * spacing * (k - count / 2), k * k),
    })),
  );
}
