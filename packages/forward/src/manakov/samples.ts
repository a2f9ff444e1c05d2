/** The samples of two polarisations on one axis, with what lies beyond their window. */
import type { DualSignal, Pair } from '@nft/core';
import { abs, at, complexArray, modulus } from '@nft/core/internal';
import { marginsOf, type Margins } from '../model/margins.js';
import { inCellUnits, type Samples } from '../model/samples.js';
import { tailsOf, type Tail } from '../model/tails.js';

export interface DualMargins extends Margins {
  /** The two polarisations. `samples` holds the length of the pair. */
  parts: Pair<Samples>;
}

export function dualMargins(signal: DualSignal, tolerance: number): DualMargins {
  const given = [inCellUnits(signal), inCellUnits({ ...signal, q: signal.q2 })] as const;
  const whole = lengthsOf(given);
  // A tail counts beside the peak of the whole signal, so that a dark polarisation may hold rounding noise.
  const [x, y] = given.map((part) => ({ ...part, peak: whole.peak }));
  const [first, second] = [tailsOf(x), tailsOf(y)];
  const [before, after] = [0, 1].map((side): Tail => ({
    size: modulus(first[side].size, second[side].size),
    area: modulus(first[side].area, second[side].area),
  }));
  const tails: [Tail, Tail] = [before, after];
  if (before.area + after.area > tolerance / 2) {
    return { samples: whole, parts: given, tails, cutOff: true, doubt: [0, 0], added: 0 };
  }

  const own = [marginsOf(x, tolerance), marginsOf(y, tolerance)];
  const leads = own.map(({ samples }) => Math.round(whole.origin - samples.origin));
  const lead = Math.max(...leads);
  const count = lead + Math.max(...own.map(({ samples }, i) => samples.count - leads[i]));
  const [one, two] = own.map(({ samples }, i): Samples => {
    const q = complexArray(count);
    q.re.set(samples.q.re, lead - leads[i]);
    q.im.set(samples.q.im, lead - leads[i]);
    return { ...samples, q, count, origin: whole.origin - lead, peak: given[i].peak };
  });
  const doubtAt = (side: number): number => modulus(own[0].doubt[side], own[1].doubt[side]);
  return {
    samples: lengthsOf([one, two]),
    parts: [one, two],
    tails,
    cutOff: false,
    doubt: [doubtAt(0), doubtAt(1)],
    added: own[0].added + own[1].added,
  };
}

function lengthsOf([first, second]: Pair<Samples>): Samples {
  const q = complexArray(first.count);
  let [peak, area] = [0, 0];
  for (let n = 0; n < first.count; n++) {
    q.re[n] = modulus(abs(at(first.q, n)), abs(at(second.q, n)));
    peak = Math.max(peak, q.re[n]);
    area += q.re[n];
  }
  return { ...first, q, peak, area, energy: first.energy + second.energy };
}
