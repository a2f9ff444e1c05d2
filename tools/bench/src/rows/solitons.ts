/** All 20 eigenvalues and norming constants of 20.4 sech t on [−32, 32], with no guess given. */
import { chirpedSech } from '@nft/conformance/internal';
import { signalFromFunction, type Signal } from '@nft/core';
import { discreteError, type Soliton } from '../accuracy.js';
import { speedUpLine, type Line } from '../line.js';
import { ourDiscrete } from '../ours.js';
import { loadFnft, type Fnft } from '../peers/fnft-library.js';
import { describeSettings, fnftDiscrete, type Settings } from '../peers/fnft.js';
import { ladder, sampleCounts, timeToAccuracy, type Ladder } from '../search.js';

const ACCURACY = 1e-9;
const PULSE = chirpedSech({ amplitude: 20.4 });

/** FNFT's time goes into its first guesses, and whether they lead to all 20 is erratic. */
const SUBSAMPLES = [384, 256, 320, 448, 512, 768, 0];

export function measure(): Line[] {
  const trials = ladder(sampleCounts(256, 8192, 4), (samples) =>
    ourDiscrete(sampled(samples), ACCURACY),
  );
  const ours = timeToAccuracy([trials], errorOf, ACCURACY);
  const fnft = loadFnft();
  const measurement = fnft && timeToAccuracy(fnftLadders(fnft), errorOf, ACCURACY);
  const peer = { name: fnft?.name ?? 'FNFT', measurement };
  return [speedUpLine('solitons, to 1e-9', ours, peer, { target: 30, goal: 100 })];
}

/** Only the fast schemes work without guesses, and of those only the fourth-order ones come close. */
function fnftLadders(fnft: Fnft): Ladder<Soliton[]>[] {
  const choices = (['4SPLIT4B', '4SPLIT4A'] as const).flatMap((scheme) =>
    SUBSAMPLES.map((subsamples): Settings => {
      return { scheme, richardson: true, subsamples, tolerance: ACCURACY };
    }),
  );
  return choices.map((settings) =>
    ladder([1536, ...sampleCounts(2048, 4096, 4)], (samples) => {
      const signal = sampled(samples);
      return {
        settings: describeSettings(settings, samples),
        run: () => fnftDiscrete(fnft, signal, settings),
      };
    }),
  );
}

function sampled(samples: number): Signal {
  return signalFromFunction(PULSE.q, { window: [-32, 32], samples });
}

function errorOf(found: Soliton[]): number {
  return discreteError(found, PULSE.boundStates);
}
