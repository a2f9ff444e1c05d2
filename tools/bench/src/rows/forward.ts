/** a and b of 5.4 e^{−6it} sech t on [−32, 32], at 1024 ξ in [−10, 10]. */
import { chirpedSech } from '@nft/conformance/internal';
import { signalFromFunction, type Signal } from '@nft/core';
import { continuousError, gridPoint, type Coefficients } from '../accuracy.js';
import { reachableLine, speedUpLine, type Line } from '../line.js';
import { ourContinuous } from '../ours.js';
import { loadFnft, type Fnft } from '../peers/fnft-library.js';
import {
  describeSettings,
  FAST_SCHEMES,
  fnftContinuous,
  SLOW_SCHEMES,
  withAndWithoutRichardson,
} from '../peers/fnft.js';
import { ladder, sampleCounts, timeToAccuracy, type Measurement } from '../search.js';

const ACCURACY = 1e-8;
const FINEST = 1e-12;
const XI = { from: -10, to: 10, count: 1024 };
const PULSE = chirpedSech({ amplitude: 5.4, carrier: -6 });
const EXACT = Array.from({ length: XI.count }, (_, index) => {
  const xi = gridPoint(XI, index);
  return { index, a: PULSE.a(xi), b: PULSE.b(xi) };
});

export function measure(): Line[] {
  const ours = timeOurs(ACCURACY);
  const finest = timeOurs(FINEST);
  const fnft = loadFnft();
  const peer = { name: fnft?.name ?? 'FNFT', measurement: fnft && timeFnft(fnft) };
  return [
    speedUpLine('forward, to 1e-8', ours, peer, { target: 20, goal: 50 }),
    reachableLine('forward, to 1e-12', finest),
  ];
}

function timeOurs(accuracy: number): Measurement {
  const trials = ladder(sampleCounts(256, 8192, 4), (samples) =>
    ourContinuous(sampled(samples), XI, accuracy),
  );
  return timeToAccuracy([trials], errorOf, accuracy);
}

function timeFnft(fnft: Fnft): Measurement {
  const ladders = withAndWithoutRichardson([...FAST_SCHEMES, ...SLOW_SCHEMES]).map((settings) =>
    ladder(sampleCounts(256, 2 ** 17, 4), (samples) => {
      const signal = sampled(samples);
      return {
        settings: describeSettings(settings, samples),
        run: () => fnftContinuous(fnft, signal, XI, settings),
      };
    }),
  );
  return timeToAccuracy(ladders, errorOf, ACCURACY);
}

function sampled(samples: number): Signal {
  return signalFromFunction(PULSE.q, { window: [-32, 32], samples });
}

function errorOf(found: Coefficients): number {
  return continuousError(found, EXACT);
}
