/** Holds the error at the end of a link to the tolerance, though each span passes on those before it. */
import type { Warning } from '@nft/core';
import { LIMITS, rounded } from '@nft/core/internal';
import { peakOf, relativeGap } from '../fields.js';
import type { PropagationOutcome } from '../propagation/methods/method.js';
import { ROUGH_SAMPLES, shortfall } from '../propagation/verdict.js';
import { inputDoubt, watchWindow } from './link-warnings.js';
import { passThrough, type Link, type Passage, type Settings } from './passage.js';

interface Verified extends Passage {
  errorEstimate: number;
  /** Of the errors of the single spans. */
  sum: number;
}

/** The passage that checks the result may be this much less accurate in each span. */
const LOOSER = 8;
const TIGHTEST = 1e-13;
const MOST_TRIES = 3;
const FINEST = 16;

export function solveLink(link: Link): PropagationOutcome {
  const { problem, stretches } = link;
  const { tolerance } = problem;
  if (stretches.length === 1) {
    const passage = passThrough(link, { tolerance, factor: 1, finest: 1, stage: 'propagating' });
    return { ...passage, errorEstimate: passage.errors[0] };
  }
  const doubt = inputDoubt(link);
  // There is no use in following the samples' interpolant much more closely than it follows the signal.
  const aim = Math.max(tolerance - doubt.errorEstimate, tolerance / 2, doubt.errorEstimate / 10);
  const passage = verifiedPassage(link, aim);
  const watched = watchWindow(link, passage);
  const errorEstimate = Math.max(passage.errorEstimate + doubt.errorEstimate, watched.edge);

  const warnings = [...doubt.warnings, ...watched.warnings].filter(
    ({ code }, n, all) => all.findIndex((other) => other.code === code) === n,
  );
  if (errorEstimate > tolerance) {
    const isInput = doubt.errorEstimate > passage.errorEstimate;
    const cause = isInput ? ROUGH_SAMPLES : causeOf(passage, aim);
    warnings.push(shortfall(errorEstimate, tolerance, cause));
  }
  return { fields: passage.fields, steps: passage.steps, errorEstimate, warnings };
}

/**
 * A second passage is looser, and is nudged by each span's error estimate. The gap between the two
 * then grows as an error does, however much the link magnifies it.
 */
function verifiedPassage(link: Link, aim: number): Verified {
  const { problem, stretches } = link;
  const share = aim / (LOOSER * stretches.length * expectedGrowth(link));
  let settings: Settings = {
    ...factorsOf(link),
    tolerance: spanTolerance(share),
    stage: 'propagating',
  };
  for (let tries = 1; ; tries++) {
    const passage = passThrough(link, settings);
    const { errors, factor } = passage;
    const sum = errors.reduce((total, error) => total + error);
    const gap = problem.nonlinearity === 0 ? 0 : gapOf(link, passage, settings.tolerance);
    const errorEstimate = Math.max(sum, gap);
    const worst = Math.max(...errors);
    const isStuck =
      problem.steps !== undefined || settings.tolerance === TIGHTEST || worst > settings.tolerance;
    if (errorEstimate <= aim || isStuck || tries === MOST_TRIES) {
      return { ...passage, errorEstimate, sum };
    }
    const tolerance = spanTolerance((worst * aim) / (LOOSER * errorEstimate));
    settings = { ...settings, factor, tolerance };
  }
}

/** A round number, since a warning may quote it. */
function spanTolerance(share: number): number {
  return Math.max(TIGHTEST, Number(share.toPrecision(1)));
}

/** The Kerr term triples the band of the noise. Without dispersion each sample goes its own way. */
function factorsOf({ problem, stretches }: Link): Pick<Settings, 'factor' | 'finest'> {
  if (problem.dispersion === 0 && problem.thirdOrderDispersion === 0)
    return { factor: 1, finest: 1 };
  let finest = FINEST;
  while (finest > 1 && finest * problem.fields[0].re.length > LIMITS.samples) finest /= 2;
  const isMixing = stretches[0].noiseDensity > 0 && problem.nonlinearity !== 0;
  return { factor: Math.min(finest, isMixing ? 4 : 2), finest };
}

/** An error in power turns the phase in proportion to the nonlinear phase that is still to come. */
function expectedGrowth({ problem, stretches }: Link): number {
  const weight = stretches.reduce((sum, { from, to, nonlinearity, loss }) => {
    return sum + Math.abs(nonlinearity) * Math.min(Math.abs(to - from), 1 / loss);
  }, 0);
  return weight === 0 ? 1 : 1 + weight * peakOf(problem.fields) ** 2;
}

function gapOf(link: Link, { factor, errors, fields }: Passage, tolerance: number): number {
  const probe = passThrough(link, {
    ...{ factor, finest: factor, nudges: errors },
    tolerance: LOOSER * tolerance,
    stage: 'checking the error',
  });
  return fields.reduce((gap, own, stop) => Math.max(gap, relativeGap(probe.fields[stop], own)), 0);
}

/** A span that misses its own share of the tolerance matters only if the whole link misses. */
function causeOf({ errorEstimate, sum, errors, warnings }: Verified, aim: number): string {
  if (sum <= aim) {
    return `The link makes the errors of its spans ${rounded(errorEstimate / sum)} times as large. Loosen the tolerance, or lower the power or the distance.`;
  }
  const own: Warning | undefined = warnings.find(({ code }) => code === 'tolerance-not-reached');
  const together = `The ${errors.length} spans, each held to its share, together err by ${rounded(sum)}.`;
  return own ? `${together} Of one span: ${own.message}` : together;
}
