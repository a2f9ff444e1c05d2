/** Adds up the errors of a synthesis, and says which of them spoils the tolerance. */
import type { Warning } from '@nft/core';
import { rounded } from '@nft/core/internal';
import type { Input } from '../input/read.js';
import { largest } from '../radiation/table.js';
import { amplitudesOf } from '../wave.js';
import type { Content } from './content.js';
import type { Solution } from './samples.js';

export interface Verdict {
  /** The largest sample, and the error over it. */
  peak: number;
  errorEstimate: number;
  /** What limits the accuracy, as a warning of its own or as a sentence. */
  cause: Warning | string;
}

/** |a| or 1/|a| from which on the spectrum, rather than the arithmetic, is blamed. */
const STRONG = 30;

const RADIATION_LEFT_OUT: Warning = {
  code: 'incomplete-spectrum',
  message:
    'The spectrum has radiation, which cannot be inverted in two polarisations. The samples are those of its solitons alone.',
};

export function verdictOn(solution: Solution, content: Content, input: Input): Verdict {
  const { computed, sensitive, broken } = solution;
  const { tail, dropped } = content;
  const stated = input.statedError * content.peak;
  const leftOut = input.dual?.leftOut ?? 0;
  const error = computed + sensitive + tail + dropped + stated + input.unlisted + leftOut;
  const peak = largest(amplitudesOf(solution));
  // The peak of samples that are mostly error says nothing of the signal's.
  const trusted = error < peak / 2 ? peak - error : Math.min(peak / 2, content.peak);
  const measured = error === 0 ? 0 : trusted > 0 ? Math.min(error / trusted, 1e300) : 1;
  const errorEstimate = broken || input.gap ? Math.max(1, measured) : measured;

  const worst = Math.max(computed, sensitive, tail, stated, input.unlisted);
  const cause = (): Warning | string => {
    if (input.gap) return 'A part of the spectrum is missing.';
    if (leftOut > Math.max(worst, (content.tolerance * content.peak) / 4))
      return RADIATION_LEFT_OUT;
    if (peak < 1e-3 * content.peak && error < content.tolerance * content.peak) {
      return 'They miss the signal, and hold only its faint tails: leave the window to its default to see where it is.';
    }
    if (broken) return byData(solution, content, input);
    const isFaded = input.source?.otherwiseAt && !input.source.sampled;
    if (worst === tail || (isFaded && worst === sensitive)) return bandNotDecayed(input);
    if (worst === stated) return 'The spectrum itself is stated to be no more accurate.';
    if (worst === input.unlisted) return realZero(content);
    return byData(solution, content, input);
  };
  return { peak, errorEstimate, cause: cause() };
}

export function warningsOf({ errorEstimate, cause }: Verdict, tolerance: number): Warning[] {
  if (errorEstimate <= tolerance) return [];
  const amount =
    errorEstimate < 1
      ? `wrong by ${rounded(errorEstimate)} of their peak`
      : 'wrong by as much as their peak';
  const missed = `The samples may be ${amount}, above the tolerance of ${rounded(tolerance)}.`;
  return typeof cause === 'string'
    ? [{ code: 'tolerance-not-reached', message: `${missed} ${cause}` }]
    : [cause, { code: 'tolerance-not-reached', message: missed }];
}

function bandNotDecayed({ source }: Input): Warning {
  const range = source && `${rounded(source.band.from, 3)} to ${rounded(source.band.to, 3)}`;
  return {
    code: 'not-decayed',
    message: source?.sampled
      ? `The spectrum has not decayed at the ends of its samples, so the signal lacks its finest detail: it rings near any jump or kink. Give the spectrum over a wider range of ξ if you can.`
      : `The spectrum falls too slowly to be followed beyond ξ = ${range}, as it does if the signal has a jump or a kink. The error is largest near those.`,
  };
}

function realZero({ radiation }: Content): Warning {
  const place = radiation ? ` near ξ = ${rounded(radiation.contrastAt, 3)}` : '';
  return {
    code: 'near-real-zero',
    message: `a vanishes on or too near the real axis${place}, where |b| is 1. ${radiation?.isEndless ? 'The reflection has a pole there that no table resolves; give b instead if you can.' : 'The signal then depends on the square root of any error in the spectrum.'}`,
  };
}

function byData(
  { computed, sensitive, broken }: Solution,
  content: Content,
  input: Input,
): Warning | string {
  const { radiation, kappa, solitons } = content;
  const { source } = input;
  const doubt = source?.sampled?.doubt ?? 0;
  const noise = doubt / (source?.sampled?.peak ?? 1);
  if (radiation && noise > 1e-12 && (noise > content.tolerance / 100 || sensitive < 100 * doubt)) {
    return {
      code: 'undersampled',
      message: `The samples of the spectrum are noisy, rounded or too far apart: they leave a doubt of ${rounded(noise, 1)} of their size. Give more digits, or a finer grid of ξ.`,
    };
  }
  if (kappa === 1 && (radiation?.isSmoothed || radiation?.isEndless) && radiation.contrast > STRONG)
    return realZero(content);
  if (radiation && (radiation.contrast > STRONG || broken)) {
    const where = `at ξ = ${rounded(radiation.contrastAt, 3)}`;
    const cure =
      source?.quantity === 'b'
        ? ''
        : ' Give b rather than the reflection if you can: it keeps more digits.';
    const breakdown = broken ? ' The middle of the signal could not be reached at all.' : '';
    return {
      code: 'ill-conditioned',
      message:
        kappa === -1
          ? `|reflection| comes within ${rounded(0.5 / radiation.contrast ** 2, 1)} of 1 ${where}, so the inside of the signal hardly shows in the spectrum.${breakdown}${cure}`
          : `|a| falls to ${rounded(1 / radiation.contrast, 1)} ${where}, which magnifies the rounding of the spectrum.`,
    };
  }
  if (radiation?.isEndless) {
    return 'The signal falls too slowly to be followed to its end, as it does if the spectrum has a jump, a kink or a very sharp peak.';
  }
  if (solitons.length > 0 && sensitive > computed && sensitive > 1e-12 * content.peak) {
    return {
      code: 'ill-conditioned',
      message: `The bound states do not fix the signal more closely: changes within their own errors or last digits move it that far. Solitons that crowd together, or lie far from t = 0, do this.`,
    };
  }
  return 'That is the limit of rounding for this spectrum.';
}
