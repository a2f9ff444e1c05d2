/** How the burst's time and memory grow from 2¹⁶ to 2²⁰ samples. */
import { fft } from '@nft/poly';
import { continuousError } from '../accuracy.js';
import { BURST_ACCURACY, burstProblem, spotChecks, type BurstProblem } from '../burst-problem.js';
import { duration, outcome, rounded, verdict, type Line } from '../line.js';
import { ourContinuous } from '../ours.js';
import { timeToAccuracy, type Measurement } from '../search.js';
import { bestTime } from '../timing.js';

const CHECKED_POINTS = 8;
const MOST_GROWTH = 26;
const MOST_MIB = 1024;
const GOAL_FFTS = 250;

export function measure(): Line[] {
  // Memory comes first, while the process has done nothing but make the burst and transform it.
  const problem = burstProblem(2 ** 20);
  ourContinuous(problem.signal, problem.xi, BURST_ACCURACY).run();
  const peakMiB = process.resourceUsage().maxRSS / 1024;

  const large = timeOurs(problem);
  const small = timeOurs(burstProblem(2 ** 16));
  const fftTime = bestTime(() => fft(problem.signal.q));
  const growth = large.time && small.time && large.time / small.time;
  const ffts = large.time && large.time / fftTime;
  return [
    {
      work: 'scale, time at 2²⁰',
      ours: duration(large.time),
      beside: `at 2¹⁶: ${duration(small.time)}`,
      result: growth ? `${rounded(growth)}×` : '',
      target: `≤ ${MOST_GROWTH}×`,
      goal: '',
      verdict: verdict(growth !== null && growth <= MOST_GROWTH),
      note: `${outcome('nft', large)} ${outcome('nft', small)}`,
    },
    {
      work: 'scale, memory at 2²⁰',
      ours: `${Math.ceil(peakMiB)} MiB`,
      beside: '',
      result: '',
      target: `< ${MOST_MIB} MiB`,
      goal: '',
      verdict: verdict(large.time !== null && peakMiB < MOST_MIB),
    },
    {
      work: 'scale, in plain FFTs',
      ours: duration(large.time),
      beside: `one FFT: ${duration(fftTime)}`,
      result: ffts ? rounded(ffts) : '',
      target: '',
      goal: `≤ ${GOAL_FFTS}`,
      verdict: ffts !== null && ffts <= GOAL_FFTS ? 'goal met' : 'goal missed',
    },
  ];
}

function timeOurs(problem: BurstProblem): Measurement {
  const exact = spotChecks(problem, CHECKED_POINTS);
  const trial = ourContinuous(problem.signal, problem.xi, BURST_ACCURACY);
  return timeToAccuracy([[trial]], (found) => continuousError(found, exact), BURST_ACCURACY);
}
