import { chirpedSech, type ChirpedSechOptions } from '../signals/chirped-sech.js';
import type { InverseCase } from './case.js';
import { reflectionOf, type ExactSpectrum } from './problem.js';

/** Beyond |ξ| = |C|/2, or the amplitude if defocusing, b falls like e^{−π|ξ|}: after this, to 1e-19. */
const TAIL = 14;

/** The spectrum of a chirped sech pulse, in one of the forms in which a solver may get it. */
export function sechSpectrum(
  pulse: ChirpedSechOptions,
  given: InverseCase['given'] = 'b',
  constant: InverseCase['constant'] = 'norming',
): ExactSpectrum {
  const { amplitude, chirp = 0, carrier = 0, width = 1 } = pulse;
  const form = chirpedSech(pulse);
  const { kappa } = form;
  const boundStates = form.boundStates.map((state) => ({
    lambda: state.lambda,
    [constant]: state[constant],
  }));
  if (given === 'solitons') return { kappa, boundStates };
  const reach = (Math.abs(chirp) / 2 + TAIL) / width + (kappa === 1 ? 0 : amplitude);
  return {
    kappa,
    [given]: given === 'b' ? form.b : reflectionOf(form),
    support: [-carrier / 2 - reach, -carrier / 2 + reach],
    boundStates,
  };
}
