/** A run of equal steps on one grid. */
import { modulus } from '@nft/core/internal';
import { modeAt, type Grid, type Vector } from '../../kernels/kernels.js';
import type { Fields } from '../../fields.js';
import { samplesOf, type Model } from '../model.js';
import { regridded } from '../modes.js';
import { Flows } from './flows.js';
import type { Scheme } from './schemes.js';

/** The stages between two looks at the field. */
const BATCH = 500;

/** Ashour's equations (27) and (28), on the coefficients of the Fourier series of q. */
function prune(grid: Grid, field: Vector, periods: number, beta: number): void {
  const modes = grid.read(field);
  for (const { re, im } of modes) {
    for (let index = 0; index < grid.size; index++) {
      if (modeAt(index, grid.size) % periods === 0) continue;
      const factor = Math.exp(-beta * modulus(re[index], im[index]));
      re[index] *= factor;
      im[index] *= factor;
    }
  }
  grid.write(field, modes);
}

/** The values of u at each stop, or null if the scheme blew up. */
export function march(model: Model, scheme: Scheme, steps: number, size: number): Fields[] | null {
  const { pruning, onProgress } = model.problem;
  const batch = pruning?.beta ? 1 : Math.ceil(BATCH / scheme.stages);
  return model.kernels.onGrid(size, model.start.length, (grid) => {
    const flows = new Flows(grid, model);
    const [field, aside] = [grid.vector(), grid.vector()];
    grid.write(field, regridded(model.start, size));
    const isSound = (vector: Vector): boolean => grid.norm(vector) < 1e6;
    const samples: Fields[] = [];
    let done = 0;
    for (const stop of model.stops) {
      const nearest = Math.round(stop * steps);
      const isOnStep = Math.abs(stop * steps - nearest) <= 4 * Number.EPSILON * nearest;
      const whole = isOnStep ? nearest : Math.floor(stop * steps);
      flows.setStep(1 / steps);
      while (done < whole) {
        const count = Math.min(batch, whole - done);
        scheme.advance(flows, field, done / steps, count);
        done += count;
        if (!isSound(field)) return null;
        if (pruning?.beta) {
          const amplitude = model.unit * Math.exp((-model.decay * done) / (2 * steps));
          prune(grid, field, pruning.periods, pruning.beta * amplitude);
        }
        onProgress?.({ stage: `${steps} equal steps`, fraction: done / steps });
      }
      // A snapshot between two steps is reached by a step aside, so that it changes nothing after it.
      flows.copy(aside, field);
      if (!isOnStep) {
        flows.setStep(stop - done / steps);
        scheme.advance(flows, aside, done / steps, 1);
        if (!isSound(aside)) return null;
      }
      samples.push(samplesOf(model, grid.read(aside)));
    }
    return samples;
  });
}
