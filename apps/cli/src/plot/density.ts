import { densityPicture, type Picture } from '@nft/plot';
import {
  spectralDensity,
  type DensityOptions,
  type DensityProblem,
  type SpectralDensity,
} from '@nft/sturm-liouville';
import { forPicture, PLOT_TOLERANCE } from './extra.js';

const POINTS = 161;

/** Points of the user's are drawn as they are. The default ones are too few for a curve, so it gets more. */
export function densityPlot(
  problem: DensityProblem,
  result: SpectralDensity,
  options: DensityOptions,
): Picture {
  const title = typeof problem.q === 'string' ? `q(x) = ${problem.q}` : undefined;
  if (options.lambda !== undefined) return densityPicture(result, { title });
  const [first, last] = [0, result.density.length - 1].map((n) => result.density[n].lambda);
  const lambda = Array.from(
    { length: POINTS },
    (_, n) => first * (last / first) ** (n / (POINTS - 1)),
  );
  const finer = forPicture('finer curve', (onProgress) =>
    spectralDensity(problem, {
      ...options,
      lambda,
      only: 'density',
      tolerance: PLOT_TOLERANCE,
      onProgress,
    }),
  );
  return densityPicture({ ...result, density: (finer ?? result).density }, { title });
}
