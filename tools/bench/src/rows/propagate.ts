/** 2 sech t over one period of its breathing, after which it is e^{iπ/4} times itself. */
import { signalFromFunction, type ComplexArray, type Signal } from '@nft/core';
import { cis, scale } from '@nft/core/internal';
import { propagate } from '@nft/nlse';
import { signalError } from '../accuracy.js';
import { speedUpLine, type Line } from '../line.js';
import { vouched } from '../ours.js';
import { measureScipy } from '../peers/scipy.js';
import { timeToAccuracy } from '../search.js';

const ACCURACY = 1e-10;
const DISTANCE = Math.PI / 4;

function pulse(phase: number): Signal {
  return signalFromFunction((t) => scale(cis(phase), 2 / Math.cosh(t)), {
    window: [-32, 32],
    samples: 1024,
  });
}

export function measure(): Line[] {
  const [signal, exact] = [pulse(0), pulse(DISTANCE)];
  const errorOf = (found: ComplexArray): number => signalError(found, exact.q);
  const run = (): ComplexArray | null =>
    vouched(propagate(signal, { distance: DISTANCE, tolerance: ACCURACY }))?.q ?? null;
  const ours = timeToAccuracy([[{ settings: '1024 samples', run }]], errorOf, ACCURACY);
  const peer = measureScipy(signal, DISTANCE, errorOf, ACCURACY);
  return [speedUpLine('propagate, to 1e-10', ours, peer, { target: 10, goal: 25 })];
}
