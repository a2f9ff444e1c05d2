/** a and b of a random burst of 16384 samples, at 16384 ξ in its band. */
import { continuousError, type Coefficients } from '../accuracy.js';
import { BURST_ACCURACY, burstProblem, spotChecks, type BurstProblem } from '../burst-problem.js';
import { speedUpLine, type Line } from '../line.js';
import { ourContinuous } from '../ours.js';
import { loadFnft, type Fnft } from '../peers/fnft-library.js';
import {
  describeSettings,
  FAST_SCHEMES,
  fnftContinuous,
  withAndWithoutRichardson,
} from '../peers/fnft.js';
import { upsample } from '../peers/upsample.js';
import { ladder, sampleCounts, timeToAccuracy, type Ladder } from '../search.js';

const SAMPLES = 16384;
const CHECKED_POINTS = 128;

export function measure(): Line[] {
  const problem = burstProblem(SAMPLES);
  const exact = spotChecks(problem, CHECKED_POINTS);
  const errorOf = (found: Coefficients): number => continuousError(found, exact);

  const trial = ourContinuous(problem.signal, problem.xi, BURST_ACCURACY);
  const ours = timeToAccuracy([[trial]], errorOf, BURST_ACCURACY);
  const fnft = loadFnft();
  const measurement = fnft && timeToAccuracy(fnftLadders(fnft, problem), errorOf, BURST_ACCURACY);
  const peer = { name: fnft?.name ?? 'FNFT', measurement };
  return [speedUpLine('burst, to 1e-6', ours, peer, { target: 10, goal: 30 })];
}

/** Our time includes our own resampling, so FNFT's includes that of its input. */
function fnftLadders(fnft: Fnft, { signal, xi }: BurstProblem): Ladder<Coefficients>[] {
  return withAndWithoutRichardson(FAST_SCHEMES).map((settings) =>
    ladder(sampleCounts(SAMPLES, 64 * SAMPLES, 4), (samples) => ({
      settings: describeSettings(settings, samples),
      run: () => fnftContinuous(fnft, upsample(signal, samples), xi, settings),
    })),
  );
}
