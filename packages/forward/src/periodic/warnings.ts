/** What is doubtful about a periodic spectrum. */
import type { Warning, WarningCode } from '@nft/core';
import { EPSILON, rounded } from '@nft/core/internal';
import { RINGS } from '../model/linear-spectrum.js';
import { marginsOf } from '../model/margins.js';
import type { Reading } from '../model/reading.js';
import { samplingWarnings } from '../warnings/sampling.js';
import { seamOf } from './seam.js';
import type { AuxiliaryName, List } from './spectra.js';
import type { PeriodicTask } from './spectrum.js';
import type { MainRoot } from './spines.js';
import type { PeriodicSystem } from './system.js';
import type { PeriodicSpectrum } from './types.js';
import { boxOf } from './units.js';

export type Lists = { main: List<MainRoot> } & Partial<Record<AuxiliaryName, List>>;

type Results = Omit<PeriodicSpectrum, 'warnings'>;

const TITLES: Record<keyof Lists, string> = {
  main: 'the main spectrum',
  auxiliary: 'the auxiliary spectrum',
  secondAuxiliary: 'the second auxiliary spectrum',
  rho: 'the Ma–Ablowitz spectrum ϱ',
  xi: 'the Ma–Ablowitz spectrum ξ',
};

export function periodicWarnings(
  results: Results,
  lists: Lists | undefined,
  system: PeriodicSystem,
  task: PeriodicTask,
): Warning[] {
  const { tolerance } = task;
  const asked = [...(lists ? results.box.re : []), ...(task.lambda?.re ?? [])];
  const reach = asked.reduce(
    (most, x) => Math.max(most, Math.abs(x * system.dt + system.shift)),
    0,
  );
  const doubt = system.doubt(reach);
  const worst = system.readings.reduce((a, b) => (b.doubt(reach) > a.doubt(reach) ? b : a));
  // Samples whose spectrum has died out within their band leave no doubt beyond it either.
  const isGuessed = worst.model.interpolation !== 'step' && doubt > tolerance / 100;
  const named = Object.entries(lists ?? {}) as [keyof Lists, List][];
  const messages: [WarningCode, string | false][] = [
    ['not-periodic', notPeriodic(system, task)],
    ...named.map(([name, list]): [WarningCode, string | false] => [
      'count-unproved',
      miscounted(TITLES[name], list, task),
    ]),
    ...named.map(([name, list]): [WarningCode, string | false] => [
      'ill-conditioned',
      leftOut(TITLES[name], list, system),
    ]),
    ['out-of-range', results.monodromy?.logScale !== undefined && OUT_OF_RANGE],
    [
      'tolerance-not-reached',
      shortfall(results, task, doubt > 100 * EPSILON * Math.max(...system.areas)),
    ],
  ];
  // A period has no tails, so no size of them is too large.
  const margins = marginsOf(worst.samples, Infinity);
  return [
    ...samplingWarnings(worst, { tolerance, margins, doubt, reach: isGuessed ? reach : 0 }),
    ...messages.flatMap(([code, message]) => (message ? [{ code, message }] : [])),
  ];
}

const OUT_OF_RANGE =
  'At some λ the monodromy matrix is beyond the range of a double. Its entries and Δ are scaled down there, and logScale holds the logarithm of the factor.';

function notPeriodic(
  { readings, phase, fieldJump }: PeriodicSystem,
  task: PeriodicTask,
): string | false {
  if (fieldJump) {
    return `The ends of the window do not join: the field jumps there by ${rounded(fieldJump)}. The results are those of its slope within the window. Check that the window is exactly one period.`;
  }
  // An interpolation that the caller names and that is periodic by itself defines the signal.
  if (task.interpolation === 'bandlimited' || task.interpolation === 'step') return false;
  const describe = ({ samples, linear }: Reading, index: number): string | false => {
    const { jump, error, jumpsAnyway, jumpOfModulus, phase: turn } = seamOf(samples);
    const least = error + Math.max(task.tolerance, 1e-12) * samples.peak;
    // A true jump shows at the edge of the band, with half its height.
    if (jumpsAnyway || jump <= least || linear.rings[RINGS - 1] < jump / 8) return false;
    const takesPhase = index === 0 && (task.equation === 'nlse' || task.equation === 'akns');
    const cure =
      takesPhase && jumpOfModulus <= least
        ? `They differ only by a turn: for a quasi-periodic signal give the phase ${rounded(phase + turn, 8)}, or auto.`
        : 'Check that the window is exactly one period, and that its first sample is not repeated at the end.';
    return `The ends of the window do not join: ${index === 0 ? 'q' : 'r'} jumps there by ${rounded(jump / samples.peak)} of its peak. The results are those of the periodic signal with that jump. ${cure}`;
  };
  return readings.map(describe).find(Boolean) ?? false;
}

function miscounted(
  title: string,
  { missing, spurious }: List,
  task: PeriodicTask,
): string | false {
  if (missing === 0 && !spurious) return false;
  if (missing === undefined || spurious === undefined) {
    return `The number of roots in ${title} is not proved: rounding hides them from the count. Some may be missing or spurious. A smaller box may help.`;
  }
  return `The method ${task.method} disagrees with the count of ${title}: in the box it misses ${missing} roots, and gives ${spurious} that are near no true one. Use more samples, or the default method.`;
}

function leftOut(title: string, { part }: List, system: PeriodicSystem): string | false {
  if (part === undefined) return false;
  const cause =
    'since its entry of M is below the rounding of the others, as where the signal has died out at the start of the period. Start the period where the signal is strong, or ask for the main spectrum only.';
  if (part === null) return `All of ${title} is left out, ${cause}`;
  const { re, im } = boxOf(part, system);
  const [across, up] = [re, im].map((ends) => ends.map((end) => rounded(end, 4)).join(' to '));
  return `Outside Re λ = ${across} and Im λ = ${up}, ${title} is left out, ${cause}`;
}

function shortfall(results: Results, task: PeriodicTask, bySamples: boolean): string | false {
  const { main, auxiliaryErrorEstimate, monodromy } = results;
  const estimates: [string, number][] = [
    [TITLES.main, main.reduce((most, { errorEstimate }) => Math.max(most, errorEstimate), 0)],
    ['the auxiliary spectra', auxiliaryErrorEstimate],
    ['the monodromy matrix', monodromy?.errorEstimate ?? 0],
  ];
  const missed = estimates.filter(([, error]) => error > task.tolerance);
  if (missed.length === 0) return false;
  const list = missed.map(([name, error]) => `${rounded(error)} in ${name}`).join(', ');
  const reason = task.substitute
    ? `The method ${task.method} does not adapt to the tolerance: use more samples, or the default method.`
    : bySamples
      ? 'The samples do not fix these more closely; finer or cleaner ones would.'
      : 'That is the rounding of doubles, magnified where roots are close, or where q is faint at the start of the period.';
  return `The tolerance of ${rounded(task.tolerance)} was not reached: the error may be ${list}. ${reason}`;
}
