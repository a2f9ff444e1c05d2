/** Cuts a link into the stretches that one call of `propagate` can cover. */
import { NftError } from '@nft/core';
import { noiseDensityOf, pathAverageOf, type FibreModel } from './fibre.js';

export interface Stretch {
  /** In km from the start of the run; negative on the way back. */
  from: number;
  to: number;
  nonlinearity: number;
  loss: number;
  /** The factors of the field where the stretch begins and where it ends. */
  gainBefore: number;
  gainAfter: number;
  /** Of the noise that is added at the end, in W/THz. */
  noiseDensity: number;
}

const MOST_SPANS = 10_000;

/** In spans. Two places that are closer differ only by rounding. */
export const SAME_PLACE = 1e-12;

/**
 * Every span ends in an amplifier, and so does a shorter last one. A negative distance undoes the
 * link of that length, from its end to its start.
 */
export function stretchesOf(model: FibreModel, distance: number, isAveraged: boolean): Stretch[] {
  const { span, gamma, alpha, noiseFactor } = model;
  const plain = { nonlinearity: gamma, loss: alpha, gainBefore: 1, gainAfter: 1, noiseDensity: 0 };
  const isIdle = alpha === 0 && noiseFactor === undefined;
  if (span === undefined || distance === 0 || isIdle) return [{ ...plain, from: 0, to: distance }];

  const total = Math.abs(distance);
  const ends = endsOf(total, span, isAveraged && noiseFactor === undefined);
  const stretches = ends.map((to, k): Stretch => {
    const from = k === 0 ? 0 : ends[k - 1];
    const length = Math.min(span, to - from);
    const physics = isAveraged
      ? { nonlinearity: gamma * pathAverageOf(model, length), loss: 0 }
      : { gainAfter: Math.exp((alpha * length) / 2) };
    return { ...plain, ...physics, from, to, noiseDensity: noiseDensityOf(model, length) };
  });
  if (distance > 0) return stretches;
  return stretches.reverse().map((stretch) => ({
    ...stretch,
    from: stretch.to - total,
    to: stretch.from - total,
    gainBefore: 1 / stretch.gainAfter,
    gainAfter: 1,
  }));
}

/** With `isUniform`, nothing happens between two whole spans, so that they are one stretch. */
function endsOf(total: number, span: number, isUniform: boolean): number[] {
  const ratio = total / span;
  const count = Math.ceil(ratio * (1 - SAME_PLACE));
  if (isUniform) {
    const isWhole = count <= ratio * (1 + SAME_PLACE);
    return isWhole || count <= 1 ? [total] : [(count - 1) * span, total];
  }
  if (count > MOST_SPANS) {
    throw new NftError(
      'limit-exceeded',
      `${total} km are ${count} spans of ${span} km, above the limit of ${MOST_SPANS}. Both are in km.`,
    );
  }
  return [...Array.from({ length: count - 1 }, (_, k) => (k + 1) * span), total];
}
