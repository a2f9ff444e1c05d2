/** The bound states of a pulse that is given as a formula, with as many samples as they need. */
import {
  signalFromFunction,
  type BoundState,
  type Progress,
  type Spectrum,
  type Warning,
} from '@nft/core';
import { abs, checkWindow, complex, distance, rounded } from '@nft/core/internal';
import { parseExpression } from '@nft/expression';
import { forward } from '@nft/forward';
import type { EigenOptions, PencilEigenvalue, Region } from '@nft/sturm-liouville';
import { parseNumber } from '../arguments/values.js';
import { counted } from '../report/columns.js';
import type { Pulse } from './problem.js';
import { cellsFor, samplingsOf, trimmed, type Window } from './samplings.js';

export interface PulseEigenvalues {
  method: string;
  region?: Region;
  /** By falling imaginary part, as bound states are. */
  eigenvalues: PencilEigenvalue[];
  boundStates: BoundState[];
  warnings: Warning[];
}

interface Wishes {
  index?: EigenOptions['index'];
  region?: Region;
  tolerance?: number;
  method?: string;
}

/** Zeros at each end show the transform that the pulse stops there. */
const PADDING = 8;

/** Constants lose digits where eigenvalues are close, so they are held to the tolerance of transforms. */
const CONSTANTS_TOLERANCE = 1e-8;

export async function windowOf({ window }: Pulse): Promise<Window> {
  return checkWindow(await Promise.all(window.map((end) => parseNumber('window', String(end)))));
}

function worstOf({ boundStates }: Spectrum): number {
  return boundStates.reduce((most, own) => Math.max(most, own.lambdaErrorEstimate), 0);
}

/** Whether a second sampling bears out the first. */
function agree(coarse: Spectrum, fine: Spectrum, slack: number): boolean {
  const isMatched = (own: BoundState): boolean =>
    coarse.boundStates.some(
      ({ lambda, lambdaErrorEstimate }) =>
        distance(lambda, own.lambda) / Math.max(1, abs(lambda)) <=
        lambdaErrorEstimate + own.lambdaErrorEstimate + slack,
    );
  return coarse.boundStates.length === fine.boundStates.length && fine.boundStates.every(isMatched);
}

export function pulseEigenvalues(
  pulse: Pulse,
  whole: Window,
  { index, region, tolerance = 1e-10, method }: Wishes,
  onProgress: (progress: Progress) => void,
): PulseEigenvalues {
  const q = parseExpression(pulse.q, { variable: 't' });
  const window = trimmed(q, whole);
  const [from, to] = window;
  const padding = pulse.support === 'window' ? PADDING : 0;
  const spectrumAt = (samples: number): Spectrum => {
    const margin = (padding * (to - from)) / samples;
    const signal = signalFromFunction((t) => (t < from || t > to ? complex(0) : q.complex(t)), {
      window: [from - margin, to + margin],
      samples: samples + 2 * padding,
    });
    return forward(signal, { kappa: pulse.kappa, only: 'discrete', tolerance, method, onProgress });
  };
  const isUndersampled = ({ warnings }: Spectrum): boolean =>
    warnings.some(({ code }) => code === 'undersampled');

  const { cells, misplaced } = cellsFor(q, window);
  const [fewest, ...finer] = samplingsOf(q, window, cells);
  let spectrum = spectrumAt(fewest);
  let isBorneOut = finer.length === 0;
  for (const samples of finer) {
    const coarse = spectrum;
    spectrum = spectrumAt(samples);
    isBorneOut = agree(coarse, spectrum, tolerance / 10);
    const hasStalled = worstOf(spectrum) > worstOf(coarse) / 2;
    const isDone = worstOf(spectrum) <= tolerance || hasStalled;
    if (isBorneOut && isDone && !isUndersampled(spectrum)) break;
  }

  // To first order an eigenvalue moves by the misplaced area times the density of its eigenfunction.
  const doubt = 4 * misplaced;
  const states = spectrum.boundStates
    .map((own) => ({
      ...own,
      errorEstimate: own.errorEstimate + doubt * Math.max(1, abs(own.lambda)),
      lambdaErrorEstimate: own.lambdaErrorEstimate + doubt,
    }))
    .filter((own) => !region || isInside(own, region));
  const chosen = states.flatMap((_, k) => (isWanted(k, index) ? [k] : []));
  const boundStates = chosen.map((k) => states[k]);
  const isShort = boundStates.some(
    (own) =>
      own.lambdaErrorEstimate > tolerance ||
      own.errorEstimate > Math.max(tolerance, CONSTANTS_TOLERANCE),
  );
  const warnings = spectrum.warnings.filter(
    ({ code }) => code !== 'tolerance-not-reached' || isShort,
  );
  if (doubt > tolerance / 2) {
    warnings.push({
      code: 'undersampled',
      message: `No even grid meets all the jumps of the formula, which may move the eigenvalues by ${rounded(doubt)}. Choose a window of which they are simple fractions, or, if the pulse is nowhere 0, use --method spps with a --region.`,
    });
  } else if (!isBorneOut && !isUndersampled(spectrum)) {
    warnings.push({
      code: 'undersampled',
      message: `The bound states still change between the two finest samplings, of up to ${spectrum.grid.count} samples. Narrow the window, or smooth the pulse.`,
    });
  }
  if (index !== undefined && highestOf(index) >= states.length) {
    warnings.push({
      code: 'no-such-eigenvalue',
      message: `The pulse has ${counted(states.length, 'bound state')}${region ? ' in the region' : ''}, so there is none from index ${states.length} on.`,
    });
  }
  const eigenvalues = boundStates.map(({ lambda, multiplicity, lambdaErrorEstimate }, n) => ({
    index: chosen[n],
    value: lambda,
    multiplicity,
    errorEstimate: lambdaErrorEstimate,
  }));
  return { method: spectrum.finder ?? spectrum.method, region, eigenvalues, boundStates, warnings };
}

function isInside({ lambda, lambdaErrorEstimate }: BoundState, region: Region): boolean {
  const error = lambdaErrorEstimate * Math.max(1, abs(lambda));
  return (['re', 'im'] as const).every(
    (axis) => lambda[axis] >= region[axis][0] - error && lambda[axis] <= region[axis][1] + error,
  );
}

function isWanted(k: number, index: Wishes['index']): boolean {
  if (typeof index !== 'object') return index === undefined || index === k;
  return 'from' in index ? k >= index.from && k <= index.to : index.includes(k);
}

function highestOf(index: NonNullable<Wishes['index']>): number {
  if (typeof index !== 'object') return index;
  return 'from' in index ? index.to : index.reduce((most, k) => Math.max(most, k));
}
