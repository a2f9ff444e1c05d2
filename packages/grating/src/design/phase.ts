/**
 * The phase of a target, as a smooth carrier and a rest. The carrier may turn many times between two
 * rows, and the rest may jump by π at a zero; each can be interpolated, though their sum cannot.
 * Light coupled at z has the slope 2z by δ.
 */
import { principalAngle } from '@nft/core/internal';
import { largest } from '@nft/inverse/internal';

export interface TablePhase {
  /** The mean place at which light is coupled. The phase is 2δ·centre + carrier + rest. */
  centre: number;
  carrier: Float64Array;
  rest: Float64Array;
}

interface Rows {
  detuning: Float64Array;
  aim: Float64Array;
  phase?: Float64Array;
  /** The derivative of the phase by δ. */
  slope?: Float64Array;
}

/** The carrier follows the mean slope over so many rows to each side. */
const WING = 4;

/** How much smoother a change of sign must make the amplitude. Empirical. */
const SMOOTHER = 3;

export function linearPhase(rows: Rows, length: number): TablePhase {
  return { centre: length / 2, carrier: new Float64Array(rows.aim.length), rest: jumpsOf(rows) };
}

/**
 * Neither a reflectance nor a delay tells that the amplitude changes sign at a zero. Without the change
 * it would have a corner, which only a very long grating can follow. At the peak the phase is π, which
 * makes the coupling positive.
 */
function jumpsOf({ detuning, aim }: Rows): Float64Array {
  const sizes = aim.map(Math.sqrt);
  /** The fourth divided difference round row n, if the sign changes from row `from` on. */
  const roughness = (n: number, from: number): number => {
    const near = [n - 2, n - 1, n, n + 1, n + 2];
    const terms = near.map((i) =>
      near.reduce(
        (term, j) => (j === i ? term : term / (detuning[i] - detuning[j])),
        i < from ? sizes[i] : -sizes[i],
      ),
    );
    return Math.abs(terms.reduce((sum, term) => sum + term));
  };
  const changes = new Uint8Array(sizes.length);
  for (let n = 2; n < sizes.length - 2; n++) {
    const isDip = sizes[n - 2] > sizes[n - 1] && sizes[n + 2] > sizes[n + 1];
    if (!isDip || sizes[n] >= sizes[n - 1] || sizes[n] > sizes[n + 1]) continue;
    const from = roughness(n, n) < roughness(n, n + 1) ? n : n + 1;
    const outside = Math.min(sizes[n - 2], sizes[n + 2]);
    const isDeep = sizes[n] < 0.4 * outside;
    changes[from] = Number(isDeep && SMOOTHER * roughness(n, from) < roughness(n, Infinity));
  }
  let count = 0;
  const counts = sizes.map((_, n) => (count += changes[n]));
  const atPeak = counts[sizes.indexOf(largest(sizes))];
  return counts.map((own) => ((own - atPeak) % 2 === 0 ? Math.PI : 0));
}

/** `transit` is the part of the slope that is due to the waveguide and not to the grating. */
export function givenPhase(rows: Rows, transit: number): TablePhase {
  const { detuning, aim, phase } = rows;
  const steps = detuning.subarray(1).map((next, n) => next - detuning[n]);
  // A jump at a zero gets next to no weight.
  const weights = steps.map((_, n) => aim[n] * aim[n + 1] + 1e-250);
  const turns = turnsOf(rows, steps, weights, transit);
  const meanSlope = (from: number, to: number): number => {
    let [turn, span] = [0, 0];
    for (let n = Math.max(0, from); n < Math.min(steps.length, to); n++) {
      turn += weights[n] * turns[n];
      span += weights[n] * steps[n];
    }
    return turn / span;
  };
  const mean = meanSlope(0, steps.length);
  const carrier = new Float64Array(detuning.length);
  steps.forEach((step, n) => {
    const turn = phase ? meanSlope(n - WING, n + WING + 1) * step : turns[n];
    carrier[n + 1] = carrier[n] + turn - mean * step;
  });
  const top = aim.indexOf(largest(aim));
  const rest = phase
    ? carrier.map((own, n) => phase[n] - (mean + transit) * detuning[n] - own)
    : jumpsOf(rows).map((jump) => jump - mean * detuning[top] - carrier[top]);
  return { centre: mean / 2, carrier, rest };
}

/** How far the phase turns from each row to the next. */
function turnsOf(
  { phase, slope }: Rows,
  steps: Float64Array,
  weights: Float64Array,
  transit: number,
): Float64Array {
  const integrals = steps.map((step, n) =>
    slope ? ((slope[n] + slope[n + 1]) / 2 - transit) * step : 0,
  );
  if (!phase) return integrals;
  const turns = steps.map((step, n) => phase[n + 1] - phase[n] - transit * step);
  const nearest = (expected: Float64Array): Float64Array =>
    turns.map((turn, n) => expected[n] + principalAngle(turn - expected[n]));
  if (slope) return nearest(integrals);
  if (phase.some((angle) => Math.abs(angle) > 2.01 * Math.PI)) return turns;
  const sum = (part: (angle: number) => number): number =>
    turns.reduce((total, turn, n) => total + weights[n] * part(turn), 0);
  // The usual turn is taken from −π/2 to 3π/2, since delays are mostly positive.
  const usual =
    Math.PI / 2 + principalAngle(Math.atan2(sum(Math.sin), sum(Math.cos)) - Math.PI / 2);
  return nearest(steps.map(() => usual));
}
